import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test, vi } from "vitest";
import { lacks, sharedPath } from "../../parser/testing/shared.ts";
import { findHints } from "./find-hints.ts";
import { hintsOf, runHere, setupOf } from "./testing/run-here.ts";

/** Each callback is on a line of its own: 2, 3 and 4. */
const sax = (start, characters, end, fields = "") => `export default class { text = ""; ${fields}
  startElement(uri, localName, qName, attributes) { ${start} }
  characters(text) { ${characters} }
  endElement(uri, localName, qName) { ${end} } }`;
const [CLEAR, ADD] = ['this.text = "";', "this.text += text;"];
const print = (name) => `if (qName === "${name}") console.log(this.text);`;
const pull = (body) => `export default function (p) {\n${body} }`;
const layer = (name, given) =>
  `import { ${name} } from "saxscope/parser";\nexport default new ${name}(${given});`;

const FEED = `<rss xmlns:m="urn:m"><channel><title>News</title>
  <item id="1"><title>Q&amp;A <![CDATA[now]]> </title><price>12.50</price><m:title>pic</m:title><note/></item>
  <item id="2"><title>Fog</title><price>3</price><note>See <b>this</b> one</note></item>
</channel></rss>`;

/** A hundred times as fast, so that an endless loop shows in a moment. */
function hurryClock() {
  const now = performance.now.bind(performance);
  vi.spyOn(performance, "now").mockImplementation(() => 100 * now());
}
afterEach(() => vi.restoreAllMocks());

test.each([
  ["overwrites", 3, sax("", "this.text = text;", print("price"))],
  [
    "converted by itself",
    3,
    sax(
      'this.on = qName === "price";',
      "if (this.on) this.sum += Number(text);",
      "this.on = false;",
      "sum = 0;",
    ),
  ],
  ["trimmed by itself", 3, sax(CLEAR, "this.text += text.trim();", print("title"))],
  ["left over", 4, sax("", ADD, `if (qName === "price") { emit({ price: this.text }); ${CLEAR} }`)],
  [
    "<note> is empty",
    3,
    sax('if (qName === "note") this.on = true;', "if (this.on) { emit(text); this.on = false; }", ""),
  ],
  ["before its child <b>", 2, sax(CLEAR, ADD, print("note"))],
  ["Letter case", 4, sax(CLEAR, ADD, print("Price"))],
  ["Letter case", 2, sax('console.log(attributes.getValue("ID"));', "", "")],
  ["prefix differs", 2, sax('switch (localName) { case "x:price": emit(1); }', "", "")],
  ["two namespaces", 2, sax('if (localName === "title") emit(1);', "", "")],
  ["two parents, <channel> and <item>", 4, sax(CLEAR, ADD, 'if (qName === "title") this.title = this.text;')],
  [
    "two parents",
    4,
    sax(
      `${CLEAR} if (qName === "item") this.count++;`,
      ADD,
      'if (qName === "title") this.title = this.text;',
      "count = 0;",
    ),
  ],
  [
    "<title> occurs under two parents",
    4,
    sax(
      `${CLEAR} if (qName === "channel") this.feed = {};`,
      ADD,
      'if (qName === "title") this.feed.title = this.text; if (qName === "channel") emit(this.feed);',
    ),
  ],
  ["no callback", 1, "export default { parse() {} }"],
  ["named after an element", 2, "export default { endDocument() {},\n startItem() {} }"],
  ["async startElement", 1, "export default { async startElement() { await 0; } }"],
  ["Python", 1, 'export default { startElement(name, attrs) { if (name === "item") emit(1); } }'],
  ['getValue("id")', 2, sax("emit(attributes.id);", "", "")],
  ["keys of Attributes", 2, sax("emit(Object.keys(attributes));", "", "")],
  ["is Java", 1, "export default { characters(ch, start, length) { new String(ch, start, length); } }"],
  ["no key characters", 2, layer("Dispatcher", "{ title: { characters(text) {} } }")],
  ["Letter case", 2, layer("Dispatcher", '{ "item/Price": { text(text) {} } }')],
  ["no key start", 2, layer("HandlerStack", "{ child: () => ({ start() {} }) }")],
  [
    "<title>, and the parser is moved again",
    3,
    pull('while (p.next() !== p.END_DOCUMENT) { if (p.getName() === "title") emit(1);\n p.next(); }'),
  ],
  [
    "CDSECT",
    2,
    pull("while (p.nextToken() !== p.END_DOCUMENT) if (p.getEventType() === p.TEXT) emit(p.getText());"),
  ],
  ["returns early", 2, pull("while (p.next() !== p.END_TAG) emit(p.getName());")],
  [
    "looks like Java",
    null,
    "public class Books extends DefaultHandler {\n @Override\n public void endDocument() {} }",
  ],
  ["looks like Python", null, "import xml.sax\nclass Books(xml.sax.ContentHandler):\n  pass"],
])("a hint says “%s” at line %s", async (words, line, code) => {
  const hints = await hintsOf(setupOf(code, FEED));
  expect(hints).toContainEqual(expect.objectContaining({ line, message: expect.stringContaining(words) }));
});

test("a hint has the event at which the mistake happens", async () => {
  const [hint] = await hintsOf(setupOf(sax(CLEAR, ADD, print("p")), "<p>a<b/>c</p>"));
  expect(hint).toMatchObject({ line: 2, event: 3 });
});

test("an endless loop is named, and not the loop inside it", async () => {
  hurryClock();
  const code =
    'export default { startElement(uri, name) {\n while (name === "b")\n for (let n = 0; n < 9; n++); } }';
  const [hint] = await findHints(setupOf(code, "<a><b/></a>"), runHere);
  expect(hint).toMatchObject({ line: 2, event: 2, message: expect.stringContaining("endless") });
});

test.each([
  [
    "joins an array",
    sax("this.parts = [];", "this.parts.push(text);", 'if (qName === "price") emit(this.parts.join(""));'),
  ],
  ["prints every call", sax("console.log(qName);", "console.log(JSON.stringify(text));", "")],
  ["counts characters", sax("", "this.n += text.length;", 'if (qName === "rss") emit(this.n);', "n = 0;")],
  ["gathers the whole document", sax("", ADD, print("rss"))],
  [
    "keeps a flag",
    sax(
      `if (qName === "item") this.in = true; ${CLEAR}`,
      ADD,
      `if (qName === "item") this.in = false; if (this.in) ${print("title")}`,
    ),
  ],
  [
    "reads its buffer at every end tag",
    sax(
      `if (qName === "price") { this.on = true; ${CLEAR} }`,
      `if (this.on) ${ADD}`,
      'const text = this.text.trim(); if (qName === "price") { this.on = false; emit({ text }); }',
    ),
  ],
  [
    "starts from null",
    sax(
      "this.text = null;",
      "if (this.text === null) this.text = text; else this.text += text;",
      print("price"),
    ),
  ],
  [
    "saves the parent's text",
    sax(
      `this.saved.push(this.text); ${CLEAR}`,
      ADD,
      `${print("note")} this.text = this.saved.pop() + this.text;`,
      "saved = [];",
    ),
  ],
  [
    "flushes at every tag",
    sax("this.flush();", ADD, "this.flush();", `flush() { if (this.text.trim()) emit(this.text); ${CLEAR} }`),
  ],
  [
    "starts a record at each item, and so drops the channel's title",
    sax(
      `${CLEAR} if (qName === "item") this.item = {};`,
      ADD,
      'if (qName === "title") this.item.title = this.text; if (qName === "item") emit(this.item);',
      "item = {};",
    ),
  ],
  ["lists every title", sax(CLEAR, ADD, print("title"))],
  [
    "keeps text in a user object",
    layer(
      "ElementReader",
      '{ startElement(e) { e.userObject = ""; }, characters(t, e) { e.userObject += t; }, endElement(e) { emit(e.userObject); } }',
    ),
  ],
  [
    "fills a user object",
    layer(
      "ElementReader",
      '{ startElement(e) { e.userObject = { text: "" }; }, characters(t, e) { e.userObject.text += t; }, endElement(e) { emit(e.userObject); } }',
    ),
  ],
  [
    "links each node to its parent",
    sax(
      'this.node = { up: this.node }; this.node.text = "";',
      "this.node.text += text;",
      "emit(this.node.text); this.node = this.node.up;",
    ),
  ],
  [
    "keeps a text for each depth",
    sax(
      'this.texts[++this.depth] = "";',
      "this.texts[this.depth] += text;",
      "emit(this.texts[this.depth]); this.depth--;",
      "texts = []; depth = 0;",
    ),
  ],
  [
    "collects lines between breaks",
    sax(
      'if (qName === "note") { this.on = true; this.text = ""; }',
      `if (this.on) ${ADD}`,
      'if (qName === "note") { this.on = false; emit(this.text); }',
    ),
  ],
  [
    "descends by recursion",
    pull(
      "const read = () => { const name = p.getName(); while (p.next() !== p.END_TAG) if (p.getEventType() === p.START_TAG) read(); emit(name); }; p.nextTag(); read();",
    ),
  ],
  [
    "joins every kind of token",
    pull(
      'let all = ""; for (const t of p.tokens()) if ([p.TEXT, p.CDSECT, p.ENTITY_REF].includes(t)) all += p.getText(); emit(all);',
    ),
  ],
  ["clears after use", sax("", ADD, `${print("price")} ${CLEAR}`)],
  [
    "accepts two spellings, and an absent name",
    sax(
      'if (qName === "Item" || qName === "item" || qName === "items") emit(attributes.getValue("lang"));',
      "",
      "",
    ),
  ],
  [
    "calls methods by name",
    "export default { startElement(uri, name) { this[name]?.(); }, item() { emit(1); } }",
  ],
  [
    "has no semicolons",
    "let n = 0, text = ''\nexport default { characters: (t) => text += t, endDocument() {\n outer: for (const c of text) for (;;) continue outer\n do n++\n while (n < 3)\n emit(n) } }",
  ],
  [
    "builds a tree",
    sax(
      "const node = { qName, text: '' }; this.open.push(node);",
      "this.open.at(-1).text += text;",
      "emit(this.open.pop());",
      "open = [];",
    ),
  ],
  [
    "stops at the first match",
    pull(
      'while (p.next() !== p.END_DOCUMENT) if (p.getEventType() === p.START_TAG && p.getName() === "price") return emit(p.nextText());',
    ),
  ],
  [
    "skips by depth",
    pull(
      'for (const type of p) if (type === p.START_TAG && p.getDepth() === 3 && p.getName() === "title") emit(p.nextText());',
    ),
  ],
  [
    "has entries named like keys",
    layer("Dispatcher", "{ start: () => {}, end: { text() {} }, comment() {}, title: [{ end() {} }] }"),
  ],
])("a sound handler that %s gets no hint", async (_name, code) => {
  const setup = setupOf(code, FEED);
  expect(await runHere({ setup, task: { name: "run" } })).toMatchObject({ failure: null });
  expect(await hintsOf(setup)).toEqual([]);
});

const MIXED = "<doc><p>Start <b>bold</b> <i>word</i> end</p></doc>";
const PEOPLE = "<all>\n<person>\n<name>Al &amp; Bo</name>\n<age>3</age>\n</person>\n</all>";
const firstToken =
  'while (p.nextToken() !== p.END_DOCUMENT) if (p.getName() === "name" && p.getEventType() === p.START_TAG) { p.nextToken(); emit(p.getText()); }';

// Model-labelled, after ten public reports and articles.
test.each([
  ["keeps one run of mixed text", MIXED, sax("", "this.text = text;", print("p")), /overwrit|thrown away/],
  [
    "sets a node's text twice",
    MIXED,
    sax("this.open.push({});", "this.open.at(-1).content = text;", "emit(this.open.pop());", "open = [];"),
    /overwrit/,
  ],
  ["pulls one chunk of a text", PEOPLE, pull(firstToken), /piece|ENTITY_REF/],
  [
    "drops the space between two children",
    MIXED,
    sax("", `if (!text.trim()) return; ${ADD}`, print("p")),
    /white space|trimmed/,
  ],
  [
    "collects indentation",
    PEOPLE,
    sax(
      "this.tag = qName;",
      'if (this.tag === "age") this.age = text;',
      'if (qName === "person") emit(this.age);',
    ),
    /white space/,
  ],
  [
    "makes a record at every start tag",
    PEOPLE,
    sax(
      `this.person = {}; ${CLEAR}`,
      ADD,
      'if (qName === "name") this.person.name = this.text; if (qName === "person") emit(this.person);',
    ),
    /every start tag/,
  ],
  [
    "gives itself for an unknown child",
    PEOPLE,
    layer("HandlerStack", "{ child() { return this; }, endElement() { emit(1); } }"),
    /no key/,
  ],
  ["uses Ruby's names", PEOPLE, "export default { start_element(name) { emit(name); } }", /startElement/],
  [
    "gives text to a child that has ended",
    MIXED,
    sax(
      "this.tag = qName;",
      "this.by[this.tag] = (this.by[this.tag] ?? '') + text;",
      'if (qName === "doc") emit(this.by);',
      "by = {};",
    ),
    /after <\/i>/,
  ],
  [
    "loses the text before a last child",
    MIXED,
    sax(CLEAR, ADD, `emit([qName, this.text]); ${CLEAR}`),
    /thrown away/,
  ],
])("a handler that %s is told so", async (_name, xml, code, words) => {
  expect((await hintsOf(setupOf(code, xml))).map(({ message }) => message).join()).toMatch(words);
});

const SHARED = sharedPath("data", "handler-mistakes.json");
const isMissing = lacks(SHARED, "the handler mistakes from public reports");

describe.skipIf(isMissing)("from public reports", () => {
  test.each(isMissing ? [] : JSON.parse(readFileSync(SHARED, "utf8")))(
    "$mistake",
    async ({ mistake, code, document, mustMention }) => {
      const setup = setupOf(code, document);
      // A plain run lets a loop go on until Stop is pressed.
      const isEndless = mistake.includes("endless");
      if (isEndless) hurryClock();
      const hints = await (isEndless ? findHints(setup, runHere) : hintsOf(setup));
      expect(hints.map(({ message }) => message).join("\n")).toMatch(new RegExp(mustMention, "i"));
    },
  );
});
