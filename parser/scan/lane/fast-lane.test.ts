import { createHash } from "node:crypto";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Kind } from "../../events/kinds.ts";
import { TEXT_PIECE_BYTES } from "../../events/tape-layout.ts";
import { FullTapeReader } from "../../full/scanner.ts";
import { bytesOf, cutEvery, eventAt, eventsOf, rawBytes } from "../../testing/events.ts";
import { generatedDocuments } from "../../testing/generated-trees.ts";
import { laneDocument } from "../../testing/lane-documents.ts";
import { mutated, randomIntegers } from "../../testing/mutation.ts";
import { lacksRealDocument, readRealDocument } from "../../testing/real-documents.ts";
import { FastLane } from "./fast-lane.ts";

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** An event with what the log does not show: the exact kind, and the places of attributes. */
function fullEventAt(tape, index) {
  const kind = tape.kindAt(index);
  const attributes = kind === Kind.StartElement ? tape.attributesAt(index) : { length: 0 };
  const places = Array.from({ length: attributes.length }, (_, each) =>
    [attributes.nameStart(each), attributes.valueStart(each), attributes.valueEnd(each)].join(),
  );
  const skipped = Array.from({ length: attributes.length }, (_, each) => attributes.skippedEntities(each));
  return JSON.stringify([kind, places, skipped, eventAt(tape, index)]);
}

function* batchesOf(chunks, settings) {
  const reader = new FullTapeReader(settings);
  for (const chunk of [...chunks, undefined]) {
    if (chunk) reader.write(chunk);
    else reader.end();
    while (reader.scan())
      yield Array.from({ length: reader.tape.length }, (_, index) => fullEventAt(reader.tape, index));
  }
}

const listed = (chunks, settings, fastLane) => [...batchesOf(chunks, { ...settings, fastLane })].flat();

function expectSameEvents(input, settings = {}) {
  const chunks = Array.isArray(input) ? input : [bytesOf(input)];
  expect(listed(chunks, settings, "always")).toEqual(listed(chunks, settings, "never"));
}

/** How often the lane is entered during an action, and how many bytes it takes. */
function usageOf(action) {
  const run = vi.spyOn(FastLane.prototype, "run");
  action();
  const { calls, results } = run.mock;
  const bytes = calls.reduce((sum, [, start], call) => sum + results[call].value - start, 0);
  run.mockRestore();
  return { runs: calls.length, bytes };
}

/** The first record teaches the lane the names. */
const twice = (record) => `<r xmlns:p="urn:p"><a b="" c="" p:b=""><p:a/></a><a>${record}</a></r>`;

describe("takes plain content", () => {
  test.each([
    "text",
    " \r\n\t",
    "é東😀’ \u0915\ud7ff\ufffc\u{10ffff}\x80",
    "a &amp;&lt;&gt;&quot;&apos;&#65;&#x1F600; ]] >",
    '<a b="1" c=\'&lt;"\r\n\t\'/>',
    '<a\n   b = "1"\tp:b="2" ></a>',
    "<p:a><!-- a - b --><![CDATA[<[x]]]></p:a>",
  ])("%j", (record) => {
    const shortest = usageOf(() => expectSameEvents(twice("<a/>")));
    const longer = usageOf(() => expectSameEvents(twice(`<a/>${record}`)));
    expect(longer.bytes - shortest.bytes).toBe(bytesOf(record).length);
  });
});

test("closes the elements that were open before a run", () => {
  const xml = (more) => `<r><b><a/></b>${more}<?p?></r>`;
  const [without, within] = ["", "<b><a><?p?></a></b>"].map((more) =>
    usageOf(() => expectSameEvents(xml(more))),
  );
  expect(within.bytes - without.bytes).toBe("<b><a></a></b>".length);
});

describe("takes records", () => {
  const DTD = '<!DOCTYPE r [<!ATTLIST d b CDATA "1" c (x|y) "x" xml:space CDATA "preserve">]>';
  test.each([
    '<d/><d></d><d c=" y " b=""/>',
    '<a xmlns="urn:a"><a xmlns=""/><a xmlns="urn:b">text</a></a>',
    '<p:a q:b="" xmlns:p="urn:p" xmlns:q="urn:q"><q:a xmlns:q="urn:other" p:c=""/><d/></p:a>',
  ])("such as %s", (record) => {
    const xml = (count) => `${DTD}<r>${record}<a>${record.repeat(count)}</a></r>`;
    const [few, many] = [1, 51].map((count) => usageOf(() => expectSameEvents(xml(count))));
    expect(many.bytes - few.bytes).toBe(50 * record.length);
  });
});

describe("gives the token scanners' events", () => {
  test("for generated documents, wherever they are cut", () => {
    fc.assert(
      fc.property(generatedDocuments, fc.integer({ min: 20, max: 400 }), ({ xml }, length) =>
        expectSameEvents(cutEvery(bytesOf(xml), length), { validation: "dynamic" }),
      ),
      { seed: 8, numRuns: 150 },
    );
  });

  test("for damaged documents, with and without recovery and namespaces", () => {
    const random = randomIntegers(8);
    const used = usageOf(() => {
      for (let round = 0; round < 600; round++) {
        let bytes = laneDocument(random);
        for (let changes = random(4); changes > 0; changes--) bytes = mutated(bytes, random);
        expectSameEvents(cutEvery(bytes, 50 + random(2000)), {
          recover: random(4) > 0,
          namespaces: random(5) > 0,
        });
      }
    });
    expect(used.bytes).toBeGreaterThan(100_000);
  });

  test("for every kind of byte sequence, at every place in a vector", () => {
    const leads = [
      0x7f, 0x80, 0xc0, 0xc1, 0xc2, 0xc3, 0xdf, 0xe0, 0xe2, 0xe3, 0xed, 0xee, 0xef, 0xf0, 0xf4, 0xf5, 0xff,
    ];
    const seconds = [0x3c, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc2];
    const rests = ["", "\x80", "\xbc", "\xbd", "\xbe", "\xbf", "\x80\x80", "\xbf\xbf\xbf", "\xc2\xa9"];
    let indent = 0;
    for (const lead of leads)
      for (const second of seconds)
        for (const rest of rests) {
          const text = "x".repeat(indent++ % 17) + String.fromCharCode(lead, second) + rest;
          expectSameEvents(rawBytes(`<?xml version="1.0" encoding="UTF-8"?>${twice(`<a>${text}</a>`)}`));
        }
  });

  test.each([
    "&#0;&#8;",
    "&#xD800;",
    "&#xFFFE;",
    "&#x110000;",
    "&#4294967361;",
    "&#;",
    "&#X41;",
    "&#1a;",
    "&quot",
    "]]>",
    "\r",
    "caf\u00c3\u00a9",
    '<a b="1" b="2"/>',
    '<a b="1"c="2"/>',
    '<a b="<"/>',
    "<a b/>",
    "<a / >",
    "<a></a >",
    "<a></ab>",
    "<!-- -- -->",
    "<!--->",
    "<![CDATA[ <![CDATA[ ]]>",
    '<a xmlns:q="urn:p" q:b=""/><a xmlns:q="urn:p"><a p:b="" q:b=""/></a>',
    '<a xmlns:q="urn:q"><q:a q:b=""/></a><a/><q:a/><a q:b=""/>',
    '<p:a p:b=""/><a xmlns:p="urn:other"><p:a p:b=""/></a><p:a p:b=""/>',
    '<a xmlns:p="urn:p"/><a xmlns:p=""/>',
    '<a xmlns="urn:a"/><a xmlns="urn:a" xmlns="urn:a"/>',
    '<a xmlns="urn:a"/><a xmlns="http://www.w3.org/XML/1998/namespace"/>',
    '<a xmlns="urn:a"/><a xmlns="http://www.w3.org/2000/xmlns/"/>',
    '<a xmlns="urn:a"/><a xmlns="http://www.w3.org/2000/xmlns&#47;"/>',
    '<a xmlns:xml="http://www.w3.org/XML/1998/namespace"/><a xmlns:xml="urn:a"/>',
    '<a xmlns:xmlns="urn:a"/><a xmlns:xmlns="urn:a"/>',
    '<q:a xmlns:q="urn:q"/><q:a xmlns:q="urn:q"></q:a><q:a></q:a>',
    '<q:a xmlns:q="urn:q"/><a xmlns:q="urn:q" b=/><q:a/>',
  ])("for %j", (record) => {
    for (const recover of [false, true]) expectSameEvents(twice(`<a>${record}</a>`), { recover });
  });

  test.each([{ maxDepth: 4 }, { maxAttributes: 3 }, { maxMarkupBytes: 60 }, { maxNameBytes: 7 }])(
    "at the limit %j",
    (limits) => {
      const xml = twice(
        `<a d=""/>&#x000041;<a b="" c="" d="" p:b="${"x".repeat(60)}"><a><a/></a></a>&#00000065;`,
      );
      expectSameEvents(xml, { limits });
      expect(eventsOf(xml, { limits, fastLane: "always" }).at(-1).problem.code).toBe("limit-exceeded");
    },
  );

  test.each([
    ['q:b CDATA ""', '<d xmlns:q="urn:q"/><d xmlns:q="urn:q"/><d/>'],
    ['q:b CDATA ""', '<d xmlns:q="urn:q" p:b=""/><d xmlns:q="urn:p" p:b=""/>'],
    ['xmlns:q CDATA "urn:q"', '<d><q:a/></d><d xmlns:q="urn:other"><q:a/></d><d><q:a/></d>'],
    ["xmlns:q NMTOKEN #IMPLIED", '<d xmlns:q="u"/><d xmlns:q=" u "/><d xmlns:q=" "/>'],
    ['d CDATA "&unread;"', "<d/><d/><d/>"],
  ])("for the declared attribute %s", (declaration, record) => {
    const xml = `<!DOCTYPE r SYSTEM "r.dtd" [<!ATTLIST d ${declaration}>]>${twice(record)}`;
    for (const recover of [false, true]) expectSameEvents(xml, { recover });
  });

  test.each([{ maxAttributes: 2 }, { freeExpansionBytes: 500, maxExpansionRatio: 2 }])(
    "where defaults pass the limit %j",
    (limits) => {
      const dtd = '<!DOCTYPE r [<!ATTLIST d b CDATA "0123456789" c CDATA "">]>';
      const xml = bytesOf(`${dtd}<r d="">${"<d/>".repeat(100)}<d d=""/></r>`);
      for (const length of [7, 100, 1000]) expectSameEvents(cutEvery(xml, length), { limits });
      expect(eventsOf(xml, { limits, fastLane: "always" }).at(-1).problem.code).toBe("limit-exceeded");
    },
  );

  test("for more defaults than its memory holds at once", () => {
    const defaults = [..."abcdefghij"].map((name) => `${name} CDATA ""`).join(" ");
    expectSameEvents(`<!DOCTYPE r [<!ATTLIST d ${defaults}>]><r>${"<d/>".repeat(5000)}</r>`);
  });

  test("for texts about as long as one piece", () => {
    for (const length of [-1, 0, 1].map((extra) => TEXT_PIECE_BYTES + extra)) {
      const text = "x".repeat(length);
      const chunks = (record) => ["<r><a/><a/>", `${record}</r>`].map(bytesOf);
      for (const record of [text, " ".repeat(length), `<![CDATA[${text}]]>`])
        expectSameEvents(chunks(record));
    }
  });

  test.each(["<a/>", "<a/>x", "<a>", '<a b="" c=""/>', '<a xmlns=""/>'])(
    "for nothing but %s, which fills its memory most",
    (token) =>
      expectSameEvents(`<r>${token.repeat(70_000 / token.length)}`, { limits: { maxDepth: 100_000 } }),
  );

  test("for more names and prefixes than it has room for", () => {
    const record = (number) =>
      `<p${number % 300}:${"n".repeat(number % 290)}_${number} xmlns:p${number % 300}="u"/>`;
    const names = Array.from({ length: 3000 }, (_, number) => `${record(number)}<n${number}/>`).join("");
    expectSameEvents(`<r>${names}${names}</r>`);
  });

  test("for two scanners that take turns", () => {
    const random = randomIntegers(2);
    const inputs = [0, 1].map(() => cutEvery(laneDocument(random, 40), 300));
    const scanners = inputs.map((chunks) => batchesOf(chunks, { recover: true, fastLane: "always" }));
    const events = [[], []];
    for (let turn = 0; turn < 2000; turn++) events[turn % 2].push(...(scanners[turn % 2].next().value ?? []));
    expect(events).toEqual(inputs.map((chunks) => listed(chunks, { recover: true }, "never")));
  });

  for (const name of ["kanjidic2.xml", "Gio-2.0.gir", "gl.xml", "freedesktop.org.xml"])
    test.skipIf(lacksRealDocument(name))(`for the start of ${name}, nearly all of which it takes`, () => {
      const bytes = readRealDocument(name).subarray(0, 600_000);
      const digest = (fastLane) =>
        createHash("sha1")
          .update(listed([bytes], {}, fastLane).join())
          .digest("hex");
      const used = usageOf(() => expect(digest("where-it-pays")).toBe(digest("never")));
      expect(used.bytes).toBeGreaterThan(0.85 * bytes.length);
    });
});

test("finds its way back to records that are shorter than a worthwhile run", () => {
  // Four tokens a record, so every long pause ends at the same place in one.
  for (const instructions of [1000, 1001, 1002, 1003]) {
    const xml = `<r>${"<?p?>".repeat(instructions)}${"<a>text</a> ".repeat(4000)}</r>`;
    expect(usageOf(() => eventsOf(xml)).bytes).toBeGreaterThan(45_000);
  }
});

test("is seldom tried on a document that does not suit it", () => {
  const used = usageOf(() => eventsOf(`<r>${"<?p?>".repeat(10_000)}</r>`));
  expect(used.runs).toBeLessThan(100);
});

test("is done without where WebAssembly is forbidden", async () => {
  const xml = `<r>${"<a b='1'>text</a>".repeat(1000)}</r>`;
  const expected = eventsOf(xml);
  const refuse = vi.fn(function Module() {
    throw new Error("Refused by the content security policy.");
  });
  vi.resetModules();
  vi.stubGlobal("WebAssembly", { Module: refuse, Instance: refuse });
  const fresh = await import("../../testing/events.ts");
  expect(fresh.eventsOf(xml)).toEqual(expected);
  expect(refuse).toHaveBeenCalledOnce();
});
