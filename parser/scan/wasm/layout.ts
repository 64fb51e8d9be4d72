import { EVENT_CELLS, EVENT_FIRST_SLOT, EVENT_SLOT_COUNT, SLOT_CELLS } from "../../events/tape-layout.ts";

/** The most input that the lane holds: a block, and the start of a token left over from the one before. */
export const INPUT_BYTES = 80 * 1024;
/** Zeros after the input, since sixteen bytes are read at a time. */
export const MARGIN_BYTES = 64;
/** A set of prefixes is 64 bits. */
export const MOST_PREFIXES = 64;
export const LONGEST_NAME_BYTES = 256;
export const BUCKET_BITS = 13;

/** The address of no name. */
export const UNKNOWN = 0;

// What a name may be used for without a closer look.
export const AS_ELEMENT = 1;
export const AS_ATTRIBUTE = 2;
export const AS_PREFIXED_ATTRIBUTE = 4;
export const AS_DECLARATION = 8;

// The event of a prefix mapping has the name of its attribute, and at its start the indexes of the value.
export const MAPPING_URI_START = EVENT_FIRST_SLOT;
export const MAPPING_URI_END = EVENT_SLOT_COUNT;

// The cells in which a run leaves its results.
export const RESULT_EVENTS = 0;
export const RESULT_SLOTS = 1;
export const RESULT_OPEN = 2;
export const RESULT_DECLARES = 3;
export const RESULT_EXPANSION_LEFT = 4;

// An open element: the addresses of its name and of its start event, how many prefixes it declares, and if any,
// the set of those that were bound before it.
export const OPEN_NAME = 0;
export const OPEN_EVENT = 1;
export const OPEN_DECLARATIONS = 2;
export const OPEN_OUTER_PREFIXES = 3;
export const OPEN_CELLS = 5;

/** One run adds defaults that would take at most this many bytes if written out. */
export const MOST_DEFAULT_BYTES = INPUT_BYTES;

// The addresses in the lane's memory. Each area has room for the densest input, so no write tests for its end:
// `<a/>` gives two events for four bytes, ` a=""` a slot for five, and `<a>` an open element for three.
export const RESULTS_AT = 0;
export const BOUND_PREFIXES_AT = 64;
export const NO_GUESS_AT = 72;
export const NEW_NAME_AT = 128;
export const PACKINGS_AT = 1024;
export const INPUT_AT = PACKINGS_AT + 256 * 16;
export const BUCKETS_AT = INPUT_AT + INPUT_BYTES + MARGIN_BYTES;
export const NAMES_AT = BUCKETS_AT + 4 * 2 ** BUCKET_BITS;
export const OPEN_AT = NAMES_AT + 512 * 1024;
export const EVENTS_AT = OPEN_AT + 4 * OPEN_CELLS * (INPUT_BYTES / 2);
export const SLOTS_AT = EVENTS_AT + 4 * EVENT_CELLS * INPUT_BYTES;
export const MEMORY_BYTES = SLOTS_AT + 4 * SLOT_CELLS * ((INPUT_BYTES + MOST_DEFAULT_BYTES) / 4);

// Between runs, the place of the events holds a span to count in, the map of its units, and the units.
export const SPAN_BYTES = 256 * 1024;
export const SPAN_AT = EVENTS_AT;
export const UNIT_MAP_AT = SPAN_AT + SPAN_BYTES + MARGIN_BYTES;
export const UNITS_AT = UNIT_MAP_AT + SPAN_BYTES + MARGIN_BYTES;
