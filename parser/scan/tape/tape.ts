import { type DetailedKind, type Details, type DetailsByKind, Kind } from "../../events/kinds.ts";
import {
  DETAILED,
  EVENT_CELLS,
  EVENT_END,
  EVENT_FIRST_SLOT,
  EVENT_KIND,
  EVENT_NAME,
  EVENT_SLOT_COUNT,
  EVENT_START,
  withRoomFor,
} from "../../events/tape-layout.ts";
import type { ProblemCode } from "../../problems/catalogue.ts";
import type { Edit, EntityPlace, Position, XmlProblem } from "../../problems/problem.ts";
import { smallCells } from "../../text/slab.ts";
import type { Input } from "../buffer/input.ts";
import type { Name } from "../names/names.ts";
import { AttributeTape } from "./attribute-tape.ts";
import { BlockText } from "./block-text.ts";

/** A validity error, and the index of the event that it is reported before. */
export interface Invalidity {
  before: number;
  problem: XmlProblem;
}

/**
 * One batch of events, overwritten by the next. An event is a few integers (see tape-layout.ts), and a rare
 * one also has an object of details. All events of a batch come from one input, so an entity starts a new
 * batch. Strings and positions are made only on request.
 */
export class Tape {
  length = 0;
  /** The number of the event at index 0, counted from `startDocument` as 0. */
  firstEventNumber = 0;
  /** Elements open before the event at index 0. */
  firstDepth = 0;
  input: Input;
  /** The innermost entity that the events come from: `name`, `%name` or `[dtd]`. */
  entityName: string | null = null;
  /** For declarations from an external part of the DTD, where they end. */
  dtdPlace: EntityPlace | undefined = undefined;
  /** Edits that complete the fix of a problem reported earlier, and so are no event. */
  readonly followUps: { code: ProblemCode; edits: Edit[] }[] = [];
  readonly strings: BlockText;
  readonly attributes: AttributeTape;
  /** Only the hottest loops should read these, and not the methods. */
  cells: Int32Array = smallCells(80 * EVENT_CELLS);
  names: readonly Name[];
  /** Those of the first `pinnedLength` events. The prefixes of later ones still mean what they did. */
  private readonly uris = [""];
  private pinnedLength = 0;
  private readonly details = new Map<number, Details>();
  /** With validity errors in the batch: for each event, how many numbered events precede it. */
  private numbered: number[] | undefined = undefined;

  constructor(input: Input, names: readonly Name[]) {
    this.names = names;
    this.input = input;
    this.strings = new BlockText(input);
    this.attributes = new AttributeTape(this.strings, names);
  }

  kindAt(index: number): Kind {
    return (this.cells[index * EVENT_CELLS + EVENT_KIND] & 0xff) as Kind;
  }

  flagsAt(index: number): number {
    return this.cells[index * EVENT_CELLS + EVENT_KIND] >> 8;
  }

  /** An index in `input.bytes`. */
  startAt(index: number): number {
    return this.cells[index * EVENT_CELLS + EVENT_START];
  }

  endAt(index: number): number {
    return this.cells[index * EVENT_CELLS + EVENT_END];
  }

  /** Of a start or end of an element. */
  nameAt(index: number): Name {
    return this.names[this.cells[index * EVENT_CELLS + EVENT_NAME]];
  }

  uriAt(index: number): string {
    return this.uriOf(this.nameAt(index), index);
  }

  /** `uriAt` for a caller that has the name. */
  uriOf(name: Name, index: number): string {
    return index < this.pinnedLength ? this.uris[index] : (name.prefix.uri as string);
  }

  /** Of a start of an element. The same object serves every call. */
  attributesAt(index: number): AttributeTape {
    const cell = index * EVENT_CELLS;
    const { cells } = this;
    const slotCount = cells[cell + EVENT_SLOT_COUNT];
    return this.attributes.select(cells[cell + EVENT_FIRST_SLOT], slotCount, this.nameAt(index).elementType);
  }

  /** Of characters or white space. */
  textAt(index: number): string {
    return this.strings.content(this.startAt(index), this.endAt(index), this.flagsAt(index));
  }

  /** The event's markup or text as written. Not for problems, whose bytes may be damaged. */
  sourceAt(index: number): string {
    return this.strings.slice(this.startAt(index), this.endAt(index));
  }

  detailsAt<K extends DetailedKind>(index: number, kind: K): DetailsByKind[K] {
    return (
      this.flagsAt(index) & DETAILED ? this.details.get(index) : this.readDetails(index, kind)
    ) as DetailsByKind[K];
  }

  /** Of a warning, validity error or fatal error. */
  problemAt(index: number): XmlProblem {
    return this.details.get(index) as XmlProblem;
  }

  eventNumberAt(index: number): number {
    return this.firstEventNumber + (this.numbered ? this.numbered[index] : index);
  }

  /** This and the next three are places in the document; inside an entity, those of the reference. */
  startByteOffsetAt(index: number): number {
    return this.input.insertion?.start.byteOffset ?? this.input.baseByteOffset + this.startAt(index);
  }

  endByteOffsetAt(index: number): number {
    return this.input.insertion?.end.byteOffset ?? this.input.baseByteOffset + this.endAt(index);
  }

  /** Costs time in proportion to the distance from the position last asked for. */
  startPositionAt(index: number): Position {
    return this.input.startPosition(this.startAt(index));
  }

  endPositionAt(index: number): Position {
    return this.input.endPosition(this.endAt(index));
  }

  /** Where the event ends in the external entity that holds it, if one does. */
  entityPlaceAt(index: number): EntityPlace | undefined {
    return this.dtdPlace ?? this.input.entityPlace(this.endAt(index));
  }

  /** Empties the tape for the next batch. This and the methods below are the scanner's. */
  restart(input: Input, depth: number): void {
    this.firstEventNumber = this.eventNumberAt(this.length);
    this.firstDepth = depth;
    this.length = this.pinnedLength = 0;
    this.numbered = undefined;
    this.input = this.strings.input = input;
    this.entityName = input.insertion?.entityName ?? null;
    this.dtdPlace = undefined;
    this.strings.cover(0, 0);
    this.attributes.clear();
    if (this.followUps.length > 0) this.followUps.length = 0;
    if (this.details.size > 0) this.details.clear();
  }

  /** Gives back the room that a large batch took. The tape must be empty. */
  shrink(): void {
    this.cells = new Int32Array(16 * EVENT_CELLS);
    this.uris.length = 1;
    this.attributes.shrink();
    this.strings.shrink();
  }

  /** Says what the ids of names stand for. The batch must not have had a tag yet. */
  useNames(names: readonly Name[]): void {
    this.names = this.attributes.names = names;
  }

  /** Notes the namespaces of the tags up to `end`, before a prefix changes its meaning. */
  pinUris(end = this.length): void {
    const { cells, names, uris } = this;
    let slotsEnd = 0;
    for (let index = this.pinnedLength; index < end; index++) {
      const cell = index * EVENT_CELLS;
      const kind = cells[cell + EVENT_KIND] & 0xff;
      uris[index] = kind <= Kind.EndElement ? (names[cells[cell + EVENT_NAME]].prefix.uri as string) : "";
      if (kind === Kind.StartElement)
        slotsEnd = cells[cell + EVENT_FIRST_SLOT] + cells[cell + EVENT_SLOT_COUNT];
    }
    if (slotsEnd > 0) this.attributes.pinUris(slotsEnd);
    this.pinnedLength = end;
  }

  /** Adds events that are already laid out. */
  append(cells: Int32Array): void {
    const cell = this.length * EVENT_CELLS;
    this.cells = withRoomFor(this.cells, cell + cells.length);
    this.cells.set(cells, cell);
    this.length += cells.length / EVENT_CELLS;
  }

  add(kind: Kind, flags: number, start: number, end: number): number {
    const index = this.length++;
    const cell = index * EVENT_CELLS;
    if (cell === this.cells.length) this.cells = withRoomFor(this.cells, cell + EVENT_CELLS);
    const { cells } = this;
    cells[cell + EVENT_KIND] = kind | (flags << 8);
    cells[cell + EVENT_START] = start;
    cells[cell + EVENT_END] = end;
    return index;
  }

  addElement(kind: Kind, flags: number, start: number, end: number, name: Name): number {
    const index = this.add(kind, flags, start, end);
    this.cells[index * EVENT_CELLS + EVENT_NAME] = name.id;
    return index;
  }

  setAttributes(index: number, firstSlot: number): void {
    this.cells[index * EVENT_CELLS + EVENT_FIRST_SLOT] = firstSlot;
    this.cells[index * EVENT_CELLS + EVENT_SLOT_COUNT] = this.attributes.slotCount - firstSlot;
  }

  addDetailed<K extends DetailedKind>(kind: K, start: number, end: number, details: DetailsByKind[K]): void {
    this.setDetails(this.add(kind, DETAILED, start, end), details);
  }

  setDetails(index: number, details: Details): void {
    this.details.set(index, details);
  }

  /** Merges validity errors, given in order, into a finished batch. */
  insertInvalidities(invalidities: Invalidity[]): void {
    let source = this.length;
    const lastEnd = source > 0 ? this.endAt(source - 1) : this.input.index;
    for (const _ of invalidities) this.add(Kind.Invalid, DETAILED, lastEnd, lastEnd);
    // Pinned namespaces move with their events.
    this.pinUris();
    const numbered = new Array<number>(this.length + 1).fill(source);
    let target = this.length;
    for (const { before, problem } of invalidities.toReversed()) {
      while (source > before) {
        this.move(--source, --target);
        numbered[target] = source;
      }
      if (--target + 1 < this.length) this.move(target + 1, target);
      this.cells[target * EVENT_CELLS + EVENT_KIND] = Kind.Invalid | (DETAILED << 8);
      this.details.set(target, problem);
      numbered[target] = source;
    }
    for (let index = 0; index < source; index++) numbered[index] = index;
    this.numbered = numbered;
  }

  private move(from: number, to: number): void {
    this.cells.copyWithin(to * EVENT_CELLS, from * EVENT_CELLS, (from + 1) * EVENT_CELLS);
    this.uris[to] = this.uris[from];
    if (this.flagsAt(to) & DETAILED) this.details.set(to, this.details.get(from) as Details);
  }

  private readDetails(index: number, kind: DetailedKind): Details {
    const start = this.startAt(index);
    const end = this.endAt(index);
    if (kind === Kind.Comment) return { text: this.strings.content(start + 4, end - 3, this.flagsAt(index)) };
    const body = this.strings.content(start + 2, end - 2, this.flagsAt(index));
    const gap = /[ \t\r\n]+|$/.exec(body) as RegExpExecArray;
    return { target: body.slice(0, gap.index), data: body.slice(gap.index + gap[0].length) };
  }
}
