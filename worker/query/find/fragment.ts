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

  constructor(spelling: Spelling) {
    this.byteLength = spelling.length;
    for (const [place, values] of spelling.entries()) {
      for (const value of values) this.places[value] |= 1 << place;
    }
  }

  /**
   * Gives the start of the first occurrence within the span, or else its end. It samples pairs of bytes, as
   * far apart as still puts one pair in every occurrence. Few pairs fit, and no step waits for the last.
   */
  find(bytes: Uint8Array, start: number, end: number): number {
    const { places } = this;
    const stride = this.byteLength - 1;
    if (stride === 0) return this.findByte(bytes, start, end);
    for (let index = start + stride - 1; index + 1 < end; index += stride) {
      let fits = places[bytes[index]] & (places[bytes[index + 1]] >> 1);
      while (fits !== 0) {
        const place = 31 - Math.clz32(fits);
        if (this.standsAt(bytes, index - place, end)) return index - place;
        fits ^= 1 << place;
      }
    }
    return end;
  }

  private findByte(bytes: Uint8Array, start: number, end: number): number {
    let index = start;
    while (index < end && this.places[bytes[index]] === 0) index++;
    return index;
  }

  private standsAt(bytes: Uint8Array, start: number, end: number): boolean {
    if (start + this.byteLength > end) return false;
    for (let place = 0; place < this.byteLength; place++) {
      if ((this.places[bytes[start + place]] & (1 << place)) === 0) return false;
    }
    return true;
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
