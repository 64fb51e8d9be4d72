import { Kind } from "../../events/kinds.ts";
import { detached } from "../../text/clipping.ts";
import { declarationFault } from "../names/bindings.ts";
import type { Name, Prefix } from "../names/names.ts";
import type { AttributeTape } from "../tape/attribute-tape.ts";
import { chain } from "../tape/open-elements.ts";
import { FAILED, type ScanState } from "./state.ts";

/**
 * Binds the prefixes that a scanned tag declares, and resolves its names. Returns how many it declared.
 * https://www.w3.org/TR/xml-names/
 */
export function applyNamespaces(
  state: ScanState,
  element: Name,
  firstSlot: number,
  start: number,
  end: number,
): number {
  const { tape, open } = state;
  const attributes = tape.attributes.selectFrom(firstSlot, element.elementType);
  const outerScope = open.scope;
  if (
    declareAll(state, attributes) === FAILED ||
    checkElement(state, element, start + 1) === FAILED ||
    resolveAll(state, attributes) === FAILED
  ) {
    while (open.scope !== outerScope) state.undeclarePrefix();
    return FAILED;
  }
  if (open.scope === outerScope) return 0;
  const declared = chain(open.scope, ({ previous }) => (previous === outerScope ? undefined : previous));
  for (const { prefix, uri } of declared)
    tape.addDetailed(Kind.StartPrefixMapping, start, end, { prefix, uri });
  return declared.length;
}

/** Takes back the last `count` declarations, as their element ends. */
export function endPrefixMappings(state: ScanState, count: number, start: number, end: number): void {
  const prefixes: string[] = [];
  while (prefixes.length < count) prefixes.push(state.undeclarePrefix());
  for (const prefix of prefixes.reverse())
    state.tape.addDetailed(Kind.EndPrefixMapping, start, end, { prefix });
}

function declareAll(state: ScanState, attributes: AttributeTape): number {
  for (let index = 0; index < attributes.length; index++) {
    const { declares, qualified, qName } = attributes.name(index);
    if (!qualified)
      return state.fail(attributes.nameStart(index), { code: "invalid-qualified-name", name: qName });
    if (!declares) continue;
    const prefix = declares.text;
    const uri = detached(attributes.value(index));
    const fault = declarationFault(prefix, uri, state.xml11);
    if (fault) return state.fail(attributes.nameStart(index), fault);
    // SAX reports no mapping for `xml`, which is always bound.
    if (prefix !== "xml") state.declarePrefix(declares, uri);
  }
  return 0;
}

function checkElement(state: ScanState, element: Name, nameStart: number): number {
  if (!element.usableForElement)
    return state.fail(nameStart, { code: "invalid-qualified-name", name: element.qName });
  return element.prefix.uri === undefined ? unbound(state, element, nameStart) : 0;
}

/** §5, NSC: Prefix Declared. */
function unbound(state: ScanState, name: Name, nameStart: number): number {
  return state.fail(nameStart, { code: "unbound-prefix", prefix: name.prefix.text, name: name.qName });
}

function resolveAll(state: ScanState, attributes: AttributeTape): number {
  let first: Prefix | undefined;
  let second: Prefix | undefined;
  let mayClash = false;
  for (let index = 0; index < attributes.length; index++) {
    const name = attributes.name(index);
    if (!name.involvesNamespaces || name.declares) continue;
    const { uri } = name.prefix;
    if (uri === undefined) return unbound(state, name, attributes.nameStart(index));
    // No other prefix can share the namespace of `xml`.
    if (name.prefix.text === "xml") continue;
    first ??= name.prefix;
    if (name.prefix !== first) second ??= name.prefix;
    mayClash ||= name.prefix !== first && (name.prefix !== second || uri === first.uri);
  }
  // Names can clash only through two prefixes of one namespace.
  return mayClash ? checkExpandedNames(state, attributes) : 0;
}

/** §6.3, NSC: Attributes Unique. */
function checkExpandedNames(state: ScanState, attributes: AttributeTape): number {
  const urisByLocalName = new Map<string, Map<string, string>>();
  for (let index = 0; index < attributes.length; index++) {
    const uri = attributes.uri(index);
    if (uri === "") continue;
    const { localName, qName } = attributes.name(index);
    const uris = urisByLocalName.get(localName) ?? new Map<string, string>();
    const sameAs = uris.get(uri);
    if (sameAs)
      return state.fail(attributes.nameStart(index), { code: "duplicate-attribute", name: qName, sameAs });
    urisByLocalName.set(localName, uris.set(uri, qName));
  }
  return 0;
}
