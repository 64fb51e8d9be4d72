import {
  indented,
  type Language,
  type Lines,
  listOf,
  PATTERNS,
  piecesOf,
  quote,
  textOf,
} from "./language.ts";
import type { Recipe } from "./recipe.ts";

const STEP = "    ";
const block = (head: string, ...body: Lines): Lines => [`${head}:`, indented(STEP, body)];

const READERS = {
  number: `def to_number(value):
    """NaN, which is in no range, if it is no number or amount."""
    match = re.match(r"${PATTERNS.number}", value)
    return float(match[1] if match else "nan")`,
  date: String.raw`def to_date(value):
    """2024-03-01 07:00 gives 20240301070000."""
    match = re.match(r"${PATTERNS.date}", value)
    return float(re.sub(r"\D", "", match[0]).ljust(14, "0") if match else "nan")`,
  mail: `def to_mail_date(value):
    """Fri, 1 Mar 2024 07:00 gives 20240301070000."""
    match = re.match(r"${PATTERNS.mail}", value.lower())
    if not match:
        return float("nan")
    day, month_name, year, *time = match.groups("0")
    month = ${PATTERNS.months}.split().index(month_name) + 1
    return float(year + "".join(str(part).zfill(2) for part in [month, day, *time]))`,
};

function languageOf({ text, filters }: Recipe): Language {
  const print = "self.output.writerow(self.cell(column) for column in COLUMNS)";
  return {
    quote,
    field: (name) => `self.${name}`,
    attribute: (name) => `attributes.get(${name})`,
    call: (method, ...values) => `self.${method === "add" ? method : "keep_place"}(${values.join(", ")})`,
    end: "",
    startRow: ["self.row = defaultdict(list)"],
    endRow: [
      filters.length > 0 ? block("if self.is_wanted()", print) : print,
      text === "nested" && "self.row = None\nself.pieces = []",
    ],
    pathIs: (path) => `self.path == ${path}`,
    choice: (branches) =>
      branches.map(([test, body], index) => block(`${index > 0 ? "elif" : "if"} ${test}`, body)),
    any: (column, test) => `any(${test} for value in self.values(${column}))`,
    not: (test) => `not ${test}`,
    and: " and ",
    isOneOf: (values) => (values.length === 1 ? `value == ${values[0]}` : `value in [${values.join(", ")}]`),
    contains: (part) => `${part} in value.lower()`,
    isFilled: 'value != ""',
    read: (what) => `${{ number: "to_number", date: "to_date", mail: "to_mail_date" }[what]}(value)`,
  };
}

export function pythonOf(recipe: Recipe): string {
  const { text, keepsPlaces } = recipe;
  const { record, columns, tables, atStart, atEnd, tests, readers } = piecesOf(recipe, languageOf(recipe));
  const isNested = text === "nested";
  const gather = "self.pieces.append(piece)";
  const handler: Lines = [
    block(
      "def __init__(self)",
      "super().__init__()",
      "self.output = csv.writer(sys.stdout)",
      'self.path = ""  # of the open elements',
      "self.row = None  # the values of each column in this record",
      text !== "none" && "self.pieces = []  # of text",
      isNested && "self.starts = []  # where the pieces of each open element start",
      recipe.variables.map((name) => `self.${name} = None`),
    ),
    "",
    block("def startDocument(self)", "self.output.writerow(COLUMNS)"),
    "",
    block(
      "def startElement(self, name, attributes)",
      'self.path += "/" + name',
      text === "leaves" && "self.pieces = []",
      isNested && "self.starts.append(len(self.pieces))",
      atStart,
    ),
    text !== "none" && [
      "",
      block(
        "def characters(self, piece)",
        "# One text may come in several calls.",
        isNested ? block("if self.row is not None", gather) : gather,
      ),
    ],
    "",
    block(
      "def endElement(self, name)",
      text !== "none" &&
        String.raw`text = "".join(self.pieces${isNested ? "[self.starts.pop():]" : ""}).strip(" \t\r\n")`,
      atEnd,
      'self.path = self.path.rpartition("/")[0]',
    ),
    "",
    block(
      "def add(self, column, value)",
      block(
        `if ${tables.length > 0 ? "column is not None and " : ""}value is not None`,
        keepsPlaces && block("if self.row[column][-1:] == [None]", "self.row[column].pop()"),
        "self.row[column].append(value)",
      ),
    ),
    keepsPlaces && [
      "",
      block(
        "def keep_place(self, column)",
        "# The place stays empty unless a value comes, so that repeated fields line up.",
        "self.row[column].append(None)",
      ),
    ],
    "",
    block(
      "def values(self, column)",
      keepsPlaces
        ? "return [value for value in self.row[column] if value is not None]"
        : "return self.row[column]",
    ),
    "",
    block(
      "def cell(self, column)",
      keepsPlaces
        ? 'return " | ".join(value or "" for value in self.row[column]) if self.values(column) else ""'
        : 'return " | ".join(self.values(column))',
    ),
    tests.length > 0 && [
      "",
      block(
        "def is_wanted(self)",
        tests.length === 1 ? `return ${tests[0]}` : ["return (", indented(STEP, [tests.join("\nand ")]), ")"],
      ),
    ],
  ];
  return textOf([
    '"""Prints a row of CSV for each record. Run it with: python3 table.py FILE"""',
    "",
    [
      "import csv",
      readers.length > 0 && "import re",
      "import sys",
      "import xml.sax",
      "from collections import defaultdict",
    ],
    "",
    `RECORD = ${record}`,
    listOf("COLUMNS = [", columns, "]", STEP),
    tables.map(({ name, pairs }) =>
      listOf(
        `${name} = {`,
        pairs.map((pair) => pair.join(": ")),
        "}",
        STEP,
      ),
    ),
    "\n",
    block("class TableHandler(xml.sax.ContentHandler)", handler),
    readers.map((what) => ["\n", READERS[what]]),
    "\n",
    'sys.stdout.reconfigure(encoding="utf-8", newline="")',
    block('with open(sys.argv[1], "rb") as file', "xml.sax.parse(file, TableHandler())"),
  ]);
}
