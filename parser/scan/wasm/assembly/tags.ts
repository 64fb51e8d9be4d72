import { Kind } from "../../../events/kinds.ts";
import { EMPTY_TAG } from "../../../events/tape-layout.ts";
import { GREATER_THAN, SLASH, SPACE } from "../../../text/bytes.ts";
import {
  AS_ELEMENT,
  BOUND_PREFIXES_AT,
  NO_GUESS_AT,
  OPEN_AT,
  OPEN_CELLS,
  OPEN_DECLARATIONS,
  OPEN_EVENT,
  OPEN_NAME,
  OPEN_OUTER_PREFIXES,
  RESULT_DECLARES,
  RESULT_EXPANSION_LEFT,
  RESULT_OPEN,
  RESULTS_AT,
  UNKNOWN,
} from "../layout.ts";
import {
  addDefaults,
  declaredPrefixes,
  defaultBytes,
  scanAttribute,
  startAttributes,
  usedPrefixes,
} from "./attributes.ts";
import { plainEnd } from "./characters.ts";
import {
  firstDefaultOf,
  idOf,
  isFit,
  lengthOf,
  NEXT_ELEMENT,
  prefixOf,
  readName,
  standsAt,
  whitespaceKindOf,
} from "./names.ts";
import { endMappings, finishMappings } from "./namespaces.ts";
import { addTag, cellOf, claimSlots, DECLINED, eventsEnd, setCell } from "./output.ts";
import { skipSpace } from "./text.ts";
import { byteAt } from "./vectors.ts";

const OPEN_BYTES = 4 * OPEN_CELLS;

/** The end of the stack of elements that this run was handed or has opened. It closes no others. */
let openEnd = 0;
let openLimit = 0;
let outerWhitespaceKind = 0;
let mostAttributes = 0;
let boundPrefixes: u64 = 0;
let expansionLeft = 0;
/** Where the guess at the next element's name is. */
let guessAt = 0;

export function startTags(
  depthLeft: i32,
  maxAttributes: i32,
  openCount: i32,
  whitespaceKind: i32,
  mostDefaultBytes: i32,
): void {
  openEnd = OPEN_AT + OPEN_BYTES * openCount;
  openLimit = openEnd + OPEN_BYTES * depthLeft;
  mostAttributes = maxAttributes;
  outerWhitespaceKind = whitespaceKind;
  boundPrefixes = load<u64>(BOUND_PREFIXES_AT);
  expansionLeft = mostDefaultBytes;
  guessAt = NO_GUESS_AT;
  store<i32>(guessAt, UNKNOWN);
  setCell(RESULTS_AT, RESULT_DECLARES, 0);
}

export function finishTags(): void {
  setCell(RESULTS_AT, RESULT_OPEN, (openEnd - OPEN_AT) / OPEN_BYTES);
  setCell(RESULTS_AT, RESULT_EXPANSION_LEFT, expansionLeft);
}

export function currentWhitespaceKind(): i32 {
  return openEnd === OPEN_AT
    ? outerWhitespaceKind
    : whitespaceKindOf(cellOf(openEnd - OPEN_BYTES, OPEN_NAME));
}

/** XML 1.0 §3.1 [40] STag and [44] EmptyElemTag. */
export function scanStartTag(start: i32): i32 {
  const name = readName(start + 1, guessAt);
  if (name === UNKNOWN || !isFit(name, AS_ELEMENT) || openEnd >= openLimit) return DECLINED;
  guessAt = name + NEXT_ELEMENT;
  let at = start + 1 + lengthOf(name);
  if (byteAt(at) === GREATER_THAN && firstDefaultOf(name) === 0) {
    if (at >= plainEnd || (prefixOf(name) & boundPrefixes) === 0) return DECLINED;
    open(name, addStart(name, 0, start, at + 1, 0), 0);
    return at + 1;
  }
  const firstEvent = eventsEnd;
  let count = 0;
  startAttributes(name);
  while (byteAt(at) <= SPACE) {
    at = byteAt(at + 1) > SPACE ? at + 1 : skipSpace(at);
    if (byteAt(at) === GREATER_THAN || byteAt(at) === SLASH) break;
    at = scanAttribute(start, at, count++);
    if (at === DECLINED) return DECLINED;
  }
  return finishStartTag(name, start, at, addDefaults(name, start, count, expansionLeft), firstEvent);
}

/** `last` is where `>` or `/>` is due. The events from `firstEvent` on are of the tag's declarations. */
function finishStartTag(name: i32, start: i32, last: i32, count: i32, firstEvent: i32): i32 {
  const flags = byteAt(last) === SLASH ? EMPTY_TAG : 0;
  const end = flags === 0 ? last + 1 : last + 2;
  if (byteAt(end - 1) !== GREATER_THAN || end > plainEnd || (count as u32) > (mostAttributes as u32))
    return DECLINED;
  // Namespaces in XML §5, NSC: Prefix Declared
  if ((usedPrefixes & ~(boundPrefixes | declaredPrefixes)) !== 0) return DECLINED;
  expansionLeft -= defaultBytes;
  const declarations = finishMappings(firstEvent, end);
  if (declarations > 0) {
    store<u64>(openEnd, boundPrefixes, 4 * OPEN_OUTER_PREFIXES);
    boundPrefixes |= declaredPrefixes;
    setCell(RESULTS_AT, RESULT_DECLARES, 1);
  }
  open(name, addStart(name, flags, start, end, count), declarations);
  if (flags !== 0) close(name, flags, start, end);
  return end;
}

function addStart(name: i32, flags: i32, start: i32, end: i32, attributeCount: i32): i32 {
  const event = addTag(Kind.StartElement, flags, start, end, idOf(name));
  claimSlots(event, attributeCount);
  return event;
}

function open(name: i32, event: i32, declarations: i32): void {
  const element = openEnd;
  setCell(element, OPEN_NAME, name);
  setCell(element, OPEN_EVENT, event);
  setCell(element, OPEN_DECLARATIONS, declarations);
  openEnd = element + OPEN_BYTES;
}

function close(name: i32, flags: i32, start: i32, end: i32): void {
  const element = openEnd - OPEN_BYTES;
  openEnd = element;
  addTag(Kind.EndElement, flags, start, end, idOf(name));
  const declarations = cellOf(element, OPEN_DECLARATIONS);
  if (declarations === 0) return;
  endMappings(cellOf(element, OPEN_EVENT), declarations, start, end);
  boundPrefixes = load<u64>(element, 4 * OPEN_OUTER_PREFIXES);
}

/** §3.1 [42] ETag, WFC: Element Type Match. */
export function scanEndTag(start: i32): i32 {
  if (openEnd === OPEN_AT) return DECLINED;
  const name = cellOf(openEnd - OPEN_BYTES, OPEN_NAME);
  const end = start + 3 + lengthOf(name);
  if (end > plainEnd || !standsAt(start + 2, name) || byteAt(end - 1) !== GREATER_THAN) return DECLINED;
  close(name, 0, start, end);
  return end;
}
