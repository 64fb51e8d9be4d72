import { mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { build, runnerImport } from "vite";
import { ROOT } from "../../scripts/run.mjs";
import { CASES } from "./cases.mjs";
import { totalsOf, writeFeed } from "./feed.mjs";
import { measureCase, measureFirstScreen, PARTS } from "./measure.mjs";
import { report } from "./report.mjs";

const OPTIONS = {
  cases: { type: "string", default: "100mb,1gb" },
  parts: { type: "string", default: "all" },
  rounds: { type: "string", default: "1" },
  data: { type: "string", default: join(tmpdir(), "saxscope-bench") },
  app: { type: "string" },
  "skip-feed-rules": { type: "boolean" },
  help: { type: "boolean" },
};

const HELP = `Usage: npm run bench:browser -- [--cases A,B] [--parts A,B] [--rounds N] [--data FOLDER] [--app FOLDER] [--skip-feed-rules]

  --cases   all (10 GB of files), or any of ${Object.keys(CASES).join(", ")} (default ${OPTIONS.cases.default})
  --parts   What to measure besides the first pass: all, or any of ${PARTS.join(", ")} (default all)
  --rounds  Runs of each case (default ${OPTIONS.rounds.default})
  --data    Where the generated files are kept for the next run (default ${OPTIONS.data.default})
  --app     A production build to measure, instead of a new one

--skip-feed-rules cancels the feed rules once the first pass has ended.
The schema cases validate in the same pass as the rules, so it is never cancelled for them.`;

const fromUser = (path) => resolve(process.env.INIT_CWD ?? ".", path);

function choose(what, list, known) {
  const names = list === "all" ? known : list.split(",");
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined) throw new Error(`There is no ${what} "${unknown}".\n\n${HELP}`);
  return names;
}

async function buildApp(dataFolder) {
  const outDir = join(dataFolder, "app");
  await build({ root: ROOT, logLevel: "warn", build: { outDir, emptyOutDir: true } });
  return outDir;
}

async function runCase(name, serve, dataFolder, options) {
  const shape = CASES[name];
  const path = join(dataFolder, shape.file);
  console.error(`${name}: preparing ${path}`);
  await writeFeed(path, shape);
  const totals = await totalsOf(path, shape);
  const launcherUrl = await serve({ name: basename(path), file: path });
  const subject = { url: new URL("/", launcherUrl).href, launcherUrl, path, shape, totals };
  const rounds = [];
  while (rounds.length < options.rounds) rounds.push(await measureCase(subject, options));
  if (options.parts.includes("jumps"))
    console.error(
      `${name}: the page ends on event ${totals.events}, line ${totals.lines}, byte ${totals.bytes}, as the file does`,
    );
  return rounds;
}

export async function runBenchmark() {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.help) return console.log(HELP);
  const names = choose("case", values.cases, Object.keys(CASES));
  const parts = choose("part", values.parts, PARTS);
  if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error(`--rounds takes a whole number from 1.\n\n${HELP}`);
  const dataFolder = fromUser(values.data);
  mkdirSync(dataFolder, { recursive: true });
  const appFolder = values.app ? fromUser(values.app) : await buildApp(dataFolder);
  const { module: launcher } = await runnerImport(join(ROOT, "cli/launcher/server.ts"));
  const serve = (document) => launcher.startServer({ appFolder, port: 0, document });
  const options = { parts, rounds: Number(values.rounds), skipsFeedRules: values["skip-feed-rules"] };
  const results = {};
  for (const name of names) results[name] = await runCase(name, serve, dataFolder, options);
  console.log(report(results, await measureFirstScreen(await serve())));
}
