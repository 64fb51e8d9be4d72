import { describe, expect, test } from "vitest";
import { XMLReader } from "../index.ts";
import { RECOVERY } from "../sax/features.ts";
import { READER_PLANS } from "../sax/strict-reader.ts";
import { cutEvery, rawBytes } from "../testing/events.ts";
import { mutated, randomIntegers, SEED_DOCUMENTS } from "../testing/mutation.ts";

function recovering(options = {}) {
  const log = [];
  let locator;
  const note = (text) => log.push({ text, line: locator.getLineNumber(), encoding: locator.getEncoding() });
  const problem = ({ code, lineNumber, columnNumber }) => note(`[${code} ${lineNumber}:${columnNumber}]`);
  const reader = new XMLReader({
    ...options,
    contentHandler: {
      setDocumentLocator: (given) => (locator = given),
      startElement: (_uri, _name, qName, attributes) =>
        note(`<${[qName, ...Object.values(attributes.toObject())].join(" ")}>`),
      endElement: () => note("</>"),
      characters: note,
    },
    errorHandler: { warning: problem, fatalError: problem },
  });
  reader.setFeature(RECOVERY, true);
  return { reader, log, text: () => log.map(({ text }) => text).join("") };
}

function read(chunks, asInspector = false) {
  const run = recovering();
  if (asInspector) READER_PLANS.set(run.reader, undefined);
  for (const chunk of chunks) run.reader.write(chunk);
  run.reader.close();
  return run;
}

const labelled = (label, rest) => rawBytes(`<?xml version="1.0" encoding="${label}"?>${rest}`);

describe("a sound start is reported without waiting", () => {
  test.each([
    ["text", "<s><m>é</m>"],
    ["UTF-8", Buffer.from("<s><m>é</m>")],
    ["a declaration", Buffer.from('\ufeff<?xml version="1.0"?>\n<s><m>é</m>')],
    ["a comment and a DOCTYPE", Buffer.from('\n<!-- c --><!DOCTYPE s [<!ENTITY e "é">]><s><m>&e;</m>')],
    ["an entity from the options", "<s><m>&eacute;</m>"],
    ["a code page", labelled("ISO-8859-1", "<s><m>\xe9</m>")],
    ["UTF-16", Buffer.from("\ufeff<s><m>é</m>", "utf16le")],
  ])("with %s", (_, start) => {
    for (const chunks of [[start], typeof start === "string" ? [...start] : cutEvery(start, 1)]) {
      const { reader, text } = recovering({ entities: { eacute: "é" } });
      for (const chunk of chunks) reader.write(chunk);
      expect(text()).toBe("<s><m>é</>");
    }
  });

  test("under a root that has its name from HTML and another namespace", () => {
    const { reader, text } = recovering();
    reader.write('<body xmlns="http://jabber.org/protocol/httpbind"><m/>');
    expect(text()).toBe("<body><m></>");
  });

  test.each(["utf8", "utf16le"])("and so is each stanza of a long stream in %s", (encoding) => {
    const { reader, log } = recovering();
    reader.write(Buffer.from("\ufeff<s>", encoding));
    for (let count = 1; count <= 200; count++) {
      reader.write(Buffer.from(`<m>${"é> ".repeat(250)}</m>`, encoding));
      expect(log).toHaveLength(1 + 3 * count);
    }
  });
});

describe("what shows later in the head is still mended", () => {
  const cyrillic = "\xef\xf0\xe8\xe2\xe5\xf2 \xec\xe8\xf0";
  test.each([
    [`<s><m>a</m><m>${cyrillic}</m></s>`, "<s><m>a</><m>[guessed-encoding 1:1]привет мир</></>"],
    [`<s><m>\xc3\xa9</m><m>${cyrillic}</m></s>`, "<s><m>é</><m>[guessed-encoding 1:1]привет мир</></>"],
    [
      labelled("Shift_JIS", "<s><m>\xc3\xa9</m><m>\xe2\x80\x99</m></s>"),
      "<s><m>[guessed-encoding 1:1]é</><m>’</></>",
    ],
    [labelled("ISO-8859-1", "<s>caf\xc3\xa9</s>"), "<s>[utf8-labelled-otherwise 1:1]cafÃ©</>"],
    ['<s><m k=\\"1\\"/><m k=\\"2\\"/></s>', "<s>[backslash-escapes 1:1]<m 1></><m 2></></>"],
    ["<m/>\n<m/>\n<m/>\n", "<m></>[second-root 2:1]<m></><m></>"],
    [
      '<br />\n<b>Warning</b>: x in a.php\n<?xml version="1.0"?><s/>',
      "[content-before-declaration 1:1]<s></>",
    ],
  ])("case %#", (document, expected) => {
    const bytes = typeof document === "string" ? rawBytes(document) : document;
    const whole = read([bytes]);
    expect(whole.text()).toBe(expected);
    expect(read(cutEvery(bytes, 1)).log).toEqual(whole.log);
  });

  test("wherever it lies from the head's end", () => {
    for (const length of [65_500, 65_522, 65_523, 65_527, 65_540]) {
      const bytes = rawBytes(`<s><m>${"x".repeat(length)}</m><m>\xe9t\xe9</m>${"<m/>".repeat(20_000)}</s>`);
      const whole = read([bytes]);
      expect(read(cutEvery(bytes, 999)).log).toEqual(whole.log);
      const withoutProblems = (run) => run.text().replace(/\[.*?\]/g, "");
      expect(withoutProblems(whole)).toBe(withoutProblems(read([bytes], true)));
    }
  });
});

test("the events of a damaged document do not depend on its chunks", () => {
  const random = randomIntegers(22);
  for (let round = 0; round < 300; round++) {
    const bytes = mutated(Buffer.from(SEED_DOCUMENTS[round % SEED_DOCUMENTS.length]), random);
    expect(read(cutEvery(bytes, 1 + (round % 7))).log, `round ${round}`).toEqual(read([bytes]).log);
  }
});
