import { diffWordsWithSpace } from "diff";

/** Values that differ by more words than this are marked whole. */
const MOST_EDITS = 400;
const CONTEXT_UNITS = 120;
const MOST_SHOWN_UNITS = 2000;
/** Even a whole record has to leave the page quick. */
const MOST_WHOLE_UNITS = 20_000;

export interface Piece {
  text: string;
  differs: boolean;
}

function shortened({ text, differs }: Piece, isWhole: boolean): Piece {
  const end = isWhole ? MOST_WHOLE_UNITS / 2 : differs ? MOST_SHOWN_UNITS / 2 : CONTEXT_UNITS;
  return { differs, text: text.length > 3 * end ? `${text.slice(0, end)} … ${text.slice(-end)}` : text };
}

/** Each value in pieces, with the words that the other lacks marked, and the middle of a long piece left out. */
export function markWords(before: string, after: string, isWhole: boolean): { old: Piece[]; new: Piece[] } {
  // Indentation around a value is worth its room only where it may be the difference.
  const hasBoth = before !== after && before !== "" && after !== "";
  const [old, now] = [before, after].map((value) => (hasBoth ? value : value.trim() || value));
  const parts = diffWordsWithSpace(old, now, { maxEditLength: MOST_EDITS }) ?? [
    { value: old, added: false, removed: true },
    { value: now, added: true, removed: false },
  ];
  const without = (kind: "added" | "removed") =>
    parts
      .filter((part) => !part[kind])
      .map(({ value, added, removed }) => shortened({ text: value, differs: added || removed }, isWhole));
  return { old: without("added"), new: without("removed") };
}
