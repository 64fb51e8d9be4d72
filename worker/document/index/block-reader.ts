import { Kind, type Scanner, type Snapshot, type Tape } from "../../../parser/scanning.ts";
import type { ByteSource } from "../../api/bytes.ts";
import type { ParseOptions } from "../../api/opening.ts";
import { clamp } from "../../common/numbers.ts";
import { unreadable } from "../../input/byte-source.ts";
import { Block, type Row } from "./block.ts";
import type { DocumentIndex } from "./document-index.ts";
import { Gaps } from "./gaps.ts";

const MAX_CACHED_BLOCKS = 32;
// A block of empty tags has twenty times the events of an ordinary one.
const MAX_CACHED_EVENTS = 60_000;
/** The scanner may need to see past an event to be sure of it. */
const OVERREAD_BYTES = 1024;
const MAX_READ_BYTES = 4 * 1024 * 1024;

type Visitor = (tape: Tape, at: number, gaps: Gaps) => void;

/** Rebuilds events from checkpoints, behind a small cache. */
export class BlockReader {
  readonly index: DocumentIndex;
  readonly utf8: ByteSource;
  readonly options: ParseOptions;
  private readonly newScanner: (snapshot?: Snapshot) => Scanner;
  /** In order of use. The last block grows while indexing, so an entry holds only for its `eventCount`. */
  private readonly cache = new Map<number, { eventCount: number; block: Promise<Block> }>();

  constructor(
    index: DocumentIndex,
    utf8: ByteSource,
    options: ParseOptions,
    newScanner: (snapshot?: Snapshot) => Scanner,
    private readonly hasPlan: boolean,
  ) {
    this.index = index;
    this.utf8 = utf8;
    this.options = options;
    this.newScanner = newScanner;
  }

  /** The nearest event that has been indexed. */
  clampEvent(event: number): number {
    return clamp(event, 0, this.index.events - 1);
  }

  block(number: number): Promise<Block> {
    const from = this.index.checkpoints[number];
    const to = this.index.checkpoints[number + 1] ?? this.index.frontier();
    const eventCount = to.event - from.event;
    let entry = this.cache.get(number);
    if (entry?.eventCount !== eventCount) {
      const block = new Block(from, to, this.options);
      const filled = this.replay(number, to.event, (tape, at) => block.add(tape, at));
      filled.catch(() => this.cache.delete(number));
      entry = { eventCount, block: filled.then(() => block) };
    }
    this.cache.delete(number);
    this.cache.set(number, entry);
    this.evict();
    return entry.block;
  }

  blockOf(event: number): Promise<Block> {
    return this.block(this.index.blockOfEvent(event));
  }

  async row(event: number): Promise<Row> {
    const known = this.clampEvent(event);
    return (await this.blockOf(known)).rowOf(known);
  }

  /** The first row from an event on that passes a test. */
  async findRow(firstEvent: number, passes: (row: Row) => boolean): Promise<Row | undefined> {
    for (let event = firstEvent; event < this.index.events; ) {
      const block = await this.blockOf(event);
      for (; event < block.from.event + block.rows.length; event++) {
        if (passes(block.rowOf(event))) return block.rowOf(event);
      }
    }
    return undefined;
  }

  /** Scans a block again, as far as the event before `endEvent`, for what its rows leave out. */
  async replay(number: number, endEvent: number, visit: Visitor): Promise<void> {
    const { checkpoints, bytesRead } = this.index;
    const from = checkpoints[number];
    const scanner = this.newScanner(from.snapshot);
    let { event, byteOffset } = from;
    const blockEnd = checkpoints[number + 1]?.byteOffset ?? bytesRead;
    const gaps = this.gapsIn(number, blockEnd);
    for (let ended = false; event < endEvent; ) {
      if (scanner.scan()) {
        const tape = gaps.correct(scanner.tape);
        for (let at = 0; at < tape.length && event < endEvent; at++, event++) visit(tape, at, gaps);
        continue;
      }
      // The same bytes always give the same events.
      if (ended || scanner.done) throw unreadable();
      const gap = gaps.from(byteOffset);
      // Past the block, as much again as it has been overrun so far.
      const wantedBytes = Math.min(Math.abs(blockEnd - byteOffset) + OVERREAD_BYTES, MAX_READ_BYTES);
      const bytes = await this.utf8.read(
        byteOffset,
        Math.min(byteOffset + wantedBytes, gap?.start.byteOffset ?? Number.POSITIVE_INFINITY),
      );
      byteOffset += bytes.length;
      if (byteOffset === gap?.start.byteOffset) byteOffset = gap.end.byteOffset;
      ended = bytes.length === 0;
      if (ended) scanner.end();
      else scanner.write(bytes);
    }
  }

  /** None where a fault, or a fix that is planned for one, goes by byte offsets. */
  private gapsIn(number: number, blockEnd: number): Gaps {
    const { index } = this;
    const before = index.eventsByKindBefore(number);
    const after =
      number + 1 < index.checkpoints.length ? index.eventsByKindBefore(number + 1) : index.tally.eventsByKind;
    const isSound =
      !this.hasPlan && [Kind.Warning, Kind.FatalError].every((kind) => before[kind] === after[kind]);
    return new Gaps(
      isSound ? index.longAttributes.gapsBetween(index.checkpoints[number].byteOffset, blockEnd) : [],
    );
  }

  private evict(): void {
    let events = 0;
    for (const { eventCount } of this.cache.values()) events += eventCount;
    for (const [number, { eventCount }] of this.cache) {
      if (this.cache.size <= 2 || (this.cache.size <= MAX_CACHED_BLOCKS && events <= MAX_CACHED_EVENTS))
        return;
      this.cache.delete(number);
      events -= eventCount;
    }
  }
}
