import { expect, test } from "vitest";
import { CATALOGUE } from "../parser/problems/catalogue.ts";
import { containerProblems } from "../parser/problems/container.ts";
import { diagnosisProblems } from "../parser/problems/diagnoses.ts";
import { dtdProblems } from "../parser/problems/dtd.ts";
import { encodingProblems } from "../parser/problems/encoding.ts";
import { limitProblems } from "../parser/problems/limits.ts";
import { namespaceProblems } from "../parser/problems/namespaces.ts";
import { nestingProblems } from "../parser/problems/nesting.ts";
import { syntaxProblems } from "../parser/problems/syntax.ts";
import { validityProblems } from "../parser/problems/validity.ts";
import { conversionProblems, wholeFileProblems } from "../parser/problems/whole-file.ts";
import { documentFaults } from "../parser/schema/problems/document-faults.ts";
import { schemaFaults } from "../parser/schema/problems/schema-faults.ts";
import { feedCodes } from "../worker/feeds/problems/catalogue.ts";

const SECTIONS = {
  "Files, encodings and limits": { ...containerProblems, ...encodingProblems, ...limitProblems },
  "XML syntax": syntaxProblems,
  Namespaces: namespaceProblems,
  "DTDs and entities": dtdProblems,
  "Only with recovery": diagnosisProblems,
  "Damage to the whole file, only with recovery": { ...conversionProblems, ...wholeFileProblems },
  "Only with recovery, from the rest of the document": nestingProblems,
  "Only when validating": validityProblems,
};

const SCHEMA_SECTIONS = { "Against an XML Schema": documentFaults, "In an XML Schema": schemaFaults };

const MOST_NAMED_SOURCES = 3;

const plain = (text) => text.replace(/[<>&[\]|*_]/g, "\\$&");
const link = ({ name, url }) => `[${name}](${url})`;
const row = (cells) => `| ${cells.join(" | ")} |`;
const table = (headings, rows) => [headings, headings.map(() => "---"), ...rows].map(row).join("\n");

function page() {
  const headings = ["Code", "Severity", "Meaning"];
  const xml = Object.entries({ ...SECTIONS, ...SCHEMA_SECTIONS }).map(([heading, wordings]) => {
    const rows = Object.entries(wordings).map(([code, { severity, title }]) => [
      `\`${code}\``,
      severity,
      plain(title),
    ]);
    return `## ${heading}\n\n${table(headings, rows)}`;
  });
  const feeds = feedCodes().map(({ code, severity, title, sources }) => [
    `\`${code}\``,
    severity,
    plain(title),
    sources.length > MOST_NAMED_SOURCES ? "Several" : sources.map(link).join(", "),
  ]);
  const sources = new Set(feedCodes().flatMap(({ sources }) => sources.map(link)));
  return `# Problem codes

Every problem has a code, which the Problems tab shows beside its title and \`saxscope check --json\` prints as \`code\`.
A code never changes its meaning; messages and hints may be reworded.

| Severity | In the page | Meaning |
| --- | --- | --- |
| \`fatal\` | Fatal | Not well-formed: a conforming parser stops |
| \`error\` | Error | Breaks the DTD, the schema or the feed format |
| \`warning\` | Warning | Allowed, but likely to cause trouble |
| \`info\` | Note | Worth knowing |

Recovery is on in the page and in \`saxscope check\`, and off in the library unless you turn it on.
[Mending a broken file](repair.md) says which problems can be repaired. This page is generated from the catalogue by
\`npx vitest run docs/problem-codes -u\`.

${xml.join("\n\n")}

## Feeds

Many formats share a rule such as that of a required element. Its sources are given here as “Several”, and each problem
links to the one that applies.

${table([...headings, "Sources"], feeds)}

### Sources

${[...sources]
  .sort()
  .map((source) => `- ${source}`)
  .join("\n")}
`;
}

test("the page of problem codes is that of the catalogue", async () => {
  expect(Object.values(SECTIONS).flatMap(Object.keys).sort()).toEqual(Object.keys(CATALOGUE).sort());
  await expect(page()).toMatchFileSnapshot("problem-codes.md");
});
