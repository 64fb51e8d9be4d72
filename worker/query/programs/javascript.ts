import {
  indented,
  type Language,
  type Lines,
  listOf,
  PATTERNS,
  piecesOf,
  quote,
  textOf,
  withBraces,
} from "./language.ts";
import type { Recipe } from "./recipe.ts";

const STEP = "  ";
const { block, spelling } = withBraces(STEP);

const READERS = {
  number: `// NaN, which is in no range, if it is no number or amount.
function toNumber(value) {
  return Number(/${PATTERNS.number}/.exec(value)?.[1]);
}`,
  date: String.raw`// 2024-03-01 07:00 gives 20240301070000.
function toDate(value) {
  const match = /${PATTERNS.date}/.exec(value);
  return match ? Number(match[0].replace(/\D/g, "").padEnd(14, "0")) : NaN;
}`,
  mail: `// Fri, 1 Mar 2024 07:00 gives 20240301070000.
function toMailDate(value) {
  const match = /${PATTERNS.mail}/.exec(value.toLowerCase());
  if (!match) return NaN;
  const [, day, monthName, year, hour = 0, minute = 0, second = 0] = match;
  const month = ${PATTERNS.months}.indexOf(monthName) / 4 + 1;
  return [year, month, day, hour, minute, second].reduce((date, part) => date * 100 + Number(part), 0);
}`,
};

const PRINTING = String.raw`function printCsv(cells) {
  const quote = (cell) => (/[",\r\n]/.test(cell) ? '"' + cell.replaceAll('"', '""') + '"' : cell);
  console.log(cells.map(quote).join(",") || '""');
}`;

const RUNNING = `// To run it in Node, save it as table.mjs, install saxscope, and add these lines:
//   import { createReadStream } from "node:fs";
//   import { XMLReader } from "saxscope/parser";
//   const reader = new XMLReader();
//   reader.setContentHandler(new TableHandler());
//   await reader.parseStream(createReadStream(process.argv[2]));`;

function languageOf({ text, filters }: Recipe): Language {
  return {
    ...spelling,
    quote,
    field: (name) => `this.${name}`,
    call: (method, ...values) => `this.${method}(${values.join(", ")});`,
    startRow: ["this.row = new Map();"],
    endRow: [
      `${filters.length > 0 ? "if (this.isWanted()) " : ""}printCsv(COLUMNS.map((column) => this.cell(column)));`,
      text === "nested" && 'this.row = null;\nthis.text = "";',
    ],
    pathIs: (path) => `this.path === ${path}`,
    any: (column, test) => `this.values(${column}).some((value) => ${test})`,
    isOneOf: (values) =>
      values.length === 1 ? `value === ${values[0]}` : `[${values.join(", ")}].includes(value)`,
    contains: (part) => `value.toLowerCase().includes(${part})`,
    isFilled: 'value !== ""',
  };
}

/** A handler for the playground and for the library. */
export function javaScriptOf(recipe: Recipe): string {
  const { text, keepsPlaces } = recipe;
  const { record, columns, tables, atStart, atEnd, tests, readers } = piecesOf(recipe, languageOf(recipe));
  const isNested = text === "nested";
  const handler: Lines = [
    'path = ""; // of the open elements',
    "row = null; // the values of each column in this record",
    text !== "none" && 'text = "";',
    isNested && "starts = []; // where the text of each open element starts",
    recipe.variables.map((name) => `${name} = null;`),
    "",
    block("startDocument()", "printCsv(COLUMNS);"),
    "",
    block(
      "startElement(uri, localName, name, attributes)",
      'this.path += "/" + name;',
      text === "leaves" && 'this.text = "";',
      isNested && "this.starts.push(this.text.length);",
      atStart,
    ),
    text !== "none" && [
      "\n// One text may come in several calls.",
      block("characters(piece)", `${isNested ? "if (this.row) " : ""}this.text += piece;`),
    ],
    isNested && ["", block("ignorableWhitespace(piece)", "this.characters(piece);")],
    "",
    block(
      "endElement(uri, localName, name)",
      text !== "none" &&
        String.raw`const text = this.text${isNested ? ".slice(this.starts.pop())" : ""}.replace(/^[ \t\r\n]+|[ \t\r\n]+$/g, "");`,
      atEnd,
      'this.path = this.path.slice(0, this.path.lastIndexOf("/"));',
    ),
    "",
    block(
      "add(column, value)",
      `if (${tables.length > 0 ? "column === undefined || " : ""}value === null) return;`,
      "if (!this.row.has(column)) this.row.set(column, []);",
      keepsPlaces && "if (this.row.get(column).at(-1) === null) this.row.get(column).pop();",
      "this.row.get(column).push(value);",
    ),
    keepsPlaces && [
      "\n// The place stays empty unless a value comes, so that repeated fields line up.",
      block(
        "keepPlace(column)",
        "if (!this.row.has(column)) this.row.set(column, []);",
        "this.row.get(column).push(null);",
      ),
    ],
    "",
    block(
      "values(column)",
      keepsPlaces
        ? "return (this.row.get(column) ?? []).filter((value) => value !== null);"
        : "return this.row.get(column) ?? [];",
    ),
    "",
    block(
      "cell(column)",
      keepsPlaces
        ? 'return this.values(column).length > 0 ? this.row.get(column).join(" | ") : "";'
        : 'return this.values(column).join(" | ");',
    ),
    tests.length > 0 && [
      "",
      block(
        "isWanted()",
        tests.length === 1
          ? `return ${tests[0]};`
          : ["return (", indented(STEP, [tests.join(" &&\n")]), ");"],
      ),
    ],
  ];
  return textOf([
    "// Prints a row of CSV for each record.",
    `const RECORD = ${record};`,
    listOf("const COLUMNS = [", columns, "];", STEP),
    tables.map(({ name, pairs }) =>
      listOf(
        `const ${name} = new Map([`,
        pairs.map((pair) => `[${pair.join(", ")}]`),
        "]);",
        STEP,
      ),
    ),
    "",
    block("export default class TableHandler", handler),
    readers.map((what) => ["", READERS[what]]),
    "",
    PRINTING,
    "",
    RUNNING,
  ]);
}
