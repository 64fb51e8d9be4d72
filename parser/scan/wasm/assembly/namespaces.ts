import { Kind } from "../../../events/kinds.ts";
import { DETAILED, EVENT_END, EVENT_NAME } from "../../../events/tape-layout.ts";
import { SPACE } from "../../../text/bytes.ts";
import { MAPPING_URI_END, MAPPING_URI_START } from "../layout.ts";
import { idOf, lengthOf } from "./names.ts";
import { addTag, cellOf, EVENT_BYTES, eventsEnd, setIndex } from "./output.ts";
import { findAny } from "./vectors.ts";

// The lane follows only which prefixes are bound. It leaves an event for each declaration, from which the
// scanner afterwards learns what they are bound to.

const XMLNS_LENGTH = 5;

// The two reserved namespaces, by their lengths and their last four bytes.
const XML_URI_LENGTH = 36;
const XML_URI_END = 0x65636170;
const XMLNS_URI_LENGTH = 29;
const XMLNS_URI_END = 0x2f736e6c;

/** Namespaces in XML §3 [1]. False for a value that may be reserved, forbidden, or trimmed by a declared type. */
export function startMapping(name: i32, tagStart: i32, start: i32, end: i32): bool {
  const length = end - start;
  const last = load<i32>(end - 4);
  if (length === XML_URI_LENGTH && last === XML_URI_END) return false;
  if (length === XMLNS_URI_LENGTH && last === XMLNS_URI_END) return false;
  if (length === 0 && lengthOf(name) > XMLNS_LENGTH) return false;
  if (findAny(start, end, SPACE, SPACE, SPACE) < end) return false;
  const event = addTag(Kind.StartPrefixMapping, DETAILED, tagStart, tagStart, idOf(name));
  setIndex(event, MAPPING_URI_START, start);
  setIndex(event, MAPPING_URI_END, end);
  return true;
}

/** Gives the events from `first` on the end of their tag, and returns how many they are. */
export function finishMappings(first: i32, tagEnd: i32): i32 {
  let count = 0;
  for (let event = first; event < eventsEnd; event += EVENT_BYTES, count++)
    setIndex(event, EVENT_END, tagEnd);
  return count;
}

/** Ends the `count` mappings that stand before an element's start event. */
export function endMappings(startEvent: i32, count: i32, start: i32, end: i32): void {
  for (let event = startEvent - count * EVENT_BYTES; event < startEvent; event += EVENT_BYTES)
    addTag(Kind.EndPrefixMapping, DETAILED, start, end, cellOf(event, EVENT_NAME));
}
