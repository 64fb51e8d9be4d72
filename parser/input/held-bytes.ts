import { NO_BYTES } from "./converter.ts";

/** Gathers copies of chunks, in linear time however short they are. */
export class HeldBytes {
  length = 0;
  private room = NO_BYTES;

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.length);
  }

  /** Returns everything held so far. */
  add(chunk: Uint8Array): Uint8Array {
    const length = this.length + chunk.length;
    if (length > this.room.length) {
      const grown = new Uint8Array(Math.max(length, 2 * this.room.length));
      grown.set(this.room);
      this.room = grown;
    }
    this.room.set(chunk, this.length);
    this.length = length;
    return this.bytes;
  }

  /** Returns everything, and lets go of it. */
  take(): Uint8Array {
    const bytes = this.length > 0 ? this.bytes : NO_BYTES;
    this.room = NO_BYTES;
    this.length = 0;
    return bytes;
  }
}
