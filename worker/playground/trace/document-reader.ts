import { sourceOf } from "../../input/byte-source.ts";

const CHUNK_BYTES = 2 ** 20;

/** Reads a range of a Blob and waits for it, so that no timer can fire between two events. */
export type ReadBytes = (blob: Blob, start: number, end: number) => Uint8Array;

/** Hands out the document a chunk at a time. */
export class DocumentReader {
  constructor(
    private readonly blob: Blob,
    private readonly read: ReadBytes,
    /** The job is never replayed, so it need not go the same way each time. */
    private readonly isOneOff: boolean,
    private readonly onProgress: (bytesRead: number) => void,
  ) {}

  *chunks(): Generator<Uint8Array> {
    for (let start = 0; start < this.blob.size; start += CHUNK_BYTES) {
      this.onProgress(start);
      yield this.read(this.blob, start, start + CHUNK_BYTES);
    }
  }

  /** For a parser that can wait. A stream is read while the handler works, into one buffer, but lets timers fire. */
  chunksOrStream(): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
    return this.isOneOff && this.blob.size > CHUNK_BYTES ? this.stream() : this.chunks();
  }

  private async *stream(): AsyncGenerator<Uint8Array> {
    let bytesRead = 0;
    for await (const chunk of sourceOf(this.blob).chunks()) {
      this.onProgress(bytesRead);
      bytesRead += chunk.length;
      yield chunk;
    }
  }
}
