import fc from "fast-check";
import { expect, test } from "vitest";
import { XMLReader } from "../../../parser/index.ts";
import { explore, textQuery } from "../testing/explore.ts";
import { requiredLiterals } from "./literals.ts";
import { Pattern } from "./pattern.ts";

// Letters whose cases differ in their first byte or in length, and everything that is not written as itself.
const CHARACTERS = [..."abAk\u212asſéÉяЯ東😀 \n.&"];
const SPELLINGS = [...CHARACTERS.slice(0, -1), "&amp;", "&#97;", "&#x20;", "&e;", "\r\n", "\t", "  "];
const SIGNS = [
  "",
  "",
  "",
  "",
  "?",
  "*",
  "+",
  "{2}",
  "{0,1}",
  "|",
  ".",
  "\\s",
  "\\.",
  "[ab]",
  "(a|b)",
  "(?!a)",
  "\\x61",
];

const textOf = (pieces, maxLength) =>
  fc.array(fc.constantFrom(...pieces), { minLength: 1, maxLength, size: "max" }).map((all) => all.join(""));

const records = fc
  .tuple(textOf(SPELLINGS, 8), textOf(SPELLINGS, 8), textOf([...SPELLINGS, "<![CDATA[b&a]]>"], 12))
  .map(([value, tokens, text]) => `<i v="${value}" t="${tokens}">${text}</i><i><![CDATA[${value}]]></i>`);
const documents = fc
  .array(records, { minLength: 20, maxLength: 30 })
  .map(
    (all) =>
      `<!DOCTYPE r [<!ENTITY e "ab"><!ATTLIST j t NMTOKENS "a b">]><r>${all.join("")}${all[0].replace(/(<\/?)i/g, "$1j")}</r>`,
  );
const expressions = fc
  .array(fc.tuple(fc.constantFrom(...CHARACTERS), fc.constantFrom(...SIGNS)), { minLength: 1, maxLength: 3 })
  .map((pairs) => pairs.flat().join(""));
const queries = fc.oneof(
  fc.record({ text: textOf(CHARACTERS, 3), matchCase: fc.boolean() }),
  fc.record({ text: expressions, matchCase: fc.boolean(), isRegExp: fc.constant(true) }),
);

function valuesAndTexts(xml) {
  const strings = [];
  const reader = new XMLReader();
  reader.setContentHandler({
    startElement(_uri, _localName, _qName, attributes) {
      for (let index = 0; index < attributes.getLength(); index++) strings.push(attributes.getValue(index));
      strings.push("");
    },
    characters: (text) => strings.push(strings.pop() + text),
    endElement: () => strings.push(""),
  });
  reader.parse(Buffer.from(xml));
  return strings;
}

function countIn(text, pattern, from = 0) {
  const found = pattern.find(text, from);
  return found ? 1 + countIn(text, pattern, found.index + found[0].length) : 0;
}

test("ruling spans out by their bytes loses no match that their strings hold", async () => {
  const scopes = { names: false, values: true, text: true, comments: false };
  let sievedWithMatches = 0;
  await fc.assert(
    fc.asyncProperty(documents, fc.array(queries, { minLength: 25, maxLength: 25 }), async (xml, asked) => {
      const { search } = await explore(xml);
      const strings = valuesAndTexts(xml);
      for (const { text, ...options } of asked) {
        const query = textQuery(text, { scopes, ...options });
        const pattern = new Pattern(query);
        const count = strings.reduce((sum, each) => sum + countIn(each, pattern), 0);
        expect(await search(query), JSON.stringify(query)).toMatchObject({ count });
        if (pattern.fragment && count > 0) sievedWithMatches++;
      }
    }),
    { seed: 7, numRuns: 15 },
  );
  expect(sievedWithMatches).toBeGreaterThan(100);
});

test.each([
  ["sku-\\d*77$", ["sku-", "77"]],
  ["colou?r\\.", ["colo", "r."]],
  ["a(b|c)d[)|\\]]e{2,}f", ["a", "d", "f"]],
  ["ab|cd", []],
  ["\\u0041bc", []],
  ["\\p{Lu}x", []],
])("every match of %s holds %j", (source, literals) => {
  expect(requiredLiterals(source)).toEqual(literals);
});
