import { spawnSync } from "node:child_process";
import { lacks, sharedPath, skips } from "../../parser/testing/shared.ts";

const TRACE = sharedPath("tools/SaxTrace.java");
const PURPOSE = "the comparison with Xerces";

/** For `skipIf`. The tracer is run from source, which takes Java's compiler as well as its runtime. */
export function lacksXerces() {
  if (lacks(TRACE, PURPOSE)) return true;
  const modules = spawnSync("java", ["--list-modules"], { encoding: "utf8" }).stdout ?? "";
  return !modules.includes("jdk.compiler") && skips(PURPOSE, "no JDK is installed");
}

/** The events that Xerces reports, as lines of JSON. */
export function xercesEvents(file, flags = []) {
  const { stdout, stderr, status } = spawnSync("java", [TRACE, ...flags, file], {
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  if (status !== 0) throw new Error(`Xerces failed: ${stderr}`);
  return stdout;
}
