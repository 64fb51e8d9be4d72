import { mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { parseArgs } from "node:util";
import { build } from "rolldown";
import { ROOT } from "../scripts/run.mjs";
import { CONTESTANTS } from "./contestants/index.mjs";
import { BUNDLES } from "./contestants/ours.mjs";
import { prepareFile, STANDARD_FILES } from "./files.mjs";
import { timerFor } from "./measure.mjs";
import { judge, report } from "./report.mjs";

const PARSERS = Object.keys(CONTESTANTS).filter((name) => !CONTESTANTS[name].isLaterPass);

const OPTIONS = {
  files: { type: "string", default: STANDARD_FILES.join() },
  only: { type: "string", default: PARSERS.join() },
  rounds: { type: "string", default: "3" },
  help: { type: "boolean" },
};

const HELP = `Usage: npm run bench -- [--files A,B] [--only A,B] [--rounds N]

  --files   Paths of UTF-8 files, or any of ${STANDARD_FILES.join(", ")}
            (feed-N.xml is a generated feed of N megabytes)
  --only    Any of ${Object.keys(CONTESTANTS).join(", ")}
            (default: all but the passes that follow the first)
  --rounds  Timings for each parser and file (default ${OPTIONS.rounds.default})`;

const isOurs = (name) => name.startsWith("saxscope-");

/** By name, for those that are installed. */
function chooseTimers(list, folder) {
  const timers = {};
  for (const name of list.split(",")) {
    if (!Object.hasOwn(CONTESTANTS, name)) throw new Error(`There is no contestant "${name}".\n\n${HELP}`);
    const timer = timerFor(name, folder);
    if (timer) timers[name] = timer;
    else console.error(`Skipping ${name}: install ${CONTESTANTS[name].needs ?? "it"} to measure it.`);
  }
  return timers;
}

/** As the package is built: one self-contained file each. */
function buildOurs(folder) {
  return build(
    Object.entries(BUNDLES).map(([name, input]) => ({
      input: join(ROOT, input),
      platform: "node",
      output: { file: join(folder, name), codeSplitting: false },
    })),
  );
}

/** Contestants take turns, and a different one starts each round, so a busy spell slows all alike. */
function race(path, timers, rounds) {
  const names = Object.keys(timers);
  const heats = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    console.error(`${basename(path)}: round ${round + 1} of ${rounds}`);
    for (const turn of names.keys()) {
      const name = names[(turn + round) % names.length];
      if (!heats[name].at(-1)?.failure) heats[name].push(timers[name](path));
    }
  }
  return judge({ name: basename(path), sizeBytes: statSync(path).size, heats });
}

export async function runBenchmark() {
  const { values } = parseArgs({ options: OPTIONS });
  if (values.help) return console.log(HELP);
  const rounds = Number(values.rounds);
  if (!Number.isInteger(rounds) || rounds < 1) throw new Error("--rounds needs a whole number from 1.");
  const folder = mkdtempSync(join(tmpdir(), "saxscope-bench-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const timers = chooseTimers(values.only, folder);
  const names = Object.keys(timers);

  const paths = [];
  for (const name of values.files.split(",")) paths.push(await prepareFile(name, folder));
  if (names.some(isOurs)) await buildOurs(folder);
  const verdicts = paths.filter(Boolean).map((path) => race(path, timers, rounds));
  if (verdicts.length === 0) throw new Error("There is no file to measure. Name one with --files.");
  console.log(`\n${report(verdicts, names, rounds)}`);
  if (verdicts.some(({ complaints }) => complaints.some(({ name }) => isOurs(name)))) process.exitCode = 1;
}
