// Readers share a name table and a slab of memory. No document may see anything of another.
import { expect, test } from "vitest";
import { CodedReader, XMLReader } from "../index.ts";

function trace(source, options = {}, onStart = () => {}) {
  const log = [];
  const contentHandler = {
    startElement(uri, localName, qName, attributes) {
      onStart();
      const shown = [...attributes].map((each) => ` {${each.uri}}${each.qName}=${each.value}`);
      log.push(`<{${uri}}${localName} ${qName}${shown.join("")}>`);
    },
    endElement: (uri) => log.push(`</{${uri}}>`),
    characters: (text) => log.push(text),
    ignorableWhitespace: () => log.push("ignorable"),
  };
  try {
    new XMLReader({ ...options, contentHandler }).parse(source);
  } catch (error) {
    log.push(error.code);
  }
  return log.join("");
}

const CASES = [
  ['<p:a xmlns:p="u" p:k="é"/>', "<{u}a p:a {u}p:k=é></{u}>"],
  ["<p:a/>", "unbound-prefix"],
  ['<a xmlns="d" xmlns:p="v"><b></a>', "<{d}a a><{d}b b>mismatched-end-tag"],
  ['<!DOCTYPE a [<!ELEMENT a (b)><!ATTLIST a k CDATA "d">]><a> </a>', "<{}a a {}k=d>ignorable</{}>"],
  ["<a> </a>", "<{}a a> </{}>"],
  ['<a k="1"><b k="2">ü</b></a>', "<{}a a {}k=1><{}b b {}k=2>ü</{}></{}>"],
  ['<a k="1" k="2"/>', "duplicate-attribute"],
  ['<?xml version="1.1"?><a>\u0085</a>', "<{}a a>\n</{}>"],
  ["<a>\u0085</a>", "<{}a a>\u0085</{}>"],
  ["<p:a/>", "<{} p:a></{}>", { namespaces: false }],
  ["<abc/>", "limit-exceeded", { limits: { maxNameBytes: 2 } }],
  ['<a abc=""/>', "limit-exceeded", { limits: { maxNameBytes: 2 } }],
  ["<abc/>", "<{}abc abc></{}>"],
  ['<a abc=""/>', "<{}a a {}abc=></{}>"],
];

test("a document gives the same events after any other", () => {
  for (const [earlier, , earlierOptions] of CASES) {
    for (const [source, expected, options] of CASES) {
      trace(earlier, earlierOptions);
      expect(trace(source, options), `${source} after ${earlier}`).toBe(expected);
    }
  }
});

test("a parse from inside a handler disturbs neither document", () => {
  for (const [inner, innerExpected, innerOptions] of CASES) {
    for (const [source, expected, options] of CASES) {
      const nested = () => expect(trace(Buffer.from(inner), innerOptions)).toBe(innerExpected);
      expect(trace(source, options, nested), `${inner} inside ${source}`).toBe(expected);
    }
  }
});

test("a pushed document keeps its prefixes while others are read", () => {
  const uris = [];
  const reader = new XMLReader({ contentHandler: { startElement: (uri) => uris.push(uri) } });
  trace(CASES[0][0]);
  reader.write('<p:a xmlns:p="mine"><p:');
  for (const [source, expected, options] of CASES) expect(trace(source, options)).toBe(expected);
  reader.write("a/></p:a>");
  reader.close();
  expect(uris).toEqual(["mine", "mine"]);
});

test("a coded reader has its own codes", () => {
  const codes = [];
  for (const elements of [["a"], ["other", "a"]])
    new CodedReader({ startElement: (code) => codes.push(code) }, { elements }).parse("<a/>");
  expect(codes).toEqual([0, 1]);
});
