// How tape events divide into the tokens of `nextToken`. The inspector's log counts by the same rules.

import { Kind } from "../events/kinds.ts";
import { HAS_REFERENCE } from "../events/tape-layout.ts";
import { fourOf } from "../scan/grammar/lexing.ts";
import type { Tape } from "../scan/tape/tape.ts";
import { AMPERSAND, SEMICOLON } from "../text/bytes.ts";

const AMPERSANDS = fourOf(AMPERSAND);

export const isText = (kind: Kind): boolean => kind >= Kind.Characters && kind <= Kind.IgnorableWhitespace;

/** Whether the token at byte `start` of a text event is a character reference or a predefined entity. */
export function startsReference(tape: Tape, index: number, start: number): boolean {
  return (tape.flagsAt(index) & HAS_REFERENCE) !== 0 && tape.input.bytes[start] === AMPERSAND;
}

/** Where the token at byte `start` of a text event ends: a reference is one token, and so is the text between two. */
export function textTokenEnd(tape: Tape, index: number, start: number): number {
  const end = tape.endAt(index);
  if ((tape.flagsAt(index) & HAS_REFERENCE) === 0) return end;
  const { bytes, view } = tape.input;
  let at = start;
  if (bytes[at] === AMPERSAND) while (bytes[at++] !== SEMICOLON);
  else at = findAmpersand(view, at, end);
  return at;
}

/** Four bytes a step, as `skipPlain` does. */
function findAmpersand(view: DataView, start: number, end: number): number {
  for (let index = start; index < end; index += 4) {
    const word = view.getInt32(index, true) ^ AMPERSANDS;
    const hits = ((word - 0x01010101) | 0) & ~word & 0x80808080;
    if (hits !== 0) return Math.min(end, index + ((31 - Math.clz32(hits & ((0 - hits) | 0))) >> 3));
  }
  return end;
}

/**
 * The last event of the ENTITY_REF token for the entity that starts at `index`. One that holds only text
 * is a single token; the content of any other follows as tokens of its own.
 */
export function lastOfEntityToken(tape: Tape, index: number): number {
  let last = index + 1;
  while (last < tape.length && isText(tape.kindAt(last))) last++;
  return last < tape.length && tape.kindAt(last) === Kind.EndEntity ? last : index;
}

/** The text of the events after `first` and before `last`. */
export function textBetween(tape: Tape, first: number, last: number): string {
  let text = "";
  for (let index = first + 1; index < last; index++) text += tape.textAt(index);
  return text;
}
