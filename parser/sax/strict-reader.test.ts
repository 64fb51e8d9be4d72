import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "rolldown";
import { expect, test } from "vitest";
import { SAX } from "./features.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const EXTRAS = [
  "parser/recovery/",
  "parser/unwrapping/",
  "parser/validation/",
  "parser/catalog/",
  "character-entities",
];

/** Lists every module that is reached, so that the result does not rest on a bundler's tree shaking. */
async function bundle(name) {
  const paths = [];
  const { output } = await build({
    input: fileURLToPath(new URL(name, import.meta.url)),
    platform: "neutral",
    plugins: [
      { name: "list", moduleParsed: ({ id }) => void paths.push(relative(ROOT, id).replaceAll("\\", "/")) },
    ],
    output: { minify: true },
    write: false,
  });
  return { code: output[0].code, extras: EXTRAS.filter((part) => paths.some((path) => path.includes(part))) };
}

test("the full reader's bundle has recovery, validation and the entities of HTML", async () => {
  expect((await bundle("xml-reader.ts")).extras).toEqual([
    "parser/recovery/",
    "parser/unwrapping/",
    "parser/validation/",
    "character-entities",
  ]);
});

test("a strict reader's bundle has none of them and no catalogs, and parses by itself", async () => {
  const { code, extras } = await bundle("strict-reader.ts");
  expect(extras).toEqual([]);

  const { StrictReader } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  const reader = new StrictReader();
  let text = "";
  reader.setContentHandler({ characters: (piece) => (text += piece) });
  reader.parse('<!DOCTYPE a [<!ENTITY e "two">]><a>one &e;</a>');
  expect(text).toBe("one two");
  expect(() => reader.parse("<a></b>")).toThrow(expect.objectContaining({ code: "mismatched-end-tag" }));
  reader.setFeature(`${SAX}validation`, true);
  expect(() => reader.parse("<a/>")).toThrow("need the XMLReader of saxscope/parser");
});
