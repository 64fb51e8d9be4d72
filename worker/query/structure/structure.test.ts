import fc from "fast-check";
import { expect, test } from "vitest";
import { damagedDocuments, wellFormedDocuments } from "../../document/testing/documents.ts";
import { explore } from "../testing/explore.ts";
import { dateOf } from "../value-reading.ts";
import { gapsOf, xpathOf } from "./paths.ts";
import { MAX_PATHS } from "./structure-pass.ts";
import { widen } from "./value-types.ts";

async function pathsOf(xml) {
  const { paths } = await (await explore(xml)).structure();
  return Object.fromEntries(paths.map((path, id) => [xpathOf(paths, id), path]));
}

test("counts each path, its bytes, its gaps and its values", async () => {
  const paths = await pathsOf(
    '<r><i><tag>a</tag><tag>b</tag><tag>a</tag></i><i id="1"><tag> </tag><p>1<![CDATA[.5]]></p></i><i id=""/></r>',
  );
  expect(Object.keys(paths)).toEqual(["/r", "/r/i", "/r/i/@id", "/r/i/tag", "/r/i/p"]);
  expect(paths["/r/i"]).toMatchObject({
    count: 3,
    emptyCount: 1,
    hasElements: true,
    type: null,
    byteLength: 101,
  });
  expect(paths["/r/i/@id"]).toMatchObject({
    count: 2,
    missingCount: 1,
    emptyCount: 1,
    type: "integer",
    byteLength: 11,
  });
  expect(paths["/r/i/tag"]).toMatchObject({
    leastPerParent: 1,
    mostPerParent: 3,
    missingCount: 1,
    samples: ["a", "b"],
  });
  expect(paths["/r/i/p"]).toMatchObject({ missingCount: 2, type: "decimal", samples: ["1.5"] });
});

test("shows the value that spoiled a type, however late it comes", async () => {
  const numbers = Array.from({ length: 6000 }, (_, number) => `<n>${number}</n>`).join("");
  expect((await pathsOf(`<r>${numbers}<n>n/a</n></r>`))["/r/n"]).toMatchObject({
    type: "text",
    samples: ["0", "1", "2", "3", "n/a"],
  });
});

test("sees a late value whole, though its first piece fits the type", async () => {
  const records = (last) => `<r>${'<n a="1">1</n>'.repeat(6000)}${last}</r>`;
  const paths = await pathsOf(records('<n a="1&#46;5">2<!---->x</n><n a=" "/>'));
  expect(paths["/r/n"]).toMatchObject({ type: "text", samples: ["1", "2x"], emptyCount: 1 });
  expect(paths["/r/n/@a"]).toMatchObject({ type: "decimal", emptyCount: 1 });
});

test.each([
  [["1", "-20"], "integer"],
  [["1", "2.5", "3"], "decimal"],
  [["007"], "text"],
  [["true", "No"], "boolean"],
  [["2024-02-29"], "date"],
  [["2024-02-29", "2024-03-01T10:00:00Z", "Fri, 01 Mar 2024 10:00:00 GMT"], "date-time"],
  [["https://example.org/a"], "URL"],
  [["5.99 EUR", "$4"], "amount"],
  [["1", "true"], "text"],
])("%j are of type %s", (values, type) => {
  expect(values.reduce(widen, null)).toBe(type);
});

test.each([
  ["2023-01-01 00:00:00 -0800", "date-time"],
  ["2023-01-01 00:00:00 UTC", "date-time"],
  ["2023-01-01 00:00:00.25+01", "date-time"],
  ["20240301070000 +0000", "date-time"],
  ["Friday, 1 March 2024 7:00 GMT+0100", "date-time"],
  ["1 Mar 2024", "date"],
  ["2024-03-01+01:00", "date"],
  ["20240301070000", "integer"],
  ["2024-13-01", "text"],
  ["32 Mar 2024 07:00 GMT", "text"],
  ["Fri, 01 Foo 2024 07:00:00 GMT", "text"],
])("Structure and the table agree on whether %s is a date", (value, type) => {
  expect(widen(null, value)).toBe(type);
  expect(!Number.isNaN(dateOf(value))).toBe(type.startsWith("date"));
});

test("a text that only starts with a date is text", () => {
  expect(widen(null, "2024-03-01 Notes")).toBe("text");
  expect(widen(null, "1 March 2024 was a Friday")).toBe("text");
});

test("every figure is the number of matches that a click on it lists", async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(wellFormedDocuments, damagedDocuments), async (xml) => {
      const { structure, search } = await explore(xml, { spacing: 50, claims: { byteLength: 1e9 } });
      const { paths } = await structure();
      for (const [id, { count, missingCount, emptyCount, parent, mostPerParent }] of paths.entries()) {
        const { missing, empty, repeated } = gapsOf(paths, id);
        expect(await search(xpathOf(paths, id))).toMatchObject({ count });
        expect(await search(empty), empty).toMatchObject({ count: emptyCount });
        if (parent < 0) continue;
        expect(await search(missing), missing).toMatchObject({ count: missingCount });
        expect((await search(repeated)).count > 0).toBe(mostPerParent > 1);
      }
    }),
    { seed: 7, numRuns: 40 },
  );
});

test("keeps a bounded table when data is used as names, and counts the rest", async () => {
  const records = Array.from({ length: MAX_PATHS }, (_, number) => `<n${number}><v/></n${number}>`).join("");
  const { paths, unlistedCount } = await (await explore(`<r>${records}<n0/></r>`)).structure();
  expect(paths).toHaveLength(MAX_PATHS);
  expect(paths[1]).toMatchObject({ qName: "n0", count: 2 });
  expect(unlistedCount).toBe(MAX_PATHS + 1);
});
