import { Kind, Scanner, SURVEY_PLAN, Survey } from "../../../parser/scanning.ts";
import { DEFAULT_OPTIONS } from "../../api/opening.ts";
import { Gaps } from "../index/gaps.ts";
import { argumentsAt, attributesAt } from "../log/arguments.ts";

function scanned(text: string, plan, read = (_tape) => {}) {
  const scanner = new Scanner({ recover: true, plan });
  scanner.write(Buffer.from(text));
  scanner.end();
  while (scanner.scan()) read(scanner.tape);
  return scanner;
}

function planFor(text: string) {
  if (!scanned(text, undefined).wantsSurvey) return undefined;
  const survey = new Survey();
  scanned(text, SURVEY_PLAN, (tape) => survey.read(tape));
  return survey.finish();
}

/** Every event and the whole tree from one scan with no checkpoint: what each window has to agree with. */
export function straightParse(text: string, recover: boolean) {
  const scanner = new Scanner({ recover, systemId: "test.xml", plan: recover ? planFor(text) : undefined });
  const { tape } = scanner;
  const document = { element: -1, children: [] };
  const open = [document];
  const events = [];
  const elements = [];
  const declarations = [];
  scanner.write(Buffer.from(text));
  scanner.end();
  while (scanner.scan()) {
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (kind === Kind.StartPrefixMapping) declarations.push(tape.detailsAt(at, kind));
      if (kind === Kind.EndPrefixMapping) {
        declarations.splice(
          declarations.findLastIndex(({ prefix }) => prefix === tape.detailsAt(at, kind).prefix),
          1,
        );
      }
      if (kind === Kind.StartElement) {
        const siblings = open.at(-1).children;
        const node = {
          element: events.length,
          index: siblings.length,
          name: tape.nameAt(at).qName,
          uri: tape.uriAt(at),
          children: [],
          endEvent: null,
        };
        siblings.push(node);
        elements.push(node);
        open.push(node);
      }
      events.push({
        event: events.length,
        kind,
        depth: open.length - (kind === Kind.StartElement || kind === Kind.EndElement ? 2 : 1),
        start: tape.startPositionAt(at),
        end: tape.endPositionAt(at),
        arguments: argumentsAt(tape, at),
        attributes: attributesAt(tape, at, DEFAULT_OPTIONS, new Gaps([])),
        open: open.slice(1),
        declarations: [...declarations],
      });
      if (kind === Kind.EndElement) open.pop().endEvent = events.length - 1;
    }
  }
  return { events, elements, document };
}

/** Evaluates a path of child steps as XPath does, with each prefix meaning what it was first bound to. */
export function select({ events, document }, path: string) {
  const declared = events.flatMap((event) => event.declarations).filter(({ uri }) => uri !== "");
  let nodes = [document];
  for (const step of path.slice(1).split("/")) {
    const [, name, position] = /^([^[]*)(?:\[(\d+)\])?$/.exec(step);
    const [local, prefix = ""] = name.split(":").reverse();
    const uri = declared.find((binding) => binding.prefix === prefix)?.uri;
    const matches = (child) =>
      child.name === name || (child.name.replace(/^[^:]*:/, "") === local && child.uri === uri);
    nodes = nodes.flatMap((node) =>
      node.children.filter(matches).filter((_, index) => !position || index + 1 === Number(position)),
    );
  }
  return nodes;
}
