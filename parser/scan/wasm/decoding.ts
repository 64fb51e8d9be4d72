import { programWith, type Viewed } from "./counting.ts";
import { SPAN_AT, UNITS_AT } from "./layout.ts";
import { type Program, stringMakerFor } from "./program.ts";

/** As much of Node's `Buffer` as is used here. */
interface NodeBuffer {
  toString(encoding: string, start: number, end: number): string;
}

const node = globalThis as {
  process?: { versions?: { node?: string } };
  Buffer?: { from(memory: ArrayBufferLike): NodeBuffer };
};

type Decode = (length: number) => string;

let decode: Decode | null | undefined;

/** Node makes a string from units by copying them, but decodes UTF-8 a byte at a time. */
function throughBuffer({ exports, bytes }: Program): Decode | null {
  const memory = node.process?.versions?.node && node.Buffer?.from(bytes.buffer);
  if (!memory) return null;
  return (length) =>
    exports.isAscii(length)
      ? memory.toString("latin1", SPAN_AT, SPAN_AT + length)
      : memory.toString("utf16le", UNITS_AT, UNITS_AT + 2 * exports.convertUnits(length));
}

/**
 * Chromium keeps the strings of `TextDecoder` outside its heap until a full collection, so each needs fresh
 * memory. In a pass over a large file that took nine times as long as this.
 */
export function throughBuiltins(program: Program): Decode | null {
  const stringAt = stringMakerFor(program);
  return stringAt && ((length) => stringAt(UNITS_AT, program.exports.convertUnits(length)));
}

/** Decodes a long span of checked UTF-8, where that is faster than `TextDecoder`. Otherwise undefined. */
export function decodeInProgram(input: Viewed, start: number, end: number): string | undefined {
  const program = decode === null ? null : programWith(input, start, end);
  if (!program) return undefined;
  decode ??= throughBuffer(program) ?? throughBuiltins(program);
  return decode?.(end - start);
}
