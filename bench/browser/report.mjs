import { cpus } from "node:os";
import { median, table } from "../report.mjs";

const whole = (number) => (Number.isFinite(number) ? Math.round(number).toLocaleString("en") : "");
const middle = (rounds, figureOf) => median(rounds.map(figureOf));
const seconds = (key) => (rounds) =>
  (middle(rounds, (round) => round[key]) / 1000).toFixed(1).replace("NaN", "");
const figure = (key) => (rounds) => whole(middle(rounds, (round) => round[key]));

const ratio =
  (key, baseKey = "firstPassMs") =>
  (rounds) =>
    middle(rounds, (round) => round[key] / round[baseKey])
      .toFixed(2)
      .replace("NaN", "");

const jumps = (timesOf) => (rounds) => {
  const times = rounds.flatMap((round) => timesOf(round) ?? []);
  return times.length > 0 ? `${whole(median(times))} / ${whole(Math.max(...times))}` : "";
};

const longTasks = (key) => (rounds) => {
  if (!rounds[0][key]) return "";
  const tasks = rounds.flatMap((round) => round[key]);
  return tasks.length > 0 ? `${tasks.length}, up to ${whole(Math.max(...tasks))}` : "0";
};

const FIGURES = {
  "Drop to first rows, ms": figure("firstRowsMs"),
  "Launcher: navigation to first rows, ms": figure("launcherMs"),
  "Launcher: app's start to first rows, ms": figure("launcherFromStartMs"),
  "Bare read, s": seconds("bareReadMs"),
  "First pass, s": seconds("firstPassMs"),
  "First pass / bare read": ratio("firstPassMs", "bareReadMs"),
  "Drop to the end of the checks, s": seconds("checkedMs"),
  "Checks after the first pass / first pass": (rounds) =>
    ratio("waitMs")(rounds.map((round) => ({ ...round, waitMs: round.checkedMs - round.firstPassMs }))),
  "Find / first pass": ratio("findMs"),
  "XPath / first pass": ratio("xpathMs"),
  "Structure / first pass": ratio("structureMs"),
  "Table / first pass": ratio("tableMs"),
  "Playground run / first pass": ratio("playgroundMs"),
  "Table: first rows, ms": figure("firstRecordsMs"),
  "Jump to an event, ms": jumps((round) => round.jumps?.event),
  "Jump to a line, ms": jumps((round) => round.jumps?.line),
  "Jump to a child, ms": jumps((round) => round.jumps?.child),
  "Jump to a table row, ms": jumps((round) => round.rowJumps),
  "Long tasks, reading": longTasks("tasksWhileReading"),
  "Long tasks, moving": longTasks("tasksWhileMoving"),
  "Long tasks, table": longTasks("tasksInTable"),
  "Kept after checks and jumps, MB": figure("keptMegabytes"),
  "Kept with table and matches, MB": figure("finalKeptMegabytes"),
  "Peak growth in first pass, MB": figure("firstPassMegabytes"),
  "Peak growth with checks and jumps, MB": figure("pageMegabytes"),
  "Peak growth with table and matches, MB": figure("finalMegabytes"),
  "Peak growth of the browser's process, MB": figure("browserMegabytes"),
};

/** `results` holds the rounds of each case by its name. */
export function report(results, { scriptBytes, browserVersion }) {
  const rows = Object.entries(FIGURES)
    .map(([name, cellOf]) => [name, ...Object.values(results).map(cellOf)])
    .filter(([, ...cells]) => cells.some(Boolean));
  return [
    `Chromium ${browserVersion}, ${cpus().length} x ${cpus()[0]?.model}. Medians; jumps are median / worst, and long tasks are those of all rounds.`,
    "",
    table([["", ...Object.keys(results)], ...rows]),
    "",
    `Script for the first screen: ${whole(scriptBytes / 1000)} kB gzipped.`,
  ].join("\n");
}
