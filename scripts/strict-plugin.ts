import { readFileSync } from "node:fs";
import type { Plugin } from "rolldown";
import { minifySync, parseSync, transformSync, Visitor } from "rolldown/utils";
import {
  stringsIn,
  withMessagesOnly,
  withNumbersInline,
  withoutNames,
  withoutNeedlessMembers,
} from "./strict-pruning.ts";

/** Modules under parser/ that the strict reader imports and can do without, and what stands in for each. */
const STAND_INS: Record<string, string> = {
  // The scanner's plain JavaScript gives the same events.
  "scan/lane/fast-lane.ts":
    "export class FastLane { tokensToWait = -1; run(state, start) { return start; } }",
  "scan/wasm/decoding.ts": "export const decodeInProgram = () => undefined;",
  "scan/wasm/program.ts": "export const sharedProgram = () => null;",
  // Only recovery reads on in EBCDIC.
  "input/ebcdic.ts": "export const fromEbcdic = () => (source) => source.length;",
  // A browser's TextDecoder needs none.
  "input/corrections.ts": "export const correctionsOf = () => [];",
  "problems/character-names.ts": "export const spokenName = () => undefined;",
};

/** The tables of wording for problems that only recovery, validation and unpacking find. */
const UNUSED_WORDING = /^\s*\.\.\.(?:container|validity|nesting|diagnosis|conversion|wholeFile)Problems,?$/gm;

/** In the modules of `SCANNER`, whatever has one of these names is undefined for a strict reader. */
const ABSENT = new Set(
  [
    // Recovery.
    "recover recovery extensions plan waiting assumed assumedEntityText isEarly revision readsEarly blamesStart",
    "mayHaveDeclaredElsewhere",
    "checkGarbledValues isInnerStart guessed-encoding utf8-labelled-otherwise windows-1252-labelled-latin1",
    // Validation.
    "validation validating validate validator schema schemaValidator invalid invalidities numbered",
    "requireAtEnd requireSameSource finalChecks finish contentExternal",
    // What only the inspector and the pull parser ask for.
    "snapshot outerText ignoreDtd firstDepth inserted endByteOffset eventNumber",
    // WebAssembly.
    "fastLane programWith decodeInProgram",
  ].flatMap((names) => names.split(" ")),
);
const SCANNER = /^(?:(?:scan|dtd|input|problems)\/.*|sax\/dispatch)\.ts$/;

/** The modules whose classes and types a user meets. The type of any object that is not ours has to be in one. */
const PUBLIC =
  /^(?:problems\/|input\/source|scan\/tape\/arguments|sax\/(?:attributes|default-handler|exceptions|handlers|locator|reader-options|strict-reader))/;

/** What the platform has, or looks for in an object of ours. */
const PLATFORM_NAMES = [
  ...[
    Object,
    Array,
    String,
    Number,
    Math,
    Map,
    Set,
    RegExp,
    Promise,
    Symbol,
    Error,
    Function,
    ArrayBuffer,
    DataView,
  ],
  ...[
    Object.getPrototypeOf(Uint8Array),
    TextDecoder,
    TextEncoder,
    URL,
    Blob,
    Response,
    AbortSignal,
    EventTarget,
  ],
  ...[ReadableStream, ReadableStreamDefaultReader, WritableStream, WritableStreamDefaultController],
]
  .flatMap((owner) => [owner, owner.prototype ?? {}].flatMap(Object.getOwnPropertyNames))
  .concat("index done value next return read written start write".split(" "));

const pathOf = (id: string) => id.replaceAll("\\", "/").split("/parser/").at(-1) as string;

/** The members of the classes and types in these modules. */
function memberNames(ids: string[]): Set<string> {
  const names = new Set<string>();
  const note = ({ key }: { key: object }) => void ("name" in key && names.add(String(key.name)));
  const visitor = new Visitor({
    TSPropertySignature: note,
    TSMethodSignature: note,
    MethodDefinition: note,
    PropertyDefinition: note,
  });
  for (const id of ids) visitor.visit(parseSync(id, readFileSync(id, "utf8")).program);
  return names;
}

/** Drops the members that nothing uses, and gives short names to those that only the parser does. */
function compacted(chunk: string, ids: string[]): string {
  const kept = new Set([
    ...PLATFORM_NAMES,
    ...memberNames(ids.filter((id) => PUBLIC.test(pathOf(id)))),
    ...stringsIn(chunk),
  ]);
  // Functions and classes keep their names for stack traces. The user's bundler shortens those.
  const options = { module: true, mangle: false, codegen: { removeWhitespace: false } };
  let code = withNumbersInline(chunk, ["Kind", "Mode"]);
  for (let length = Infinity; code.length < length; ) {
    length = code.length;
    code = minifySync("strict.js", withoutNeedlessMembers(code, kept), options).code;
  }
  const include = new RegExp(`^(?:${[...memberNames(ids)].join("|")})$`);
  return minifySync("strict.js", code, { ...options, mangleProps: { include, reserved: [...kept] } }).code;
}

/**
 * Builds `saxscope/strict` from the same source as the full reader. All of this goes by names, so
 * parser/strict/index.test.ts holds everything that the result reports against the full reader.
 */
export const strictBuild = (): Plugin => ({
  name: "strict-build",
  load(id) {
    const code = STAND_INS[pathOf(id)];
    return code === undefined ? null : { code, moduleType: "js" };
  },
  transform(source, id) {
    const path = pathOf(id);
    if (!SCANNER.test(path)) return null;
    let { code } = transformSync(id, source);
    if (path.startsWith("problems/")) code = withMessagesOnly(code.replace(UNUSED_WORDING, ""));
    return { code: withoutNames(code, ABSENT), moduleType: "js" };
  },
  renderChunk: (chunk, { moduleIds }) =>
    compacted(
      chunk,
      moduleIds.filter((id) => id.endsWith(".ts")),
    ),
});
