import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { CONTESTANTS } from "./contestants/index.mjs";

const HEAT = fileURLToPath(new URL("heat.mjs", import.meta.url));

// A small file is over before the compiler has done its work, so it is parsed several times first.
// Counted in bytes, not time, so that a busy machine warms everyone as much as an idle one.
const WARM_UP_BYTES = 25e6;
// Only a second parse shows the compiler, or an allocator, what the start and end of a document do.
const LEAST_WARM_UPS = 2;
const MOST_WARM_UPS = 100;

// A parser can take quadratic time, as ltx does on the health export. Half the speed of the slowest that does not.
const LEAST_BYTES_PER_MILLISECOND = 2000;
const START_MILLISECONDS = 5000;

function timeProcess([program, ...args], timeout) {
  const start = performance.now();
  const result = spawnSync(program, args, { encoding: "utf8", maxBuffer: Infinity, timeout });
  return { ...result, milliseconds: performance.now() - start };
}

function failure({ stdout, stderr, signal, error }) {
  if (error?.code === "ETIMEDOUT")
    return { failure: `stopped, being under ${LEAST_BYTES_PER_MILLISECOND / 1000} MB/s` };
  const lines = `${stderr}${stdout}`.split("\n");
  return { failure: lines.find((line) => /^\w*(Error|Exception)\b/.test(line)) ?? (lines[0] || signal) };
}

function timeWhole(command, file, buildFolder) {
  const result = timeProcess([...command, file]);
  if (result.status !== 0) return failure(result);
  const tiny = join(buildFolder, "tiny.xml");
  writeFileSync(tiny, "<a/>");
  // The quickest of three, since one slow start could outweigh a small file.
  const startMilliseconds = Math.min(...[1, 2, 3].map(() => timeProcess([...command, tiny]).milliseconds));
  return { milliseconds: result.milliseconds - startMilliseconds, wholeMilliseconds: result.milliseconds };
}

function timeHeat(command, file) {
  const { size } = statSync(file);
  const warmUps = Math.min(Math.max(Math.ceil(WARM_UP_BYTES / size), LEAST_WARM_UPS), MOST_WARM_UPS);
  const timeout = START_MILLISECONDS + Math.ceil(((warmUps + 1) * size) / LEAST_BYTES_PER_MILLISECOND);
  const result = timeProcess([...command, file, String(warmUps)], timeout);
  return result.status === 0 ? JSON.parse(result.stdout) : failure(result);
}

/** A function that times a contestant once on a file: { milliseconds, elements? } or { failure }. Null if it is missing. */
export function timerFor(name, buildFolder) {
  const { prepare, timedWhole } = CONTESTANTS[name];
  const command = prepare ? prepare(buildFolder) : [process.execPath, HEAT, name, buildFolder];
  return command && ((file) => (timedWhole ? timeWhole : timeHeat)(command, file, buildFolder));
}
