import { BINARY, STRING_BINARY } from "./binary.ts";
import { SPAN_BYTES } from "./layout.ts";

/** What assembly/index.ts exports. */
interface Exports {
  memory: WebAssembly.Memory;
  countLineEnds(length: number): number;
  mapUnits(length: number): number;
  isAscii(length: number): number;
  convertUnits(length: number): number;
  forgetCharacters(): void;
  forgetNames(): void;
  addName(
    id: number,
    length: number,
    prefix: number,
    uses: number,
    whitespaceKind: number,
    namesake: number,
  ): number;
  prependDefault(element: number, name: number, writtenBytes: number): void;
  run(
    start: number,
    limit: number,
    addressToIndex: number,
    slotCount: number,
    depthLeft: number,
    maxAttributes: number,
    openCount: number,
    whitespaceKind: number,
    expansionLeft: number,
  ): number;
}

export interface Program {
  readonly exports: Exports;
  readonly bytes: Uint8Array;
  readonly cells: Int32Array;
  /** The serial number of the lane whose names and input it holds. */
  owner: number;
}

let program: Program | null | undefined;

/**
 * The one instance, which all scanners take turns on: an instance reserves gigabytes of address space.
 * Null where WebAssembly or its vector instructions are missing, or a content security policy forbids them.
 */
export function sharedProgram(): Program | null {
  if (program === undefined) program = instantiate();
  return program;
}

const codeOf = (binary: string) => Uint8Array.from(atob(binary), (character) => character.charCodeAt(0));

function instantiate(): Program | null {
  try {
    const exports = new WebAssembly.Instance(new WebAssembly.Module(codeOf(BINARY)))
      .exports as unknown as Exports;
    const { buffer } = exports.memory;
    return { exports, bytes: new Uint8Array(buffer), cells: new Int32Array(buffer), owner: 0 };
  } catch {
    return null;
  }
}

export type StringAt = (address: number, unitCount: number) => string;

/** What assembly/string.wat exports. Null in an engine without WebAssembly's string builtins. */
export function stringMakerFor({ exports: { memory } }: Program): StringAt | null {
  try {
    const module = Reflect.construct(WebAssembly.Module, [
      codeOf(STRING_BINARY),
      { builtins: ["js-string"] },
    ]);
    return new WebAssembly.Instance(module, { lane: { memory, mostUnits: SPAN_BYTES } }).exports
      .stringAt as StringAt;
  } catch {
    return null;
  }
}
