import { LF } from "../../../parser/text.ts";
import type { ByteSource } from "../../api/bytes.ts";
import type { Snippet } from "./snippet.ts";

export const BLOCK_BYTES = 256 * 1024;
/** Kept on both sides of a hit, for its excerpt. */
const CONTEXT_BYTES = 512;
const PADDING_BYTES = 4;

/** A part of the source, with enough around it for any match that starts from `from` and before `to`. */
interface Block {
  bytes: Uint8Array;
  view: DataView;
  length: number;
  byteOffset: number;
  from: number;
  to: number;
}

/** Where a snippet stands in the source. */
export class Hit {
  readonly byteOffset: number;
  readonly endByteOffset: number;

  constructor(
    private readonly block: Block,
    private readonly start: number,
    private readonly end: number,
  ) {
    this.byteOffset = block.byteOffset + start;
    this.endByteOffset = block.byteOffset + end;
  }

  /** How many lines it starts below a place nearby; negative if above. */
  linesFrom(byteOffset: number): number {
    const index = Math.max(0, byteOffset - this.block.byteOffset);
    if (index === this.start) return 0;
    const between = this.block.bytes.subarray(Math.min(index, this.start), Math.max(index, this.start));
    return Math.sign(this.start - index) * between.filter((byte) => byte === LF).length;
  }

  /** The hit, and up to this many bytes on either side. */
  texts(contextBytes = CONTEXT_BYTES): Record<"before" | "hit" | "after", string> {
    const { start, end, block } = this;
    const textOf = (from: number, to: number) => DECODER.decode(block.bytes.subarray(from, to));
    return {
      before: textOf(Math.max(0, start - contextBytes), start),
      hit: textOf(start, end),
      after: textOf(end, Math.min(block.length, end + contextBytes)),
    };
  }
}

const DECODER = new TextDecoder();

/**
 * The hits of a snippet, in order. The tape has no bytes for what recovery replaced or for what is still to
 * come, so the source is read beside the scan and a little ahead of it.
 */
export class SourceHits {
  private readonly blocks: Block[] = [];
  private readByteOffset: number;
  private found: Hit | undefined = undefined;

  constructor(
    private readonly snippet: Snippet,
    private readonly source: ByteSource,
    firstByteOffset: number,
  ) {
    this.readByteOffset = firstByteOffset;
  }

  /** Makes the hits that start before an offset available. */
  async readAhead(endByteOffset: number): Promise<void> {
    while (this.readByteOffset < Math.min(endByteOffset, this.source.size)) {
      const byteOffset = Math.max(0, this.readByteOffset - CONTEXT_BYTES);
      const from = this.readByteOffset - byteOffset;
      this.readByteOffset = Math.max(endByteOffset, this.readByteOffset + BLOCK_BYTES);
      const end = Math.min(this.source.size, this.readByteOffset + this.snippet.reachBytes + CONTEXT_BYTES);
      const length = end - byteOffset;
      const bytes = await this.readPadded(byteOffset, end);
      const to = this.readByteOffset - byteOffset;
      this.blocks.push({
        bytes,
        view: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
        length,
        byteOffset,
        from,
        to,
      });
    }
  }

  /** The next hit, if it starts before an offset. */
  takeBefore(byteOffset: number): Hit | undefined {
    const hit = this.found ?? this.search();
    const isDue = hit !== undefined && hit.byteOffset < byteOffset;
    this.found = isDue ? undefined : hit;
    return isDue ? hit : undefined;
  }

  /** The search reads four bytes at a time. Only at the end of the source is a copy needed for that. */
  private async readPadded(start: number, end: number): Promise<Uint8Array> {
    const read = await this.source.read(start, end + PADDING_BYTES);
    if (read.length === end - start + PADDING_BYTES) return read;
    const bytes = new Uint8Array(end - start + PADDING_BYTES);
    bytes.set(read);
    return bytes;
  }

  private search(): Hit | undefined {
    for (const { blocks } = this; blocks.length > 0; blocks.shift()) {
      const [block] = blocks;
      const span = this.snippet.find(block.bytes, block.view, block.from, block.to, block.length);
      if (!span) continue;
      block.from = span.start + 1;
      return new Hit(block, span.start, span.end);
    }
    return undefined;
  }
}
