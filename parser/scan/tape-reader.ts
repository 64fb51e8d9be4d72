import { type Decoder, InputDecoder } from "../input/decoder.ts";
import { type Chunk, toChunk } from "../input/source.ts";
import { TextInput } from "../input/text-input.ts";
import { BLOCK_BYTES } from "./buffer/document-window.ts";
import type { ScanSettings } from "./options.ts";
import { type Extensions, Scanner } from "./scanner.ts";
import type { Tape } from "./tape/tape.ts";

/** A scanner behind a decoder: takes text, or bytes in any encoding, and converts a block at a time. */
export class TapeReader {
  readonly scanner: Scanner;
  readonly tape: Tape;
  private readonly newDecoder: (readsText: boolean) => Decoder | undefined;
  /** Made for the first chunk. Text needs none, except with recovery. */
  private decoder: Decoder | undefined;
  /** The one that the scanner has been given. */
  private decision: Decoder["decision"];
  private readonly textInput = new TextInput();
  private readonly chunks: Chunk[] = [];
  private chunkOffset = 0;
  /** Decided by the first chunk. Text has no encoding, so its declaration is not checked against one. */
  private readsText: boolean | undefined;
  private ended = false;
  private flushed = false;

  constructor(settings: ScanSettings = {}, encoding?: string | null, extensions?: Extensions) {
    this.scanner = new Scanner(settings, undefined, extensions);
    this.tape = this.scanner.tape;
    this.newDecoder = (readsText) => {
      if (settings.recover)
        return extensions?.createDecoder(encoding ?? undefined, readsText, settings.readsEarly ?? false);
      return readsText ? undefined : new InputDecoder({ encoding: encoding ?? undefined });
    };
  }

  get done(): boolean {
    return this.scanner.done;
  }

  /** The name of the encoding in use; for text, the one it declares. */
  get encoding(): string | null {
    return this.decision && !this.readsText ? this.scanner.encoding : this.scanner.declaration.encoding;
  }

  /** Bytes must not change until `scan` has returned false. */
  write(given: Chunk | ArrayBuffer): void {
    const chunk = toChunk(given);
    const isText = typeof chunk === "string";
    if (!isText && !ArrayBuffer.isView(chunk))
      throw new TypeError("A chunk has to be a string or a Uint8Array, or else an ArrayBuffer.");
    if (chunk.length === 0) return;
    this.readsText ??= isText;
    if (this.readsText !== isText)
      throw new TypeError("A document comes as strings or as bytes, not as both.");
    this.chunks.push(chunk);
  }

  end(): void {
    this.ended = true;
  }

  /** As `Scanner.scan`. */
  scan(): boolean {
    while (!this.scanner.scan()) if (this.scanner.done || !this.feed()) return false;
    return true;
  }

  private feed(): boolean {
    const { scanner, chunks } = this;
    if (chunks.length === 0 && (!this.ended || this.flushed)) return false;
    this.decoder ??= this.newDecoder(this.readsText ?? false);
    const { decoder } = this;
    if (chunks.length > 0) this.pass(this.takeBlock());
    // With the last block, since a scanner that expects more has to count the lines so far.
    if (chunks.length === 0 && this.ended) {
      this.flushed = true;
      if (this.readsText) this.pass(this.textInput.end());
      if (decoder) scanner.write(decoder.end());
      scanner.end();
    }
    if (decoder?.decision && decoder.decision !== this.decision) scanner.setEncoding(decoder.decision);
    this.decision = decoder?.decision;
    return true;
  }

  private takeBlock(): Uint8Array {
    const [chunk] = this.chunks;
    const start = this.chunkOffset;
    const end = start + BLOCK_BYTES;
    this.chunkOffset = end < chunk.length ? end : 0;
    if (this.chunkOffset === 0) this.chunks.shift();
    if (typeof chunk === "string") return this.textInput.write(chunk.slice(start, end));
    return chunk.length > BLOCK_BYTES ? chunk.subarray(start, end) : chunk;
  }

  private pass(bytes: Uint8Array): void {
    this.scanner.write(this.decoder ? this.decoder.write(bytes) : bytes);
  }
}
