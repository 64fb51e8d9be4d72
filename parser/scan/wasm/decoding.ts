import { programWith, type Viewed } from "./counting.ts";
import { SPAN_AT, UNITS_AT } from "./layout.ts";

/** As much of Node's `Buffer` as is used here. */
interface NodeBuffer {
  toString(encoding: string, start: number, end: number): string;
}

const node = globalThis as {
  process?: { versions?: { node?: string } };
  Buffer?: { from(memory: ArrayBufferLike): NodeBuffer };
};

let memory: NodeBuffer | undefined;

/**
 * Decodes a long span of checked UTF-8. Only in Node, which makes a string from units by copying them, but
 * decodes UTF-8 a byte at a time. Otherwise undefined.
 */
export function decodeInProgram(input: Viewed, start: number, end: number): string | undefined {
  const program = node.process?.versions?.node && node.Buffer ? programWith(input, start, end) : null;
  if (!program) return undefined;
  memory ??= node.Buffer?.from(program.bytes.buffer) as NodeBuffer;
  const length = end - start;
  if (program.exports.isAscii(length)) return memory.toString("latin1", SPAN_AT, SPAN_AT + length);
  return memory.toString("utf16le", UNITS_AT, UNITS_AT + 2 * program.exports.convertUnits(length));
}
