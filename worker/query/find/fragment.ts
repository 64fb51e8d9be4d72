import { encodeUtf8 } from "../../../parser/scan/utf8.ts";

/** A bit for each byte has to fit a small integer. */
const MAX_BYTES = 30;
/** Finding a letter's other cases takes a search of its own, and a long query has a good fragment early. */
const MAX_STUDIED_UNITS = 100;
/** What may be written as an entity or another line end, and the halves of a surrogate pair. */
const NOT_ITS_OWN_BYTES = /[&<>"'\n\ud800-\udfff]/;

/** For each byte of a character or a text, the values that it may have. */
type Spelling = number[][];

/** A piece of every match of a pattern, as the UTF-8 that it may be written in. */
export class Fragment {
  readonly byteLength: number;
  /** By byte value, a bit for each place in the fragment where it may stand. */
  private readonly places = new Int32Array(256);
  /** By byte value, how far the fragment can move on when that byte lies under its end. */
  private readonly skips: Uint8Array;

  constructor(spelling: Spelling) {
    const { length } = spelling;
    this.byteLength = length;
    this.skips = new Uint8Array(256).fill(length);
    for (const [place, values] of spelling.entries()) {
      for (const value of values) {
        this.places[value] |= 1 << place;
        if (place < length - 1) this.skips[value] = length - 1 - place;
      }
    }
  }

  /** Horspool's search. Gives the start of the first occurrence within the span, or else its end. */
  find(bytes: Uint8Array, start: number, end: number): number {
    const { places, skips } = this;
    const lastPlace = this.byteLength - 1;
    for (let last = start + lastPlace; last < end; last += skips[bytes[last]]) {
      let place = lastPlace;
      while (place >= 0 && places[bytes[last - lastPlace + place]] & (1 << place)) place--;
      if (place < 0) return last - lastPlace;
    }
    return end;
  }
}

/** The longest that can be cut from any of these texts, if they match under these flags of a `RegExp`. */
export function fragmentOf(literals: string[], flags: string): Fragment | undefined {
  let longest: Spelling = [];
  for (const literal of literals.slice(0, MAX_STUDIED_UNITS)) {
    let spelling: Spelling = [];
    for (const unit of literal.slice(0, MAX_STUDIED_UNITS).split("")) {
      const next = spellingOf(unit, flags);
      spelling = next ? [...spelling, ...next].slice(0, MAX_BYTES) : [];
      if (spelling.length > longest.length) longest = spelling;
    }
  }
  return longest.length > 0 ? new Fragment(longest) : undefined;
}

/** Undefined where its cases differ in length, as `k` and the Kelvin sign do. */
function spellingOf(unit: string, flags: string): Spelling | undefined {
  if (NOT_ITS_OWN_BYTES.test(unit)) return undefined;
  const cases = casesOf(unit, flags).map(encodeUtf8);
  if (cases.some(({ length }) => length !== cases[0].length)) return undefined;
  return Array.from(cases[0], (_, place) => cases.map((bytes) => bytes[place]));
}

let everyUnit: string | undefined;

/** The engine is asked, so that the answer follows its rules for case. */
function casesOf(unit: string, flags: string): string[] {
  if (!flags.includes("i")) return [unit];
  everyUnit ??= Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).join("");
  const escaped = `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return everyUnit.match(new RegExp(escaped, flags)) ?? [unit];
}
