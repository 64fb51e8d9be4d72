import type { ByteSource, Chunks } from "../api/bytes.ts";

/** These cover what the search for a snippet reads around the scanner, unless the snippet is thousands of letters long. */
const AHEAD_BYTES = 288 * 1024;
const BEHIND_BYTES = 1024;

/** A document that is read a little ahead of a scan, so that reading near the scanner does not read the file twice. */
export class Lookahead {
  private buffer = new Uint8Array(0);
  /** The part of the document that the buffer holds. */
  private start = 0;
  private end = 0;

  /** A copy of a range, if it is at hand. */
  read(start: number, end: number): Uint8Array | undefined {
    const isHeld = this.start <= start && start <= end && end <= this.end;
    return isHeld ? this.buffer.slice(start - this.start, end - this.start) : undefined;
  }

  /** The source's own chunks, each given once the bytes after it have come too. */
  async *chunksOf(source: ByteSource): Chunks {
    const chunkEnds: number[] = [];
    let given = 0;
    for await (const chunk of source.chunks()) {
      this.add(chunk, Math.max(0, given - BEHIND_BYTES));
      chunkEnds.push(this.end);
      const limit = this.end === source.size ? this.end : this.end - AHEAD_BYTES;
      for (; chunkEnds[0] <= limit; given = chunkEnds.shift() as number)
        yield this.buffer.subarray(given - this.start, chunkEnds[0] - this.start);
    }
  }

  private add(chunk: Uint8Array, keptStart: number): void {
    if (this.end - this.start + chunk.length > this.buffer.length) {
      const kept = this.buffer.subarray(keptStart - this.start, this.end - this.start);
      const neededBytes = kept.length + chunk.length;
      if (2 * neededBytes > this.buffer.length) this.buffer = new Uint8Array(3 * neededBytes);
      this.buffer.set(kept);
      this.start = keptStart;
    }
    this.buffer.set(chunk, this.end - this.start);
    this.end += chunk.length;
  }
}
