// What a comparison leaves out.

import { Kind } from "../../../parser/scanning.ts";
import type { Pass } from "../../passes/pass.ts";
import { NumberSet } from "../matches/number-set.ts";
import { named } from "../records/columns.ts";
import { alternativesOf, isNameStep, RowState, type RowStep } from "../records/row-path.ts";
import { Refusal } from "../refusal.ts";
import { compilePlan } from "../xpath/compile-path.ts";
import { nameTest, type Prefixes } from "../xpath/name-test.ts";
import { NotStreamable } from "../xpath/plan.ts";
import { StreamSearch } from "../xpath/stream-search.ts";
import { parseXPath, type StepSyntax, staysPut } from "../xpath/syntax.ts";
import { NAMESPACE_FIELD, ORDER_FIELD, ROOT_FIELD } from "./api.ts";
import type { Side } from "./side.ts";

const NOT_NODES = [ORDER_FIELD, NAMESPACE_FIELD, ROOT_FIELD];

/** The end of the path to a value in a property list. */
const NEXT_ELEMENT = /\/following-sibling::\*\[1\]\s*$/;

export interface Ignored {
  /** Paths of names, which are followed as the document is read. */
  fromDocument: RowState[];
  fromRecord: RowState[];
  /** What any other XPath selects, numbered as a `NodeSearch` does. */
  nodes: NumberSet | undefined;
  order: boolean;
}

/** The paths that `|` joins. */
export function partsOf(xpath: string): string[] {
  const parts = alternativesOf(named(xpath, parseXPath));
  return parts.length > 1 ? parts.map(({ start, end }) => xpath.slice(start, end)) : [xpath];
}

/** Whether a field of the records is among the ignored, as far as the spelling of the paths tells. */
export function seemsIgnored(field: string, xpaths: string[]): boolean {
  const ends = xpaths.map((xpath) => xpath.replace(/^\.?\/(?:.*\/)?/, ""));
  return ends.some((end) => `/${field.trim()}/`.includes(`/${end}/`));
}

const isPlain = (step: StepSyntax) =>
  (isNameStep(step) || (step.axis === "attribute" && !step.test.endsWith(")"))) && !step.predicates.length;

function rowStepOf({ isDeep, axis, test }: StepSyntax, prefixes: Prefixes): RowStep {
  const isAttribute = axis === "attribute";
  const matches = nameTest(test, isAttribute, prefixes);
  return {
    isDeep,
    test: (label, uri) => label.startsWith("@") === isAttribute && matches(label.replace("@", ""), uri),
  };
}

/** A predicate may be decided long after its node has begun, so paths that have one take a reading of their own. */
export async function findIgnored(side: Side, xpaths: string[], rows: string | null): Promise<Ignored> {
  const { prefixes } = side.document.input;
  const order = xpaths.includes(ORDER_FIELD);
  const ignored: Ignored = { fromDocument: [], fromRecord: [], nodes: undefined, order };
  const searches: StreamSearch[] = [];
  const keySearches: StreamSearch[] = [];
  for (const xpath of xpaths.filter((each) => !NOT_NODES.includes(each)).flatMap(partsOf)) {
    const refusal = (reason: string) => new Refusal(`“${xpath}” cannot be ignored: ${reason}.`);
    const expression = parseXPath(xpath);
    const steps = expression.type === "path" ? expression.steps.filter((step) => !staysPut(step)) : [];
    if (expression.type !== "path" || steps.length === 0)
      throw refusal("it is not a path to a field, such as updated or tag[@k='seen']");
    if (steps.every(isPlain)) {
      const state = new RowState(steps.map((step) => rowStepOf(step, prefixes)));
      ignored[expression.isAbsolute ? "fromDocument" : "fromRecord"].push(state);
      continue;
    }
    const path = xpath.replace(NEXT_ELEMENT, "");
    const wholePaths = expression.isAbsolute ? [path] : partsOf(rows ?? "/*").map((it) => `${it}/${path}`);
    try {
      for (const whole of wholePaths)
        (path === xpath ? searches : keySearches).push(
          new StreamSearch(compilePlan(parseXPath(whole), prefixes), 0),
        );
    } catch (error) {
      throw error instanceof NotStreamable ? refusal(error.message) : error;
    }
  }
  if (searches.length + keySearches.length === 0) return ignored;
  const [nodes, keys] = await matchesOf(side, [searches, keySearches]);
  if (keys.size > 0) await side.document.run(addingProperties(keys, nodes), side.newJob());
  return { ...ignored, nodes };
}

/** Adds each of the `keys` to `nodes`, with its next sibling. */
function addingProperties(keys: NumberSet, nodes: NumberSet): Pass {
  let attributeCount = 0;
  let depth = 0;
  /** By depth, whether the last element there was one of the keys. */
  const wasKey = [false];
  return {
    read(tape) {
      for (let at = 0; at < tape.length; at++) {
        const kind = tape.kindAt(at);
        if (kind === Kind.EndElement) depth--;
        if (kind !== Kind.StartElement) continue;
        const node = tape.eventNumberAt(at) + attributeCount;
        attributeCount += tape.attributesAt(at).length;
        if (wasKey[depth] || keys.has(node)) nodes.add(node);
        wasKey[depth++] = keys.has(node);
        wasKey[depth] = false;
      }
    },
  };
}

/** For each group of searches, what any of them selects. */
async function matchesOf({ document, newJob }: Side, groups: StreamSearch[][]): Promise<NumberSet[]> {
  const searches = groups.flat();
  const pass: Pass = {
    read(tape) {
      for (const search of searches) search.read(tape);
    },
    end() {
      for (const search of searches) search.end();
    },
  };
  await document.run(pass, newJob());
  return groups.map((group) => {
    const all = new NumberSet();
    for (const { matches } of group)
      for (let node = matches.firstFrom(0); node !== undefined; node = matches.firstFrom(node + 1))
        all.add(node);
    return all;
  });
}
