import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { lacksRealDocument, REAL_DOCUMENTS, readRealDocument } from "../parser/testing/real-documents.ts";
import { buildCli, jsonLines } from "./testing/built-cli.ts";
import { lacksXerces, xercesEvents } from "./testing/xerces.ts";

const cli = await buildCli();

const POSITIONED = [
  "startElement",
  "endElement",
  "startPrefixMapping",
  "endPrefixMapping",
  "processingInstruction",
];

/** Xerces reports an entity's last text after its end, joined with what follows. Both are brought to one form. */
function withTextBeforeEntityEnds(events) {
  const result = [];
  const ends = [];
  for (const event of events) {
    if (event.event === "endEntity") ends.push(event);
    else if (event.event !== "characters") result.push(...ends.splice(0), event);
    else if (result.at(-1).event === "characters") result.at(-1).text += event.text;
    else result.push(event);
  }
  return result;
}

/** One line for each event, without the differences that docs/conformance.md lists as deliberate. */
function comparable(output, keysByEvent) {
  let internalDepth = 0;
  return withTextBeforeEntityEnds(jsonLines(output)).flatMap((event) => {
    const isBoundary = event.event === "startEntity" || event.event === "endEntity";
    if (isBoundary && event.name.startsWith("%")) return [];
    if (isBoundary && event.name !== "[dtd]") internalDepth += event.event === "startEntity" ? 1 : -1;
    const shown = { ...event, systemId: event.systemId?.replace("file:///", "file:/") };
    if (!POSITIONED.includes(event.event) || internalDepth > 0) Object.assign(shown, { line: 0, column: 0 });
    if (event.event === "internalEntityDecl" && event.name.startsWith("%"))
      shown.value = event.value.replace(/\s+/g, " ").trim();
    keysByEvent[event.event] ??= Object.keys(event);
    return JSON.stringify(keysByEvent[event.event].map((key) => shown[key]));
  });
}

function expectAgreement(name, content, flags) {
  const file = join(cli.folder, cli.write(name, content));
  const keysByEvent = {};
  const theirs = comparable(xercesEvents(file, flags), keysByEvent);
  const ours = comparable(cli.run(["events", "--json", ...flags, file]).stdout, keysByEvent);
  const first = theirs.findIndex((line, index) => line !== ours[index]);
  expect(ours[first], `event ${first}`).toBe(theirs[first]);
  expect(ours).toHaveLength(theirs.length);
  expect(ours.length).toBeGreaterThan(10_000);
}

describe.skipIf(lacksXerces())("events agree with the JDK's Xerces", { timeout: 600_000 }, () => {
  for (const name of ["kanjidic2.xml", "Gio-2.0.gir", "gl.xml", "freedesktop.org.xml"]) {
    test.skipIf(lacksRealDocument(name))(`on ${name}`, () =>
      expectAgreement(name, readRealDocument(name), []),
    );
  }

  test.skipIf(lacksRealDocument("docbookx.dtd"))("on a DocBook article, validated", () => {
    const article = readFileSync(join(import.meta.dirname, "testing/article.xml"), "utf8");
    expectAgreement("article.xml", article.replace("DOCBOOK_DTD", REAL_DOCUMENTS["docbookx.dtd"].path), [
      "--validate",
    ]);
  });
});
