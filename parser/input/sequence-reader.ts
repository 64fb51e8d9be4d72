import { correctionsOf } from "./corrections.ts";
import { windows1252Character } from "./windows-1252.ts";

/** The text of one whole sequence that starts above ASCII, or null if it is invalid. */
type SequenceReader = (sequence: Uint8Array) => string | null;

/** Encodings that need no help from the platform. Node 20 can read windows-1252 as ISO-8859-1. */
const OWN_READERS: Record<string, SequenceReader> = {
  "US-ASCII": () => null,
  "ISO-8859-1": ([byte]) => String.fromCharCode(byte),
  "windows-1252": ([byte]) => windows1252Character(byte),
};

/** ICU fills the gaps of these with control and private-use characters. */
const PADDED = new Set(["Big5", "EUC-JP", "EUC-KR"]);

function platformDecoder(name: string) {
  try {
    return new TextDecoder(name, { ignoreBOM: true });
  } catch {
    return undefined;
  }
}

function platformReader(name: string): SequenceReader | undefined {
  // The standard reads GBK with its GB18030 decoder; ICU has an older table for it.
  const decoder = platformDecoder(name === "GBK" ? "gb18030" : name);
  if (!decoder) return undefined;
  const padding = PADDED.has(name)
    ? /[\x80-\x9f\ue000-\uf8ff]/
    : name === "windows-874"
      ? /[\ue000-\uf8ff]/
      : null;
  return (sequence) => {
    const text = decoder.decode(sequence);
    const isOneCharacter = [...text].length === 1;
    // Only GB18030 can spell U+FFFD itself.
    const isReplaced = text === "\ufffd" && sequence.join() !== "132,49,164,55";
    return isOneCharacter && !isReplaced && !padding?.test(text) ? text : null;
  };
}

export function sequenceReader(name: string): SequenceReader {
  if (name in OWN_READERS) return OWN_READERS[name];
  const corrections = new Map(correctionsOf(name));
  // Node lacks two of the standard's encodings. Without corrections, their letters above ASCII are then refused.
  const read = platformReader(name) ?? (() => null);
  return (sequence) => {
    const corrected = corrections.get(sequence.reduce((number, byte) => number * 256 + byte, 0));
    return corrected === undefined ? read(sequence) : corrected;
  };
}
