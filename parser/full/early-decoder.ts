import { NO_BYTES } from "../input/converter.ts";
import { decided, type EncodingDecision } from "../input/decision.ts";
import { type Decoder, HEAD_BYTES, InputDecoder } from "../input/decoder.ts";
import { HeldBytes } from "../input/held-bytes.ts";
import { isWide } from "../input/labels.ts";
import { GREATER_THAN, joinChunks } from "../text/bytes.ts";
import { decodeUtf8 } from "../text/utf8.ts";
import { UnwrappingDecoder } from "../unwrapping/unwrapping-decoder.ts";
import { SoundStart } from "./sound-start.ts";

/**
 * The decoder of a parse with recovery that must not keep a slow stream waiting. The sound start of the document
 * passes at once. When the whole head is there, it is studied as `UnwrappingDecoder` does, and the result holds
 * for the rest. A layer that would change the tags that have passed is left to ordinary recovery.
 */
export class EarlyDecoder implements Decoder {
  decision: EncodingDecision | undefined;
  private decoder: Decoder;
  /** Until it is settled how the rest is read. */
  private head: { start: SoundStart; source: HeldBytes; unwrapped: HeldBytes } | undefined;
  /** How many `>` of the decoder's output have passed already. Their offsets change with the encoding. */
  private bracketsToSkip = 0;
  private readonly encoding: string | undefined;
  private readonly readsText: boolean;

  constructor(encoding: string | undefined, readsText: boolean) {
    this.encoding = encoding;
    this.readsText = readsText;
    this.decoder = new UnwrappingDecoder(encoding, readsText);
    this.head = {
      start: new SoundStart(encoding, readsText),
      source: new HeldBytes(),
      unwrapped: new HeldBytes(),
    };
  }

  write(chunk: Uint8Array): Uint8Array {
    return this.convert(chunk, false);
  }

  end(): Uint8Array {
    return this.convert(NO_BYTES, true);
  }

  private convert(chunk: Uint8Array, isLast: boolean): Uint8Array {
    const output = decode(this.decoder, chunk, isLast);
    if (!this.head) return this.skipPassed(output);
    const { start, source, unwrapped } = this.head;
    const early = start.readOn(source.add(chunk).subarray(0, HEAD_BYTES));
    if (early.length > 0) this.decision ??= { ...start.decision, isEarly: true };
    unwrapped.add(output);
    // The layers of UTF-16 would keep a sound stream waiting for a second head.
    const skipsLayers = this.decision !== undefined && isWide(this.decision.name);
    const isReady = skipsLayers
      ? source.length >= HEAD_BYTES
      : unwrapped.length >= Math.max(1, start.text.length);
    if (!isReady && !isLast) return early;

    this.head = undefined;
    let text = unwrapped.take();
    if (this.decision) {
      const passed = markupOf(start.text);
      if (skipsLayers || !markupOf(text.subarray(0, start.text.length)).startsWith(passed)) {
        this.decoder = this.readsText
          ? AS_IT_IS
          : new InputDecoder({ encoding: this.encoding, recover: true });
        text = decode(this.decoder, source.take(), isLast);
      }
      this.bracketsToSkip = passed.split(">").length - 1;
      const revision = { ...(this.decoder.decision as EncodingDecision), byteOffset: start.text.length };
      this.decision = { ...this.decision, revision };
    } else this.decision = this.decoder.decision;
    return joinChunks([early, this.skipPassed(text)]);
  }

  private skipPassed(text: Uint8Array): Uint8Array {
    let index = 0;
    for (; this.bracketsToSkip > 0; this.bracketsToSkip--) {
      index = text.indexOf(GREATER_THAN, index) + 1;
      if (index === 0) return NO_BYTES;
    }
    return index > 0 ? text.subarray(index) : text;
  }
}

const AS_IT_IS: Decoder = {
  decision: decided("UTF-8", "default", null),
  write: (chunk) => chunk,
  end: () => NO_BYTES,
};

function decode(decoder: Decoder, chunk: Uint8Array, isLast: boolean): Uint8Array {
  const text = decoder.write(chunk);
  return isLast ? joinChunks([text, decoder.end()]) : text;
}

/** The text without what stands between its tags. */
const markupOf = (utf8: Uint8Array) => decodeUtf8(utf8, 0, utf8.length).replace(/>[^<>]*/g, ">");
