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

// Flags of events and slots alike: what a span holds that makes its value differ from its bytes.
export const HAS_REFERENCE = 1;
/** A line end other than a lone line feed. */
export const HAS_RETURN = 2;
export const HAS_TAB_OR_LINE_FEED = 4;
/** Characters that may be the traces of a wrong conversion. It changes no value. */
export const MAY_BE_GARBLED = 128;

// Flags of events.
/** On both events of `<a/>`, which share its span. */
export const EMPTY_TAG = 8;
/** On text that was cut at the fixed length, so that more of its run follows. */
export const CUT = 32;
/** On a comment or instruction whose text is in `details`, because it came from an entity in the DTD. */
export const DETAILED = 16;

// Flags of slots.
/** The value refers to a declared entity. */
export const HAS_ENTITY = 8;
/** The value is not in the input, but in `values` or, for a default, in the DTD. */
export const COMPUTED = 16;
export const DEFAULTED = 32;

/**
 * A longer run of text is cut at the first boundary between characters from here on, so that any run is
 * read in flat memory. The few bytes short of 64 KiB leave room for the character or reference at the cut.
 */
export const TEXT_PIECE_BYTES = 64 * 1024 - 16;

/** `cells`, or a copy with room for `length`. Doubling keeps it a whole number of events or slots long. */
export function withRoomFor<Cells extends Int32Array>(cells: Cells, length: number): Cells {
  if (length <= cells.length) return cells;
  const larger = new Int32Array(2 * length);
  larger.set(cells);
  return larger as Cells;
}
