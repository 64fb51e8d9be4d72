// Reads the dates that people write in place of a standard's form, where they can mean only one moment.

export const WEEKDAYS = ["Sunday", "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday"];
export const MONTHS =
  "January February March April May June July August September October November December".split(" ");

/** Without those that have several meanings, such as IST and BST. */
const ZONES = new Map(
  `Z+0000 UT+0000 UTC+0000 GMT+0000 EST-0500 EDT-0400 CST-0600 CDT-0500 MST-0700 MDT-0600 PST-0800 PDT-0700
  WET+0000 WEST+0100 CET+0100 CEST+0200 EET+0200 EEST+0300 JST+0900 KST+0900 HKT+0800 AEST+1000 AEDT+1100
  NZST+1200 NZDT+1300 HST-1000 AKST-0900 AKDT-0800`
    .split(/\s+/)
    .map((zone) => [zone.slice(0, -5), zone.slice(-5)]),
);

const TIME = String.raw`(?<hour>\d\d?):(?<minute>\d\d)(?::(?<second>\d\d)(?<fraction>\.\d+)?)?\s*(?<zone>[a-z]*(?:[+-][\d:]+)?)`;
const WEEKDAY = String.raw`(?:(?<weekday>\p{L}+)\.?\s*,?\s*)?`;
const FORMS = [
  String.raw`(?<year>\d{4})[-/.](?<month>\d\d?)[-/.](?<day>\d\d?)(?:(?:T|\s+)${TIME})?`,
  String.raw`${WEEKDAY}(?<day>\d\d?)[\s-]+(?<month>[a-z]+)\.?,?[\s-]+(?<year>\d{4})(?:,?\s+${TIME})?`,
  String.raw`(?:(?<weekday>[a-z]+),?\s+)?(?<month>[a-z]+)\.?\s+(?<day>\d\d?),?\s+(?<year>\d{4})(?:,?\s+${TIME})?`,
].map((form) => new RegExp(String.raw`^${form}(?:\s*\([^()]*\))?$`, "iu"));

const LONGEST_DATE_UNITS = 100;
const DAY_MILLISECONDS = 24 * 3600 * 1000;
const THURSDAY = 4;

const two = (digits = "0") => digits.padStart(2, "0");

/** The index of the English name that a word is, or is short for; otherwise -1. */
export function indexOfName(names: string[], word: string): number {
  return word.length < 3 ? -1 : names.findIndex((name) => name.toLowerCase().startsWith(word.toLowerCase()));
}

export function weekdayOf(year: number, month: number, day: number): string {
  // `Date.UTC` takes a year below 100 for one of the 1900s, and the calendar repeats every 400 years.
  const daysFrom1970 = Date.UTC(year + 2000, month - 1, day) / DAY_MILLISECONDS;
  return WEEKDAYS[(daysFrom1970 + THURSDAY) % 7];
}

function offsetOf(zone: string): string | undefined {
  const match = /^(?:GMT|UTC?)?([+-])(\d\d?)(?::?(\d\d))?$/i.exec(zone);
  return match ? match[1] + two(match[2]) + two(match[3]) : ZONES.get(zone.toUpperCase());
}

function readDate(value: string) {
  if (value.length > LONGEST_DATE_UNITS) return undefined;
  const parts = FORMS.map((form) => form.exec(value)?.groups).find(Boolean);
  if (!parts) return undefined;
  const { year, day, weekday = "", hour, minute, second, fraction = "", zone = "" } = parts;
  const month = Number(parts.month) || indexOfName(MONTHS, parts.month) + 1;
  const offset = offsetOf(zone);
  if (month < 1 || month > 12 || (hour !== undefined && !offset)) return undefined;
  const actual = weekdayOf(Number(year), month, Number(day));
  // If the day of the week contradicts the date, either may be the wrong one.
  const named = indexOfName(WEEKDAYS, weekday);
  if (named >= 0 && WEEKDAYS[named] !== actual) return undefined;
  const time = offset && `${two(hour)}:${minute}:${two(second)}`;
  return { year, month, day: two(day), weekday: actual, time, fraction, offset: offset ?? "", zone };
}

/** The spellings that these two give may still be no date, such as one of the 31st of June. */
export function asRfc822(value: string): string | undefined {
  const date = readDate(value);
  if (!date?.time) return undefined;
  const { weekday, day, month, year, time, offset, zone } = date;
  const keptZone = /^(?:GMT|[ECMP][SD]T)$/i.test(zone) ? zone.toUpperCase() : offset;
  return `${weekday.slice(0, 3)}, ${day} ${MONTHS[month - 1].slice(0, 3)} ${year} ${time} ${keptZone}`;
}

export function asIso(value: string): string | undefined {
  const date = readDate(value);
  if (!date) return undefined;
  const { year, month, day, time, fraction, offset } = date;
  const zone = offset === "+0000" ? "Z" : `${offset.slice(0, 3)}:${offset.slice(3)}`;
  return `${year}-${two(String(month))}-${day}${time ? `T${time}${fraction}${zone}` : ""}`;
}
