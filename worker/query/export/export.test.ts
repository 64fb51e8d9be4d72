import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { wellFormedDocuments } from "../../document/testing/documents.ts";
import { inspect } from "../../inspector/testing/inspect.ts";
import { Job } from "../../passes/job.ts";
import { QueryDocument } from "../query-document.ts";
import { suggestRecords } from "../records/infer.ts";
import { xpathOf } from "../structure/paths.ts";
import { explore, textQuery } from "../testing/explore.ts";
import { writeTable } from "./table.ts";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';
const SHOP = `<shop xmlns="urn:shop" xmlns:g="urn:g"><title>Tea things</title>
<item id="a"><name>Kettle, "large"</name><tag lang="en">hot</tag><tag>steel</tag><g:price>20</g:price></item>
<item id="b"><name>
  Tea<b>pot</b>
</name><id>7</id><new/></item>
</shop>`;

async function csv(xml, record, options = {}) {
  const { save, table } = await explore(xml);
  return save({
    format: "csv",
    model: await table(record),
    delimiter: ",",
    joiner: " | ",
    guardsFormulas: true,
    ...options,
  });
}

describe("a table", () => {
  test("has the entries of the main list as its suggested record", async () => {
    const suggestion = async (xml) => {
      const { paths } = await (await explore(xml)).structure();
      return xpathOf(paths, suggestRecords(paths)[0]);
    };
    expect(await suggestion(SHOP)).toBe("/shop/item");
    const word = `<word>${'<sense lang="en">a meaning</sense>'.repeat(40)}</word>`;
    const part = `<part>${word.repeat(300)}</part>`;
    expect(await suggestion(`<r>${part.repeat(3)}</r>`)).toBe("/r/part/word");
    expect(await suggestion("<r><list><n>1</n><n>2</n></list></r>")).toBe("/r/list/n");
    expect(await suggestion('<r><row a="1"/></r>')).toBe("/r/row");
  });

  test("as CSV keeps every value, quoted by RFC 4180 behind a byte-order mark", async () => {
    const { text, count, notes } = await csv(SHOP, "/shop/item");
    expect(text.split("\r\n")).toEqual([
      "\ufeffitem/@id,name,name/b,tag,tag/@lang,g:price,id,new",
      'a,"Kettle, ""large""",,hot | steel,"en | ",20,,',
      "b,Teapot,pot,,,,7,",
      "",
    ]);
    expect(count).toBe(2);
    expect(notes).toEqual(["2 cells held several values, which are joined."]);
  });

  test("as CSV lets no cell become a formula, and leaves negative numbers alone", async () => {
    const values = ["=1+1", "+1", "-1+1", "@SUM(A1)", "&#9;x", " =1", "＝1", "-5", "-0.5e3", "a;=1", ""];
    const { text, notes } = await csv(
      `<r>${values.map((value) => `<i v="${value}"/>`).join("")}</r>`,
      "/r/i",
    );
    expect(text.split("\r\n").slice(1, -1)).toEqual([
      "'=1+1",
      "'+1",
      "'-1+1",
      "'@SUM(A1)",
      '"\'\tx"',
      "' =1",
      "'＝1",
      "-5",
      "-0.5e3",
      '"a;=1"',
      '""',
    ]);
    expect(notes).toEqual([expect.stringContaining("7 cells got an apostrophe")]);
  });

  test("as JSON Lines has arrays for what repeats, lined up by null", async () => {
    const { save, table } = await explore(SHOP);
    const { text } = await save({ format: "json-lines", model: await table("/shop/item") });
    const [first, second] = text
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(first).toMatchObject({
      tag: ["hot", "steel"],
      "tag/@lang": ["en", null],
      "g:price": "20",
      new: null,
    });
    expect(second).toMatchObject({ tag: [], "g:price": null, new: "" });
  });

  test("as CSV leaves phone numbers alone when the guard is off", async () => {
    const { text, notes } = await csv('<r><i v="+1555"/></r>', "/r/i", { guardsFormulas: false });
    expect([text, notes]).toEqual(["\ufeffv\r\n+1555\r\n", []]);
  });

  test("can be cut down to some columns and to the records that match", async () => {
    const { save, table } = await explore(SHOP);
    const all = await table("/shop/item", { only: { query: textQuery("pot") } });
    const model = { ...all, columns: all.columns.slice(0, 2) };
    expect((await save({ format: "csv", model, delimiter: ";", joiner: "\n" })).text).toBe(
      "\ufeffitem/@id;name\r\nb;Teapot\r\n",
    );
    expect((await save({ format: "records", model })).text).toMatch(
      /<records>\n<item [^>]*id="b">.*<\/item>\n<\/records>/s,
    );
  });

  test("as XML has an element for each value, whatever its column is called", async () => {
    const columns = ["1 a:b", "1 a/b", "tag"].map((name, index) => ({
      name,
      path: ["@id", "name", "tag"][index],
    }));
    const model = { rows: "//item[1]", columns, filters: [] };
    const { text } = await (await explore(SHOP.replace("hot", "&lt;&amp;"))).save({ format: "xml", model });
    expect(text).toBe(
      `${DECLARATION}<rows>\n  <row><_1_a_b>a</_1_a_b><_1_a_b_2>Kettle, "large"</_1_a_b_2><tag>&lt;&amp;</tag><tag>steel</tag></row>\n</rows>\n`,
    );
  });

  test.each([20, 1e6])("is sorted with room for %i characters, and counts its notes once", async (room) => {
    const numbers = Array.from({ length: 50 }, (_, index) => (index * 37) % 50);
    const { input, table } = await explore(
      `<r>${numbers.map((number) => `<i n="+${number}"/>`).join("")}</r>`,
    );
    const model = await table("/r/i", { sort: { path: "@n", isDescending: true } });
    const request = { format: "csv", model, delimiter: ",", guardsFormulas: true, isForShell: true };
    const pieces = [];
    const output = { write: (text) => pieces.push(text), drain() {} };
    const report = await writeTable(await QueryDocument.open(input), request, output, new Job(), room);
    expect(pieces.join("")).toBe(`n\n${numbers.map((_, index) => `'+${49 - index}\n`).join("")}`);
    expect(report).toEqual({ count: 50, notes: [expect.stringContaining("50 cells got an apostrophe")] });
  });
});

describe("XML", () => {
  test.each([true, false])("of one element has its namespaces (processing them: %s)", async (namespaces) => {
    const { save, matches } = await explore(SHOP, { options: { namespaces } });
    const [{ event }] = await matches("//g:price");
    const { text } = await save({ format: "element", element: event });
    expect(text).toBe(`${DECLARATION}<g:price xmlns="urn:shop" xmlns:g="urn:g">20</g:price>\n`);
  });

  test("of the matches has each element once, under a root of its own", async () => {
    const { save, search } = await explore('<r><p xmlns:a="urn:a"><a:b>x</a:b> x</p><q n="x x"/><s/></r>');
    await search(textQuery("x", { scopes: { text: true, values: true } }));
    const { text, count, notes } = await save({ format: "matches" });
    expect(text).toBe(
      `${DECLARATION}<matches>\n<p xmlns:a="urn:a"><a:b>x</a:b> x</p>\n<q n="x x"/>\n</matches>\n`,
    );
    expect(count).toBe(2);
    expect(notes).toEqual([expect.stringContaining("1 element lay inside another")]);
  });

  test("of the matches is well-formed and holds the same names, whatever the document", async () => {
    const names = async (explored, xpath) => {
      const { paths } = await explored.structure();
      return new Set(
        paths.filter((_, id) => xpath.test(xpathOf(paths, id))).map(({ qName, uri }) => qName + uri),
      );
    };
    await fc.assert(
      fc.asyncProperty(wellFormedDocuments, async (xml) => {
        const original = await explore(xml, { spacing: 30 });
        const expected = await names(original, /^\/r\/./);
        await original.search("/r/*");
        const copy = await explore((await original.save({ format: "matches" })).text);
        expect(copy.summary.wellFormed).toBe(true);
        expect(await names(copy, /^\/matches\/./)).toEqual(expected);
      }),
      { seed: 7, numRuns: 50 },
    );
  });

  test("is indented only where no text can change", async () => {
    const { save } = await explore("<r><a><b/></a><p><i>x</i><i>y</i>, z</p><!--c--></r>");
    expect((await save({ format: "indented" })).text).toBe(
      `${DECLARATION}<r>\n  <a>\n    <b/>\n  </a>\n  <p><i>x</i><i>y</i>, z</p>\n  <!--c-->\n</r>\n`,
    );
  });

  test("from a broken or partly read document is well-formed, and says what happened", async () => {
    const broken = await (await explore("<r><a>1 & 2<p:b/></r>")).save({ format: "indented" });
    expect((await inspect(broken.text)).summary.wellFormed).toBe(true);
    expect(broken.notes).toEqual([expect.stringContaining("3 faults")]);

    const unread = await explore('<!DOCTYPE r SYSTEM "r.dtd"><r a="&own;"/>');
    expect((await unread.save({ format: "indented" })).notes).toEqual([
      expect.stringContaining("left out of an attribute"),
    ]);

    const { save } = await explore("<r><a><![CDATA[1]]></a></r>", {
      claims: { eventCount: 5, isWhole: false },
    });
    const partial = await save({ format: "indented" });
    expect(partial.text).toBe(`${DECLARATION}<r>\n  <a><![CDATA[1]]></a>\n</r>\n`);
    expect(partial.notes).toEqual([expect.stringContaining("not read to its end")]);
  });

  test("is refused, with the reason, where it could not be well-formed", async () => {
    await expect((await explore("<a>1</a><a>2</a>")).save({ format: "indented" })).rejects.toThrow(
      /second root.*Repair/,
    );
  });
});

test("the event log has one object a line", async () => {
  const { text, count } = await (await explore("<r>a&amp;b</r>")).save({ format: "events" });
  const events = text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.map(({ event }) => event)).toEqual([
    "startDocument",
    "startElement",
    "characters",
    "endElement",
    "endDocument",
  ]);
  expect(events[2].text).toBe("a&b");
  expect(count).toBe(5);
});

test("an export writes as it reads, and stops when it is cancelled", async () => {
  const { explorer } = await explore(`<r>${"<a>x</a>".repeat(100_000)}</r>`);
  const report = await explorer.save({ format: "events" }, explorer.cancel, () => {});
  expect(report.isComplete).toBe(false);
  expect(report.count).toBeLessThan(300_000);
});
