// The parts of a program that go the same way in every language.

import { dateBounds } from "../value-reading.ts";
import type { Action, Branches, Recipe, Value } from "./recipe.ts";

/** Lines, in which a false one is left out. */
export type Lines = (string | false | Lines)[];

/** A helper that reads a value as a number, or as a date in digits or as in RSS. */
type Reader = "number" | "date" | "mail";

/** How one language spells each thing. Arguments are code, already quoted. */
export interface Language {
  quote(text: string): string;
  /** How a method names a field of the handler. */
  field(name: string): string;
  attribute(name: string): string;
  call(method: "add" | "keepPlace", ...values: string[]): string;
  /** Ends a statement. */
  end: string;
  startRow: Lines;
  endRow: Lines;
  pathIs(path: string): string;
  choice(branches: [test: string, body: Lines][]): Lines;
  /** Whether some `value` of a column passes. */
  any(column: string, test: string): string;
  not(test: string): string;
  and: string;
  isOneOf(values: string[]): string;
  contains(text: string): string;
  isFilled: string;
  read(what: Reader): string;
}

const LINE_UNITS = 88;
/** The dollar, the cent to the yen, and the block of currency signs. Python has no `\p{Sc}`. */
const CURRENCY = "$\\u00a2-\\u00a5\\u20a0-\\u20c0";

// As `numberOf` and `dateOf` read a cell, in the syntax that the three languages share.
export const PATTERNS = {
  number: String.raw`^\s*[${CURRENCY}]? ?([+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?) ?(?:[A-Z]{3}|[%${CURRENCY}])?\s*$`,
  date: String.raw`^\s*(?:\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d(?::\d\d)?)?|\d{14}(?= ?[Z+-]))`,
  mail: String.raw`^\s*(?:[a-z]{3,9},? +)?(\d\d?) (jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]* (\d{4})(?: (\d\d?):(\d\d)(?::(\d\d))?)?`,
  months: '"jan feb mar apr may jun jul aug sep oct nov dec"',
};

const flat = (lines: Lines): string[] =>
  lines.flatMap((line) => (line === false ? [] : typeof line === "string" ? line.split("\n") : flat(line)));

export const indented = (step: string, lines: Lines) => flat(lines).map((line) => line && step + line);

export const textOf = (lines: Lines) => `${flat(lines).join("\n")}\n`;

/** JSON's escapes are those of the three languages too. What is invisible, or reorders a line, is escaped as well. */
export const quote = (text: string) =>
  JSON.stringify(text).replace(/[\x7f-\xa0\u200b-\u200f\u2028-\u202e\u2066-\u2069\ufeff]/g, unicodeEscape);

export const unicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;

/** On one line if that fits, and otherwise filled into indented lines. */
export function listOf(opening: string, items: string[], closing: string, step: string): Lines {
  const whole = opening + items.join(", ") + closing;
  if (whole.length <= LINE_UNITS) return [whole];
  const lines: string[] = [];
  for (const item of items) {
    if (lines.length > 0 && lines[lines.length - 1].length + item.length < LINE_UNITS - 8)
      lines[lines.length - 1] += `, ${item}`;
    else lines.push(item);
  }
  return [opening, indented(step, [lines.join(",\n")]), closing];
}

/** What JavaScript and Java spell alike. */
export function withBraces(step: string) {
  const block = (head: string, ...body: Lines): Lines => [`${head} {`, indented(step, body), "}"];
  const spelling = {
    attribute: (name) => `attributes.getValue(${name})`,
    choice: (branches) => [
      branches.map(([test, body], index) => [
        `${index > 0 ? "} else " : ""}if (${test}) {`,
        indented(step, body),
      ]),
      "}",
    ],
    not: (test) => `!${test}`,
    and: " && ",
    end: ";",
    read: (what) => `${{ number: "toNumber", date: "toDate", mail: "toMailDate" }[what]}(value)`,
  } satisfies Partial<Language>;
  return { block, spelling };
}

/** The pieces of a recipe in one language, for its program to put in place. */
export function piecesOf(recipe: Recipe, language: Language) {
  const { filters, keyTables } = recipe;
  return {
    record: language.quote(recipe.record),
    columns: recipe.columns.map(language.quote),
    /** Each with its pairs of a key and a column. */
    tables: [...keyTables].map(([name, columns]) => ({
      name,
      pairs: [...columns].map((pair) => pair.map(language.quote)),
    })),
    atStart: choiceOf(recipe.atStart, recipe, language),
    atEnd: choiceOf(recipe.atEnd, recipe, language),
    /** One for each filter, and the helpers that they call. */
    tests: filters.map((filter) => testOf(filter, language)),
    readers: [...new Set(filters.flatMap(readerOf))],
  };
}

function choiceOf(branches: Branches, { record }: Recipe, language: Language): Lines {
  const test = (path: string) => {
    if (path === record) return language.pathIs("RECORD");
    const rest = `RECORD + ${language.quote(path.slice(record.length))}`;
    return language.pathIs(path.endsWith("/") ? `${rest} + name` : rest);
  };
  // A branch for any child comes after those for a child by name.
  const inOrder = [...branches].sort(([a], [b]) => Number(a.endsWith("/")) - Number(b.endsWith("/")));
  return language.choice(
    inOrder.map(([path, actions]) => [test(path), actions.map((it) => codeOf(it, language))]),
  );
}

function codeOf(action: Action, language: Language): string | Lines {
  const expressionOf = (value: Value) => {
    if (typeof value === "string") return value;
    return "variable" in value
      ? language.field(value.variable)
      : language.attribute(language.quote(value.attribute));
  };
  switch (action.does) {
    case "start-row":
      return language.startRow;
    case "end-row":
      return language.endRow;
    case "add":
      return language.call("add", language.quote(action.column), expressionOf(action.value));
    case "add-by-key":
      return language.call(
        "add",
        `${action.table}.get(${expressionOf(action.key)})`,
        expressionOf(action.value),
      );
    case "keep-place":
      return language.call("keepPlace", language.quote(action.column));
    case "remember":
      return `${language.field(action.variable)} = ${expressionOf(action.value)}${language.end}`;
  }
}

function testOf(filter: Recipe["filters"][number], language: Language): string {
  const any = (test: string) => language.any(language.quote(filter.column), test);
  const range = (what: Reader, bounds: Record<string, number | undefined>) => {
    const given = Object.entries(bounds).filter(([, bound]) => bound !== undefined);
    // With no end given, any value of the right kind passes.
    const tests = given.length > 0 ? given : [[">=", -Number.MAX_VALUE] as const];
    // Java takes a long whole number only with a letter after it, and every language takes a decimal.
    const literal = (bound = 0) => (/^-?\d{10,}$/.test(`${bound}`) ? `${bound}.0` : `${bound}`);
    return any(
      tests.map(([sign, bound]) => `${language.read(what)} ${sign} ${literal(bound)}`).join(language.and),
    );
  };
  switch (filter.test) {
    case "one-of":
      return any(language.isOneOf(filter.values.map(language.quote)));
    case "contains":
      return any(language.contains(language.quote(filter.text.toLowerCase())));
    case "empty":
      return language.not(any(language.isFilled));
    case "not-empty":
      return any(language.isFilled);
    case "numbers":
      return range("number", { ">=": filter.least, "<=": filter.most, "<": filter.below });
    case "dates": {
      const { from, to, hasMailDates } = filter;
      const bounds = {
        ">=": from ? dateBounds(from)[0] : undefined,
        "<=": to ? dateBounds(to)[1] : undefined,
      };
      return range(hasMailDates ? "mail" : "date", bounds);
    }
  }
}

const readerOf = ({ test, hasMailDates }: Recipe["filters"][number]): Reader[] =>
  test === "numbers" ? ["number"] : test === "dates" ? [hasMailDates ? "mail" : "date"] : [];
