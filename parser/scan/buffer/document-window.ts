import { NO_BYTES } from "../../input/converter.ts";
import { viewOf } from "../../input/utf8-output.ts";
import type { Position } from "../../problems/problem.ts";
import { CR, PADDING_BYTES } from "../../text/bytes.ts";
import { smallBytes } from "../../text/slab.ts";
import { padded, wholeCharactersLength } from "../../text/utf8.ts";
import { Input } from "./input.ts";

/** How much input makes one batch of events. Small enough for bytes and tape to stay in the cache. */
export const BLOCK_BYTES = 64 * 1024;

const SMALLEST_CAPACITY = 1024;

/** Shared by all windows, which is safe because it has room for nothing but its padding. */
const EMPTY = padded([]);

/** Slides an `Input` over the chunks of a document, keeping only the token that is not yet complete. */
export class DocumentWindow {
  readonly input = new Input(EMPTY);
  private readonly chunks: Uint8Array[] = [];
  private chunkOffset = 0;
  private ended = false;
  /** The start of a character or line end whose rest has not come. The scanner sees only whole ones. */
  private heldBack: number[] = [];

  constructor(start: Position) {
    this.input.final = false;
    this.input.baseByteOffset = start.byteOffset;
    this.input.lines.setOrigin(0, start.line, start.column);
  }

  write(chunk: Uint8Array): void {
    if (chunk.length > 0) this.chunks.push(chunk);
  }

  end(): void {
    this.ended = true;
  }

  /** Drops what was scanned and adds up to a block. False if there is nothing to add. */
  advance(): boolean {
    const { input } = this;
    if (input.final || (this.chunks.length === 0 && !this.ended)) return false;
    const block = this.takeBlock();
    this.dropScanned();
    this.reserve(input.end + this.heldBack.length + block.length + PADDING_BYTES);
    const { bytes } = input;
    for (const byte of this.heldBack) bytes[input.end++] = byte;
    bytes.set(block, input.end);
    const filled = input.end + block.length;
    input.final = this.ended && this.chunks.length === 0;
    input.end = input.final ? filled : wholeCharactersLength(bytes, filled);
    // A line feed may follow.
    if (!input.final && bytes[input.end - 1] === CR) input.end--;
    this.heldBack = [];
    for (let index = input.end; index < filled; index++) this.heldBack.push(bytes[index]);
    bytes.fill(0, input.end, input.end + PADDING_BYTES);
    return true;
  }

  /** Keeps only the token that is not yet complete, unless that is a long one. */
  shrink(): void {
    const { input } = this;
    if (input.end - input.index > BLOCK_BYTES) return;
    this.dropScanned();
    this.resize(input.end + PADDING_BYTES);
  }

  private takeBlock(): Uint8Array {
    const chunk = this.chunks[0] ?? NO_BYTES;
    const block =
      chunk.length <= BLOCK_BYTES ? chunk : chunk.subarray(this.chunkOffset, this.chunkOffset + BLOCK_BYTES);
    this.chunkOffset += block.length;
    if (this.chunkOffset === chunk.length) {
      this.chunks.shift();
      this.chunkOffset = 0;
    }
    return block;
  }

  private dropScanned(): void {
    const { input } = this;
    if (input.index === 0) return;
    const { byteOffset, line, column } = input.startPosition(input.index);
    input.bytes.copyWithin(0, input.index, input.end);
    input.end -= input.index;
    input.index = 0;
    input.baseByteOffset = byteOffset;
    input.lines.setOrigin(0, line, column);
  }

  /** Grows for a long token, and shrinks again once it has gone. */
  private reserve(byteCount: number): void {
    const capacity = this.input.bytes.length;
    if (byteCount > capacity || capacity > Math.max(8 * byteCount, 8 * BLOCK_BYTES)) this.resize(byteCount);
  }

  private resize(byteCount: number): void {
    const { input } = this;
    const capacity = Math.max(SMALLEST_CAPACITY, Math.ceil(1.5 * byteCount));
    // A document that outlasts its first buffer may be open for hours, and should hold on to no further slab.
    const bytes = input.bytes === EMPTY.bytes ? smallBytes(capacity) : new Uint8Array(capacity);
    if (input.end > 0) bytes.set(input.bytes.subarray(0, input.end));
    input.bytes = bytes;
    input.view = viewOf(bytes);
  }
}
