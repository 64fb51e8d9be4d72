import { readFileSync } from "node:fs";
import { join } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";
import { runnerImport } from "vite";
import { ROOT } from "./run.mjs";

export const BINARY_PATH = join(ROOT, "parser/scan/wasm/binary.ts");

const SOURCE_FOLDER = "parser/scan/wasm/assembly";
const PAGE_BYTES = 64 * 1024;
const LINE_LENGTH = 100;

const importSource = async (path) => (await runnerImport(join(ROOT, path), { configFile: false })).module;

/** The scanner's modules are not AssemblyScript, so the lane gets only their integers and tables of integers. */
async function constantsOf(path) {
  const declarations = Object.entries(await importSource(path)).flatMap(([name, value]) => {
    if (Number.isInteger(value)) return `export const ${name} = ${value};`;
    if (value.constructor !== Object) return [];
    const members = Object.entries(value).map(([key, number]) => `${key} = ${number}`);
    return `export const enum ${name} { ${members.join()} }`;
  });
  return declarations.join("\n");
}

function assemblySource(path) {
  return (
    readFileSync(join(ROOT, path), "utf8")
      // The compiler takes a module that is named with its extension for a second one, with its own variables.
      .replaceAll('.ts";', '";')
      // Node 20 inlines no WebAssembly call, and the linter cannot read the decorator that asks the compiler to.
      .replace(/^(?=(export )?function )/gm, "@inline ")
  );
}

function readFile(requested) {
  const path = requested.replaceAll("\\", "/");
  if (!path.endsWith(".ts")) return null;
  return path.startsWith(SOURCE_FOLDER) ? assemblySource(path) : constantsOf(path);
}

function assembled(path) {
  const module = binaryen.parseText(readFileSync(join(ROOT, path), "utf8"));
  module.setFeatures(binaryen.Features.GC | binaryen.Features.ReferenceTypes);
  if (!module.validate()) throw new Error(`${path} is not valid.`);
  return module.emitBinary();
}

function declaration(name, binary) {
  const lines = Buffer.from(binary)
    .toString("base64")
    .match(new RegExp(`.{1,${LINE_LENGTH}}`, "g"));
  return `export const ${name}: string = \`\n${lines.join("\n")}\`;\n`;
}

/** The text of binary.ts for the present source. */
export async function compileLane() {
  const { MEMORY_BYTES } = await importSource("parser/scan/wasm/layout.ts");
  const pages = String(Math.ceil(MEMORY_BYTES / PAGE_BYTES));
  const flags = `--enable simd --runtime stub -O3 --noAssert --initialMemory ${pages} --maximumMemory ${pages}`;
  let binary;
  const { error, stderr } = await asc.main(
    [`${SOURCE_FOLDER}/index.ts`, "-o", "lane.wasm", ...flags.split(" ")],
    {
      readFile,
      writeFile: (_name, contents) => {
        binary = contents;
      },
    },
  );
  if (error || String(stderr) !== "") throw new Error(`The fast lane does not compile.\n${stderr}`);
  return [
    "// Generated from assembly/ by `npm run build:lane`.\n",
    declaration("STRING_BINARY", assembled(`${SOURCE_FOLDER}/string.wat`)),
    declaration("BINARY", binary),
  ].join("");
}
