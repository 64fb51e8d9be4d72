import { Kind, type Tape } from "../../../parser/scanning.ts";
import type { Pass } from "../../passes/pass.ts";
import { SparseStrings } from "../../passes/sparse-strings.ts";
import type { NumberSet } from "../matches/number-set.ts";
import { CellReader } from "../records/cell-reader.ts";
import type { RecordPlan } from "../records/record-reader.ts";
import { ANY_ELEMENT, RowState, type RowStep } from "../records/row-path.ts";
import { type Ignored, Place } from "./places.ts";

export interface WalkPlan {
  /** Undefined if there are no records. */
  rows: RowStep[] | NumberSet | undefined;
  /** Its columns are the parts of the key. */
  key: RecordPlan | undefined;
  ignored: Ignored;
}

/**
 * Goes through what counts in a document, and tells the records from what lies around them. A record inside a
 * record is a part of it. Hashing and reading share this, so that they cannot disagree.
 */
export abstract class Walker implements Pass {
  isSatisfied = false;
  /** Of the open elements that count. */
  protected depth = 0;
  /** That of the open record's own element, or 0. */
  protected recordDepth = 0;
  /** How many records have started. */
  protected recordCount = 0;
  protected readonly strings = new SparseStrings();
  private readonly places: Place[];
  private readonly chosen: NumberSet | undefined;
  private readonly keyReader: CellReader | undefined;
  /** By depth, the starts of the open elements. */
  private readonly events = [-1];
  private skippedDepth = 0;

  constructor(protected readonly plan: WalkPlan) {
    const { rows, key, ignored } = plan;
    this.chosen = Array.isArray(rows) ? undefined : rows;
    const state = new RowState(Array.isArray(rows) ? rows : ANY_ELEMENT);
    this.places = [new Place("", "", state, ignored.fromDocument)];
    this.keyReader = key && new CellReader(key, this.strings);
  }

  protected abstract wantsRecord(index: number): boolean;
  /** `depth` and `recordDepth` already count the element. */
  protected abstract open(place: Place, event: number): void;
  protected abstract attribute(place: Place, tape: Tape, at: number, index: number): void;
  protected abstract text(tape: Tape, at: number): void;
  protected abstract literal(text: string): void;
  /** `key` is given for a record that has one. */
  protected abstract close(place: Place, key: string | undefined): void;

  read(tape: Tape): void {
    this.strings.startBatch();
    if (this.keyReader?.depth) this.keyReader.read(tape, 0);
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (this.skippedDepth > 0) {
        if (kind <= Kind.EndElement) this.skippedDepth += kind === Kind.StartElement ? 1 : -1;
      } else if (kind === Kind.StartElement) this.startElement(tape, at);
      else if (this.depth === 0) continue;
      else if (kind === Kind.EndElement) this.endElement();
      else if (kind <= Kind.IgnorableWhitespace) this.text(tape, at);
      else if (kind === Kind.SkippedEntity) this.literal(`&${tape.detailsAt(at, kind).name};`);
    }
  }

  end(): void {
    this.keyReader?.close();
    while (this.depth > 0) this.endElement();
  }

  private startElement(tape: Tape, at: number): void {
    const { rows, ignored } = this.plan;
    const event = tape.eventNumberAt(at);
    let place = this.places[this.depth].children.get(tape.nameAt(at), tape.uriAt(at));
    const isRecord =
      this.recordDepth === 0 && rows !== undefined && place.rows.isRow && (this.chosen?.has(event) ?? true);
    if (place.isIgnored || (isRecord && !this.wantsRecord(this.recordCount++))) {
      this.skippedDepth = 1;
      return;
    }
    if (isRecord || (rows === undefined && this.depth === 0)) place = place.asRecord(ignored);
    this.places[++this.depth] = place;
    this.events[this.depth] = event;
    if (isRecord) {
      this.recordDepth = this.depth;
      this.keyReader?.start(tape, at);
    }
    this.open(place, event);
    const attributes = tape.attributesAt(at);
    for (let index = 0; index < attributes.length; index++) {
      const name = attributes.name(index);
      if (name.declares) continue;
      const attribute = place.attributes.get(name, attributes.uri(index));
      if (!attribute.isIgnored) this.attribute(attribute, tape, at, index);
    }
  }

  private key(): string | undefined {
    if (!this.keyReader) return undefined;
    const { cells } = this.keyReader;
    for (const { index, height, cells: known } of this.plan.key?.outerColumns ?? [])
      cells[index] = known.get(this.events[this.depth - height]) ?? [];
    if (cells.length === 1 && cells[0].length === 1) return cells[0][0] || undefined;
    return cells.some((cell) => cell.some(Boolean))
      ? cells.map((cell) => cell.join(" | ")).join(" | ")
      : undefined;
  }

  private endElement(): void {
    const isRecord = this.depth === this.recordDepth;
    this.close(this.places[this.depth], isRecord ? this.key() : undefined);
    if (isRecord) this.recordDepth = 0;
    this.depth--;
  }
}
