// The characters of the bytes 0x80 to 0x9F; the rest are those of Unicode. Five bytes are unassigned.
const WINDOWS_1252_FROM_80 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function windows1252Character(byte: number): string {
  return WINDOWS_1252_FROM_80[byte - 0x80] ?? String.fromCharCode(byte);
}

/** The byte of a character of windows-1252 or ISO-8859-1. */
export function windows1252Byte(character: string): number {
  const index = WINDOWS_1252_FROM_80.indexOf(character);
  return index < 0 ? character.charCodeAt(0) : 0x80 + index;
}

/** For a character class: what the continuation bytes of UTF-8 look like when misread. */
export const MISREAD_CONTINUATIONS = `\\x80-\\xbf${WINDOWS_1252_FROM_80}`;
