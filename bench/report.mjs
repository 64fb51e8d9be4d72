import { cpus } from "node:os";
import { CONTESTANTS } from "./contestants/index.mjs";

const BASELINE = "saxes";
const NATIVE_BASELINE = "xmlwf";
const CHECK = "saxscope-check";
const FIRST_PASS = "saxscope-index";

export function median(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const geometricMean = (numbers) =>
  Math.exp(numbers.reduce((sum, number) => sum + Math.log(number), 0) / numbers.length);

/** The count that most contestants found. */
function agreedCount(heats) {
  const counts = Object.values(heats).flatMap(([first]) => first.elements ?? []);
  const votes = (count) => counts.filter((other) => other === count).length;
  return counts.toSorted((a, b) => votes(b) - votes(a))[0];
}

/** `heats` holds each contestant's timings. One that failed or miscounted gets a complaint, and no speed. */
export function judge({ name: file, sizeBytes, heats }) {
  const elements = agreedCount(heats);
  const speeds = {};
  const complaints = [];
  for (const [name, timings] of Object.entries(heats)) {
    const wrong = timings.find((timing) => timing.failure || (timing.elements ?? elements) !== elements);
    if (wrong)
      complaints.push({
        name,
        file,
        reason: wrong.failure ?? `found ${wrong.elements} elements, not ${elements}`,
      });
    else speeds[name] = sizeBytes / 1000 / median(timings.map((timing) => timing.milliseconds));
  }
  return { file, elements, speeds, complaints, heats };
}

export function table(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) =>
    `| ${row.map((cell, at) => (at ? cell.padStart(widths[at]) : cell.padEnd(widths[at]))).join(" | ")} |`;
  const rule = widths.map((width, at) => `${"-".repeat(width - 1)}${at ? ":" : "-"}`);
  return [rows[0], rule, ...rows.slice(1)].map(line).join("\n");
}

const times = (ratio) => (Number.isNaN(ratio) ? "" : `${ratio.toFixed(2)}x`);

function speedRow(name, verdicts) {
  const ratiosTo = (other) => verdicts.map(({ speeds }) => speeds[name] / speeds[other]);
  const ratios = ratiosTo(BASELINE);
  const cells = verdicts.map(({ speeds }, at) =>
    name in speeds ? `${speeds[name].toFixed(0)} ${times(ratios[at]).padStart(6)}` : "failed",
  );
  return [name, ...cells, times(geometricMean(ratios)), times(geometricMean(ratiosTo(NATIVE_BASELINE)))];
}

/** What someone at a terminal waits for, start-up included. */
function wholeProcessLines(verdicts, names) {
  if (!names.includes(CHECK) || !names.includes(NATIVE_BASELINE)) return [];
  const secondsOf = (name) =>
    verdicts.map(({ heats }) => median(heats[name].map((timing) => timing.wholeMilliseconds / 1000)));
  const [ours, theirs] = [CHECK, NATIVE_BASELINE].map(secondsOf);
  const cell = (seconds) => (Number.isNaN(seconds) ? "failed" : seconds.toFixed(2));
  const rows = [
    ["Whole process, seconds by the clock", ...verdicts.map(({ file }) => file)],
    [CHECK, ...ours.map(cell)],
    [NATIVE_BASELINE, ...theirs.map(cell)],
    [`Time beside ${NATIVE_BASELINE}`, ...ours.map((seconds, at) => times(seconds / theirs[at]))],
  ];
  return [table(rows), ""];
}

/** What each later pass costs beside the first, in CPU time, which a busy machine hardly changes. */
function laterPassLines(verdicts, names) {
  const later = names.filter((name) => CONTESTANTS[name].isLaterPass);
  if (later.length === 0 || !names.includes(FIRST_PASS)) return [];
  const cpuOf = (heats, name) => median(heats[name].map((timing) => timing.cpuMilliseconds));
  const cost = ({ speeds, heats }, name) =>
    name in speeds ? `${(cpuOf(heats, name) / cpuOf(heats, FIRST_PASS)).toFixed(2)}x` : "failed";
  const rows = later.map((name) => [name, ...verdicts.map((verdict) => cost(verdict, name))]);
  return [table([["CPU time beside the first pass", ...verdicts.map(({ file }) => file)], ...rows]), ""];
}

export function report(verdicts, names, rounds) {
  return [
    `MB/s, the median of ${rounds} round${rounds === 1 ? "" : "s"}, and the ratio to ${BASELINE}; the means are geometric. Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}.`,
    "",
    table([
      ["Parser", ...verdicts.map(({ file }) => file), `Mean to ${BASELINE}`, `Mean to ${NATIVE_BASELINE}`],
      ...names.map((name) => speedRow(name, verdicts)),
      ["Elements", ...verdicts.map(({ elements }) => elements?.toLocaleString("en") ?? ""), "", ""],
    ]),
    "",
    ...wholeProcessLines(verdicts, names),
    ...laterPassLines(verdicts, names),
    ...names.map((name) => `- ${name}: ${CONTESTANTS[name].note}.`),
    ...verdicts.flatMap(({ complaints }) =>
      complaints.map(({ name, file, reason }) => `- ${name} failed on ${file}: ${reason}`),
    ),
  ].join("\n");
}
