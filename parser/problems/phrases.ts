import { clipEnd } from "../text/clipping.ts";
import { spokenName } from "./character-names.ts";

const INVISIBLE = /[\p{C}\p{Z}]/u;

export function codePointLabel(codePoint: number): string {
  return `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Such as `U+0008 (backspace)`. */
export function characterName(codePoint: number): string {
  const name = spokenName(codePoint);
  return name ? `${codePointLabel(codePoint)} (${name})` : codePointLabel(codePoint);
}

const LONGEST_QUOTE = 60;

/** Document text, short enough for a message. */
export function clipped(text: string): string {
  return clipEnd(text, LONGEST_QUOTE);
}

/** What was found in place of something else: quoted, or named if it would not show. */
export function shown(found: string): string {
  if (found === "") return "the end of the text";
  if (found === " ") return "a space";
  if (found === "\n" || found === "\r") return "a line break";
  if ([...found].length === 1 && INVISIBLE.test(found)) return characterName(found.codePointAt(0) as number);
  return found === '"' ? "a quote" : `"${clipped(found)}"`;
}

export function hexBytes(bytes: readonly number[]): string {
  return bytes.map((byte) => `0x${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(" ");
}

const MOST_ALTERNATIVES = 12;

/** "a, b or c", cut short if there are many. */
export function alternatives(options: readonly string[]): string {
  if (options.length <= 1) return options.join("");
  if (options.length <= MOST_ALTERNATIVES) return `${options.slice(0, -1).join(", ")} or ${options.at(-1)}`;
  const listed = options.slice(0, MOST_ALTERNATIVES - 2);
  return `${listed.join(", ")} or one of ${options.length - listed.length} others`;
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The reference as it is written, given an entity name with or without its `%`. */
export function referenceTo(name: string): string {
  return name.startsWith("%") ? `${clipped(name)};` : `&${clipped(name)};`;
}
