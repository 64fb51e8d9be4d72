// Counts over spans of UTF-8: in WebAssembly for a long one, and otherwise four bytes a step.
import { CR, LF } from "../../text/bytes.ts";
import type { PaddedBytes } from "../../text/utf8.ts";
import { MARGIN_BYTES, SPAN_AT, SPAN_BYTES, UNIT_MAP_AT } from "./layout.ts";
import { type Program, sharedProgram } from "./program.ts";

export type Viewed = Pick<PaddedBytes, "bytes" | "view">;

// Below this, copying a span over costs more than it saves.
const LONG_BYTES = 512;

/** The program, holding the span at `SPAN_AT`, if that is worthwhile. */
export function programWith({ bytes }: Viewed, start: number, end: number): Program | null {
  const length = end - start;
  const program = length >= LONG_BYTES && length <= SPAN_BYTES ? sharedProgram() : null;
  program?.bytes.set(bytes.subarray(start, end), SPAN_AT);
  program?.bytes.fill(0, SPAN_AT + length, SPAN_AT + length + MARGIN_BYTES);
  return program;
}

/** The line ends of XML 1.0 §2.11 whose last byte is in the span. */
export function countLineEnds(input: Viewed, start: number, end: number): number {
  const { bytes, view } = input;
  const program = programWith(input, start, end);
  if (program)
    return program.exports.countLineEnds(end - start) - Number(bytes[end - 1] === CR && bytes[end] === LF);
  let count = 0;
  for (let index = start; index < end; index += 4) {
    const word = view.getInt32(index, true);
    const loneReturns =
      zeroBytes(word ^ 0x0d0d0d0d) & ~zeroBytes(view.getInt32(index + 1, true) ^ 0x0a0a0a0a);
    count += countTopBits((zeroBytes(word ^ 0x0a0a0a0a) | loneReturns) << (8 * Math.max(0, index + 4 - end)));
  }
  return count;
}

/** The length of a span in UTF-16 units. */
export function countUnits(input: Viewed, start: number, end: number): number {
  const program = programWith(input, start, end);
  if (program) return program.exports.mapUnits(end - start);
  const { view } = input;
  let units = 0;
  let index = start;
  for (; index + 4 <= end; index += 4) units += unitsInWord(view.getInt32(index, true));
  return units + unitsInFirst(end - index, view.getInt32(index, true));
}

/**
 * Fills `map` with a cell for each fourth byte from `start`, up to `end` itself. Its low bits are four fields of
 * three: the UTF-16 units begun by the first none, one, two and three bytes from there. Above are the units before.
 */
export function mapUnits(input: Viewed, start: number, end: number, map: Int32Array): void {
  const wordCount = ((end - start) >> 2) + 1;
  const program = programWith(input, start, end);
  if (program) {
    program.exports.mapUnits(end - start);
    map.set(program.cells.subarray(UNIT_MAP_AT / 4, UNIT_MAP_AT / 4 + wordCount));
    return;
  }
  for (let word = 0, units = 0; word < wordCount; word++) {
    const bytes = input.view.getInt32(start + 4 * word, true);
    // Three bits are an octal digit, and in ASCII each byte is a unit.
    const fields =
      (bytes & 0x80808080) === 0
        ? 0o3210
        : (unitsInFirst(3, bytes) << 9) | (unitsInFirst(2, bytes) << 6) | (unitsInFirst(1, bytes) << 3);
    map[word] = (units << 12) | fields;
    units += unitsInWord(bytes);
  }
}

/** How many units come before the byte at `offset` in a mapped span. */
export function unitsBefore(map: Int32Array, offset: number): number {
  const cell = map[offset >> 2];
  return (cell >> 12) + ((cell >> (3 * (offset & 3))) & 7);
}

/** The UTF-16 units begun by the first bytes of a word, at most three. */
function unitsInFirst(byteCount: number, word: number): number {
  return unitsInWord(word & ((1 << (8 * byteCount)) - 1)) - 4 + byteCount;
}

/** One for each byte that is no continuation, and two for a four-byte lead. */
function unitsInWord(word: number): number {
  if ((word & 0x80808080) === 0) return 4;
  const continuations = word & ~(word << 1);
  const longLeads = word & (word << 1) & (word << 2) & (word << 3);
  return 4 - countTopBits(continuations) + countTopBits(longLeads);
}

/** Sets the top bit of each byte of `word` that is zero, and of no other. */
function zeroBytes(word: number): number {
  return ~(((word & 0x7f7f7f7f) + 0x7f7f7f7f) | 0 | word);
}

function countTopBits(word: number): number {
  return Math.imul((word >>> 7) & 0x01010101, 0x01010101) >>> 24;
}
