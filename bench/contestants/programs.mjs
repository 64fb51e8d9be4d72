// Contestants that are programs of their own. `prepare` gives the command, or null if it is not to be had.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { npm, ROOT } from "../../scripts/run.mjs";

const installed =
  (...command) =>
  () =>
    spawnSync(command[0], ["--version"], { input: "" }).error ? null : command;

/** One that is `timedWhole` gives no count. The others take a file and a number of warm-ups, and print what heat.mjs does. */
export const PROGRAMS = {
  "saxscope-check": {
    note: "the command, with all feed rules",
    timedWhole: true,
    prepare() {
      npm(["run", "--silent", "build:node"], { stdio: ["ignore", "ignore", "inherit"] });
      return [process.execPath, join(ROOT, "dist/cli.js"), "check"];
    },
  },
  xmlwf: {
    note: "Expat; checks only, and makes no strings",
    timedWhole: true,
    prepare: installed("xmlwf", "-n"),
  },
  xmllint: {
    note: "libxml2; checks only",
    timedWhole: true,
    prepare: installed("xmllint", "--stream", "--noout", "--nonet"),
  },
  pugixml: {
    note: "builds a tree in place, in memory that the warm-up has left it, and needs the whole file at once; no check of characters, references or duplicate attributes; no DTD; no namespaces; drops blank text",
    needs: "g++ and Debian's libpugixml-dev",
    prepare(folder) {
      const source = fileURLToPath(new URL("pugixml.cpp", import.meta.url));
      const program = join(folder, "pugixml");
      const { status } = spawnSync("g++", ["-O2", "-std=c++17", source, "-lpugixml", "-o", program]);
      return status === 0 ? [program] : null;
    },
  },
};
