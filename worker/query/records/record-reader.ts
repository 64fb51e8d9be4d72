import { chain, Kind, type OpenElement, type Tape } from "../../../parser/scanning.ts";
import type { Pass } from "../../passes/pass.ts";
import type { NumberSet } from "../matches/number-set.ts";
import { SparseStrings } from "../sparse-strings.ts";
import { type CellPlan, CellReader, tooLarge } from "./cell-reader.ts";
import type { Cell, ReadRecord } from "./model.ts";
import { ANY_ELEMENT, RowState, type RowStep } from "./row-path.ts";
import type { RowSearch } from "./row-search.ts";

/** Records inside a record wait for its end, so that rows come in document order. */
const MAX_WAITING_RECORDS = 1_000_000;

/** A column such as `../@id`, which an earlier pass has read. */
export interface OuterColumn {
  index: number;
  /** How many steps up it starts. */
  height: number;
  /** By the start of the ancestor. */
  cells: Map<number, Cell>;
}

export interface RowChoice {
  /** A path of names, or else the starts of the elements. */
  rows: RowStep[] | NumberSet;
  /** For a path with predicates: a search that runs a batch ahead, and has decided by the end of each record. */
  newSearch?(): RowSearch;
}

export interface RecordPlan extends CellPlan, RowChoice {
  outerColumns: OuterColumn[];
}

export interface ReaderOptions {
  /** Where the scan starts, if that is a snapshot. */
  open?: OpenElement;
  /** Cells are cut a little after this many units or values. */
  cellUnits?: number;
  /** Hands a record over as soon as it ends, before one that holds it. */
  isUnordered?: boolean;
}

/** A record that has started, and has not been handed over. */
interface Pending extends ReadRecord {
  reader: CellReader | undefined;
}

/** The pass that finds the records of a plan, and hands each over with its cells. */
export class RecordReader implements Pass {
  isSatisfied = false;
  private readonly strings = new SparseStrings();
  private readonly search: RowSearch | undefined;
  private readonly chosen: NumberSet | undefined;
  /** By depth, for the open elements in which a row may start. */
  private readonly states: RowState[];
  private readonly events = [-1];
  private depth = 0;
  /** Open elements in which none can. */
  private skippedDepth = 0;
  private readonly idleReaders: CellReader[] = [];
  private unfinished: Pending[] = [];
  private readonly waiting: Pending[] = [];

  constructor(
    private readonly plan: RecordPlan,
    private readonly onRecord: (record: ReadRecord) => void,
    private readonly options: ReaderOptions = {},
  ) {
    const { rows } = plan;
    this.search = plan.newSearch?.();
    if (!Array.isArray(rows)) this.chosen = rows;
    else if (this.search?.decidesAtStart) this.chosen = this.search.elements;
    this.states = [new RowState(Array.isArray(rows) ? rows : ANY_ELEMENT)];
    for (const { qName, uri, eventNumber } of chain(options.open, ({ parent }) => parent))
      this.enter(this.states[this.depth].child(qName, uri), eventNumber);
  }

  read(tape: Tape): void {
    this.search?.read(tape);
    this.strings.startBatch();
    if (this.unfinished.length > 0) this.goOn((reader) => reader.read(tape, 0));
    for (let at = 0; at < tape.length && !this.isSatisfied; at++) {
      const kind = tape.kindAt(at);
      if (kind > Kind.EndElement) continue;
      if (this.skippedDepth > 0) this.skippedDepth += kind === Kind.StartElement ? 1 : -1;
      else if (kind === Kind.EndElement) this.depth--;
      else at = this.startElement(tape, at);
    }
  }

  end(): void {
    this.search?.end();
    this.goOn((reader) => reader.close());
  }

  /** Gives the index of the last event that it has dealt with. */
  private startElement(tape: Tape, at: number): number {
    const state = this.states[this.depth].children.get(tape.nameAt(at), tape.uriAt(at));
    const event = tape.eventNumberAt(at);
    if (state.isRow && (this.chosen === undefined || this.chosen.has(event))) {
      const { plan, strings, options } = this;
      const reader = this.idleReaders.pop() ?? new CellReader(plan, strings, options.cellUnits);
      const last = reader.start(tape, at);
      const openCount = reader.depth;
      this.begin(reader);
      if (state.isLast) {
        this.skippedDepth = openCount;
        return last;
      }
    }
    if (state.isLast) this.skippedDepth = 1;
    else this.enter(state, event);
    return at;
  }

  private handOver(record: ReadRecord): void {
    if (this.search === undefined || this.search.elements.has(record.event)) this.onRecord(record);
  }

  private enter(state: RowState, event: number): void {
    this.states[++this.depth] = state;
    this.events[this.depth] = event;
  }

  private begin(reader: CellReader): void {
    const { event, lastEvent, cells, places } = reader;
    for (const { index, height, cells: known } of this.plan.outerColumns)
      cells[index] = known.get(this.events[this.depth + 1 - height]) ?? [];
    const hasEnded = reader.depth === 0;
    const record: Pending = { event, lastEvent, cells, places, reader: hasEnded ? undefined : reader };
    if (hasEnded) this.idleReaders.push(reader);
    else this.unfinished.push(record);
    if (hasEnded && this.waiting.length === 0) this.handOver(record);
    else if (!this.options.isUnordered && this.waiting.push(record) > MAX_WAITING_RECORDS) throw tooLarge();
  }

  /** Brings the unfinished records further, and hands over what no longer has to wait. */
  private goOn(advance: (reader: CellReader) => void): void {
    const { waiting } = this;
    for (const record of this.unfinished) {
      const reader = record.reader as CellReader;
      advance(reader);
      if (reader.depth > 0) continue;
      record.lastEvent = reader.lastEvent;
      record.reader = undefined;
      this.idleReaders.push(reader);
      if (this.options.isUnordered) this.handOver(record);
    }
    this.unfinished = this.unfinished.filter(({ reader }) => reader);
    let count = 0;
    while (count < waiting.length && !waiting[count].reader && !this.isSatisfied)
      this.handOver(waiting[count++]);
    waiting.splice(0, count);
  }
}
