import { smallCells } from "../../text/slab.ts";
import { decodeUtf8 } from "../../text/utf8.ts";
import type { Input } from "../buffer/input.ts";
import { mapUnits, unitsBefore } from "../wasm/counting.ts";
import { decodeInProgram } from "../wasm/decoding.ts";

// In Node a streaming call takes another route, three times as fast outside ASCII and slower within it.
// Parts end between characters, so the decoder carries nothing over.
const streamingDecoder = new TextDecoder("utf-8", { ignoreBOM: true });
const STREAM = { stream: true };
const DENSE_EXTRA_BYTES = 64;

const NO_CELLS = new Int32Array(0);

/** A span of the input as one string, from which others are sliced by their indexes in the input. */
export class TextPart {
  start = 0;
  /** Negative while it holds nothing. */
  end = -1;
  private text = "";
  private ascii = true;
  /** It last had much text outside ASCII, so is likely to again. */
  private wasDense = false;
  private unitMap: Int32Array = NO_CELLS;

  forget(): void {
    this.end = -1;
    this.text = "";
  }

  decode(input: Input, start: number, end: number): void {
    const { bytes } = input;
    const length = end - start;
    const text =
      decodeInProgram(input, start, end) ??
      (this.wasDense
        ? streamingDecoder.decode(bytes.subarray(start, end), STREAM)
        : decodeUtf8(bytes, start, end));
    this.start = start;
    this.end = end;
    this.text = text;
    this.wasDense = length - text.length > DENSE_EXTRA_BYTES;
    this.ascii = text.length === length;
    if (this.ascii) return;
    const wordCount = (length >> 2) + 1;
    if (this.unitMap.length < wordCount) this.unitMap = smallCells(wordCount + (wordCount >> 2));
    mapUnits(input, start, end, this.unitMap);
  }

  slice(start: number, end: number): string {
    let from = start - this.start;
    let to = end - this.start;
    if (!this.ascii) {
      from = unitsBefore(this.unitMap, from);
      to = unitsBefore(this.unitMap, to);
    }
    return this.text.slice(from, to);
  }
}
