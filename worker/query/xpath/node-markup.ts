import { EMPTY_TAG, Kind, type Tape } from "../../../parser/scanning.ts";
import { prefixOf } from "../../../parser/text.ts";

const REFERENCES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };

const referenceTo = (character: string) => REFERENCES[character] ?? `&#${character.charCodeAt(0)};`;

export const escapeText = (text: string) => text.replace(/[&<>\r]/g, referenceTo);

export const attributeMarkup = (qName: string, value: string) =>
  `${qName}="${value.replace(/[&<"\t\n\r]/g, referenceTo)}"`;

export const declarationName = (prefix: string) => (prefix === "" ? "xmlns" : `xmlns:${prefix}`);

/** An event from the root's start on, as it is written. An entity that was read gives its content. */
export function markupAt(tape: Tape, at: number, kind: Kind): string {
  switch (kind) {
    case Kind.EndElement:
      return tape.flagsAt(at) & EMPTY_TAG ? "" : `</${tape.nameAt(at).qName}>`;
    case Kind.StartCDATA:
      return "<![CDATA[";
    case Kind.EndCDATA:
      return "]]>";
    case Kind.SkippedEntity:
      return `&${tape.detailsAt(at, kind).name};`;
    default:
      return kind <= Kind.ProcessingInstruction ? tape.sourceAt(at) : "";
  }
}

/** Events as XML that needs no DTD: entities are replaced, and default attributes are written out. */
export class NodeMarkup {
  private readonly bindings: { prefix: string; uri: string }[] = [];
  private isBroken = false;

  /** Has to see every event that starts or ends a prefix mapping, and every fault. */
  followPrefixes(tape: Tape, at: number): void {
    const kind = tape.kindAt(at);
    if (kind === Kind.FatalError) this.isBroken = true;
    if (kind === Kind.StartPrefixMapping) this.bindings.push(tape.detailsAt(at, kind));
    if (kind !== Kind.EndPrefixMapping) return;
    const { prefix } = tape.detailsAt(at, kind);
    const latest = this.bindings.findLastIndex((binding) => binding.prefix === prefix);
    if (latest >= 0) this.bindings.splice(latest, 1);
  }

  /** A start tag that declares every namespace in scope, since values may use prefixes too. */
  outermostTag(tape: Tape, at: number): string {
    const inScope = new Map(this.bindings.map(({ prefix, uri }) => [declarationName(prefix), uri]));
    const attributes = tape.attributesAt(at);
    for (let index = 0; index < attributes.length; index++) inScope.delete(attributes.name(index).qName);
    let inherited = "";
    for (const [name, uri] of inScope) if (uri !== "") inherited += ` ${attributeMarkup(name, uri)}`;
    return startTag(tape, at, inherited + this.assumedDeclarations(tape, at));
  }

  of(tape: Tape, at: number): string {
    const kind = tape.kindAt(at);
    return kind === Kind.StartElement
      ? startTag(tape, at, this.assumedDeclarations(tape, at))
      : markupAt(tape, at, kind);
  }

  /** For the prefixes of a tag that the document never declared, and that recovery gave a namespace. */
  private assumedDeclarations(tape: Tape, at: number): string {
    if (!this.isBroken) return "";
    const attributes = tape.attributesAt(at);
    const used = new Map([[prefixOf(tape.nameAt(at).qName), tape.uriAt(at)]]);
    for (let index = 0; index < attributes.length; index++)
      used.set(prefixOf(attributes.name(index).qName), attributes.uri(index));
    for (const prefix of ["", "xml", "xmlns", ...this.bindings.map(({ prefix }) => prefix)])
      used.delete(prefix);
    return [...used]
      .map(([prefix, uri]) => (uri ? ` ${attributeMarkup(declarationName(prefix), uri)}` : ""))
      .join("");
  }
}

function startTag(tape: Tape, at: number, inherited: string): string {
  const attributes = tape.attributesAt(at);
  let tag = `<${tape.nameAt(at).qName}${inherited}`;
  for (let index = 0; index < attributes.length; index++)
    tag += ` ${attributeMarkup(attributes.name(index).qName, attributes.value(index))}`;
  return tag + (tape.flagsAt(at) & EMPTY_TAG ? "/>" : ">");
}
