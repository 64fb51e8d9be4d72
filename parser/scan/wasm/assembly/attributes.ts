import {
  COMPUTED,
  DEFAULTED,
  HAS_REFERENCE,
  HAS_RETURN,
  HAS_TAB_OR_LINE_FEED,
} from "../../../events/tape-layout.ts";
import { AMPERSAND, APOSTROPHE, CR, EQUALS, LESS_THAN, QUOTE, SPACE } from "../../../text/bytes.ts";
import { AS_ATTRIBUTE, AS_DECLARATION, AS_PREFIXED_ATTRIBUTE, UNKNOWN } from "../layout.ts";
import { plainEnd } from "./characters.ts";
import {
  claimForTag,
  claimLocalName,
  DEFAULT_NAME,
  DEFAULT_WRITTEN_BYTES,
  FIRST_ATTRIBUTE,
  firstDefaultOf,
  idOf,
  isFit,
  lengthOf,
  NEXT_ATTRIBUTE,
  NEXT_DEFAULT,
  prefixOf,
  readName,
} from "./names.ts";
import { startMapping } from "./namespaces.ts";
import { DECLINED, setSlot } from "./output.ts";
import { skipReference } from "./references.ts";
import { skipSpace } from "./text.ts";
import { below, byteAt, maskOf, maskOfAny } from "./vectors.ts";

// Of the tag being read: the prefixes that its names have, those that it declares, and what its defaults
// would take if written out.
export let usedPrefixes: u64 = 0;
export let declaredPrefixes: u64 = 0;
export let defaultBytes = 0;
let tagSerial = 0;
/** Where the guess at the next attribute's name is. */
let guessAt = 0;

export function startAttributes(element: i32): void {
  usedPrefixes = prefixOf(element);
  declaredPrefixes = 0;
  tagSerial++;
  guessAt = element + FIRST_ATTRIBUTE;
}

/** XML 1.0 §3.1 [41], WFC: Unique Att Spec, WFC: No < in Attribute Values. */
export function scanAttribute(tagStart: i32, start: i32, index: i32): i32 {
  const name = readName(start, guessAt);
  if (name === UNKNOWN || !claimForTag(name, tagSerial)) return DECLINED;
  guessAt = name + NEXT_ATTRIBUTE;
  const quoteAt = findOpeningQuote(start + lengthOf(name));
  const quote = byteAt(quoteAt);
  if (quoteAt === DECLINED || (quote !== QUOTE && quote !== APOSTROPHE)) return DECLINED;
  let flags = 0;
  let at = findInValue(quoteAt + 1, quote);
  for (let byte = byteAt(at); byte !== quote; byte = byteAt(at)) {
    if (byte === LESS_THAN || at >= plainEnd) return DECLINED;
    if (byte === AMPERSAND) {
      flags |= HAS_REFERENCE;
      at = skipReference(at);
      if (at === DECLINED) return DECLINED;
    } else {
      flags |= byte === CR ? HAS_RETURN : HAS_TAB_OR_LINE_FEED;
      at += byte === CR ? 2 : 1;
    }
    at = findInValue(at, quote);
  }
  if (!admits(name)) {
    if (!isFit(name, AS_DECLARATION) || flags !== 0 || !startMapping(name, tagStart, quoteAt + 1, at))
      return DECLINED;
    declaredPrefixes |= prefixOf(name);
  }
  setSlot(index, idOf(name), flags, start, quoteAt + 1, at);
  return at + 1;
}

/** Whether the tag may have this attribute, given its prefix. Namespaces in XML §6.3, NSC: Attributes Unique. */
function admits(name: i32): bool {
  if (isFit(name, AS_ATTRIBUTE)) return true;
  if (!isFit(name, AS_PREFIXED_ATTRIBUTE)) return false;
  usedPrefixes |= prefixOf(name);
  return claimLocalName(name, tagSerial);
}

/** §3.3.2. Returns the new number of attributes, or -1 where the defaults take more than `mostBytes`, or a closer look. */
export function addDefaults(element: i32, tagStart: i32, specified: i32, mostBytes: i32): i32 {
  let count = specified;
  defaultBytes = 0;
  for (let entry = firstDefaultOf(element); entry !== 0; entry = load<i32>(entry, NEXT_DEFAULT)) {
    const name = load<i32>(entry, DEFAULT_NAME);
    if (!claimForTag(name, tagSerial)) continue;
    defaultBytes += load<i32>(entry, DEFAULT_WRITTEN_BYTES);
    if (defaultBytes > mostBytes || !admits(name)) return -1;
    setSlot(count++, idOf(name), DEFAULTED | COMPUTED, tagStart, tagStart, tagStart);
  }
  return count;
}

/** §2.3 [25]. */
function findOpeningQuote(nameEnd: i32): i32 {
  if (byteAt(nameEnd) === EQUALS && byteAt(nameEnd + 1) > SPACE) return nameEnd + 1;
  const equals = skipSpace(nameEnd);
  return byteAt(equals) === EQUALS ? skipSpace(equals + 1) : DECLINED;
}

/** The next byte that ends a value or changes it. */
function findInValue(start: i32, quote: i32): i32 {
  let at = start - 16;
  let hits: i32;
  do {
    at += 16;
    const bytes = v128.load(at);
    hits = maskOf(below(bytes, SPACE)) | maskOfAny(bytes, quote, LESS_THAN, AMPERSAND);
  } while (hits === 0);
  return at + ctz(hits);
}
