import { decodeUtf8, GREATER_THAN, isSpaceByte, LESS_THAN } from "../../../parser/text.ts";
import { type Fragment, writtenFragment } from "./fragment.ts";
import { escapeRegExp } from "./pattern.ts";

/** The most white space that a match may hold beyond the query's own. */
const MAX_EXTRA_BYTES = 16 * 1024;

interface Word {
  fragment: Fragment;
  /** Beside a tag, white space may come and go, since an indented view adds its own. */
  needsSpaceBefore: boolean;
}

/**
 * A piece of a document's source, as a person copied it. The Find box turns line breaks into spaces, so any
 * white space in it stands for any in the source.
 */
export class Snippet {
  /** No match is longer. */
  readonly reachBytes: number;
  private readonly words: Word[];
  private readonly needsEdgeBefore: boolean;
  private readonly needsEdgeAfter: boolean;
  /** The bytes of one letter's cases can combine into another letter, so such matches are checked as text. */
  private readonly exact: RegExp | undefined;

  /** `text` must not be blank. */
  constructor(text: string, matchCase: boolean) {
    const texts = text.split(/[ \t\r\n]+|(?<=>)|(?=<)/).filter(Boolean);
    this.words = texts.map((word, index) => ({
      fragment: writtenFragment(word, matchCase),
      needsSpaceBefore: index > 0 && !word.startsWith("<") && !texts[index - 1].endsWith(">"),
    }));
    this.needsEdgeBefore = /^[ \t\r\n]+[^< \t\r\n]/.test(text);
    this.needsEdgeAfter = /[^> \t\r\n][ \t\r\n]+$/.test(text);
    this.reachBytes = 4 * text.length + MAX_EXTRA_BYTES;
    const isChecked = !matchCase && /[^\0-\x7f]/.test(text);
    this.exact = isChecked ? new RegExp(`^${texts.map(escapeRegExp).join("[ \t\r\n]*")}$`, "i") : undefined;
  }

  /** The first match that starts from `from` and before `to`. Four more bytes must follow the first `length` bytes. */
  find(bytes: Uint8Array, view: DataView, from: number, to: number, length: number) {
    const [{ fragment }] = this.words;
    const searchEnd = Math.min(to + fragment.byteLength - 1, length);
    for (let start = fragment.find(view, from, searchEnd); start < searchEnd; ) {
      const end = this.endOfMatch(bytes, view, start, Math.min(length, start + this.reachBytes));
      if (end >= 0) return { start, end };
      start = fragment.find(view, start + 1, searchEnd);
    }
    return undefined;
  }

  private endOfMatch(bytes: Uint8Array, view: DataView, start: number, limit: number): number {
    let end = start;
    for (const { fragment, needsSpaceBefore } of this.words) {
      if (needsSpaceBefore && !isSpaceByte(bytes[end])) return -1;
      while (end < limit && isSpaceByte(bytes[end])) end++;
      if (end + fragment.byteLength > limit || !fragment.standsAt(view, end)) return -1;
      end += fragment.byteLength;
    }
    if (this.needsEdgeBefore && !isEdge(bytes[start - 1])) return -1;
    if (this.needsEdgeAfter && !isEdge(bytes[end])) return -1;
    return this.exact?.test(decodeUtf8(bytes, start, end)) === false ? -1 : end;
  }
}

const isEdge = (byte: number) => isSpaceByte(byte) || byte === LESS_THAN || byte === GREATER_THAN;
