import {
  chain,
  EVENT_CELLS,
  EVENT_KIND,
  EVENT_SLOT_COUNT,
  Kind,
  type OpenElement,
  type Tape,
} from "../../../parser/scanning.ts";
import type { Pass } from "../../passes/pass.ts";
import type { NumberSet } from "../matches/number-set.ts";
import { CellReader } from "../records/cell-reader.ts";
import type { RecordPlan } from "../records/record-reader.ts";
import { ANY_ELEMENT, RowState, type RowStep } from "../records/row-path.ts";
import { SparseStrings } from "../sparse-strings.ts";
import { endsText } from "../text.ts";
import type { Ignored } from "./ignored.ts";
import { Place } from "./places.ts";

export interface WalkPlan {
  /** Undefined if there are no records. */
  rows: RowStep[] | NumberSet | undefined;
  /** Its columns are the parts of the key. */
  key: RecordPlan | undefined;
  /** Those are paths of names that are not ignored, so the places can tell their values. */
  isKeyPlain: boolean;
  ignored: Ignored;
  /** The namespace that counts in place of each of some others. */
  successors: ReadonlyMap<string, string>;
}

/** Where a walk stood between two batches, for another that goes on from there and skips the open record. */
export interface Bookmark {
  /** These two are of the innermost open element that counts and is no part of a record. */
  place: Place;
  depth: number;
  recordCount: number;
  attributeCount: number;
  followsRecord: boolean;
  isInIgnoredText: boolean;
}

/**
 * Goes through what counts in a document, and tells the records from what lies around them. A record inside a
 * record is a part of it. Hashing and reading share this, so that they cannot disagree.
 */
export abstract class Walker implements Pass {
  /** Of the open elements that count. */
  protected depth = 0;
  /** That of the open record's own element, or 0. */
  protected recordDepth = 0;
  /** How many records have started. */
  protected recordCount = 0;
  protected readonly strings = new SparseStrings();
  private place: Place;
  private aroundRecord: Place;
  private readonly chosen: NumberSet | undefined;
  private readonly keyReader: CellReader | undefined;
  /** By depth, the starts of the open elements around the record. */
  private events = [-1];
  private skippedDepth = 0;
  /** White space after a record goes with it, and never counts. */
  private followsRecord = false;
  /** These two are kept up only where there are ignored nodes. */
  private attributeCount = 0;
  private isInIgnoredText = false;

  constructor(
    protected readonly plan: WalkPlan,
    readsKeyText: boolean,
  ) {
    const { rows, key, ignored, successors } = plan;
    this.chosen = Array.isArray(rows) ? undefined : rows;
    const state = new RowState(Array.isArray(rows) ? rows : ANY_ELEMENT);
    this.place = this.aroundRecord = Place.ofDocument(state, ignored, successors);
    this.keyReader = key && readsKeyText ? new CellReader(key, this.strings) : undefined;
  }

  protected abstract wantsRecord(index: number): boolean;
  /** `depth` and `recordDepth` already count the element. */
  protected abstract open(place: Place, tape: Tape, at: number): void;
  protected abstract attribute(place: Place, tape: Tape, at: number, index: number): void;
  protected abstract text(tape: Tape, at: number): void;
  /** For white space just before a tag: true if `text` need not be called. */
  protected abstract takesIndentation(): boolean;
  protected abstract literal(text: string): void;
  protected abstract close(place: Place): void;

  /** For an element of a record that has only the text at `at`: true if this does for `open`, `text` and `close`. */
  protected takesField(_place: Place, _tape: Tape, _at: number): boolean {
    return false;
  }

  get isInRecord(): boolean {
    return this.recordDepth > 0;
  }

  bookmark(): Bookmark {
    const { isInRecord, recordCount, attributeCount, followsRecord, isInIgnoredText } = this;
    const [place, depth] = isInRecord ? [this.aroundRecord, this.recordDepth - 1] : [this.place, this.depth];
    return { place, depth, recordCount, attributeCount, followsRecord, isInIgnoredText };
  }

  /** `open` is the innermost element that is open there. */
  jumpTo(bookmark: Bookmark, open: OpenElement | undefined): void {
    Object.assign(this, bookmark);
    this.skippedDepth = (open?.depth ?? 0) - bookmark.depth;
    this.events = [-1, ...chain(open, ({ parent }) => parent).map(({ eventNumber }) => eventNumber)];
  }

  read(tape: Tape): void {
    const { nodes } = this.plan.ignored;
    const { length, cells } = tape;
    this.strings.startBatch();
    if (this.keyReader?.depth) this.keyReader.read(tape, 0);
    for (let at = 0; at < length; at++) {
      const kind = cells[at * EVENT_CELLS + EVENT_KIND] & 0xff;
      const isIgnored = nodes !== undefined && this.isAmong(nodes, tape, at);
      if (this.skippedDepth > 0) {
        if (kind <= Kind.EndElement) this.skippedDepth += kind === Kind.StartElement ? 1 : -1;
      } else if (kind === Kind.StartElement) {
        const child = this.place.children.get(tape.nameAt(at), tape.uriAt(at));
        const isField =
          nodes === undefined && this.recordDepth > 0 && !child.isIgnored && holdsOnlyText(tape, at);
        if (isField && this.takesField(child, tape, at + 1)) at += 2;
        else this.startElement(child, tape, at, isIgnored);
      } else if (this.depth === 0) continue;
      else if (kind === Kind.EndElement) this.endElement();
      else if (kind <= Kind.IgnorableWhitespace) {
        if (isIgnored || (this.recordDepth === 0 && this.followsRecord && kind !== Kind.Characters)) continue;
        const isBeforeTag =
          at + 1 < length && (cells[(at + 1) * EVENT_CELLS + EVENT_KIND] & 0xff) <= Kind.EndElement;
        if (kind !== Kind.Whitespace || !isBeforeTag || !this.takesIndentation()) this.text(tape, at);
      } else if (kind === Kind.SkippedEntity)
        this.literal(`&${tape.detailsAt(at, Kind.SkippedEntity).name};`);
    }
  }

  end(): void {
    this.keyReader?.close();
    while (this.depth > 0) this.endElement();
  }

  /** Has to be called for every event, since the number of a node counts the attributes before it. */
  private isAmong(nodes: NumberSet, tape: Tape, at: number): boolean {
    const kind = tape.kindAt(at);
    const isFirst = nodes.has(tape.eventNumberAt(at) + this.attributeCount);
    if (kind === Kind.StartElement) this.attributeCount += tape.attributesAt(at).length;
    this.isInIgnoredText = !endsText(kind) && (this.isInIgnoredText || isFirst);
    return isFirst || this.isInIgnoredText;
  }

  private startElement(child: Place, tape: Tape, at: number, isIgnored: boolean): void {
    const place =
      isIgnored || child.isIgnored
        ? undefined
        : this.recordDepth > 0
          ? child
          : this.enterOutside(child, tape, at);
    if (!place) {
      this.skippedDepth = 1;
      return;
    }
    this.place = place;
    this.depth++;
    this.open(place, tape, at);
    if (tape.cells[at * EVENT_CELLS + EVENT_SLOT_COUNT] > 0) this.readAttributes(place, tape, at);
  }

  /** For a record or an element around the records. Gives its place, unless it is a record that is not wanted. */
  private enterOutside(place: Place, tape: Tape, at: number): Place | undefined {
    const { rows, ignored, key, isKeyPlain } = this.plan;
    const event = tape.eventNumberAt(at);
    this.events[this.depth + 1] = event;
    this.followsRecord = rows !== undefined && place.rows.isRow && (this.chosen?.has(event) ?? true);
    if (!this.followsRecord) return rows === undefined && this.depth === 0 ? place.asRecord(ignored) : place;
    if (!this.wantsRecord(this.recordCount++)) return undefined;
    this.aroundRecord = this.place;
    this.recordDepth = this.depth + 1;
    this.keyReader?.start(tape, at);
    return place.asRecord(ignored, isKeyPlain ? key?.record : undefined);
  }

  private readAttributes(place: Place, tape: Tape, at: number): void {
    const attributes = tape.attributesAt(at);
    const { nodes } = this.plan.ignored;
    for (let index = 0; index < attributes.length; index++) {
      const name = attributes.name(index);
      if (name.declares) continue;
      const attribute = place.attributes.get(name, attributes.uri(index));
      if (attribute.isIgnored) continue;
      if (nodes?.has(tape.eventNumberAt(at) + this.attributeCount - attributes.length + 1 + index)) continue;
      this.attribute(attribute, tape, at, index);
    }
  }

  /** Of the record that is being closed. */
  protected keyText(): string | undefined {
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
    this.close(this.place);
    if (this.recordDepth === 0) this.followsRecord = false;
    if (isRecord) this.recordDepth = 0;
    this.place = this.place.parent as Place;
    this.depth--;
  }
}

/** The start tag at `at` has no attributes, and one text and its end tag follow in the batch. */
function holdsOnlyText({ cells, length }: Tape, at: number): boolean {
  const cell = at * EVENT_CELLS;
  return (
    at + 2 < length &&
    cells[cell + EVENT_SLOT_COUNT] === 0 &&
    (cells[cell + EVENT_CELLS + EVENT_KIND] & 0xff) === Kind.Characters &&
    (cells[cell + 2 * EVENT_CELLS + EVENT_KIND] & 0xff) === Kind.EndElement
  );
}
