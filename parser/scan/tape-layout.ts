/**
 * The tape as integers, for the token scanners and the fast lane, which both write it.
 *
 * An event is six cells: its kind with flags above the low byte, the start and end of its bytes in the
 * input, for a tag the id of its name, and for a start tag its range of attribute slots. A slot is five
 * cells: flags, the id of its name, and three indexes in the input. Cells that do not apply hold anything.
 */
export const EVENT_KIND = 0;
export const EVENT_START = 1;
export const EVENT_END = 2;
export const EVENT_NAME = 3;
export const EVENT_FIRST_SLOT = 4;
export const EVENT_SLOT_COUNT = 5;
export const EVENT_CELLS = 6;

export const SLOT_FLAGS = 0;
export const SLOT_NAME = 1;
export const SLOT_NAME_START = 2;
export const SLOT_VALUE_START = 3;
export const SLOT_VALUE_END = 4;
export const SLOT_CELLS = 5;

/** `cells`, or a copy with room for `length`. Doubling keeps it a whole number of events or slots long. */
export function withRoomFor(cells: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= cells.length) return cells;
  const larger = new Int32Array(2 * length);
  larger.set(cells);
  return larger;
}
