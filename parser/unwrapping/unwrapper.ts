import { NO_BYTES } from "../input/converter.ts";
import { HeldBytes } from "../input/held-bytes.ts";
import { signatureOf } from "../input/signature.ts";
import { byteOrderMarkLength } from "../input/xml-declaration.ts";
import { joinChunks } from "../text/bytes.ts";
import { chunkedBody } from "./chunked.ts";
import {
  curlyQuotes,
  doubledQuotes,
  escapedAsEntities,
  escapedCdata,
  richText,
  stringLiteral,
} from "./escapes.ts";
import { conflictBeforeRoot, errorPageAtEnd, falseStart, recordsWithoutRoot } from "./interruptions.ts";
import { countOf, type Layer, type Recogniser } from "./layer.ts";
import { ofx } from "./ofx.ts";
import {
  diffMarkers,
  leadingNuls,
  linePrefixes,
  terminalColours,
  treeView,
  wrappedLines,
} from "./pasted-text.ts";
import { bytesOfText, firstFaultIndex, firstFaultOffset } from "./soundness.ts";
import { base64, hexadecimal, percentEncoding, quotedPrintable } from "./transport.ts";

/** Those that usually lie further out come first. */
const RECOGNISERS: Recogniser[] = [
  leadingNuls,
  chunkedBody,
  richText,
  terminalColours,
  conflictBeforeRoot,
  percentEncoding,
  base64,
  hexadecimal,
  treeView,
  diffMarkers,
  linePrefixes,
  quotedPrintable,
  stringLiteral,
  escapedAsEntities,
  doubledQuotes,
  curlyQuotes,
  ofx,
  wrappedLines,
  escapedCdata,
  falseStart,
  errorPageAtEnd,
  recordsWithoutRoot,
];

/** Layers see the text in blocks of exactly this size, so their result cannot depend on how it arrived. */
const BLOCK_BYTES = 65_536;
const MOST_LAYERS = 4;

function textOfBytes(bytes: Uint8Array): string {
  let text = "";
  for (let start = 0; start < bytes.length; start += 8192)
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(start, start + 8192));
  return text;
}

export interface FoundLayer extends Layer {
  /** Where it first shows, from one. */
  line: number;
}

function recognise(bytes: Uint8Array, isWhole: boolean): FoundLayer | undefined {
  if (signatureOf(bytes, true)?.name !== "UTF-8" || firstFaultOffset(bytes, isWhole) === undefined)
    return undefined;
  const head = textOfBytes(bytes.subarray(byteOrderMarkLength(bytes)));
  for (const recogniser of RECOGNISERS) {
    const layer = recogniser(head, isWhole);
    if (!layer) continue;
    // The fault may have been no more than another encoding.
    if (firstFaultIndex(head, isWhole) === undefined) return undefined;
    return { ...layer, line: 1 + countOf(head.slice(0, layer.at ?? 0), /\r\n?|\n/g) };
  }
  return undefined;
}

/** Takes off the layers of damage that the first block shows. Without any, the bytes pass through. */
export class Unwrapper {
  private readonly held = new HeldBytes();
  private isDecided = false;
  private found: { layer: FoundLayer; inner: Unwrapper } | undefined;
  private readonly depth: number;

  constructor(depth = 0) {
    this.depth = depth;
    this.isDecided = depth === MOST_LAYERS;
  }

  /** From the outside in. Complete once any output has come. */
  get layers(): FoundLayer[] {
    return this.found ? [this.found.layer, ...this.found.inner.layers] : [];
  }

  write(chunk: Uint8Array, isLast = false): Uint8Array {
    if (this.isDecided && !this.found) return chunk;
    if (this.held.length + chunk.length < BLOCK_BYTES && !isLast) {
      this.held.add(chunk);
      return NO_BYTES;
    }
    let bytes = this.held.length > 0 ? joinChunks([this.held.take(), chunk]) : chunk;
    let markLength = 0;
    if (!this.isDecided) {
      this.isDecided = true;
      const layer = recognise(bytes.subarray(0, BLOCK_BYTES), bytes.length < BLOCK_BYTES);
      this.found = layer && { layer, inner: new Unwrapper(this.depth + 1) };
      markLength = byteOrderMarkLength(bytes);
    }
    if (!this.found) return bytes;
    const { layer, inner } = this.found;
    const parts: Uint8Array[] = [];
    const convert = (block: Uint8Array, ends: boolean) =>
      parts.push(
        inner.write(bytesOfText(layer.convert(textOfBytes(block.subarray(markLength)), ends)), ends),
      );
    for (; bytes.length >= BLOCK_BYTES; bytes = bytes.subarray(BLOCK_BYTES), markLength = 0)
      convert(bytes.subarray(0, BLOCK_BYTES), false);
    if (isLast) convert(bytes, true);
    else this.held.add(bytes);
    return joinChunks(parts);
  }
}
