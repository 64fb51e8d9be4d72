import type { Entities } from "../../dtd/entities.ts";
import { EVENT_CELLS, SLOT_CELLS } from "../../events/tape-layout.ts";
import type { Limits } from "../../problems/limits.ts";
import { startsWith } from "../../text/bytes.ts";
import type { Input } from "../buffer/input.ts";
import type { NameTable } from "../names/names.ts";
import type { OpenElements } from "../tape/open-elements.ts";
import {
  EVENTS_AT,
  INPUT_AT,
  INPUT_BYTES,
  LONGEST_NAME_BYTES,
  MARGIN_BYTES,
  MOST_DEFAULT_BYTES,
  RESULT_DECLARES,
  RESULT_EVENTS,
  RESULT_EXPANSION_LEFT,
  RESULT_SLOTS,
  SLOTS_AT,
} from "../wasm/layout.ts";
import { type Program, sharedProgram } from "../wasm/program.ts";
import { KnownNames } from "./known-names.ts";
import { Mappings, type Scope } from "./mappings.ts";
import { handOver, outerLevel, takeBack } from "./open-stack.ts";

// Entering the lane costs as much as scanning a few tokens. After a shorter run than this, the scanner
// keeps twice as many tokens as last time, so a document that does not suit the lane loses little.
const WORTHWHILE_EVENTS = 12;
const LONGEST_PAUSE_TOKENS = 256;
// In less input than this, most names are new, and those the lane declines.
const WORTHWHILE_BYTES = 4096;

/** The events are the same in every case; the last two are for testing and measuring that. */
export type LaneUse = "where-it-pays" | "always" | "never";

/** The part of the scanner's state that the lane works with. */
interface LaneHost extends Scope {
  readonly input: Input;
  readonly entities: Entities;
  readonly names: NameTable;
  readonly open: OpenElements;
  readonly limits: Limits;
  readonly xml11: boolean;
  readonly runLimit: number;
  noteReadTo(index: number): void;
}

let laneCount = 0;

/**
 * Scans plain content in WebAssembly, sixteen bytes a step, and adds to the tape what the token scanners
 * would. It reports no fault and keeps nothing that the scanner needs: at a token that is broken, unfinished
 * or merely unusual it stops, the scanner takes that token, and the lane is entered again.
 */
export class FastLane {
  private readonly serial = ++laneCount;
  private readonly use: LaneUse;
  private known: KnownNames | undefined = undefined;
  private mappings: Mappings | undefined = undefined;
  /** The span of the document that the program holds. */
  private startByteOffset = 0;
  private endByteOffset = 0;
  private pauseTokens = 1;
  /** How many more tokens the scanner takes before the next run. */
  tokensToWait = 0;

  constructor(use: LaneUse, limits: Limits) {
    const withinLimits = limits.maxMarkupBytes >= INPUT_BYTES && limits.maxNameBytes >= LONGEST_NAME_BYTES;
    this.use = withinLimits ? use : "never";
  }

  /** Returns the index after the tokens that it has scanned, if any. */
  run(state: LaneHost, start: number): number {
    const program = this.suits(state, start) ? sharedProgram() : null;
    if (program === null) {
      // The text of an entity or a mended token is mostly over at once.
      this.tokensToWait = state.input.insertion ? 1 : WORTHWHILE_EVENTS;
      return start;
    }
    const { input, tape, limits, open, entities } = state;
    const handed = handOver(program.cells, open, this.prepare(program, state, start));
    const shift = this.startByteOffset - input.baseByteOffset - INPUT_AT;
    state.noteReadTo(start);
    const expansionLeft = Math.floor(Math.min(entities.expansionLeft, MOST_DEFAULT_BYTES));
    const end = program.exports.run(
      start - shift,
      Math.min(state.runLimit - shift, INPUT_AT + INPUT_BYTES),
      shift,
      tape.attributes.slotCount,
      Math.min(limits.maxDepth - open.top.depth, INPUT_BYTES),
      Math.min(limits.maxAttributes, INPUT_BYTES),
      handed,
      outerLevel(open, handed).name.whitespaceKind,
      expansionLeft,
    );
    const { cells } = program;
    entities.allows(expansionLeft - cells[RESULT_EXPANSION_LEFT]);
    if (cells[RESULT_EVENTS] > 0) this.takeResults(cells, state, handed);
    this.pause(cells[RESULT_EVENTS], startsWith(input.bytes, end + shift, "</"));
    return end + shift;
  }

  /** An end tag stops a run only because it was not handed that element, which says nothing against the next. */
  private pause(eventCount: number, isAtEndTag: boolean): void {
    if (eventCount >= WORTHWHILE_EVENTS || this.use === "always") this.pauseTokens = 1;
    else if (!isAtEndTag) this.pauseTokens = Math.min(2 * this.pauseTokens, LONGEST_PAUSE_TOKENS);
    this.tokensToWait = isAtEndTag ? 1 : this.pauseTokens;
  }

  private suits({ input, xml11, open }: LaneHost, start: number): boolean {
    if (this.use === "never" || xml11 || input.insertion || open.top.depth === 0) return false;
    return this.use === "always" || this.known !== undefined || input.end - start >= WORTHWHILE_BYTES;
  }

  private prepare(program: Program, state: LaneHost, start: number): KnownNames {
    const isOwner = program.owner === this.serial;
    program.owner = this.serial;
    if (!isOwner || this.known?.table !== state.names) this.known = new KnownNames(program, state.names);
    this.known.update();
    if (!isOwner || !this.holds(state.input, start)) this.load(program, state.input, start);
    return this.known;
  }

  /** Whether the program has the input from `start` to its end, or at least much of it. */
  private holds({ baseByteOffset, end }: Input, start: number): boolean {
    return baseByteOffset + Math.min(end, start + INPUT_BYTES / 2) <= this.endByteOffset;
  }

  private load({ bytes, exports }: Program, input: Input, start: number): void {
    const length = Math.min(input.end - start, INPUT_BYTES);
    bytes.set(input.bytes.subarray(start, start + length), INPUT_AT);
    bytes.fill(0, INPUT_AT + length, INPUT_AT + length + MARGIN_BYTES);
    exports.forgetCharacters();
    this.startByteOffset = input.baseByteOffset + start;
    this.endByteOffset = this.startByteOffset + length;
  }

  private takeResults(cells: Int32Array, state: LaneHost, handed: number): void {
    const { tape, open } = state;
    const firstEvent = tape.length;
    const area = (address: number, length: number) => cells.subarray(address / 4, address / 4 + length);
    tape.append(area(EVENTS_AT, cells[RESULT_EVENTS] * EVENT_CELLS));
    if (cells[RESULT_SLOTS] > 0) tape.attributes.append(area(SLOTS_AT, cells[RESULT_SLOTS] * SLOT_CELLS));
    if (cells[RESULT_DECLARES] !== 0) {
      this.mappings ??= new Mappings();
      this.mappings.replay(state, firstEvent);
    }
    takeBack(cells, open, handed, tape, firstEvent);
  }
}
