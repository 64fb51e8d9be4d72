import type { AttributeDeclaration, ElementType } from "../../dtd/model.ts";
import {
  COMPUTED,
  DEFAULTED,
  SLOT_CELLS,
  SLOT_FLAGS,
  SLOT_NAME,
  SLOT_NAME_START,
  SLOT_VALUE_END,
  SLOT_VALUE_START,
  withRoomFor,
} from "../../events/tape-layout.ts";
import { smallCells } from "../../text/slab.ts";
import { collapseSpaces } from "../../text/values.ts";
import type { Name } from "../names/names.ts";
import type { BlockText } from "./block-text.ts";

/**
 * The attributes of all start tags in a batch, a slot each (see tape-layout.ts). The readers take an index
 * among the attributes of the selected element, namespace declarations included.
 */
export class AttributeTape {
  slotCount = 0;
  /** Of the selected element. */
  length = 0;
  /** Some tag in the batch may declare a namespace. */
  hasDeclarations = false;
  private cells = smallCells(16 * SLOT_CELLS);
  names: readonly Name[];
  // An array that starts empty changes its shape at the first string, and optimised code is thrown away.
  private readonly uris = [""];
  private pinnedSlots = 0;
  private readonly values = [""];
  /** By slot, the entities that are left out of a value. Few batches have any. */
  private skipped: Map<number, readonly string[]> | undefined = undefined;
  private firstSlot = 0;
  private elementType: ElementType | undefined = undefined;
  private readonly strings: BlockText;

  constructor(strings: BlockText, names: readonly Name[]) {
    this.names = names;
    this.strings = strings;
  }

  clear(): void {
    this.slotCount = this.pinnedSlots = 0;
    this.skipped = undefined;
    this.hasDeclarations = false;
    if (this.values.length > 0) this.values.length = 0;
  }

  /** Gives back the room that a large batch took. The tape must be empty. */
  shrink(): void {
    this.cells = new Int32Array(4 * SLOT_CELLS);
    this.uris.length = 1;
  }

  add(name: Name, flags: number, nameStart: number, valueStart: number, valueEnd: number): void {
    const cell = this.slotCount++ * SLOT_CELLS;
    if (cell === this.cells.length) this.cells = withRoomFor(this.cells, cell + SLOT_CELLS);
    const { cells } = this;
    cells[cell + SLOT_FLAGS] = flags;
    cells[cell + SLOT_NAME_START] = nameStart;
    cells[cell + SLOT_VALUE_START] = valueStart;
    cells[cell + SLOT_VALUE_END] = valueEnd;
    cells[cell + SLOT_NAME] = name.id;
    if (name.declares !== undefined) this.hasDeclarations = true;
  }

  /** Adds slots that are already laid out. */
  append(cells: Int32Array): void {
    const cell = this.slotCount * SLOT_CELLS;
    this.cells = withRoomFor(this.cells, cell + cells.length);
    this.cells.set(cells, cell);
    this.slotCount += cells.length / SLOT_CELLS;
  }

  select(firstSlot: number, length: number, elementType: ElementType | undefined): this {
    this.firstSlot = firstSlot;
    this.length = length;
    this.elementType = elementType;
    return this;
  }

  /** Selects the attributes of the tag that is being scanned. */
  selectFrom(firstSlot: number, elementType: ElementType | undefined): this {
    return this.select(firstSlot, this.slotCount - firstSlot, elementType);
  }

  /** Of the slot that was added last. */
  lastFlags(): number {
    return this.cells[(this.slotCount - 1) * SLOT_CELLS + SLOT_FLAGS];
  }

  setValue(index: number, value: string, skipped?: readonly string[]): void {
    const slot = this.firstSlot + index;
    if (skipped?.length) this.skipped = (this.skipped ?? new Map()).set(slot, skipped);
    else this.skipped?.delete(slot);
    this.cells[slot * SLOT_CELLS + SLOT_FLAGS] |= COMPUTED;
    // A write far past the end would turn the array into a slow dictionary.
    while (this.values.length < slot) this.values.push("");
    this.values[slot] = value;
  }

  /** As `Tape.pinUris`, for the slots before `end`. */
  pinUris(end: number): void {
    for (let slot = this.pinnedSlots; slot < end; slot++)
      this.uris[slot] = this.nameInSlot(slot).prefix.uri ?? "";
    this.pinnedSlots = end;
  }

  name(index: number): Name {
    return this.nameInSlot(this.firstSlot + index);
  }

  /** The indexes of the attributes that declare no namespace. Undefined if that is all of them. */
  withoutDeclarations(): number[] | undefined {
    for (let index = 0; index < this.length; index++) {
      if (this.name(index).declares === undefined) continue;
      const others: number[] = [];
      for (let each = 0; each < this.length; each++) if (!this.name(each).declares) others.push(each);
      return others;
    }
    return undefined;
  }

  /** Empty for no namespace, and for a namespace declaration. */
  uri(index: number): string {
    const slot = this.firstSlot + index;
    const name = this.nameInSlot(slot);
    if (!name.involvesNamespaces || name.declares) return "";
    return slot < this.pinnedSlots ? this.uris[slot] : (name.prefix.uri as string);
  }

  value(index: number): string {
    const { cells } = this;
    const cell = Math.imul(this.firstSlot + index, SLOT_CELLS);
    const value =
      cells[cell + SLOT_FLAGS] === 0
        ? this.strings.slice(cells[cell + SLOT_VALUE_START], cells[cell + SLOT_VALUE_END])
        : this.valueAsCdata(index);
    return this.elementType?.hasTokenAttributes ? this.trimmed(index, value) : value;
  }

  private trimmed(index: number, value: string): string {
    return value.includes(" ") && this.type(index) !== "CDATA" ? collapseSpaces(value) : value;
  }

  /** The value before the trimming that a declared type may add. */
  valueAsCdata(index: number): string {
    const flags = this.flags(index);
    if (flags & DEFAULTED) return this.declaration(index)?.defaultValue as string;
    if (flags & COMPUTED) return this.values[this.firstSlot + index];
    return this.strings.attributeValue(this.valueStart(index), this.valueEnd(index), flags);
  }

  /** Whether any value in the batch lacks an entity. */
  get skipsEntities(): boolean {
    return this.skipped !== undefined;
  }

  /** The entities that are left out of a value, because their declarations were not read. */
  skippedEntities(index: number): readonly string[] {
    return (this.flags(index) & COMPUTED && this.skipped?.get(this.firstSlot + index)) || [];
  }

  declaration(index: number): AttributeDeclaration | undefined {
    return this.elementType?.attributes.get(this.name(index).qName);
  }

  /** As SAX reports it: an enumeration is `NMTOKEN`. */
  type(index: number): string {
    const type = this.declaration(index)?.type ?? "CDATA";
    return type === "ENUMERATION" ? "NMTOKEN" : type;
  }

  /** False for a default from the DTD. */
  specified(index: number): boolean {
    return (this.flags(index) & DEFAULTED) === 0;
  }

  flags(index: number): number {
    return this.cells[(this.firstSlot + index) * SLOT_CELLS + SLOT_FLAGS];
  }

  /** This and the next two are indexes in the tape's input; for a default, the start of the tag. */
  nameStart(index: number): number {
    return this.cells[(this.firstSlot + index) * SLOT_CELLS + SLOT_NAME_START];
  }

  valueStart(index: number): number {
    return this.cells[(this.firstSlot + index) * SLOT_CELLS + SLOT_VALUE_START];
  }

  valueEnd(index: number): number {
    return this.cells[(this.firstSlot + index) * SLOT_CELLS + SLOT_VALUE_END];
  }

  private nameInSlot(slot: number): Name {
    return this.names[this.cells[slot * SLOT_CELLS + SLOT_NAME]];
  }
}
