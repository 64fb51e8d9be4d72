import { joinChunks } from "../text/bytes.ts";
import { smallBytes } from "../text/slab.ts";
import { encodeUtf8 } from "../text/utf8.ts";
import { NO_BYTES } from "./converter.ts";

const LONE_SURROGATE = /(\p{Surrogate})/u;

const encoder = new TextEncoder();
const SHORT_UNITS = 4096;

/** Spares a short text a buffer of its own. Undefined for one that is long, or has much outside ASCII. */
function encodeShort(text: string): Uint8Array | undefined {
  if (text.length > SHORT_UNITS) return undefined;
  const bytes = smallBytes(text.length + (text.length >> 2));
  const { read, written } = encoder.encodeInto(text, bytes);
  return read === text.length ? bytes.subarray(0, written) : undefined;
}

/** As UTF-8, but a lone surrogate stays one for the scanner to refuse: `TextEncoder` would hide it. */
export function encodeText(text: string): Uint8Array {
  if (text.isWellFormed()) return encodeShort(text) ?? encodeUtf8(text);
  const parts = text.split(LONE_SURROGATE).map((part, index) => {
    if (index % 2 === 0) return encodeUtf8(part);
    const unit = part.charCodeAt(0);
    return Uint8Array.of(0xed, 0x80 | ((unit >> 6) & 0x3f), 0x80 | (unit & 0x3f));
  });
  return joinChunks(parts);
}

/** Encodes text that arrives in pieces, which may part the halves of a surrogate pair. */
export class TextInput {
  private firstHalf = "";

  write(piece: string): Uint8Array {
    const text = this.firstHalf + piece;
    const whole = (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800 ? text.length - 1 : text.length;
    this.firstHalf = text.slice(whole);
    return encodeText(text.slice(0, whole));
  }

  end(): Uint8Array {
    if (this.firstHalf === "") return NO_BYTES;
    const rest = encodeText(this.firstHalf);
    this.firstHalf = "";
    return rest;
  }
}
