import { type ElementType, writtenLength } from "../../dtd/model.ts";
import type { Name, NameTable, Prefix } from "../names/names.ts";
import {
  AS_ATTRIBUTE,
  AS_DECLARATION,
  AS_ELEMENT,
  AS_PREFIXED_ATTRIBUTE,
  BOUND_PREFIXES_AT,
  LONGEST_NAME_BYTES,
  MOST_PREFIXES,
  NEW_NAME_AT,
  UNKNOWN,
} from "../wasm/layout.ts";
import type { Program } from "../wasm/program.ts";

// About as many as the program has room for.
const MOST_NAMES = 8192;

/** Keeps the program's names, their defaults and which prefixes are bound in step with a scanner's table. */
export class KnownNames {
  readonly table: NameTable;
  private readonly program: Program;
  private readonly prefixIds = new Map<Prefix, number>();
  /** By id, where the program has each name. */
  private readonly addresses: number[] = [];
  private readonly firstWithLocalName = new Map<string, number>();
  private bindingChanges = -1;

  constructor(program: Program, table: NameTable) {
    this.program = program;
    this.table = table;
    program.exports.forgetNames();
  }

  update(): void {
    const { byId, bindingChanges } = this.table;
    const { addresses } = this;
    const first = addresses.length;
    if (first === Math.min(byId.length, MOST_NAMES) && this.bindingChanges === bindingChanges) return;
    const defaulting: [Name, Name[]][] = [];
    while (addresses.length < Math.min(byId.length, MOST_NAMES)) {
      const name = byId[addresses.length];
      const defaults = this.namesOfDefaults(name);
      addresses.push(defaults ? this.add(name) : UNKNOWN);
      if (defaults?.length) defaulting.push([name, defaults]);
    }
    for (const [element, defaults] of defaulting) this.addDefaults(element, defaults);
    this.bindingChanges = bindingChanges;
    this.updatePrefixes();
  }

  addressOf({ id }: Name): number {
    return id < this.addresses.length ? this.addresses[id] : UNKNOWN;
  }

  /** Adds them to the table. Undefined if they are too many, or the scanner has something to say about one. */
  private namesOfDefaults({ elementType }: Name): Name[] | undefined {
    const { table } = this;
    const defaults = elementType?.defaults ?? [];
    if (defaults.length > 0 && table.byId.length + defaults.length > MOST_NAMES) return undefined;
    return defaults.some(({ skipped }) => skipped?.length)
      ? undefined
      : defaults.map(({ name }) => table.internText(name));
  }

  private add(name: Name): number {
    const { program, prefixIds, firstWithLocalName } = this;
    const { byteLength, firstWord, localName } = name;
    const prefix = name.declares ?? name.prefix;
    const prefixId = prefixIds.get(prefix) ?? prefixIds.size;
    if (byteLength > LONGEST_NAME_BYTES || prefixId === MOST_PREFIXES) return UNKNOWN;
    prefixIds.set(prefix, prefixId);
    const words = this.table.words.subarray(firstWord, firstWord + Math.ceil(byteLength / 4));
    program.cells.set(words, NEW_NAME_AT / 4);
    const uses = (name.usableForElement ? AS_ELEMENT : 0) | useAsAttribute(name);
    const namesake = firstWithLocalName.get(localName) ?? UNKNOWN;
    const address = program.exports.addName(
      name.id,
      byteLength,
      prefixId,
      uses,
      name.whitespaceKind,
      namesake,
    );
    if (namesake === UNKNOWN) firstWithLocalName.set(localName, address);
    return address;
  }

  private addDefaults(element: Name, names: Name[]): void {
    const { addresses, program } = this;
    if (addresses[element.id] === UNKNOWN) return;
    for (let index = names.length - 1; index >= 0; index--) {
      const bytes = writtenLength((element.elementType as ElementType).defaults[index]);
      program.exports.prependDefault(addresses[element.id], addresses[names[index].id], bytes);
    }
  }

  private updatePrefixes(): void {
    const { cells } = this.program;
    const first = BOUND_PREFIXES_AT / 4;
    cells[first] = cells[first + 1] = 0;
    for (const [{ uri }, id] of this.prefixIds) if (uri !== undefined) cells[first + (id >> 5)] |= 1 << id;
  }
}

function useAsAttribute({ qualified, declares, involvesNamespaces }: Name): number {
  if (!qualified || declares?.text === "xml" || declares?.text === "xmlns") return 0;
  if (declares) return AS_DECLARATION;
  return involvesNamespaces ? AS_PREFIXED_ATTRIBUTE : AS_ATTRIBUTE;
}
