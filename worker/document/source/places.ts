import type { ByteSource } from "../../api/bytes.ts";
import { lastWhere } from "../../common/numbers.ts";
import type { Checkpoints } from "./checkpoints.ts";
import type { Slice, SourceCursor } from "./cursor.ts";
import { LOOKAHEAD_BYTES } from "./lexer.ts";

const MARKS_PER_READ = 32;
/** About a screenful. */
const READ_AHEAD_BYTES = 16 * 1024;

/** The bytes that one question reads. It keeps the latest slice, since most requests fall within it. */
export class Slices {
  private latest: Slice = { byteOffset: 0, bytes: new Uint8Array(0) };

  constructor(readonly utf8: ByteSource) {}

  /** Holds the byte before `start` too, and what the lexer may look at past `end`. */
  async covering(start: number, end: number): Promise<Slice> {
    const from = Math.max(0, start - 1);
    const to = Math.min(this.utf8.size, end + 2 * LOOKAHEAD_BYTES);
    const { byteOffset, bytes } = this.latest;
    if (from < byteOffset || to > byteOffset + bytes.length)
      this.latest = { byteOffset: from, bytes: await this.utf8.read(from, to + READ_AHEAD_BYTES) };
    return this.latest;
  }
}

/** Gives the lexer's state at any byte of the document. */
export class Places {
  /** Cursors left where checkpoints are far apart: in a huge token, and past the indexed part. */
  private readonly marks: SourceCursor[] = [];

  constructor(
    readonly checkpoints: Checkpoints,
    private readonly markBytes: number,
  ) {}

  /** A new cursor at the first character at or after an offset. */
  async cursorAt(byteOffset: number, slices: Slices): Promise<SourceCursor> {
    const checkpoint = this.checkpoints.before(byteOffset);
    const mark = this.marks[this.markIndexBefore(byteOffset)];
    const cursor = mark && mark.byteOffset > checkpoint.byteOffset ? mark.copy() : checkpoint;
    const { longAttributes } = this.checkpoints;
    let long = longAttributes.endingAfter(cursor.byteOffset);
    for (; long && long.end.byteOffset <= byteOffset; long = longAttributes.endingAfter(cursor.byteOffset)) {
      await this.advance(cursor, long.start, slices);
      cursor.leapTo(long.end);
    }
    await this.advance(cursor, byteOffset, slices);
    return cursor;
  }

  /** As `SourceCursor.skipTo`, over any distance. */
  async advance(cursor: SourceCursor, to: number, slices: Slices, staysInValue = false): Promise<boolean> {
    const end = Math.min(to, slices.utf8.size);
    while (end - cursor.byteOffset > 2 * this.markBytes) {
      const readEnd = Math.min(end, cursor.byteOffset + MARKS_PER_READ * this.markBytes);
      const slice = await slices.covering(cursor.byteOffset, readEnd);
      while (cursor.byteOffset + this.markBytes <= readEnd) {
        if (!cursor.skipTo(slice, cursor.byteOffset + this.markBytes, staysInValue)) return false;
        this.leaveMark(cursor);
      }
    }
    return cursor.skipTo(await slices.covering(cursor.byteOffset, end), end, staysInValue);
  }

  private leaveMark(cursor: SourceCursor): void {
    const before = this.markIndexBefore(cursor.byteOffset);
    const isNearOne = before >= 0 && cursor.byteOffset - this.marks[before].byteOffset < this.markBytes;
    if (!isNearOne) this.marks.splice(before + 1, 0, cursor.copy());
  }

  private markIndexBefore(byteOffset: number): number {
    return lastWhere(this.marks.length, (index) => this.marks[index].byteOffset <= byteOffset);
  }
}
