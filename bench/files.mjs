import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { runnerImport } from "vite";
import { ROOT } from "../scripts/run.mjs";
import { SHAPES, shapesFolder } from "./shapes.mjs";

/** A generated feed of that many megabytes. */
const FEED = /^feed-(\d+)\.xml$/;
export const STANDARD_FILES = [
  "feed-20.xml",
  "kanjidic2.xml",
  "Gio-2.0.gir",
  "gl.xml",
  ...Object.keys(SHAPES),
];

export const testing = async (name) => (await runnerImport(join(ROOT, "parser/testing", name))).module;

/** The path of a standard file, made if need be, or of the user's own. Null if it is not to be had. */
export async function prepareFile(name, folder) {
  const { lacks, sharedPath, skips } = await testing("shared.ts");
  const megabytes = FEED.exec(name)?.[1];
  if (!STANDARD_FILES.includes(name)) {
    const own = resolve(process.env.INIT_CWD ?? ".", name);
    if (existsSync(own)) return own;
    if (!megabytes) throw new Error(`${name} is neither a file nor one of ${STANDARD_FILES.join(", ")}.`);
  }
  if (name in SHAPES) {
    const generator = sharedPath("tools/make-shapes.py");
    if (lacks(generator, name)) return null;
    const shapes = shapesFolder(generator);
    if (!shapes) skips(name, "python3 could not run make-shapes.py");
    return shapes && join(shapes, name);
  }
  const path = join(folder, name);
  if (megabytes) {
    const generator = sharedPath("tools/make-feed.mjs");
    if (lacks(generator, name)) return null;
    execFileSync(process.execPath, [generator, path, megabytes]);
  } else {
    const { lacksRealDocument, readRealDocument } = await testing("real-documents.ts");
    if (lacksRealDocument(name)) return null;
    writeFileSync(path, readRealDocument(name));
  }
  return path;
}
