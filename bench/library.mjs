// `npm run bench:library`: small messages beside saxes, and plain objects beside fast-xml-parser, in processor time.
// The argument is the size of the feed in MB.
import assert from "node:assert/strict";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { installMissing } from "../scripts/install.mjs";
import { feed, item, MESSAGES } from "./messages.mjs";
import { ownSeconds } from "./processor-time.mjs";

installMissing();
installMissing(import.meta.dirname);
const [{ build }, { SaxesParser }, { XMLParser }] = await Promise.all(
  ["rolldown", "saxes", "fast-xml-parser"].map((name) => import(name)),
);

const ROUNDS = 5;
const REPEATS = 5000;

/** The best seconds of each contestant. All have to give the same result. */
async function race(contestants) {
  const best = {};
  const results = new Set();
  for (let round = 0; round < ROUNDS; round++) {
    for (const [name, work] of Object.entries(contestants))
      best[name] = Math.min(best[name] ?? Infinity, await ownSeconds(async () => results.add(await work())));
  }
  assert.equal(results.size, 1, "The contestants have read different things.");
  return best;
}

let units = 0;

function count(text) {
  units += text.length;
}

const repeated = (parse) => () => {
  units = 0;
  for (let index = 0; index < REPEATS; index++) parse();
  return units;
};

const contentHandler = {
  startElement(_uri, _localName, qName, attributes) {
    count(qName);
    for (let index = 0; index < attributes.getLength(); index++) count(attributes.getValue(index));
  },
  characters: count,
};

function openTag({ name, attributes }) {
  count(name);
  for (const key in attributes) count(attributes[key].value ?? attributes[key]);
}

/** saxes takes only text, so it is given bytes through `toString`, which checks nothing. */
async function messageRatio({ XMLReader }, message, namespaces) {
  const spaceBeforeRoot = message.includes("?>\n") ? 1 : 0;
  const { saxes, saxscope } = await race({
    saxes: repeated(() => {
      const parser = new SaxesParser({ xmlns: namespaces });
      parser.on("opentag", openTag);
      parser.on("text", count);
      parser.on("cdata", count);
      parser.write(message.toString()).close();
      units -= spaceBeforeRoot;
    }),
    saxscope: repeated(() =>
      new XMLReader({ contentHandler, namespaces, namespacePrefixes: true }).parse(message),
    ),
  });
  return `${(saxes / saxscope).toFixed(2)} (${((1e6 * saxscope) / REPEATS).toFixed(1)} µs)`;
}

async function raceMessages(library) {
  console.log(
    "| A new reader for each, to saxes | Text | Bytes | Text, no namespaces | Bytes, no namespaces |",
  );
  console.log("| --- | ---: | ---: | ---: | ---: |");
  for (const [name, text] of Object.entries(MESSAGES)) {
    const bytes = Buffer.from(text);
    const ratios = [];
    for (const namespaces of [true, false])
      for (const message of [bytes.toString(), bytes])
        ratios.push(await messageRatio(library, message, namespaces));
    console.log(`| ${name}, ${bytes.length} bytes | ${ratios.join(" | ")} |`);
  }
}

async function raceRecords({ records, toObject }, megabytes) {
  const bytes = Buffer.from(feed(Math.ceil((megabytes * 1e6) / item(10_000).length)));
  const sizeOf = ({ title, price }) => title.length + price["@currency"].length + price["#text"].length;
  const total = ({ shop }) => shop.item.reduce((sum, record) => sum + sizeOf(record), 0);
  const options = { ignoreAttributes: false, attributeNamePrefix: "@", parseTagValue: false };
  const best = await race({
    "fast-xml-parser": () => total(new XMLParser(options).parse(bytes.toString())),
    toObject: () => total(toObject(bytes)),
    async records() {
      let sum = 0;
      for await (const record of records(bytes, "item")) sum += sizeOf(record);
      return sum;
    },
  });
  console.log(`\n| ${megabytes} MB as plain objects | Seconds | Ratio |\n| --- | ---: | ---: |`);
  for (const [name, seconds] of Object.entries(best))
    console.log(`| ${name} | ${seconds.toFixed(3)} | ${(best["fast-xml-parser"] / seconds).toFixed(2)} |`);
}

const folder = mkdtempSync(join(tmpdir(), "saxscope-bench-"));
try {
  const file = join(folder, "parser.mjs");
  await build({
    input: join(import.meta.dirname, "../parser/index.ts"),
    platform: "neutral",
    output: { file },
  });
  const library = await import(pathToFileURL(file));
  await raceMessages(library);
  await raceRecords(library, Number(process.argv[2] ?? 20));
} finally {
  rmSync(folder, { recursive: true });
}
