import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";
import { CommandError } from "./command.ts";
import { reasonOf } from "./system-error.ts";

/** Removes a file or folder when the process ends, by Ctrl+C too. */
export function removeOnExit(path: string) {
  process.on("exit", () => {
    if (existsSync(path)) rmSync(path, { recursive: true });
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.exit(128 + constants.signals[signal]));
  }
}

/** Only its owner may read it. */
function makeFolder() {
  const folder = mkdtempSync(join(tmpdir(), "saxscope-"));
  removeOnExit(folder);
  return folder;
}

let folder: string | undefined;
let fileCount = 0;

/** Keeps a stream on disk, so that it can be read again. Returns the path. */
export async function saveTemporarily(chunks: AsyncIterable<Uint8Array>) {
  try {
    folder ??= makeFolder();
    const path = join(folder, String(fileCount++));
    await writeFile(path, chunks);
    return path;
  } catch (error) {
    if (error instanceof CommandError) throw error;
    throw new CommandError(
      `Cannot keep a copy in ${tmpdir()}: ${reasonOf(error)}. Set TMPDIR to another folder.`,
    );
  }
}
