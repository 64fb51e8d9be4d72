// How a text is read as a number or a date, for filters, sorting, histograms and the types of Structure alike.

const NUMBER = /^\s*\p{Sc}? ?([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) ?(?:[A-Z]{3}|\p{Sc}|%)?\s*$/u;
const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

// Each notation captures the parts of the day, and then those of the time.
const MONTH = "(0[1-9]|1[0-2])";
const DAY = String.raw`(0[1-9]|[12]\d|3[01])`;
const ISO_DAY = String.raw`(\d{4})-${MONTH}-${DAY}`;
const ISO_TIME = String.raw`[T ](\d\d):(\d\d)(?::(\d\d))?`;
/** As in XMLTV. Without the zone it could be any number. */
const COMPACT = String.raw`(\d{4})${MONTH}${DAY}(\d\d)(\d\d)(\d\d)(?= ?[Z+-])`;
const MAIL_DAY = String.raw`(?:[a-z]{3,9},? +)?(0?[1-9]|[12]\d|3[01]) (${MONTHS.join("|")})[a-z]* (\d{4})`;
const MAIL_TIME = String.raw` (\d\d?):(\d\d)(?::(\d\d))?`;
const OFFSET = String.raw`[+-]\d\d:?\d\d`;
const TIME_ZONE = String.raw`(?: ?(?:[+-]\d\d(?::?\d\d)?|[A-Z]{1,5}(?:${OFFSET})?))?`;

const ISO_DATE = new RegExp(String.raw`^\s*${ISO_DAY}(?:${ISO_TIME}|$|[Z+\s-])`);
const COMPACT_DATE = new RegExp(String.raw`^\s*${COMPACT}`);
const MAIL_DATE = new RegExp(String.raw`^\s*${MAIL_DAY}(?:${MAIL_TIME})?`, "i");

const ONLY_ISO_DAY = new RegExp(`^${ISO_DAY}(?:Z|${OFFSET})?$`);
const ONLY_MAIL_DAY = new RegExp(`^${MAIL_DAY}$`, "i");
const ONLY_DIGIT_TIME = new RegExp(String.raw`^(?:${ISO_DAY}${ISO_TIME}(?:\.\d+)?|${COMPACT})${TIME_ZONE}$`);
const ONLY_MAIL_TIME = new RegExp(`^${MAIL_DAY}${MAIL_TIME}${TIME_ZONE}$`, "i");
const DATE_DIGITS = 14;

/** Also of an amount such as `5.99 EUR`. NaN if it is neither. */
export function numberOf(value: string): number {
  const number = Number(NUMBER.exec(value)?.[1]);
  return Number.isFinite(number) ? number : Number.NaN;
}

/**
 * The digits of year, month, day, hour, minute and second as one number; NaN if it is no date. The zone is
 * left out, so that March holds the values that read as March.
 */
export function dateOf(value: string): number {
  const parts = ISO_DATE.exec(value) ?? COMPACT_DATE.exec(value);
  if (parts) return joinDigits(+parts[1], +parts[2], +parts[3], parts);
  const mail = MAIL_DATE.exec(value);
  return mail ? joinDigits(+mail[3], MONTHS.indexOf(mail[2].toLowerCase()) + 1, +mail[1], mail) : Number.NaN;
}

function joinDigits(year: number, month: number, day: number, parts: RegExpExecArray): number {
  const time = +(parts[4] ?? 0) * 1e4 + +(parts[5] ?? 0) * 100 + +(parts[6] ?? 0);
  return (year * 1e4 + month * 100 + day) * 1e6 + time;
}

/** Whether `dateOf` reads it, and it holds nothing but a day. */
export function isDay(value: string): boolean {
  return ONLY_ISO_DAY.test(value) || ONLY_MAIL_DAY.test(value);
}

/** Whether `dateOf` reads it, and it holds nothing but a day and perhaps a time and a zone. */
export function isDayOrTime(value: string): boolean {
  return ONLY_DIGIT_TIME.test(value) || ONLY_MAIL_TIME.test(value) || isDay(value);
}

/** The least and the most that `dateOf` gives for a date that starts so. */
export function dateBounds(start: string): [least: number, most: number] {
  const digits = start.replace(/\D/g, "").slice(0, DATE_DIGITS);
  return [Number(digits.padEnd(DATE_DIGITS, "0")), Number(digits.padEnd(DATE_DIGITS, "9"))];
}
