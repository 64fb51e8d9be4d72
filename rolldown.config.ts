import { defineConfig } from "rolldown";
import { licenceFooter } from "./scripts/licence-plugin.ts";
import { strictBuild } from "./scripts/strict-plugin.ts";
import { wasmBinaries } from "./scripts/wasm-plugin.ts";

// Each entry is one self-contained file: V8 folds constants within a module but not across imports,
// and the package needs no dependencies at run time.
export default defineConfig([
  {
    input: "parser/index.ts",
    platform: "neutral",
    plugins: [licenceFooter()],
    output: { file: "dist/parser.js" },
  },
  {
    input: "parser/strict/index.ts",
    platform: "neutral",
    plugins: [strictBuild()],
    checks: { bundlerTimings: false },
    output: { file: "dist/strict.js" },
  },
  {
    input: "parser/schema/index.ts",
    platform: "neutral",
    plugins: [licenceFooter()],
    output: { file: "dist/schema.js" },
  },
  {
    input: "cli/main.ts",
    platform: "node",
    plugins: [wasmBinaries(), licenceFooter()],
    output: { file: "dist/cli.js", codeSplitting: false },
  },
]);
