// What other people's scripts rely on.
import { expect, test } from "vitest";
import { buildCli, jsonLines } from "./testing/built-cli.ts";

const cli = await buildCli();
const keysOf = (object) => Object.keys(object).join(" ");
const DOCUMENT_FLAGS = "--member PATH, --encoding NAME, --limit NAME=N, --external, --catalog FILE";

test("has the promised commands, with their operands", () => {
  const [, commands] = cli.run(["--help"]).stdout.split(/^Commands.*/m);
  expect(commands.match(/(?<=^ {2})\w+( [A-Z.]+\b\.*)+/gm).join(", ")).toBe(
    "check FILE..., events FILE, repair FILE, query FILE XPATH, table FILE, structure FILE, format FILE, split FILE, diff OLD NEW",
  );
});

test.each([
  ["", "--port N, --no-open"],
  [
    "check",
    "--json, --xml-only, --reader NAME, --member PATH, --encoding NAME, --limit NAME=N, --validate, --external, --catalog FILE, --schema XSD",
  ],
  [
    "events",
    "--json, --recover, --no-namespaces, --member PATH, --encoding NAME, --limit NAME=N, --validate, --external, --catalog FILE",
  ],
  ["repair", "-o, --output OUT, --skip CODE, --feeds, --member PATH, --encoding NAME, --limit NAME=N"],
  ["query", `--xml, --count, --tally, ${DOCUMENT_FLAGS}`],
  [
    "table",
    `--rows XPATH, --column NAME=XPATH, --where TEST, --sort COLUMN, --descending, --json, --no-formula-guard, ${DOCUMENT_FLAGS}`,
  ],
  ["structure", `--json, ${DOCUMENT_FLAGS}`],
  ["format", DOCUMENT_FLAGS],
  ["split", `--every N, -o, --output FOLDER, --rows XPATH, ${DOCUMENT_FLAGS}`],
  ["diff", `--rows XPATH, --key XPATH, --ignore XPATH, --json, ${DOCUMENT_FLAGS}`],
])("saxscope %s has the promised flags", (command, flags) => {
  const help = cli.run([command, "--help"].filter(Boolean)).stdout;
  expect(help.match(/(?<=^ +)(-\w, )?--[\w-]+( [A-Z=]+)?/gm).join(", ")).toBe(
    `${flags}, -h, --help, --version`,
  );
});

test("check --json has the promised keys", () => {
  cli.write("bad.dtd", "<!ELEMENT>");
  const documents = [
    '<rss version="2.0" xmlns:itunes="http://www.itunes.com/dtds/podcast-1.0.dtd"><channel><itunes:author/><item><enclosure url="https://example.com/1.mp3" type="audio/mpeg" length="1"/></item></channel></rss>',
    "<a><b></a>",
    '<!DOCTYPE a SYSTEM "bad.dtd"><a/>',
  ];
  const files = documents.map((text, index) => cli.write(`${index}.xml`, text));
  const { stdout } = cli.run(["check", "--json", "--external", ...files, "absent.xml"]);
  const [podcast, unclosed, external, absent] = jsonLines(stdout);
  const common = "code severity line column message hint";
  expect(keysOf(podcast)).toBe("file wellFormed encoding format profile readers elements counts problems");
  expect(keysOf(podcast.counts)).toBe("fatal error warning info");
  expect(keysOf(podcast.readers[0])).toBe(
    "id name stoppingProblems affectedItems items itemNoun unknown verdict problems",
  );
  expect(keysOf(podcast.problems[0])).toBe(`${common} source`);
  expect(keysOf(podcast.problems[0].source)).toBe("name url");
  expect(keysOf(unclosed.problems[0])).toBe(`${common} related`);
  expect(keysOf(unclosed.problems[0].related[0])).toBe("label line column");
  expect(external.problems[0].within).toEqual({
    publicId: null,
    systemId: expect.stringContaining("bad.dtd"),
    line: 1,
    column: expect.any(Number),
  });
  expect(keysOf(absent)).toBe("file error");
});

test("check --json has the promised keys with a schema, and for one that cannot be used", () => {
  const schemaOf = (type) =>
    `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="${type}"/></schema>`;
  const check = (type) =>
    jsonLines(
      cli.run(["check", "--json", "--schema", cli.write("a.xsd", schemaOf(type)), "-"], "<a>x</a>").stdout,
    )[0];
  const [invalid, refused] = [check("int"), check("absent")];
  expect(keysOf(invalid)).toBe("file wellFormed encoding format valid elements counts problems");
  expect(keysOf(invalid.problems[0])).toBe("code severity line column message hint declaration");
  expect(keysOf(invalid.problems[0].declaration)).toBe("systemId line column");
  expect(keysOf(refused)).toBe("error problems");
  expect(keysOf(refused.problems[0])).toBe("file code severity line column message hint");
});

test("structure, table and diff have the promised keys in their JSON", () => {
  const list = (...items) =>
    `<r>${items.map(([id, text]) => `<i id="${id}"><t>${text}</t></i>`).join("")}</r>`;
  const old = cli.write("old.xml", list([1, "a"], [2, "b"]));
  const now = cli.write("new.xml", list([2, "c"], [3, "d"]));
  const lines = (...args) => jsonLines(cli.run([...args, "--json"]).stdout);
  expect(new Set(lines("structure", old).map(keysOf))).toEqual(
    new Set(["path name uri count type leastPerParent mostPerParent missing empty bytes samples"]),
  );
  expect(lines("table", old).map(keysOf)).toEqual(["id t", "id t"]);
  const changes = lines("diff", old, now, "--rows", "/r/i", "--key", "@id");
  expect(changes.map(({ change }) => change).sort()).toEqual(["added", "changed", "removed"]);
  expect(new Set(changes.map(keysOf))).toEqual(new Set(["change key fields"]));
  expect(new Set(changes.flatMap(({ fields }) => fields.map(keysOf)))).toEqual(new Set(["path old new"]));
});

test("events --json has the promised keys", () => {
  const document = `<!DOCTYPE a [<!ELEMENT a (b)*><!ATTLIST a c CDATA "d"><!NOTATION n SYSTEM "n"><!ENTITY i "i">
    <!ENTITY x SYSTEM "x"><!ENTITY u SYSTEM "u" NDATA n>]>
    <a xmlns:p="urn:p"> <b>&i;&x;<![CDATA[c]]><!--c--><?p d?></b></a>&`;
  const events = jsonLines(cli.run(["events", "--json", "-"], document).stdout);
  const keys = events.map(({ event, line, column, ...rest }) => [event, line + column > 0 && keysOf(rest)]);
  expect(Object.fromEntries(keys)).toMatchObject({
    startDocument: "",
    startDTD: "name publicId systemId",
    elementDecl: "name model",
    attributeDecl: "element name type mode value",
    notationDecl: "name publicId systemId",
    internalEntityDecl: "name value",
    externalEntityDecl: "name publicId systemId",
    unparsedEntityDecl: "name publicId systemId notationName",
    endDTD: "",
    startPrefixMapping: "prefix uri",
    startElement: "uri localName qName attributes",
    ignorableWhitespace: "text",
    startEntity: "name",
    characters: "text",
    endEntity: "name",
    skippedEntity: "name",
    startCDATA: "",
    endCDATA: "",
    comment: "text",
    processingInstruction: "target data",
    endElement: "uri localName qName",
    endPrefixMapping: "prefix",
    fatalError: "message code",
  });
  const [attribute] = events.find(({ event }) => event === "startElement").attributes;
  expect(keysOf(attribute)).toBe("uri localName qName type value specified");
  const invalid = "<!DOCTYPE a [<!ELEMENT a EMPTY>]><a>\ufffd</a>";
  const later = jsonLines(cli.run(["events", "--json", "--recover", "--validate", "-"], invalid).stdout);
  expect(
    Object.fromEntries(later.map(({ event, line, column, ...rest }) => [event, keysOf(rest)])),
  ).toMatchObject({
    warning: "message code",
    error: "message code",
    endDocument: "",
  });
});

test("colours its output only for a terminal", () => {
  const terminal =
    "data:text/javascript,Object.assign(process.stdout, { isTTY: true, hasColors: () => true, getColorDepth: () => 8 })";
  expect(cli.run(["events", "-"], "<a/>").stdout).not.toContain("\x1b[");
  expect(cli.run(["events", "-"], "<a/>", ["--import", terminal]).stdout).toContain("\x1b[");
});
