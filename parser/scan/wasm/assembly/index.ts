// AssemblyScript, compiled into ../binary.ts by `npm run build:lane`. ../../lane/fast-lane.ts says what it is for.
import { BANG, LESS_THAN, SLASH } from "../../../text/bytes.ts";
import { checkCharacters, plainEnd } from "./characters.ts";
import { DECLINED, dropEventsFrom, eventsEnd, finishOutput, startOutput } from "./output.ts";
import { currentWhitespaceKind, finishTags, scanEndTag, scanStartTag, startTags } from "./tags.ts";
import { scanExclamation, scanText } from "./text.ts";
import { byteAt } from "./vectors.ts";

export { forgetCharacters } from "./characters.ts";
export { countLineEnds, mapUnits } from "./counting.ts";
export { convertUnits, isAscii } from "./decoding.ts";
export { addName, forgetNames, prependDefault } from "./names.ts";

/** Scans tokens that start before `limit`, until it declines one. Returns the address after the last. */
export function run(
  start: i32,
  limit: i32,
  addressToIndex: i32,
  slotCount: i32,
  depthLeft: i32,
  maxAttributes: i32,
  openCount: i32,
  whitespaceKind: i32,
  expansionLeft: i32,
): i32 {
  if (start >= plainEnd) checkCharacters(start);
  startOutput(slotCount, addressToIndex);
  startTags(depthLeft, maxAttributes, openCount, whitespaceKind, expansionLeft);
  let at = start;
  while (at < limit) {
    const firstEvent = eventsEnd;
    const next = scanToken(at);
    if (next === DECLINED) {
      dropEventsFrom(firstEvent);
      break;
    }
    at = next;
  }
  finishOutput();
  finishTags();
  return at;
}

/** XML 1.0 §3.1 [43]. */
function scanToken(start: i32): i32 {
  if (byteAt(start) !== LESS_THAN) return scanText(start, currentWhitespaceKind());
  const second = byteAt(start + 1);
  if (second === SLASH) return scanEndTag(start);
  return second === BANG ? scanExclamation(start) : scanStartTag(start);
}
