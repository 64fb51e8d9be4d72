import { Kind } from "../../../events/kinds.ts";
import { HAS_REFERENCE, HAS_RETURN, TEXT_PIECE_BYTES } from "../../../events/tape-layout.ts";
import {
  AMPERSAND,
  CLOSE_BRACKET,
  CR,
  GREATER_THAN,
  HYPHEN,
  LESS_THAN,
  OPEN_BRACKET,
  SPACE,
} from "../../../text/bytes.ts";
import { hasReturns, plainEnd } from "./characters.ts";
import { addEvent, DECLINED } from "./output.ts";
import { skipReference } from "./references.ts";
import { below, byteAt, findAny, maskOf } from "./vectors.ts";

// Markup as little-endian words.
const COMMENT_START = 0x2d2d213c;
const CDATA_START_1 = 0x435b213c;
const CDATA_START_2 = 0x41544144;
const CDATA_END = 0x3e5d5d;

/** XML 1.0 §2.4 [14]: a text that runs up to markup in one piece. */
export function scanText(start: i32, whitespaceKind: i32): i32 {
  const limit = min(plainEnd, start + TEXT_PIECE_BYTES);
  let flags = 0;
  let at = findAny(start, limit, LESS_THAN, AMPERSAND, CLOSE_BRACKET);
  while (at < limit && byteAt(at) !== LESS_THAN) {
    if (byteAt(at) === AMPERSAND) {
      flags = HAS_REFERENCE;
      at = skipReference(at);
      if (at === DECLINED) return DECLINED;
    } else if (endsCdata(at++)) return DECLINED;
    at = findAny(at, limit, LESS_THAN, AMPERSAND, CLOSE_BRACKET);
  }
  if (at >= limit) return DECLINED;
  // Asked last, so that the processor can go on to the next token meanwhile.
  const kind = skipSpace(start) === at ? whitespaceKind : Kind.Characters;
  addEvent(kind, flags | returnFlag(start, at), start, at);
  return at;
}

/** Among plain bytes, all up to the space are white space. Passes others too, so the caller checks `plainEnd`. */
export function skipSpace(start: i32): i32 {
  let at = start - 16;
  let others: i32;
  do {
    at += 16;
    others = maskOf(below(v128.load(at), SPACE + 1)) ^ 0xffff;
    if (at >= plainEnd) return at;
  } while (others === 0);
  return at + ctz(others);
}

/** What starts with `<!`. */
export function scanExclamation(start: i32): i32 {
  if (load<i32>(start) === COMMENT_START) return scanComment(start);
  return startsCdata(start) ? scanCdata(start) : DECLINED;
}

/** §2.5 [15]. */
function scanComment(start: i32): i32 {
  let at = start + 3;
  do at = findAny(at + 1, plainEnd, HYPHEN, HYPHEN, HYPHEN);
  while (at < plainEnd && byteAt(at + 1) !== HYPHEN);
  const end = at + 3;
  if (end > plainEnd || byteAt(at + 2) !== GREATER_THAN) return DECLINED;
  addEvent(Kind.Comment, returnFlag(start, end), start, end);
  return end;
}

/** §2.7 [18]: a section of one piece. One that seems to hold another is for recovery to look at. */
function scanCdata(start: i32): i32 {
  const body = start + 9;
  const limit = min(plainEnd - 2, body + TEXT_PIECE_BYTES);
  let at = body - 1;
  do {
    at = findAny(at + 1, limit, CLOSE_BRACKET, OPEN_BRACKET, OPEN_BRACKET);
    if (at >= limit || startsCdata(at - 8)) return DECLINED;
  } while (!endsCdata(at));
  addEvent(Kind.StartCDATA, 0, start, body);
  if (at > body) addEvent(Kind.Characters, returnFlag(body, at), body, at);
  addEvent(Kind.EndCDATA, 0, at, at + 3);
  return at + 3;
}

function startsCdata(at: i32): bool {
  return (
    load<i32>(at) === CDATA_START_1 && load<i32>(at + 4) === CDATA_START_2 && byteAt(at + 8) === OPEN_BRACKET
  );
}

function endsCdata(at: i32): bool {
  return (load<i32>(at) & 0xffffff) === CDATA_END;
}

function returnFlag(start: i32, end: i32): i32 {
  return hasReturns && findAny(start, end, CR, CR, CR) < end ? HAS_RETURN : 0;
}
