import { alternatives } from "../../../parser/problems.ts";
import type { Flaw } from "../problems/catalogue.ts";
import { allOf, type ValueCheck } from "../rules.ts";
import { extensionOf, webUrl } from "./addresses.ts";
import { CURRENCIES } from "./codes.ts";
import { iso8601Date } from "./dates.ts";
import { atMost } from "./prose.ts";
import { oneOfAnyCase } from "./tokens.ts";

// The values of Google's product attributes.

export const refused = (reason: string, advice: string, right?: string): Flaw => ({
  code: "merchant-invalid-value",
  reason,
  advice,
  right,
});

export const discouraged = (reason: string, advice: string, right?: string): Flaw => ({
  code: "merchant-doubtful-value",
  reason,
  advice,
  right,
});

const PLAIN_PRICE = /^\d+(?:\.\d\d?)? [A-Z]{3}$/;
const PRICE = /^(?:([\d.,]+)\s*([a-z]{3})|([a-z]{3})\s*([\d.,]+))$/i;
const POINT_AMOUNT = /^(?:\d+|\d{1,3}(?:,\d{2,3})*,\d{3})(?:\.\d+)?$/;
const COMMA_AMOUNT = /^(?:\d+|\d{1,3}(?:\.\d{3})+),\d+$|^\d{1,3}(?:\.\d{3}){2,}$/;

interface Price {
  /** With a decimal point and no grouping. NaN as a number if it has neither usual form. */
  amount: string;
  currency: string;
  hasDecimalComma: boolean;
}

export function readPrice(value: string): Price | undefined {
  const match = PRICE.exec(value);
  if (!match) return undefined;
  const written = match[1] ?? match[4];
  const currency = match[2] ?? match[3];
  if (POINT_AMOUNT.test(written))
    return { amount: written.replaceAll(",", ""), currency, hasDecimalComma: false };
  const hasDecimalComma = COMMA_AMOUNT.test(written);
  return {
    amount: hasDecimalComma ? written.replaceAll(".", "").replace(",", ".") : "?",
    currency,
    hasDecimalComma,
  };
}

function priceCheck(needsPoint: boolean): ValueCheck {
  const invalid = (reason: string, right?: string): Flaw => ({
    code: "merchant-invalid-price",
    reason,
    right,
  });
  return (value) => {
    if (PLAIN_PRICE.test(value) && CURRENCIES.has(value.slice(-3))) return undefined;
    const read = readPrice(value);
    if (!read) return invalid("is not an amount and an ISO 4217 currency code");
    const currency = read.currency.toUpperCase();
    const right = `${read.amount} ${currency}`;
    if (read.amount === "?") return invalid("has an amount that is not a number");
    if (!CURRENCIES.has(currency)) return invalid(`has "${read.currency}", no currency code of ISO 4217`);
    if (currency !== read.currency) return invalid("has its currency code in small letters", right);
    if (!read.hasDecimalComma) return undefined;
    const reason = "has a comma where Google asks for a decimal point";
    return needsPoint ? invalid(reason, right) : discouraged(reason, "Write a point.", right);
  };
}

export const price = priceCheck(false);
/** For the attributes whose definition says that the decimal mark must be a point. */
export const strictPrice = priceCheck(true);

const ZERO = 0x30;

const invalidGtin = (reason: string): Flaw => ({ code: "merchant-invalid-gtin", reason });

function isbn10(digits: string): Flaw | undefined {
  const sum = [...digits].reduce(
    (total, digit, place) => total + (digit === "X" ? 10 : Number(digit)) * (10 - place),
    0,
  );
  return sum % 11 === 0
    ? discouraged("is an ISBN-10, a form that Google has deprecated", "Give the book's ISBN-13.")
    : invalidGtin("has ten digits, but not the check digit of an ISBN-10");
}

export const gtin: ValueCheck = (value) => {
  const digits = value.replace(/[ -]/g, "");
  if (/^\d{9}[\dX]$/.test(digits)) return isbn10(digits);
  if (!/^(?:\d{8}|\d{12,14})$/.test(digits)) return invalidGtin("is not 8, 12, 13 or 14 digits");
  let sum = 0;
  for (let index = 0; index < digits.length; index++)
    sum += (digits.charCodeAt(index) - ZERO) * ((digits.length - index) % 2 ? 1 : 3);
  if (sum % 10 !== 0) return invalidGtin("has a wrong check digit");
  if (sum === 0) return invalidGtin("is only zeros");
  // GS1's prefixes are those of the 13-digit form. The first digit of 14 stands for the packaging.
  const prefixed = digits.length === 8 ? digits : digits.padStart(14, "0").slice(1);
  if (/^(?:0[24]|2)/.test(prefixed))
    return invalidGtin("has a prefix that is restricted to use within a company (02, 04 or 2)");
  return /^9[89]/.test(prefixed) ? invalidGtin("has the prefix of a coupon (98 or 99)") : undefined;
};

export const dateRange: ValueCheck = (value) => {
  const [start, end, ...more] = value.split("/").map((date) => date.trim());
  const example = '"2024-09-07T09:00+0200/2024-09-14T18:00+0200"';
  if (end === undefined || more.length > 0)
    return { code: "feed-invalid-date", reason: "is not a start and an end with / between them", example };
  const flaw = iso8601Date(start) ?? iso8601Date(end);
  if (flaw) return { ...flaw, example, right: undefined };
  // Google reads a date alone as the whole of that day.
  const moment = (date: string, time: string) =>
    Date.parse(
      date.includes("T")
        ? date.replace(/([+-]\d\d):?(\d\d)?$/, (_, hours, minutes = "00") => `${hours}:${minutes}`)
        : date + time,
    );
  return moment(start, "T00:00Z") >= moment(end, "T23:59Z")
    ? refused("does not start before it ends", "Put the start date first, and the end date after it.")
    : undefined;
};

/** Google takes "in stock" for "in_stock", in any case. */
export function supported(...choices: string[]): ValueCheck {
  const check = oneOfAnyCase(...choices);
  const squeezed = (value: string) => value.toLowerCase().replace(/[ _-]/g, "");
  const usual = new Set(choices.flatMap((choice) => [choice, choice.replaceAll("_", " ")]));
  const bySqueezed = new Map(choices.map((choice) => [squeezed(choice), choice]));
  return (value, written) => {
    const flaw = usual.has(value) ? undefined : check(value.replaceAll(" ", "_"), written);
    return flaw && { ...flaw, right: bySqueezed.get(squeezed(value)) };
  };
}

export const link = allOf(webUrl, atMost(2000));

function fileLink(isRefused: (extension: string) => boolean, formats: string): ValueCheck {
  return allOf(link, (value) =>
    isRefused(extensionOf(value))
      ? refused("is in a format that Google does not accept here", `Use ${formats}.`)
      : undefined,
  );
}

// An address need not end in its format, so only an extension that names another one counts.
const otherThan = (allowed: RegExp) => (extension: string) =>
  /^(?:jpe?g|png|gif|webp|svg|avif|heic|ico|psd|eps|pdf|docx?|mp4|mov|obj|fbx|stl|usdz|zip|html?)$/.test(
    extension,
  ) && !allowed.test(extension);

export const imageLink = fileLink(otherThan(/jpe?g|png|gif|webp/), "JPEG, WebP, PNG, GIF, BMP or TIFF");
export const modelLink = fileLink(otherThan(/gl/), "a .gltf or .glb file");
export const documentLink = fileLink(otherThan(/pdf/), "a PDF file");

export function readMeasure(value: string): { amount: number; unit: string } | undefined {
  const match = /^(\d+(?:[.,]\d+)?|\.\d+)\s*([a-z]+(?: [a-z]+)?)$/i.exec(value);
  if (!match) return undefined;
  // Google's own pages write "lbs" and "kgs" too.
  const written = match[2].toLowerCase().replace(" ", "");
  const unit = written === "lbs" || written === "kgs" ? written.slice(0, -1) : written;
  return { amount: Number(match[1].replace(",", ".")), unit };
}

/** `ranges` has the least and the most for each unit. */
export function measure(ranges: Record<string, [number, number]>): ValueCheck {
  const units = Object.keys(ranges);
  const advice = `Write a number and one of the units ${units.join(", ")}, like "3 ${units[0]}".`;
  return (value) => {
    const read = readMeasure(value);
    if (!read) return refused(/^[\d.,]+$/.test(value) ? "has no unit" : "is not a number and a unit", advice);
    if (!units.includes(read.unit)) return refused("has a unit that Google does not support here", advice);
    const [least, most] = ranges[read.unit];
    if (read.amount >= least && read.amount <= most) return undefined;
    return least === Number.MIN_VALUE
      ? refused("is not more than zero", "Give the amount that is sold.")
      : refused(
          `is outside the range of ${least} to ${most.toLocaleString("en")} ${read.unit}`,
          "Check the number and its unit.",
        );
  };
}

/** The units of unit pricing, by what they measure. */
export const UNIT_KINDS = new Map(
  Object.entries({
    weight: "kg g mg oz lb",
    volume: "ml cl l cbm floz pt qt gal",
    length: "in ft yd cm m",
    area: "sqft sqm",
    count: "ct sheet item",
  }).flatMap(([kind, units]) => units.split(" ").map((unit) => [unit, kind])),
);

export const unitMeasure = measure(
  Object.fromEntries(
    [...UNIT_KINDS.keys()].map((unit) => [unit, [Number.MIN_VALUE, Number.POSITIVE_INFINITY]]),
  ),
);

const BASES = [1, 2, 4, 8, 10, 100];
const OTHER_BASES = ["75cl", "750ml", "50kg", "1000kg"];

export const baseMeasure = allOf(unitMeasure, (value) => {
  const { amount = 0, unit = "" } = readMeasure(value) ?? {};
  return BASES.includes(amount) || OTHER_BASES.includes(amount + unit)
    ? undefined
    : refused(
        "is not a base that Google supports",
        `Use ${alternatives(BASES.map(String))} of a unit, or ${alternatives(OTHER_BASES)}.`,
      );
});

const PLACEHOLDER =
  /^(?:n\/?a|n\.a\.?|none|null|undefined|unknown|generic|no ?(?:brand|name)|unbranded|does not (?:exist|apply)|not applicable|-+|0+)$/i;

export const identifier = allOf(atMost(70), (value) =>
  PLACEHOLDER.test(value)
    ? {
        ...discouraged(
          "is a placeholder",
          "Give the real value, or leave the attribute out if there is none.",
        ),
        hinders: ["merchant"],
      }
    : undefined,
);

const NO_COLOURS: [RegExp, string][] = [
  [/#|^rgba?\(|^[\d\s.,]+$/i, "is a number or a code, not the name of a color"],
  [/^[a-z]$/i, "is a single letter, not the name of a color"],
  [
    /^(?:multi-?colou?r(?:ed)?|various|variety|assorted|(?:wo)?men'?s|n\/a|(?:see|as) (?:the )?(?:image|picture|photo|shown))$/i,
    "is not the name of a color",
  ],
  [/^(?:[A-Z][a-z]{2,}){3,}$|,/, "does not have / between its colors"],
  [/(?:\/.*){3}/, "names more than three colors"],
  [/[^/]{41}/, "has a color of more than 40 characters"],
];

export const color = allOf(atMost(100), (value) => {
  const reason = NO_COLOURS.find(([pattern]) => pattern.test(value))?.[1];
  const advice = 'Name up to three colors, the main one first, like "Red/Pink/Blue".';
  return reason ? { ...discouraged(reason, advice), hinders: ["merchant"] } : undefined;
});

export const material = allOf(atMost(200), (value) =>
  value.split("/").length > 3
    ? discouraged("names more than three materials", "Give the main one and up to two more.")
    : undefined,
);

export const notShouted: ValueCheck = (value) =>
  /^[ -`]+$/.test(value) && (value.match(/[A-Z]{4,}/g)?.length ?? 0) >= 3
    ? discouraged("is all in capital letters", "Use capitals only where the words have them.")
    : undefined;

export const notPromotional: ValueCheck = (value) =>
  /\bfree (?:shipping|delivery)\b/i.test(value)
    ? discouraged("has promotional text", "Name only the product. Shipping has attributes of its own.")
    : undefined;

export const category: ValueCheck = (value) =>
  /^\d+\s*[-:,;>|]?\s+\S|^\d+[,;|]\d/.test(value)
    ? refused(
        "is more than one category's number or path",
        "Give one category, by its number or its full path but not both.",
      )
    : undefined;

const DAY = "(?:[MTWRFSU]|Mon|Tue|Wed|Thu|Fri|Sat|Sun|(?:Mon|Tues|Wednes|Thurs|Fri|Satur|Sun)day)";
export const BUSINESS_DAYS = new RegExp(`^${DAY}(?:\\s*[-;]\\s*${DAY})*$`, "i");
