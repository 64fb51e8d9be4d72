// The open elements, on their way into a run of the lane and out of it.
import { EVENT_CELLS } from "../../events/tape-layout.ts";
import type { Level, OpenElements } from "../tape/open-elements.ts";
import type { Tape } from "../tape/tape.ts";
import {
  EVENTS_AT,
  OPEN_AT,
  OPEN_CELLS,
  OPEN_DECLARATIONS,
  OPEN_EVENT,
  OPEN_NAME,
  RESULT_OPEN,
  UNKNOWN,
} from "../wasm/layout.ts";
import type { KnownNames } from "./known-names.ts";

// Enough to leave a record from inside any of its fields.
const MOST_HANDED = 6;
/** In place of the start event of an element that was open before the run. */
const NO_EVENT = 0;

const firstCellOf = (level: number): number => OPEN_AT / 4 + OPEN_CELLS * level;

/** Hands the innermost elements to the lane, which may close them, as far as their ends are nothing but an event. */
export function handOver(cells: Int32Array, open: OpenElements, known: KnownNames): number {
  let count = 0;
  for (let level = open.top; count < MOST_HANDED; level = level.parent, count++)
    if (level.depth <= 1 || level.declarationCount > 0 || known.addressOf(level.name) === UNKNOWN) break;
  for (let level = open.top, left = count; left > 0; level = level.parent) {
    const first = firstCellOf(--left);
    cells[first + OPEN_NAME] = known.addressOf(level.name);
    cells[first + OPEN_EVENT] = NO_EVENT;
    cells[first + OPEN_DECLARATIONS] = 0;
  }
  return count;
}

/** The level around the innermost `count`. */
export function outerLevel(open: OpenElements, count: number): Level {
  let level = open.top;
  for (let left = count; left > 0; left--) level = level.parent;
  return level;
}

/** Closes and opens what the run has, whose events are on the tape from `firstEvent` on. */
export function takeBack(
  cells: Int32Array,
  open: OpenElements,
  handed: number,
  tape: Tape,
  firstEvent: number,
): void {
  const count = cells[RESULT_OPEN];
  let level = 0;
  while (level < count && cells[firstCellOf(level) + OPEN_EVENT] === NO_EVENT) level++;
  open.top = outerLevel(open, handed - level);
  for (; level < count; level++) {
    const first = firstCellOf(level);
    const event = firstEvent + (cells[first + OPEN_EVENT] - EVENTS_AT) / (4 * EVENT_CELLS);
    open.push(tape.nameAt(event), tape.uriAt(event), cells[first + OPEN_DECLARATIONS], event);
  }
}
