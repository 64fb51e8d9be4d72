import type { WriteBytes } from "../../api/bytes.ts";

/** Each write is a message to the page and back. */
const WRITE_BYTES = 256 * 1024;
/** A much longer string gets pages of its own from the system, which made it six times as slow to encode. */
const PIECE_UNITS = 16 * 1024;
const encoder = new TextEncoder();

/** Gathers the text of an export, and hands it on as UTF-8 in large pieces. */
export class Output {
  byteLength = 0;
  private text = "";
  private room = new Uint8Array(2 * WRITE_BYTES);
  private filled = 0;

  constructor(private readonly writeBytes: WriteBytes) {}

  readonly write = (text: string): void => {
    this.text += text;
    if (this.text.length >= PIECE_UNITS) this.encode();
  };

  /** For `Pass.drain`. */
  readonly drain = (): Promise<void> | undefined => (this.filled < WRITE_BYTES ? undefined : this.flush());

  async flush(): Promise<void> {
    this.encode();
    if (this.filled === 0) return;
    const bytes = this.room.slice(0, this.filled);
    this.filled = 0;
    this.byteLength += bytes.length;
    await this.writeBytes(bytes);
  }

  private encode(): void {
    while (this.text !== "") {
      const { read, written } = encoder.encodeInto(this.text, this.room.subarray(this.filled));
      this.filled += written;
      this.text = this.text.slice(read);
      if (this.text === "") return;
      const larger = new Uint8Array(2 * this.room.length);
      larger.set(this.room);
      this.room = larger;
    }
  }
}
