import type { Flaw } from "../problems/catalogue.ts";
import type { ValueCheck } from "../rules.ts";
import { asIso, asRfc822, indexOfName, MONTHS, WEEKDAYS, weekdayOf } from "./date-spelling.ts";

const MONTH_NUMBERS = new Map(MONTHS.map((name, index) => [name.slice(0, 3).toLowerCase(), index + 1]));
const MONTH_DAYS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const RFC_822_EXAMPLE = '"Sat, 07 Sep 2024 09:30:00 +0200"';
const ISO_EXAMPLE = '"2024-09-07T09:30:00+02:00"';

const twoDigitsAt = (text: string, index: number) =>
  10 * (text.charCodeAt(index) - 0x30) + text.charCodeAt(index + 1) - 0x30;

/** Why these numbers are no moment in time, if they are not. A part that was left out is NaN, and passes. */
function impossibility([year, month, day, hour, minute, second]: number[]): string | undefined {
  const isLeapYear = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
  if (month < 1 || month > 12) return `has no such month as ${month}`;
  if (day < 1 || day > MONTH_DAYS[month - 1] + Number(month === 2 && isLeapYear))
    return `has a day, ${day}, that is not in that month`;
  // 60 is a leap second.
  if (hour > 23 || minute > 59 || second > 60) return "has a time of day that does not exist";
  return undefined;
}

// RFC 822 §5.1, with RSS's four-digit years. The zone is taken loosely, to say what is wrong with it.
const RFC_822 =
  /^(?:([a-z]{3})\s*,\s*)?(\d\d?)\s+([a-z]{3})\s+(\d\d|\d{4})\s+(\d\d)\s*:\s*(\d\d)(?:\s*:\s*(\d\d))?(?:\s+(\S+))?$/i;
const RFC_822_ZONE = /^(?:[+-]\d\d[0-5]\d|UT|GMT|[ECMP][SD]T|[A-IK-Z])$/i;
/** The form that the RSS Profile found to work everywhere. */
const PORTABLE =
  /^(?:[A-Z][a-z]{2}, )?\d\d? [A-Z][a-z]{2} \d{4} \d\d:\d\d(?::\d\d)? (?:[+-]\d{4}|[A-Z]{2,3}|Z)$/;

function rfc822Fault(value: string): string | undefined {
  const match = RFC_822.exec(value.includes("(") ? value.replace(/\([^()]*\)/g, " ").trim() : value);
  const month = MONTH_NUMBERS.get(match?.[3].toLowerCase() ?? "");
  if (!match || !month) return "is not in the form of RFC 822, with English three-letter names";
  const [, weekday, day, , digits, hour, minute, second, zone] = match;
  if (zone === undefined) return "has no time zone";
  if (!RFC_822_ZONE.test(zone)) return "has a time zone that RFC 822 does not know: use GMT or an offset";
  // RFC 2822 §4.3 gives a two-digit year its century.
  const year = digits.length === 4 ? Number(digits) : Number(digits) + (Number(digits) < 50 ? 2000 : 1900);
  const impossible = impossibility([year, month, Number(day), Number(hour), Number(minute), Number(second)]);
  if (impossible || weekday === undefined) return impossible;
  // RFC 822 §5.2: the day of the week has to be the one that the date implies.
  const actual = weekdayOf(year, month, Number(day));
  if (actual.toLowerCase().startsWith(weekday.toLowerCase())) return undefined;
  return indexOfName(WEEKDAYS, weekday) < 0
    ? `has "${weekday}" for the day of the week, but RFC 822 has only English names`
    : `fell on a ${actual}`;
}

/** A quoted date does not show all of these, so each is named. */
const FRAGILITIES: [RegExp, string][] = [
  [/\(/, "a comment"],
  [/ {2}/, "two spaces in a row"],
  [/[^\S ]/, "a line break, a tab or a special space"],
  [/[a-z] \d\d \d\d:/i, "a two-digit year"],
  [/ [a-y]$/i, "a military time zone"],
  [/ [,:]|: |,\S/, "unusual spacing"],
];

export const rfc822Date: ValueCheck = (value) => {
  const fault = rfc822Fault(value);
  if (!fault && PORTABLE.test(value)) return undefined;
  const respelt = asRfc822(value);
  const details = { example: RFC_822_EXAMPLE, right: respelt && !rfc822Fault(respelt) ? respelt : undefined };
  if (fault) return { code: "feed-invalid-date", reason: fault, ...details };
  const fragility = FRAGILITIES.find(([pattern]) => pattern.test(value))?.[1] ?? "unusual capitals";
  return { code: "feed-fragile-date", reason: `is legal, but has ${fragility}`, ...details };
};

const FIRST_PLAUSIBLE_YEAR = 1990;
/** Leaves room for a wrong time zone or clock. */
const FUTURE_MILLISECONDS = 2 * 24 * 3600 * 1000;
const YEAR_AT_START = new Date().getUTCFullYear();

/** For a valid date of publication or change. */
export const plausible: ValueCheck = (value): Flaw | undefined => {
  const year = Number(/\d{4}/.exec(value)?.[0]);
  if (year < FIRST_PLAUSIBLE_YEAR) {
    const advice =
      "Unless it really is that old, give the true date. A year such as 0001 or 1970 comes from an empty field.";
    return { code: "feed-implausible-date", reason: "is implausibly long ago", advice };
  }
  if (year < YEAR_AT_START || !(Date.parse(value) > Date.now() + FUTURE_MILLISECONDS)) return undefined;
  const advice = "Check the date. Readers may hide the item until then, or keep it on top.";
  return { code: "feed-implausible-date", reason: "is in the future", advice };
};

/** The two digits that follow `mark` at `index`, or NaN if the mark is not there. */
function numberAfter(mark: string, value: string, index: number): number {
  return value[index] === mark ? twoDigitsAt(value, index + 1) : Number.NaN;
}

/** For a date in a form of ISO 8601, where each part has its fixed place. */
function partsOf(value: string): number[] {
  return [
    100 * twoDigitsAt(value, 0) + twoDigitsAt(value, 2),
    numberAfter("-", value, 4),
    numberAfter("-", value, 7),
    numberAfter("T", value, 10),
    numberAfter(":", value, 13),
    numberAfter(":", value, 16),
  ];
}

function isoDate(standard: string, pattern: RegExp, example = ISO_EXAMPLE) {
  const faultOf = (value: string) =>
    pattern.test(value) ? impossibility(partsOf(value)) : `is not in the form of ${standard}`;
  return (value: string) => {
    const reason = faultOf(value);
    if (!reason) return undefined;
    const respelt = asIso(value);
    const right = respelt && !faultOf(respelt) ? respelt : undefined;
    return { code: "feed-invalid-date", reason, example, right } as const;
  };
}

/** RFC 3339 §5.6, with the capital T and Z that Atom asks for. */
export const rfc3339Date = isoDate(
  "RFC 3339, with seconds and a time zone",
  /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d)$/,
);

export const w3cDate = isoDate(
  "W3C Datetime, where a time needs a zone",
  /^\d{4}(?:-\d\d(?:-\d\d(?:T\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-](?:[01]\d|2[0-3]):[0-5]\d))?)?)?$/,
  `"2024-09-07" or ${ISO_EXAMPLE}`,
);

export const iso8601Date = isoDate(
  "ISO 8601",
  /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d(?::\d\d(?:[.,]\d+)?)?(?:Z|[+-]\d\d(?::?\d\d)?)?)?$/,
);
