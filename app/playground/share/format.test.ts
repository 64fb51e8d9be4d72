import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeLink, encodeLink } from "./format.ts";

const VIEW = {
  document: { name: "café.xml", isText: false, encoding: "ISO-8859-1" },
  handler: { name: "Mine", code: 'export default {};\n// "😀"\n' },
  options: { namespaces: false },
  splitting: "characters",
  event: 3,
};
const BYTES = Buffer.from("<a>caf\xe9\r\n\0</a>", "latin1");
const SHARED = {
  ...VIEW,
  file: new Blob([BYTES]),
  companions: [{ path: "dtd/a.dtd", file: new Blob(["<!-- -->"]) }],
};

async function expectShared({ file, companions: [companion], ...view }) {
  expect(view).toEqual(VIEW);
  expect(Buffer.from(await file.arrayBuffer())).toEqual(BYTES);
  expect([companion.path, await companion.file.text()]).toEqual(["dtd/a.dtd", "<!-- -->"]);
}

test("a link gives back the view and the exact bytes", async () => {
  await expectShared(await decodeLink(await encodeLink(SHARED)));
});

test("a saved link of version 1 still opens", async () => {
  await expectShared(
    await decodeLink(readFileSync(new URL("../testing/link-v1.txt", import.meta.url), "utf8").trim()),
  );
});

test("a saved link of version 1 keeps its lesson, its archive's member and its options", async () => {
  const saved = readFileSync(new URL("../testing/lesson-link-v1.txt", import.meta.url), "utf8").trim();
  expect(await decodeLink(saved)).toMatchObject({
    document: { name: "shop.zip", member: "data/shop.xml" },
    options: { validation: true, recover: false },
    splitting: "references",
    lesson: { id: "file-counting", file: { name: "counting.md", markdown: "# Counting\n" } },
  });
});

test("a link from a newer version says so", async () => {
  await expect(decodeLink("#share=2.abc")).rejects.toThrow("newer version");
});

test.each([
  ["is not base64", "#share=1.%%%"],
  ["is empty", "#share="],
  ["holds something else", `#share=1.${deflateSync('{"a":1}\n').toString("base64url")}`],
  ["unpacks to too much", `#share=1.${deflateSync(Buffer.alloc(20_000_000)).toString("base64url")}`],
])("a link that %s is refused", async (_name, fragment) => {
  await expect(decodeLink(fragment)).rejects.toThrow("damaged");
});
