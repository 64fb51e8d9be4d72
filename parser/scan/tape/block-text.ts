import { HAS_REFERENCE, HAS_RETURN, HAS_TAB_OR_LINE_FEED } from "../../events/tape-layout.ts";
import { smallCells } from "../../text/slab.ts";
import { decodeUtf8 } from "../../text/utf8.ts";
import { expandBuiltInReferences, flattenWhitespace, normaliseLineEnds } from "../../text/values.ts";
import type { Input } from "../buffer/input.ts";
import { mapUnits, unitsBefore } from "../wasm/counting.ts";
import { decodeInProgram } from "../wasm/decoding.ts";

// A batch is longer only when it holds a huge token, which is better decoded by itself.
const LONGEST_SHARED_BYTES = 256 * 1024;

// In Node a streaming call takes another route, three times as fast outside ASCII and slower within it.
// Batches end between characters, so the decoder carries nothing over.
const streamingDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
const STREAM = { stream: true };
const DENSE_EXTRA_BYTES = 64;

/**
 * Makes the strings of one batch. A call to `TextDecoder` costs as much as decoding hundreds of bytes,
 * so the batch is decoded once, on the first request, and each string is a slice of it.
 */
export class BlockText {
  input: Input;
  xml11 = false;
  /** Replaces `TextDecoder` for whole batches. */
  decodeBatch: ((bytes: Uint8Array) => string) | undefined = undefined;
  private start = 0;
  private end = 0;
  private text: string | undefined = undefined;
  private ascii = true;
  /** The last batch had much text outside ASCII, so the next is likely to. */
  private wasDense = false;
  private unitMap: Int32Array = new Int32Array(0);

  constructor(input: Input) {
    this.input = input;
  }

  /** Sets the span, all of it checked UTF-8, in which requests will fall. */
  cover(start: number, end: number): void {
    this.start = start;
    this.end = end - start > LONGEST_SHARED_BYTES ? start : end;
    this.text = undefined;
  }

  shrink(): void {
    this.unitMap = new Int32Array(0);
  }

  slice(start: number, end: number): string {
    if (start < this.start || end > this.end) return decodeUtf8(this.input.bytes, start, end);
    const text = this.text ?? this.decode();
    const from = start - this.start;
    const to = end - this.start;
    if (this.ascii) return text.slice(from, to);
    return text.slice(unitsBefore(this.unitMap, from), unitsBefore(this.unitMap, to));
  }

  /** Character data with its line ends normalised and its references replaced. */
  content(start: number, end: number, flags: number): string {
    const text = this.slice(start, end);
    return flags === 0 ? text : this.converted(text, flags);
  }

  /** XML 1.0 §3.3.3, for a value that refers to no declared entity. */
  attributeValue(start: number, end: number, flags: number): string {
    let text = this.content(start, end, flags & HAS_RETURN);
    if (flags & (HAS_RETURN | HAS_TAB_OR_LINE_FEED)) text = flattenWhitespace(text);
    return flags & HAS_REFERENCE ? expandBuiltInReferences(text) : text;
  }

  private converted(written: string, flags: number): string {
    const text = flags & HAS_RETURN ? normaliseLineEnds(written, this.xml11) : written;
    return flags & HAS_REFERENCE ? expandBuiltInReferences(text) : text;
  }

  private decode(): string {
    const bytes = this.input.bytes.subarray(this.start, this.end);
    const text =
      this.decodeBatch?.(bytes) ??
      decodeInProgram(this.input, this.start, this.end) ??
      (this.wasDense ? streamingDecoder.decode(bytes, STREAM) : decodeUtf8(bytes, 0, bytes.length));
    this.text = text;
    this.wasDense = bytes.length - text.length > DENSE_EXTRA_BYTES;
    this.ascii = text.length === this.end - this.start;
    if (!this.ascii) this.mapUnits();
    return text;
  }

  private mapUnits(): void {
    const wordCount = ((this.end - this.start) >> 2) + 1;
    if (this.unitMap.length < wordCount) this.unitMap = smallCells(wordCount + (wordCount >> 2));
    mapUnits(this.input, this.start, this.end, this.unitMap);
  }
}
