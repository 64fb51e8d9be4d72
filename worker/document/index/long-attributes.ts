import type { Position } from "../../../parser/problems.ts";
import { HAS_TAB_OR_LINE_FEED, Kind, type Tape } from "../../../parser/scanning.ts";
import { lastWhere } from "../../common/numbers.ts";
import type { Gap } from "./gaps.ts";

const LONG_BYTES = 64 * 1024;
/** Before a gap. More than any view takes of a value from the tape, and enough for each to treat it as huge. */
const KEPT_BYTES = 272 * 1024;

export interface LongAttribute {
  /** The first byte of the value, and the place of its closing quote. */
  start: number;
  end: Position;
  gap?: Gap;
}

/**
 * Where the first pass saw very long attribute values. A tag has no checkpoint inside it, so without these a screenful
 * of folded photographs could be drawn only after reading them all.
 */
export class LongAttributes {
  private readonly all: LongAttribute[] = [];

  add(tape: Tape): void {
    const { input, length } = tape;
    // An ordinary batch is shorter than this, and costs only the comparison.
    if (length === 0 || input.insertion || tape.endAt(length - 1) - tape.startAt(0) < 2 * LONG_BYTES) return;
    for (let at = 0; at < length; at++) {
      if (tape.kindAt(at) !== Kind.StartElement || tape.endAt(at) - tape.startAt(at) < LONG_BYTES) continue;
      const attributes = tape.attributesAt(at);
      for (let index = 0; index < attributes.length; index++) {
        if (attributes.valueEnd(index) - attributes.valueStart(index) >= LONG_BYTES)
          this.all.push(longAttributeAt(tape, index));
      }
    }
  }

  /** The first that ends after an offset. */
  endingAfter(byteOffset: number): LongAttribute | undefined {
    return this.all[this.countUpTo(byteOffset)];
  }

  /** `start` and `end` lie between tags. */
  gapsBetween(start: number, end: number): Gap[] {
    return this.all.slice(this.countUpTo(start), this.countUpTo(end)).flatMap(({ gap }) => gap ?? []);
  }

  private countUpTo(byteOffset: number): number {
    return lastWhere(this.all.length, (index) => this.all[index].end.byteOffset <= byteOffset) + 1;
  }
}

/** Of the start tag whose attributes are selected. */
function longAttributeAt({ input, attributes }: Tape, index: number): LongAttribute {
  const start = attributes.valueStart(index);
  const end = attributes.valueEnd(index);
  const isPlain =
    (attributes.flags(index) & ~HAS_TAB_OR_LINE_FEED) === 0 &&
    attributes.type(index) === "CDATA" &&
    attributes.name(index).declares === undefined;
  let cut = start + KEPT_BYTES;
  while (cut < end && (input.bytes[cut] & 0xc0) === 0x80) cut++;
  const gapStart = isPlain && cut < end ? input.endPosition(cut) : undefined;
  const endPosition = input.endPosition(end);
  const gap = gapStart?.line === endPosition.line ? { start: gapStart, end: endPosition } : undefined;
  return { start: input.baseByteOffset + start, end: endPosition, gap };
}
