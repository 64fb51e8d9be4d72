import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../scripts/run.mjs";

/** The invented documents that the benchmark uses: where make-shapes.py leaves each, and how its records start. */
export const SHAPES = {
  "health.xml": { path: "export/apple_health_export/export.xml", beforeRecord: /(?=\n <[^/])/ },
  "map.osm": { path: "city.osm", beforeRecord: /(?=\n <[^/])/ },
  "wiki.xml": { path: "wiki.xml", beforeRecord: /(?=\n {2}<page>)/ },
};

// The slowest peer would take minutes over the whole health export.
const SAMPLE_BYTES = 16e6;

/** Every nth record, so that their mix stays. */
function sampleOf(folder, { path, beforeRecord }) {
  const text = readFileSync(join(folder, path), "latin1");
  const step = Math.ceil(text.length / SAMPLE_BYTES);
  const parts = text.split(beforeRecord);
  const kept = parts.filter((_, index) => index % step === 0 || index === parts.length - 1);
  return Buffer.from(kept.join(""), "latin1");
}

const python = (cwd, ...args) => spawnSync("python3", args, { cwd, stdio: "inherit" }).status === 0;

/** The folder of the shapes, or null without Python. They take a while to make, so they are kept for the next run. */
export function shapesFolder(generator) {
  const version = createHash("sha1")
    .update(`${readFileSync(generator)}${SAMPLE_BYTES}`)
    .digest("hex");
  const folder = join(ROOT, "bench/node_modules/.cache", `shapes-${version}`);
  if (existsSync(folder)) return folder;
  console.error(`Making ${Object.keys(SHAPES).join(", ")} in ${folder}.`);
  const all = `${folder}-all`;
  const samples = join(all, "samples");
  mkdirSync(samples, { recursive: true });
  try {
    if (!python(all, generator, ".") || !python(all, "-m", "zipfile", "-e", "export.zip", "export"))
      return null;
    for (const [name, shape] of Object.entries(SHAPES))
      writeFileSync(join(samples, name), sampleOf(all, shape));
    renameSync(samples, folder);
    return folder;
  } finally {
    rmSync(all, { recursive: true });
  }
}
