import { describe, expect, test } from "vitest";
import { run, setupOf } from "./testing/run-here.ts";

const linesOf = async (code, xml = "<a/>", changes = {}) => (await run(setupOf(code, xml, changes))).lines;
const failureOf = async (code, xml = "<a><b/></a>", changes = {}) =>
  (await run(setupOf(code, xml, changes))).failure;
const warningsOf = async (code, changes = {}) =>
  (await run(setupOf(code, '<a x="1"><b/></a>', changes))).warnings;

describe("a run", () => {
  test("gives an object or a class every kind of callback", async () => {
    const methods = "elementDecl notationDecl comment startElement fatalError".split(" ");
    const body = (separator) =>
      methods.map((name) => `${name}() { console.log("${name}"); }`).join(separator);
    const xml = '<!DOCTYPE a [<!ELEMENT a ANY><!NOTATION n SYSTEM "n">]><!--c--><a>&</a>';
    expect(await linesOf(`export default { ${body(",")} }`, xml)).toEqual(methods);
    expect(await linesOf(`export default class { ${body(" ")} }`, xml)).toEqual(methods);
  });

  test("lets a field share the name of a callback", async () => {
    const code = "export default { comment: 'kept', endDocument() { console.log(this.comment); } }";
    expect(await linesOf(code, "<a><!--c--></a>")).toEqual(["kept"]);
  });

  test("reads a DTD from the companion files", async () => {
    const setup = setupOf(
      "export default { characters: console.log }",
      '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>',
    );
    setup.input.companions = [{ path: "a.dtd", file: new Blob(['<!ENTITY e "found">']) }];
    expect((await run(setup)).lines).toEqual(["found 0 5"]);
  });

  test("reads the converted text as UTF-8, and reports the original encoding", async () => {
    const code =
      "let at; export default { setDocumentLocator(l) { at = l }, characters(t) { console.log(t, at.getEncoding()) } }";
    const setup = setupOf(code, '<?xml version="1.0" encoding="ISO-8859-1"?><a>é</a>');
    setup.input.encoding = "ISO-8859-1";
    expect((await run(setup)).lines).toEqual(["é ISO-8859-1"]);
  });

  test("prints values as JavaScript would write them", async () => {
    const code = `const loop = { n: 1n }; loop.self = loop;
      console.log("%s of %d", "one", 2, ["a", null], new Map([["k", new Set([1])]]), loop);
      export default { startElement(uri, name, qName, attributes) { console.log(attributes); emit(attributes); } }`;
    const { lines, values } = await run(setupOf(code, '<a xml:lang="en"/>'));
    expect(lines).toEqual([
      'one of 2 ["a", null] Map(1) { "k": Set(1) [1] } { n: 1n, self: [circular] }',
      '{ "xml:lang": "en" }',
    ]);
    expect(values).toEqual(['{"xml:lang":"en"}']);
  });

  test("cuts a long line for the screen but not for the download", async () => {
    const { lines, spools } = await run(setupOf('console.log("x".repeat(9000))', "<a/>"));
    expect(lines[0]).toHaveLength(2000);
    expect(await new Blob(spools.lines).text()).toBe(`${"x".repeat(9000)}\n`);
  });

  test("a long value stays JSON on the screen, with the fields after its long text", async () => {
    const { values, spools } = await run(setupOf('emit({ body: ["x".repeat(9000)], id: 7 })', "<a/>"));
    expect(JSON.parse(values[0])).toEqual({ body: [`${"x".repeat(999)}…`], id: 7 });
    expect(JSON.parse(await new Blob(spools.values).text()).body[0]).toHaveLength(9000);
  });

  test("spools emitted values as the inside of one JSON array", async () => {
    const { spools } = await run(setupOf("for (let n = 0; n < 3000; n++) emit(n)", "<a/>"));
    expect(JSON.parse(`[${await new Blob(spools.values).text()}]`)).toEqual([...Array(3000).keys()]);
  });
});

describe("text", () => {
  const piecesOf = (xml, splitting) =>
    linesOf("export default { characters(t) { console.log(t) } }", xml, { splitting });

  test.each([
    ["<a>x&amp;y&#x1F600;z>\r\n'</a>", ["x", "&", "y", "😀", "z>", "\n", "'"]],
    ["<a>&#10;x\r\n&amp;amp;</a>", ["\n", "x", "\n", "&", "amp;"]],
    ["<a><![CDATA[&amp;\nb]]></a>", ["&amp;", "\n", "b"]],
    ['<!DOCTYPE a [<!ENTITY e "one\ntwo">]><a>&e;</a>', ["one", "\n", "two"]],
  ])("of %j is split at its references and line ends", async (xml, pieces) => {
    expect(await piecesOf(xml, "references")).toEqual(pieces);
  });

  test("is split at a reference that lies before the end of a chunk", async () => {
    const pieces = await piecesOf(`<a><!--${" ".repeat(2 ** 20 - 18)}-->x&lt;yyyyyyyy</a>`, "references");
    expect(pieces).toEqual(["x", "<", "yyyyyyyy"]);
  });

  test("is never split inside a character", async () => {
    expect(await piecesOf("<a>é😀</a>", "characters")).toEqual(["é", "😀"]);
  });
});

describe("a failure", () => {
  test.each([
    ["a syntax error", "\n\nlet = = 1;", 3, /^SyntaxError/],
    ["a name declared twice", "let a;\nlet a;", 2, /already been declared$/],
    ["an unknown import", '\nimport fs from "node:fs"; fs.x;', 2, /“node:fs” cannot be imported/],
    ["an unknown export", 'import { Nope } from "saxscope/parser";\nnew Nope();', 2, /no export named Nope/],
    ["a thrown string", 'export default {\n endElement() {\n throw"stop" } }', 3, /^Thrown: "stop"/],
    [
      "an error after TypeScript's own syntax",
      "enum E {\n A,\n B }\ntype T = {\n a: 1 };\nexport default class {\n constructor(\n private x?: T,\n ) {}\n endElement() { this.x!.a; } }",
      10,
      /^TypeError/,
    ],
  ])("from %s has its line", async (_name, code, line, message) => {
    expect(await failureOf(code)).toMatchObject({ line, message: expect.stringMatching(message) });
  });

  test("has the event that was being delivered", async () => {
    expect(await failureOf("export default { endElement() { null.x } }")).toMatchObject({ event: 3 });
  });

  test("comes from a broken document when recovery is off; with it on there is a warning", async () => {
    const strict = await failureOf("export default {}", "<a>\n&</a>", { recover: false });
    expect(strict).toMatchObject({ line: null, message: expect.stringContaining("test.xml:2:1") });
    const { failure, warnings } = await run(setupOf("export default { endElement() {} }", "<a>\n&</a>"));
    expect(failure).toBeNull();
    expect(warnings[0].message).toContain("not well-formed on its line 2");
  });
});

describe("a warning", () => {
  test("points at Attributes read in a later callback, but not at a copy", async () => {
    const code = (kept) => `import { AttributesImpl } from "saxscope/parser";
      export default { startElement(u, l, q, attributes) { this.kept ??= ${kept}; },
        endElement() { this.kept.getValue("x"); } }`;
    expect(await warningsOf(code("attributes"))).toEqual([
      { line: 3, event: 3, message: expect.stringContaining("Attributes") },
    ]);
    expect(await warningsOf(code("new AttributesImpl(attributes)"))).toEqual([]);
  });

  test("points at the Attributes of a rare element, after many others", async () => {
    const code = `export default { startElement(u, l, name, attributes) {
      if (name === "rare") attributes.id; else if (attributes.getValue("id") === "last") console.log(attributes); } }`;
    const { warnings, lines } = await run(
      setupOf(code, `<a>${'<b id=""/>'.repeat(2000)}<b id="last"/><rare/></a>`),
    );
    expect(warnings).toEqual([{ line: 2, event: 4004, message: expect.stringContaining("attributes.id") }]);
    expect(lines).toEqual(['{ id: "last" }']);
  });

  test("points at a Locator read at the end, but not at one read during an event", async () => {
    const code = (callback) => `export default { setDocumentLocator(locator) { this.at = locator; },
      ${callback}() { this.at.getLineNumber(); } }`;
    expect(await warningsOf(code("endDocument"))).toEqual([
      { line: 2, event: 5, message: expect.stringContaining("Locator") },
    ]);
    expect(await warningsOf(code("endElement"))).toEqual([]);
  });

  test("points at a local name only while namespaces are off, and only without a fallback", async () => {
    const code = (read) =>
      `export default { startElement(uri, name, qName, attributes) {\n this.x = ${read}; } }`;
    const off = { namespaces: false };
    expect(await warningsOf(code("name"), off)).toMatchObject([{ line: 2 }]);
    expect(await warningsOf(code("attributes.getLocalName(0)"), off)).toMatchObject([{ line: 2 }]);
    expect(await warningsOf(code("name || qName"), off)).toEqual([]);
    expect(await warningsOf(code("name"))).toEqual([]);
  });

  test.each([
    ["character", "characters"],
    ["startElemnet", "startElement"],
    ["EndElement", "endElement"],
    ["onStartElement", "startElement"],
    ["start_document", "startDocument"],
    ["onopentag", "startElement"],
  ])("takes %s for %s", async (name, meant) => {
    const warnings = await warningsOf(`export default class {\n ${name}() {} }`);
    expect(warnings).toEqual([
      { line: 2, event: -1, message: `The parser never calls ${name}. Did you mean ${meant}?` },
    ]);
  });

  test("spares a helper that the code calls itself", async () => {
    expect(
      await warningsOf("export default { errors() {}, report() {}, endElement() { this.errors(); } }"),
    ).toEqual([]);
  });
});
