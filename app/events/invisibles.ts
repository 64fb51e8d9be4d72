interface Piece {
  /** The index in the original text. */
  at: number;
  text: string;
  /** The text stands for characters that could not be seen. */
  isStandIn: boolean;
}

// A single space between words is plain enough. Joiners are spared, since emoji and some scripts need them.
const INVISIBLE = /^ +| +$|(?<=[\t\n\r]) +| {2,}|(?![ \u200C\u200D])[\p{Cc}\p{Cf}\p{Z}]/gu;
const SIGNS: Record<string, string | undefined> = {
  " ": "·",
  "\t": "→",
  "\n": "↵",
  "\r": "␍",
  "\u00A0": "⍽",
};

/** Splits text so that white space, controls and direction overrides can be drawn as signs. */
export function revealInvisibles(text: string): Piece[] {
  const pieces: Piece[] = [];
  let at = 0;
  for (const { 0: run, index } of text.matchAll(INVISIBLE)) {
    if (index > at) pieces.push({ at, text: text.slice(at, index), isStandIn: false });
    const last = pieces.at(-1);
    const signs = Array.from(run, signFor).join("");
    if (last?.isStandIn) last.text += signs;
    else pieces.push({ at: index, text: signs, isStandIn: true });
    at = index + run.length;
  }
  if (at < text.length) pieces.push({ at, text: text.slice(at), isStandIn: false });
  return pieces;
}

function signFor(character: string): string {
  return SIGNS[character] ?? `‹U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}›`;
}
