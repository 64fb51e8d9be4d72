import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "rolldown";
import { afterAll, expect, test } from "vitest";
import { strictBuild } from "../../scripts/strict-plugin.ts";
import { CALLBACK_NAMES } from "../events/kinds.ts";
import * as full from "../index.ts";
import { ENCODING_CHOICES } from "../input/choices.ts";
import { SAX } from "../sax/features.ts";
import { caseSource, conformanceCases, localFile, MANIFEST } from "../testing/conformance.ts";
import { cutEvery, rawBytes } from "../testing/events.ts";
import { mutated, randomIntegers, SEED_DOCUMENTS } from "../testing/mutation.ts";
import { lacks } from "../testing/shared.ts";

// As it is shipped, and then as a user's bundler minifies it.
const folder = mkdtempSync(join(tmpdir(), "saxscope-strict-"));
afterAll(() => rmSync(folder, { recursive: true }));
const shipped = join(folder, "strict.js");
await build({
  input: fileURLToPath(new URL("index.ts", import.meta.url)),
  platform: "neutral",
  plugins: [strictBuild()],
  checks: { bundlerTimings: false },
  output: { file: shipped },
});
const [{ code }] = (await build({ input: shipped, output: { minify: true }, write: false })).output;
const strict = await import(`data:text/javascript,${encodeURIComponent(`${code}\n//# sourceURL=strict.js`)}`);

const LOCATOR_READINGS =
  "LineNumber ColumnNumber PublicId SystemId XMLVersion Encoding EventNumber StartByteOffset ByteOffset".split(
    " ",
  );

function shown(value) {
  if (value instanceof Error) {
    const { hint, ...rest } = value;
    return { ...rest, message: value.message.replace(/(U\+\w+) \([^)]*\)/g, "$1") };
  }
  return value?.getLength ? [...value].map((each, index) => [each, value.isDeclared(index)]) : value;
}

/** Every call with its arguments and all that the locator says, and then the exception. */
function outcome({ XMLReader }, source, options = {}) {
  const log = [];
  let locator;
  const note =
    (name) =>
    (...values) =>
      void log.push([name, values.map(shown), LOCATOR_READINGS.map((what) => locator[`get${what}`]())]);
  const handler = Object.fromEntries(CALLBACK_NAMES.map((name) => [name, note(name)]));
  handler.setDocumentLocator = (given) => (locator = given);
  const entityResolver = { resolveEntity: (_publicId, systemId) => localFile(systemId) };
  const reader = new XMLReader({
    contentHandler: handler,
    lexicalHandler: handler,
    errorHandler: handler,
    entityResolver,
    ...options,
  });
  reader.setDTDHandler(handler);
  reader.setProperty("http://xml.org/sax/properties/declaration-handler", handler);
  try {
    if (!Array.isArray(source)) reader.parse(source);
    else {
      for (const chunk of source) reader.write(chunk);
      reader.close();
    }
  } catch (error) {
    log.push(shown(error));
  }
  return JSON.stringify(log);
}

const expectSame = (source, options) =>
  expect(outcome(strict, source, options)).toBe(outcome(full, source, options));

test("is under 35 kB gzipped", () => {
  expect(gzipSync(code).length).toBeLessThan(35_000);
});

test("exports the promised values, with the methods that the full library gives them", () => {
  expect(Object.keys(strict).sort().join(" ")).toBe(
    "AttributesImpl DefaultHandler DefaultHandler2 SAXException SAXNotRecognizedException SAXNotSupportedException SAXParseException XMLReader",
  );
  const methodsOf = (object) =>
    object ? [...Object.getOwnPropertyNames(object), ...methodsOf(Object.getPrototypeOf(object))] : [];
  const missing = Object.keys(strict).flatMap((name) =>
    methodsOf({ ...full }[name].prototype).filter((method) => !(method in strict[name].prototype)),
  );
  expect(missing).toEqual(["setSchema"]);
});

test.each([{ recover: true }, { validate: true }, { validate: "dynamic" }])("refuses %o", (options) => {
  expect(() => new strict.XMLReader(options).parse("<a/>")).toThrow("saxscope/parser");
});

test("agrees with the full reader on encodings and long documents", () => {
  const labelled = (label, text) => rawBytes(`<?xml version="1.0" encoding="${label}"?><a>${text}</a>`);
  const names = (count) => Array.from({ length: count }, (_, index) => `<p:n${index} k="é"/>\n`).join("");
  for (const label of ENCODING_CHOICES)
    expectSame(labelled(label, label === "ISO-8859-16" ? "x" : "\xc4\xe3"));
  for (const source of [
    labelled("ISO-2022-JP", "\x1b$B$3\x1b(B"),
    labelled("nonsense", ""),
    Buffer.from("\ufeff\ufeff<a/>"),
    Buffer.from("\ufeff<a>\ufeff🌱</a>", "utf16le"),
    Uint8Array.of(0x4c, 0x6f, 0xa7, 0x94, 0x93, 0x40),
    `<r>${'<a k="é">x</a>\r\n'.repeat(6000)}</b>`,
    `<a>\ufeff${"日本語 ".repeat(30_000)}</a>`,
  ])
    expectSame(source);
  // So many names that their table starts afresh.
  let count = 0;
  new strict.XMLReader({ contentHandler: { endElement: (uri) => (count += uri.length) } }).parse(
    `<p:r xmlns:p="u">${names(40_000)}</p:r>`,
  );
  expect(count).toBe(40_001);
  expect(outcome(strict, labelled("ISO-8859-16", "\xaa"))).toMatch(/invalid-bytes|Ș/);
});

test("agrees with it on damaged documents, with each option and in chunks", () => {
  const random = randomIntegers(35);
  const variants = [
    {},
    { namespaces: false },
    { namespacePrefixes: true },
    { fragment: true },
    { entities: { nbsp: "<", e: "E" } },
    ...Object.keys(new full.XMLReader().getLimits()).map((name) => ({
      limits: { freeExpansionBytes: 0, [name]: name === "maxMarkupBytes" ? 30 : 1 },
    })),
  ];
  for (let round = 0; round < 600; round++) {
    const bytes = mutated(Buffer.from(SEED_DOCUMENTS[random(SEED_DOCUMENTS.length)]), random);
    expectSame(random(2) ? bytes : cutEvery(bytes, 1 + random(40)), variants[round % variants.length]);
  }
});

test("reads every kind of stream, waits for handlers and heeds a signal", async () => {
  let text = "";
  const reader = new strict.XMLReader({
    contentHandler: {
      characters: (piece) => new Promise((resolve) => setTimeout(resolve)).then(() => (text += piece)),
    },
  });
  const options = { awaitHandlers: true };
  for (const source of [
    new Blob(["<a>1</a>"]),
    new Response("<a>2</a>"),
    Readable.from(["<a>3", "</a>"]),
    rawBytes("<a>4</a>").buffer,
  ])
    await reader.parseStream(source, options);
  await new Blob(["<a>5</a>"]).stream().pipeTo(reader.asWritable(options));
  expect(text).toBe("12345");
  await expect(new Blob(["<a>"]).stream().pipeTo(reader.asWritable())).rejects.toThrow(
    strict.SAXParseException,
  );
  const signal = AbortSignal.timeout(1);
  await expect(reader.parseStream(new ReadableStream(), { signal })).rejects.toMatchObject({
    name: "TimeoutError",
  });
});

test("asks an EntityResolver2 as the full reader does", () => {
  const entityResolver = {
    getExternalSubset: (name, base) => ({
      systemId: "s.dtd",
      text: `<!ENTITY e SYSTEM "e.xml"><!ATTLIST ${name} b CDATA "${base}">`,
    }),
    resolveEntity: (name, _publicId, base, systemId) => ({ text: `${name} ${base} ${systemId}` }),
  };
  const source = { text: "<a>&e;</a>", systemId: "C:\\data\\a.xml" };
  expect(outcome(strict, source, { entityResolver })).toContain("e.xml");
  expectSame(source, { entityResolver });
  expect(new strict.XMLReader().getFeature(`${SAX}use-entity-resolver2`)).toBe(true);
});

test.skipIf(lacks(MANIFEST, "the strict build's run of the W3C suite"))(
  "agrees with it on the W3C suite",
  () => {
    const differs = (source) => outcome(strict, source) !== outcome(full, source);
    expect(conformanceCases().filter((each) => differs(caseSource(each)))).toEqual([]);
  },
);
