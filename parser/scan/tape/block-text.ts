import { HAS_REFERENCE, HAS_RETURN, HAS_TAB_OR_LINE_FEED } from "../../events/tape-layout.ts";
import { decodeUtf8 } from "../../text/utf8.ts";
import { expandBuiltInReferences, flattenWhitespace, normaliseLineEnds } from "../../text/values.ts";
import type { Input } from "../buffer/input.ts";
import { TextPart } from "./text-part.ts";

// A batch is longer only when it holds a huge token, which is better decoded by itself.
const LONGEST_SHARED_BYTES = 256 * 1024;

// V8 maps fresh pages for each string of 128 KiB, which a whole block with one wide character is. On such
// files that took a third of the time of a SAX parse.
const PART_BYTES = 40 * 1024;

/**
 * Makes the strings of one batch. A call to `TextDecoder` costs as much as decoding hundreds of bytes,
 * so the batch is decoded in a few parts, each on its first request, and strings are slices of those.
 */
export class BlockText {
  input: Input;
  xml11 = false;
  private start = 0;
  private end = 0;
  /** The one that served the last request. */
  private part = new TextPart();
  private parts = [this.part];

  constructor(input: Input) {
    this.input = input;
  }

  /** Sets the span, all of it checked UTF-8, in which requests will fall. */
  cover(start: number, end: number): void {
    this.start = start;
    this.end = end - start > LONGEST_SHARED_BYTES ? start : end;
    for (const part of this.parts) part.forget();
  }

  shrink(): void {
    this.part = new TextPart();
    this.parts = [this.part];
  }

  slice(start: number, end: number): string {
    const { part } = this;
    return start >= part.start && end <= part.end ? part.slice(start, end) : this.sliceElsewhere(start, end);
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

  private sliceElsewhere(start: number, end: number): string {
    if (start < this.start || end > this.end || start >= end) return decodeUtf8(this.input.bytes, start, end);
    let text = "";
    for (let index = Math.floor((start - this.start) / PART_BYTES); this.partStart(index) < end; index++) {
      while (this.parts.length <= index) this.parts.push(new TextPart());
      const part = this.parts[index];
      if (part.end < 0) part.decode(this.input, this.partStart(index), this.partStart(index + 1));
      text += part.slice(Math.max(start, part.start), Math.min(end, part.end));
      this.part = part;
    }
    return text;
  }

  /** Parts start between characters. */
  private partStart(index: number): number {
    let start = Math.min(this.start + index * PART_BYTES, this.end);
    while (start < this.end && (this.input.bytes[start] & 0xc0) === 0x80) start++;
    return start;
  }
}
