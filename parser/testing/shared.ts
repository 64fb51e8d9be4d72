import { existsSync } from "node:fs";
import { resolve } from "node:path";

const folder = process.env.SAXSCOPE_SHARED ?? resolve(import.meta.dirname, "../../../shared");

/** A path inside the outside test material, which is never copied into the project. */
export const sharedPath = (...parts: string[]) => resolve(folder, ...parts);

/** Says why some tests are skipped, or throws where the run may skip nothing. */
export function skips(what: string, reason: string) {
  if (process.env.SAXSCOPE_NO_SKIPS) throw new Error(`Cannot run ${what}: ${reason}.`);
  process.stderr.write(`Skipping ${what}: ${reason}.\n`);
  return true;
}

/** For `skipIf`. */
export const lacks = (path: string, what: string) => !existsSync(path) && skips(what, `${path} is missing`);
