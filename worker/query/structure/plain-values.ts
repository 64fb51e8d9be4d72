import { AMPERSAND, SPACE, startsWith } from "../../../parser/text.ts";
import type { ValueType } from "../api.ts";

const ZERO = 0x30;
const NINE = 0x39;
const FULL_STOP = 0x2e;
const CAPITAL_A = 0x41;
const CAPITAL_Z = 0x5a;
const LAST_ASCII = 0x7e;

/** In these `0` stands for any digit, and `+` for either sign. */
const TIME_FORMS = [
  "0000-00-00T00:00:00Z",
  "0000-00-00T00:00:00+00:00",
  "0000-00-00 00:00:00 +0000",
  "0000-00-00T00:00:00.000Z",
];
const PLUS = 0x2b;
const MINUS = 0x2d;

/**
 * Whether bytes are a value of a type in its commonest spelling, which spares making the string
 * and matching it. False says nothing: `widen` decides.
 */
export function plainlyFits(type: ValueType | null, bytes: Uint8Array, start: number, end: number): boolean {
  switch (type) {
    case "text":
      return startsVisibly(bytes, start, end);
    case "integer":
      return skipInteger(bytes, start, end) === end;
    case "decimal":
      return skipDecimal(bytes, start, end) === end;
    case "amount":
      return isCurrencyCode(bytes, skipDecimal(bytes, start, end), end);
    case "boolean":
      return isWord("true", bytes, start, end) || isWord("false", bytes, start, end);
    case "date-time":
      return isIsoTime(bytes, start, end);
    case "URL":
      return hasScheme("https://", bytes, start, end) || hasScheme("http://", bytes, start, end);
    default:
      return false;
  }
}

/** It starts with a character that is neither white space nor a reference. */
export function startsVisibly(bytes: Uint8Array, start: number, end: number): boolean {
  return start < end && bytes[start] > SPACE && bytes[start] !== AMPERSAND;
}

/** This and the next two give -1 if there is no such number. */
function skipDigits(bytes: Uint8Array, start: number, end: number): number {
  let index = start;
  while (index < end && bytes[index] >= ZERO && bytes[index] <= NINE) index++;
  return index > start ? index : -1;
}

function skipInteger(bytes: Uint8Array, start: number, end: number): number {
  return start < end && bytes[start] === ZERO ? start + 1 : skipDigits(bytes, start, end);
}

function skipDecimal(bytes: Uint8Array, start: number, end: number): number {
  const index = skipInteger(bytes, start, end);
  return index >= 0 && index < end && bytes[index] === FULL_STOP ? skipDigits(bytes, index + 1, end) : index;
}

/** A space and three capitals. */
function isCurrencyCode(bytes: Uint8Array, start: number, end: number): boolean {
  if (start < 0 || end - start !== 4 || bytes[start] !== SPACE) return false;
  for (let index = start + 1; index < end; index++) {
    if (bytes[index] < CAPITAL_A || bytes[index] > CAPITAL_Z) return false;
  }
  return true;
}

function isIsoTime(bytes: Uint8Array, start: number, end: number): boolean {
  const month = 10 * (bytes[start + 5] - ZERO) + bytes[start + 6] - ZERO;
  const day = 10 * (bytes[start + 8] - ZERO) + bytes[start + 9] - ZERO;
  if (month < 1 || month > 12 || day < 1 || day > 31) return false;
  for (const form of TIME_FORMS) if (form.length === end - start && hasForm(form, bytes, start)) return true;
  return false;
}

function hasForm(form: string, bytes: Uint8Array, start: number): boolean {
  for (let index = 0; index < form.length; index++) {
    const wanted = form.charCodeAt(index);
    const byte = bytes[start + index];
    if (wanted === ZERO ? byte < ZERO || byte > NINE : byte !== wanted && (wanted !== PLUS || byte !== MINUS))
      return false;
  }
  return true;
}

function isWord(word: string, bytes: Uint8Array, start: number, end: number): boolean {
  return end - start === word.length && startsWith(bytes, start, word);
}

/** The scheme, and then visible ASCII. */
function hasScheme(scheme: string, bytes: Uint8Array, start: number, end: number): boolean {
  const rest = start + scheme.length;
  return startsVisibly(bytes, rest, end) && bytes[rest] <= LAST_ASCII && startsWith(bytes, start, scheme);
}
