import { Kind, type Tape } from "../../../parser/scanning.ts";
import { Refusal } from "../refusal.ts";
import type { SparseStrings } from "../sparse-strings.ts";
import { trimSpace } from "../text.ts";
import type { Field } from "./field.ts";
import type { Cell, ReadRecord } from "./model.ts";
import type { RecordTree } from "./record-tree.ts";

// A record is held until it ends, and choosing the root as the record would hold the document.
const MAX_RECORD_UNITS = 32 * 1024 * 1024;
const UNITS_PER_VALUE = 32;
/** What a node of a tree weighs beside its text. */
const UNITS_PER_NODE = 128;

/** Shared by all absent cells, and never changed. */
const NO_VALUES: Cell = [];

export const tooLarge = () =>
  new Refusal("One record is too large to be a row. Choose an element inside it, or fewer columns.");

export interface CellPlan {
  record: Field;
  columnCount: number;
  /** For the columns that are not plain, if there are any. */
  newTree: (() => RecordTree) | undefined;
}

/** An open element that a field stands for. Used again by the next at its place in the stack. */
class Visit {
  depth = 0;
  text = "";
  /** Of the aligned columns, when it started. */
  readonly lengths: number[] = [];

  constructor(public field: Field) {}
}

/** Gathers the cells of one record at a time. */
export class CellReader {
  event = 0;
  lastEvent = 0;
  cells: Cell[] = [];
  places: ReadRecord["places"] = undefined;
  /** Open elements, the record's own included. */
  depth = 0;
  private readonly visits: Visit[] = [];
  private visitCount = 0;
  /** The fields of the next element, if it is a sibling of the one that has just ended. */
  private readonly following: Field[] = [];
  /** How many of the visits want text. Mixed content gives all its text, as in XPath. */
  private gatheringCount = 0;
  private heldUnits = 0;
  private hasGaps = false;
  private tree: RecordTree | undefined = undefined;
  private readonly noCells: Cell[];

  constructor(
    private readonly plan: CellPlan,
    private readonly strings: SparseStrings,
    /** Cells keep only about this much, for a reader that shows just their starts. It gets their places too. */
    private readonly cellUnits = Number.POSITIVE_INFINITY,
  ) {
    this.noCells = Array.from({ length: plan.columnCount }, () => NO_VALUES);
  }

  /** Starts at a record's start tag, and goes on as `read` does. */
  start(tape: Tape, at: number): number {
    this.event = tape.eventNumberAt(at);
    this.cells = this.noCells.slice();
    if (this.cellUnits < Number.POSITIVE_INFINITY) this.places = [];
    this.heldUnits = 0;
    this.hasGaps = false;
    this.depth = 1;
    this.tree = this.plan.newTree?.();
    if (this.tree) this.grow(this.tree, tape, at);
    this.enter(this.plan.record, tape, at);
    return this.read(tape, at + 1);
  }

  /** Reads to the end of the record or of the batch, and gives the index of the last event that it read. */
  read(tape: Tape, first: number): number {
    const { length } = tape;
    let at = first;
    for (; at < length && this.depth > 0; at++) {
      const kind = tape.kindAt(at);
      if (this.tree) this.grow(this.tree, tape, at);
      if (kind === Kind.StartElement) this.startElement(tape, at);
      else if (kind === Kind.EndElement) this.endElement();
      else if (this.gatheringCount > 0 && kind <= Kind.IgnorableWhitespace) this.addText(tape, at);
    }
    this.lastEvent = tape.eventNumberAt(at - 1);
    return at - 1;
  }

  /** Ends a record that the document leaves open. */
  close(): void {
    while (this.depth > 0) this.endElement();
  }

  private startElement(tape: Tape, at: number): void {
    const { visits } = this;
    const parentDepth = this.depth++;
    for (let index = this.visitCount - 1; index >= 0 && visits[index].depth === parentDepth; index--) {
      const fields = visits[index].field.children.get(tape.nameAt(at), tape.uriAt(at));
      for (let each = 0; each < fields.length; each++) this.enter(fields[each], tape, at);
    }
    while (this.following.length > 0) this.enter(this.following.pop() as Field, tape, at);
  }

  private enter(field: Field, tape: Tape, at: number): void {
    if (this.visitCount === this.visits.length) this.visits.push(new Visit(field));
    const visit = this.visits[this.visitCount++];
    const { alignedColumns } = field;
    visit.field = field;
    visit.depth = this.depth;
    for (let index = 0; index < alignedColumns.length; index++)
      visit.lengths[index] = this.cells[alignedColumns[index]].length;
    if (field.wantsText) this.gatheringCount++;
    if (this.places) this.notePlaces(this.places, field, tape, at);
    if (field.nameColumns.length > 0) this.addName(field.nameColumns, tape.nameAt(at).qName);
    if (field.hasAttributes) this.addAttributes(field, tape, at);
    if (field.keyed.size > 0) this.followKeys(field, tape, at);
  }

  private notePlaces(places: NonNullable<ReadRecord["places"]>, field: Field, tape: Tape, at: number): void {
    const element = tape.eventNumberAt(at);
    const attributes = tape.attributesAt(at);
    for (const column of field.textColumns) places[column] ??= { element };
    for (let index = 0; index < attributes.length; index++) {
      const name = attributes.name(index);
      for (const column of field.attributeColumns.get(name, attributes.uri(index)))
        places[column] ??= { element, attribute: name.qName };
    }
  }

  private addAttributes(field: Field, tape: Tape, at: number): void {
    const attributes = tape.attributesAt(at);
    for (let index = 0; index < attributes.length; index++) {
      const columns = field.attributeColumns.get(attributes.name(index), attributes.uri(index));
      if (columns.length > 0) this.addValue(columns, this.strings.attributeValue(tape, at, index));
    }
  }

  private followKeys(field: Field, tape: Tape, at: number): void {
    const attributes = tape.attributesAt(at);
    for (const { test, fields } of field.keyed.values()) {
      for (let index = 0; index < attributes.length; index++) {
        if (!test(attributes.name(index).qName, attributes.uri(index))) continue;
        const picked = fields.get(this.strings.attributeValue(tape, at, index));
        if (picked) this.enter(picked, tape, at);
      }
    }
  }

  private addText(tape: Tape, at: number): void {
    const text = this.strings.textAt(tape, at);
    for (let index = this.visitCount - 1, left = this.gatheringCount; left > 0; index--) {
      const visit = this.visits[index];
      if (!visit.field.wantsText) continue;
      left--;
      if (visit.text.length > this.cellUnits && trimSpace(visit.text).length > this.cellUnits) continue;
      visit.text += text;
      this.hold(text.length);
    }
  }

  private endElement(): void {
    const { visits, cells } = this;
    const depth = this.depth--;
    if (this.following.length > 0) this.following.length = 0;
    while (this.visitCount > 0 && visits[this.visitCount - 1].depth === depth) {
      const visit = visits[--this.visitCount];
      const { wantsText, textColumns, alignedColumns, followers } = visit.field;
      if (wantsText) {
        const { text } = visit;
        visit.text = "";
        this.heldUnits -= text.length;
        this.gatheringCount--;
        this.addValue(textColumns, trimSpace(text));
        const follower = followers.size > 0 ? followers.get(text) : undefined;
        if (follower) this.following.push(follower);
      }
      for (let index = 0; index < alignedColumns.length; index++) {
        if (cells[alignedColumns[index]].length > visit.lengths[index]) continue;
        this.hasGaps = true;
        this.push(alignedColumns[index], null);
      }
    }
    if (depth === 1) this.endRecord();
  }

  private endRecord(): void {
    const { cells } = this;
    for (let column = 0; this.hasGaps && column < cells.length; column++) {
      if (cells[column][0] === null && cells[column].every((value) => value === null))
        cells[column] = NO_VALUES;
    }
    this.tree?.fill(cells);
    this.tree = undefined;
  }

  /** As in XPath, `name()` gives that of the first node. */
  private addName(columns: number[], name: string): void {
    for (const column of columns) if (this.cells[column] === NO_VALUES) this.push(column, name);
  }

  private addValue(columns: number[], value: string): void {
    const kept = value.length > this.cellUnits ? value.slice(0, this.cellUnits + 1) : value;
    for (let index = 0; index < columns.length; index++) this.push(columns[index], kept);
  }

  private push(column: number, value: string | null): void {
    const cell = this.cells[column];
    if (cell.length > this.cellUnits) return;
    if (cell === NO_VALUES) this.cells[column] = [value];
    else cell.push(value);
    this.hold(UNITS_PER_VALUE + (value === null ? 0 : value.length));
  }

  private grow(tree: RecordTree, tape: Tape, at: number): void {
    this.hold(UNITS_PER_NODE + tape.endAt(at) - tape.startAt(at));
    tree.add(tape, at);
  }

  private hold(units: number): void {
    this.heldUnits += units;
    if (this.heldUnits > MAX_RECORD_UNITS) throw tooLarge();
  }
}
