import { expect, test } from "vitest";
import {
  CodedReader,
  Dispatcher,
  ElementReader,
  HandlerStack,
  SAX1Parser,
  toObject,
  XMLReader,
  XMLWriter,
  XmlPullParser,
} from "../index.ts";

const DOCUMENTS = {
  text: '<!DOCTYPE a SYSTEM "a.dtd"><a>M&uuml;ller</a>',
  attribute: '<!DOCTYPE a SYSTEM "a.dtd"><a t="M&uuml;ller"/>',
  default: '<!DOCTYPE a SYSTEM "a.dtd" [<!ATTLIST a t CDATA "M&uuml;ller">]><a/>',
  "entity in an attribute": '<!DOCTYPE a SYSTEM "a.dtd" [<!ENTITY n "M&uuml;ller">]><a t="&n;"/>',
};
const SKIPPED = expect.objectContaining({
  code: "skipped-entity",
  lineNumber: 1,
  message: expect.stringContaining("&uuml;"),
});
const ignore = () => {};

const LAYERS = [
  () => new Dispatcher({ a: { text: ignore } }),
  () => new HandlerStack({ child: () => ({ text: ignore }) }),
  () => new ElementReader({ characters: ignore }),
];

test.each(Object.entries(DOCUMENTS))(
  "every layer tells of an entity that is left out of: %s",
  (_name, text) => {
    const warnings = [];
    const warning = (exception) => warnings.push(exception);
    for (const make of LAYERS) {
      expect(() => make().parse(text)).toThrow(SKIPPED);
      expect(() => new XMLReader({ contentHandler: make() }).parse(text)).toThrow(SKIPPED);
    }
    for (const layer of [...LAYERS.map((make) => make()), new SAX1Parser()]) {
      layer.setErrorHandler({ warning });
      layer.parse(text);
    }
    expect(() => new CodedReader({ startElement: ignore, text: ignore }).parse(text)).toThrow(SKIPPED);
    new CodedReader({ startElement: ignore, text: ignore, warning }).parse(text);
    expect(warnings).toEqual(Array(5).fill(SKIPPED));
    expect(() => toObject(text)).toThrow(SKIPPED);
    expect(JSON.stringify(toObject(text, { entities: { uuml: "ü" } }))).toContain("Müller");
  },
);

test("a reader warns of one in an attribute, before that tag only", () => {
  const log = [];
  new XMLReader({
    contentHandler: { startElement: (_uri, name) => log.push(name) },
    errorHandler: { warning: ({ code }) => log.push(code) },
  }).parse('<!DOCTYPE r SYSTEM "a.dtd"><r><a t="&amp;"/><b t="&x;&x;"/><c t="1"/></r>');
  expect(log).toEqual(["r", "a", "skipped-entity", "b", "c"]);
});

test("text that nobody asks for may lack an entity", () => {
  expect(() => new Dispatcher({ b: { text: ignore } }).parse(DOCUMENTS.text)).not.toThrow();
});

test("the pull parser refuses such a value", () => {
  const parser = new XmlPullParser();
  parser.setFeature(XmlPullParser.FEATURE_PROCESS_DOCDECL, true);
  parser.setInput(DOCUMENTS.attribute);
  parser.next();
  expect(() => parser.getAttributeValue("t")).toThrow(SKIPPED);
});

test("a writer copies a reference in text, and leaves none out of a value unless somebody has heard of it", () => {
  const copy = (text, options) => {
    const reader = new XMLReader(options);
    const writer = new XMLWriter().attachTo(reader);
    reader.parse(text);
    return writer.toString();
  };
  expect(copy(DOCUMENTS.text)).toContain("M&uuml;ller");
  expect(() => copy(DOCUMENTS.attribute)).toThrow(SKIPPED);
  expect(copy(DOCUMENTS.attribute, { errorHandler: { warning: ignore } })).toContain('"Mller"');
});
