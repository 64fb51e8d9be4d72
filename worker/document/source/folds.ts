import { lastWhere } from "../../common/numbers.ts";
import { type SourceCursor, UNKNOWN } from "./cursor.ts";
import type { Places, Slices } from "./places.ts";

/** A value of at least this length is folded, except for its first bytes. */
export const LONG_VALUE_BYTES = 4096;
export const SHOWN_BYTES = 200;

/** The first rows must not wait for the end of a gigabyte of text that the first pass has yet to read. */
const PAST_INDEX_BYTES = 8 * 1024 * 1024;
const FIRST_STEP_BYTES = 32 * 1024;
const MAX_STEP_BYTES = 4 * 1024 * 1024;
const MAX_KNOWN = 5000;

/** The hidden part of a long value. Its cursors are shared, so copy one to move it. */
export interface Fold {
  valueStart: number;
  start: SourceCursor;
  end: SourceCursor;
}

/** Finds where long values start and end, and remembers it, since that can take a reading of the whole value. */
export class Folds {
  private readonly known: Fold[] = [];

  constructor(private readonly places: Places) {}

  /** Where the value around a cursor starts, even if that is before the cursor's checkpoint. */
  async valueStartOf(cursor: SourceCursor, slices: Slices): Promise<number> {
    const known = this.knownAt(cursor.byteOffset);
    if (known) return known.valueStart;
    let { valueStart, byteOffset } = cursor;
    while (valueStart === UNKNOWN) {
      const { start } = this.places.checkpoints.textAround(byteOffset);
      if (start === 0) return 0;
      byteOffset = start - 1;
      const earlier = await this.places.cursorAt(byteOffset, slices);
      await this.places.advance(earlier, start, slices);
      valueStart = earlier.valueStart;
    }
    return valueStart;
  }

  /** Of the long value that a cursor is in. Undefined if its end is out of reach. */
  async foldAt(cursor: SourceCursor, slices: Slices): Promise<Fold | undefined> {
    const known = this.knownAt(cursor.byteOffset);
    if (known) return known;
    const { valueStart } = cursor;
    const start = await this.places.cursorAt(valueStart + SHOWN_BYTES, slices);
    const end = await this.endOf(cursor.copy(), slices);
    if (!end) return undefined;
    const fold = { valueStart, start, end };
    // A staged text grows, so a value that reaches its end may go on.
    if (end.byteOffset === slices.utf8.size) return fold;
    if (this.known.length === MAX_KNOWN) this.known.length = 0;
    this.known.splice(this.indexBefore(valueStart) + 1, 0, fold);
    return fold;
  }

  private async endOf(from: SourceCursor, slices: Slices): Promise<SourceCursor | undefined> {
    const { checkpoints } = this.places;
    const long = checkpoints.longAttributes.endingAfter(from.byteOffset);
    if (long?.start === from.valueStart) {
      from.leapTo(long.end);
      return from;
    }
    const reach = Math.max(checkpoints.indexedBytes(), from.byteOffset) + PAST_INDEX_BYTES;
    let cursor = from;
    for (let step = FIRST_STEP_BYTES; cursor.byteOffset < reach; step = Math.min(2 * step, MAX_STEP_BYTES)) {
      const { end } = checkpoints.textAround(cursor.byteOffset);
      if (end > cursor.byteOffset) cursor = checkpoints.before(end);
      const goesOn = await this.places.advance(cursor, cursor.byteOffset + step, slices, true);
      if (!goesOn || cursor.byteOffset >= slices.utf8.size) return cursor;
    }
    return undefined;
  }

  private knownAt(byteOffset: number): Fold | undefined {
    const fold: Fold | undefined = this.known[this.indexBefore(byteOffset)];
    return fold && byteOffset <= fold.end.byteOffset ? fold : undefined;
  }

  private indexBefore(byteOffset: number): number {
    return lastWhere(this.known.length, (index) => this.known[index].valueStart <= byteOffset);
  }
}
