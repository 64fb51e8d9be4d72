import { EQUALS, GREATER_THAN, SLASH, SPACE } from "../../../text/bytes.ts";
import { BUCKET_BITS, BUCKETS_AT, NAMES_AT, NEW_NAME_AT, OPEN_AT, UNKNOWN } from "../layout.ts";
import { below, byteAt, maskOf, maskOfAny, sameBytes } from "./vectors.ts";

// The lane knows only the names that the scanner has checked and handed over, so it has no grammar for them.
// A name is the address of these fields, which its bytes follow.
const ID = 0;
const LENGTH = 4;
const NEXT_IN_BUCKET = 8;
const SEEN_IN_TAG = 12;
/** The set that holds just its prefix, or for a declaration the prefix that it declares. */
const PREFIX = 16;
/** The first name that had its local name, and there the last tag that had that local name after a prefix. */
const NAMESAKE = 24;
const LOCAL_NAME_SEEN_IN_TAG = 28;
const FIRST_DEFAULT = 32;
const USES = 36;
const WHITESPACE_KIND = 37;
/** What came next last time: its first attribute as an element, the next as an attribute, and the next element. */
export const FIRST_ATTRIBUTE = 40;
export const NEXT_ATTRIBUTE = 44;
export const NEXT_ELEMENT = 48;
const BYTES = 52;

// An attribute that the DTD defaults is the address of these fields.
export const DEFAULT_NAME = 0;
export const DEFAULT_WRITTEN_BYTES = 4;
export const NEXT_DEFAULT = 8;
const DEFAULT_BYTES = 12;

// Names made to share a bucket are left to the scanner, whose hash is seeded.
const MOST_IN_BUCKET = 4;

let namesEnd = NAMES_AT;

export function forgetNames(): void {
  memory.fill(BUCKETS_AT, 0, NAMES_AT - BUCKETS_AT);
  namesEnd = NAMES_AT;
}

/** Adds the name at `NEW_NAME_AT`, if there is room, and returns it. */
export function addName(
  id: i32,
  length: i32,
  prefix: i32,
  uses: i32,
  whitespaceKind: i32,
  namesake: i32,
): i32 {
  const name = namesEnd;
  const bucket = bucketOf(NEW_NAME_AT, length);
  let others = 0;
  for (let other = load<i32>(bucket); other !== UNKNOWN; other = load<i32>(other, NEXT_IN_BUCKET)) others++;
  if (others === MOST_IN_BUCKET || name + BYTES + length > OPEN_AT) return UNKNOWN;
  memory.fill(name, 0, BYTES);
  store<i32>(name, id, ID);
  store<i32>(name, length, LENGTH);
  store<i32>(name, load<i32>(bucket), NEXT_IN_BUCKET);
  store<u64>(name, (1 as u64) << (prefix as u64), PREFIX);
  store<i32>(name, namesake === UNKNOWN ? name : namesake, NAMESAKE);
  store<u8>(name, uses, USES);
  store<u8>(name, whitespaceKind, WHITESPACE_KIND);
  memory.copy(name + BYTES, NEW_NAME_AT, length);
  store<i32>(bucket, name);
  namesEnd = (name + BYTES + length + 3) & ~3;
  return name;
}

/** An element with a default that the lane cannot add is left to the scanner. */
export function prependDefault(element: i32, name: i32, writtenBytes: i32): void {
  if (name === UNKNOWN || namesEnd + DEFAULT_BYTES > OPEN_AT) {
    store<u8>(element, 0, USES);
    return;
  }
  store<i32>(namesEnd, name, DEFAULT_NAME);
  store<i32>(namesEnd, writtenBytes, DEFAULT_WRITTEN_BYTES);
  store<i32>(namesEnd, firstDefaultOf(element), NEXT_DEFAULT);
  store<i32>(element, namesEnd, FIRST_DEFAULT);
  namesEnd += DEFAULT_BYTES;
}

/** Where a name at `start` would end. */
function findNameEnd(start: i32): i32 {
  let at = start - 16;
  let hits: i32;
  do {
    at += 16;
    const bytes = v128.load(at);
    hits = maskOf(below(bytes, SPACE + 1)) | maskOfAny(bytes, GREATER_THAN, SLASH, EQUALS);
  } while (hits === 0);
  return at + ctz(hits);
}

/** The name at `start`. `guessAt` is a field that holds a likely one, which the processor can go on with at once. */
export function readName(start: i32, guessAt: i32): i32 {
  const length = findNameEnd(start) - start;
  const guess = load<i32>(guessAt);
  if (guess !== UNKNOWN && lengthOf(guess) === length && standsAt(start, guess)) return guess;
  const name = findName(start, length);
  store<i32>(guessAt, name);
  return name;
}

function findName(start: i32, length: i32): i32 {
  let name = load<i32>(bucketOf(start, length));
  for (; name !== UNKNOWN; name = load<i32>(name, NEXT_IN_BUCKET)) {
    if (lengthOf(name) === length && standsAt(start, name)) break;
  }
  return name;
}

export function isFit(name: i32, use: i32): bool {
  return (byteAt(name + USES) & use) !== 0;
}

export function prefixOf(name: i32): u64 {
  return load<u64>(name, PREFIX);
}

export function firstDefaultOf(name: i32): i32 {
  return load<i32>(name, FIRST_DEFAULT);
}

export function standsAt(at: i32, name: i32): bool {
  return sameBytes(at, name + BYTES, lengthOf(name));
}

export function idOf(name: i32): i32 {
  return load<i32>(name, ID);
}

export function lengthOf(name: i32): i32 {
  return load<i32>(name, LENGTH);
}

export function whitespaceKindOf(name: i32): i32 {
  return byteAt(name + WHITESPACE_KIND);
}

/** False if the tag with this serial number already has the attribute. */
export function claimForTag(name: i32, serial: i32): bool {
  return claim(name + SEEN_IN_TAG, serial);
}

/** False if the tag already has the local name after another prefix, which may mean the same namespace. */
export function claimLocalName(name: i32, serial: i32): bool {
  return claim(load<i32>(name, NAMESAKE) + LOCAL_NAME_SEEN_IN_TAG, serial);
}

function claim(field: i32, serial: i32): bool {
  const isNew = load<i32>(field) !== serial;
  store<i32>(field, serial);
  return isNew;
}

/** Hashes the length and up to eight bytes at either end. */
function bucketOf(start: i32, length: i32): i32 {
  const spareBits = (8 * max(8 - length, 0)) as u64;
  const head = load<u64>(start) << spareBits;
  const tail = load<u64>(start + length - 8) >> spareBits;
  const hash = (head ^ rotl<u64>(tail, 29) ^ (length as u64)) * ODD_MULTIPLIER;
  return BUCKETS_AT + 4 * ((hash >> (64 - BUCKET_BITS)) as i32);
}

const ODD_MULTIPLIER: u64 = ((0x9e3779b9 as u64) << 32) | 0x7f4a7c15;
