import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { XMLReader, XmlPullParser } from "../index.ts";

function read(chunks, options) {
  let log = "";
  const contentHandler = {
    startElement: (_uri, _name, qName, attributes) =>
      (log += `(${qName}${attributes.getLength() ? JSON.stringify(attributes.toObject()) : ""} `),
    endElement: () => (log += ")"),
    characters: (text) => (log += text),
    endDocument: () => (log += "."),
  };
  const report = ({ code }) => (log += `[${code}]`);
  const reader = new XMLReader({ contentHandler, errorHandler: { error: report }, ...options });
  for (const chunk of [chunks].flat()) reader.write(chunk);
  reader.close();
  return log;
}

test("options stand for features and limits", () => {
  expect(read("<p:a/>", { namespaces: false })).toBe("(p:a ).");
  expect(read('<a xmlns="u"/>', { namespacePrefixes: true })).toBe('(a{"xmlns":"u"} ).');
  expect(read("<a>x & y</a>", { recover: true })).toBe("(a x & y).");
  expect(read("<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>x</a>", { validate: true })).toContain("[");
  expect(read("<a/>", { validate: "dynamic" })).toBe("(a ).");
  expect(() => read("<a><b/></a>", { limits: { maxDepth: 1 } })).toThrow(
    expect.objectContaining({ code: "limit-exceeded" }),
  );
  expect(() => new XMLReader({ xmlns: true })).toThrow("no option named xmlns");
});

test("a table gives plain text for the entities that the document does not declare", () => {
  const entities = { e: "<&>", own: "table" };
  expect(read('<a __proto__="&e;">&e;</a>', { entities })).toBe('(a{"__proto__":"<&>"} <&>).');
  expect(read('<!DOCTYPE a [<!ENTITY own "DTD">]><a>&own;</a>', { entities: new Map([["own", "x"]]) })).toBe(
    "(a DTD).",
  );
  expect(() => read("<a>&constructor;</a>", { entities })).toThrow("not declared");
});

describe("a fragment", () => {
  const options = { fragment: true, entities: { e: "E" } };

  test.each([
    ["", "."],
    ["text]", "text]."],
    ["<a/><b>1</b>", "(a )(b 1)."],
    ['<?xml version="1.0"?>x &e;<![CDATA[<]]><!--c--><a/>\r\né&amp;', "x E<(a )\né&."],
  ])("%j is read, whole or a character at a time", (text, expected) => {
    expect([read(text, options), read(text.split(""), options)]).toEqual([expected, expected]);
  });

  test("may be long", () => {
    expect(read("<a><b>x</b></a>y".repeat(9000), options)).toBe(`${"(a (b x))y".repeat(9000)}.`);
  });

  test.each([
    "<a>",
    "</a>",
    "</document>",
    "<a/></a>",
    "</>",
    "<![CDATA[x",
    "x<",
    "x&",
    "]]>",
    "<!DOCTYPE a><a/>",
  ])("%j is refused", (text) => {
    expect(() => read(text, options)).toThrow(expect.objectContaining({ severity: "fatal" }));
  });
});

test("a second close does nothing, and a write after a fatal error starts a new document", () => {
  const reader = new XMLReader();
  expect(() => reader.write("<a></b>")).toThrow();
  reader.write("<c/>");
  reader.close();
  expect(() => reader.close()).not.toThrow();
  reader.write("<d>");
  expect(() => reader.close()).toThrow(expect.objectContaining({ code: "unexpected-end" }));
});

test("an idle reader gives back the room that a large chunk took", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const used = () => {
    collect();
    collect();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return heapUsed + arrayBuffers;
  };
  const chunk = `<r>${'<a k="é">x</a>'.repeat(6000)}<la`;
  expect(read([chunk, "st>é</last>", "</r>"]).slice(-12)).toBe("x)(last é)).");
  const before = used();
  const readers = Array.from({ length: 20 }, () => new XMLReader({ contentHandler: { characters() {} } }));
  for (const reader of readers) reader.write(chunk);
  expect((used() - before) / readers.length).toBeLessThan(100_000);
});

test.each([
  ["C:\\data\\in\\a.xml", "../dtd/b c.dtd", "C:\\data\\dtd\\b c.dtd"],
  ["C:/data/a.xml", "dtd\\b.dtd", "C:/data/dtd/b.dtd"],
  ["C:\\data\\a.xml", "\\b.dtd", "C:\\b.dtd"],
  ["C:\\data\\a.xml", "D:\\b.dtd", "D:\\b.dtd"],
  ["\\\\server\\share\\a.xml", "b.dtd", "\\\\server\\share\\b.dtd"],
  ["data\\a.xml", "b.dtd", "data\\b.dtd"],
])("against the Windows path %s, %s is resolved", (systemId, written, expected) => {
  const asked = [];
  const entityResolver = { resolveEntity: (_publicId, id) => void asked.push(id) };
  new XMLReader({ entityResolver }).parse({ systemId, text: `<!DOCTYPE a SYSTEM "${written}"><a/>` });
  expect(asked).toEqual([expected]);
});

test("the pull parser's standalone property is null unless declared", () => {
  const values = ["", '<?xml version="1.0"?>', '<?xml version="1.0" standalone="no"?>'].map((declaration) => {
    const parser = new XmlPullParser();
    parser.setInput(`${declaration}<a/>`);
    parser.next();
    return parser.getProperty("http://xmlpull.org/v1/doc/properties.html#xmldecl-standalone");
  });
  expect(values).toEqual([null, null, false]);
});
