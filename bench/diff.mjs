// A comparison of two product feeds beside one first pass of both, in one process, by processor time.
import {
  closeSync,
  copyFileSync,
  mkdtempSync,
  openSync,
  readSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build } from "rolldown";
import { runnerImport } from "vite";
import { ROOT } from "../scripts/run.mjs";
import { writeFeed } from "./browser/feed.mjs";
import { built } from "./contestants/ours.mjs";
import { median, table } from "./report.mjs";

const ROUNDS = 3;
const CHUNK_BYTES = 1 << 20;

/** Into one buffer, as the page and the command line read. */
function* chunksOf(path) {
  const file = openSync(path);
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  try {
    for (;;) {
      const length = readSync(file, chunk);
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

function readRange(path, start, end) {
  const file = openSync(path);
  const bytes = Buffer.allocUnsafe(end - start);
  const length = readSync(file, bytes, 0, bytes.length, start);
  closeSync(file);
  return bytes.subarray(0, length);
}

/** Puts each item at a random place in the whole feed. */
function shuffleItems(from, to) {
  const [tag, { size }] = ["<item>", statSync(from)];
  const starts = [];
  for (let offset = 0; offset < size; offset += CHUNK_BYTES) {
    const chunk = readRange(from, offset, offset + CHUNK_BYTES + tag.length - 1);
    for (let at = chunk.indexOf(tag); at >= 0; at = chunk.indexOf(tag, at + 1)) starts.push(offset + at);
  }
  // The last one stays, with the end of the feed.
  const order = Int32Array.from(starts.keys());
  for (let at = order.length - 2, seed = 7; at > 0; at--) {
    seed = (seed * 16807) % 2147483647;
    const other = seed % (at + 1);
    [order[at], order[other]] = [order[other], order[at]];
  }
  const [source, target] = [openSync(from), openSync(to, "w")];
  const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
  const copy = (start, end) => writeSync(target, buffer, 0, readSync(source, buffer, 0, end - start, start));
  copy(0, starts[0]);
  for (const item of order) copy(starts[item], starts[item + 1] ?? size);
  for (const file of [source, target]) closeSync(file);
}

/** Changes one price in each chunk, so that the changes are spread over the whole file. Gives how many. */
function changePrices(from, to) {
  copyFileSync(from, to);
  const file = openSync(to, "r+");
  let [offset, count] = [0, 0];
  for (const chunk of chunksOf(from)) {
    const at = chunk.indexOf(".99 EUR");
    if (at >= 0) writeSync(file, ".49", offset + at);
    count += Number(at >= 0);
    offset += chunk.length;
  }
  closeSync(file);
  return count;
}

async function cpuSeconds(work) {
  const start = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6;
}

const megabytes = Number(process.argv[2] ?? 100);
if (!(megabytes > 0)) throw new Error("Usage: npm run bench:diff -- [MEGABYTES]");
const folder = mkdtempSync(join(tmpdir(), "saxscope-bench-"));
try {
  const { wasmBinaries } = (await runnerImport(join(ROOT, "scripts/wasm-plugin.ts"))).module;
  const bundle = async (entry, name) => {
    const output = { file: join(folder, name), codeSplitting: false };
    await build({ input: join(ROOT, entry), platform: "node", plugins: [wasmBinaries()], output });
    return built(folder, name);
  };
  const { indexBytes } = await bundle("worker/document/index/index-bytes.ts", "index.mjs");
  const worker = await bundle("worker/command-line.ts", "worker.mjs");
  const [old, now, shuffled] = ["old", "new", "shuffled"].map((name) => join(folder, `${name}.xml`));
  await writeFeed(old, { megabytes });
  const changedCount = changePrices(old, now);
  shuffleItems(now, shuffled);

  async function sideOf(path) {
    async function* chunks() {
      yield* chunksOf(path);
    }
    const text = {
      size: statSync(path).size,
      read: async (start, end) => readRange(path, start, end),
      chunks,
    };
    const read = () => worker.openText(text, worker.DEFAULT_OPTIONS);
    const document = await worker.StreamedDocument.open(read, {}, { onFirstFault() {}, onStop() {} });
    const resume = (...request) => document.resume(...request, text);
    return { document, resume, newJob: () => new worker.Job() };
  }
  async function compare(path) {
    const sides = { old: await sideOf(old), new: await sideOf(path) };
    const { counts } = await (await worker.Comparison.of(sides, { ignored: [] })).list(() => {});
    if (counts.changed !== changedCount || counts.added + counts.removed > 0)
      throw new Error(`${changedCount} records were changed, but it found ${JSON.stringify(counts)}.`);
  }
  const contestants = [
    ["One first pass of both", () => [old, now].map((path) => indexBytes(chunksOf(path)).firstFatalEvent)],
    ["Comparing", () => compare(now)],
    ["Comparing, with the records shuffled", () => compare(shuffled)],
  ];
  const times = contestants.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, [, work]] of contestants.entries()) times[index].push(await cpuSeconds(work));
  const seconds = times.map(median);
  const rows = contestants.map(([name], index) => [
    name,
    seconds[index].toFixed(2),
    `${(seconds[index] / seconds[0]).toFixed(2)}x`,
  ]);
  const title = `Two of ${Math.round(statSync(old).size / 1e6)} MB, ${changedCount} changes`;
  console.log(table([[title, "CPU time, s", "Beside the first pass"], ...rows]));
  console.log(`Peak memory of the whole process: ${Math.round(process.resourceUsage().maxRSS / 1000)} MB`);
} finally {
  rmSync(folder, { recursive: true });
}
