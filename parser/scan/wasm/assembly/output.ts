import {
  EVENT_CELLS,
  EVENT_END,
  EVENT_FIRST_SLOT,
  EVENT_KIND,
  EVENT_NAME,
  EVENT_SLOT_COUNT,
  EVENT_START,
  SLOT_CELLS,
  SLOT_FLAGS,
  SLOT_NAME,
  SLOT_NAME_START,
  SLOT_VALUE_END,
  SLOT_VALUE_START,
} from "../../../events/tape-layout.ts";
import { EVENTS_AT, RESULT_EVENTS, RESULT_SLOTS, RESULTS_AT, SLOTS_AT } from "../layout.ts";

/** A token scanner returns the address after its token, or this. */
export const DECLINED = 0;

export const EVENT_BYTES = 4 * EVENT_CELLS;

/** The address of the next event. */
export let eventsEnd = 0;
/** The number on the tape of the first slot of this run, and of the first that no tag has yet. */
let firstSlot = 0;
let freeSlot = 0;
/** What makes an address an index in the scanner's input. */
let shift = 0;

export function startOutput(slotCount: i32, addressToIndex: i32): void {
  eventsEnd = EVENTS_AT;
  firstSlot = freeSlot = slotCount;
  shift = addressToIndex;
}

export function finishOutput(): void {
  setCell(RESULTS_AT, RESULT_EVENTS, (eventsEnd - EVENTS_AT) / EVENT_BYTES);
  setCell(RESULTS_AT, RESULT_SLOTS, freeSlot - firstSlot);
}

export function setCell(record: i32, cell: i32, value: i32): void {
  store<i32>(record + 4 * cell, value);
}

export function cellOf(record: i32, cell: i32): i32 {
  return load<i32>(record + 4 * cell);
}

/** Stores an address as an index in the scanner's input. */
export function setIndex(record: i32, cell: i32, address: i32): void {
  setCell(record, cell, address + shift);
}

export function dropEventsFrom(event: i32): void {
  eventsEnd = event;
}

export function addEvent(kind: i32, flags: i32, start: i32, end: i32): i32 {
  const event = eventsEnd;
  eventsEnd = event + EVENT_BYTES;
  setCell(event, EVENT_KIND, kind | (flags << 8));
  setIndex(event, EVENT_START, start);
  setIndex(event, EVENT_END, end);
  return event;
}

export function addTag(kind: i32, flags: i32, start: i32, end: i32, nameId: i32): i32 {
  const event = addEvent(kind, flags, start, end);
  setCell(event, EVENT_NAME, nameId);
  return event;
}

/** Writes an attribute of the tag being read. It counts only once `claimSlots` has been called. */
export function setSlot(index: i32, nameId: i32, flags: i32, nameStart: i32, start: i32, end: i32): void {
  const slot = SLOTS_AT + 4 * SLOT_CELLS * (freeSlot - firstSlot + index);
  setCell(slot, SLOT_FLAGS, flags);
  setCell(slot, SLOT_NAME, nameId);
  setIndex(slot, SLOT_NAME_START, nameStart);
  setIndex(slot, SLOT_VALUE_START, start);
  setIndex(slot, SLOT_VALUE_END, end);
}

export function claimSlots(event: i32, count: i32): void {
  setCell(event, EVENT_FIRST_SLOT, freeSlot);
  setCell(event, EVENT_SLOT_COUNT, count);
  freeSlot += count;
}
