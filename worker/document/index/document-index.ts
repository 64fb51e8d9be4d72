import type { XmlProblem } from "../../../parser/problems.ts";
import type { Scanner, Snapshot, Tape } from "../../../parser/scanning.ts";
import { KIND_COUNT, Kind } from "../../../parser/scanning.ts";
import type { LogCounts } from "../../api/views.ts";
import { lastWhere } from "../../common/numbers.ts";
import { START_OF_TEXT } from "../../problems/xml-problems.ts";
import type { Frame } from "./element-node.ts";
import { LongAttributes } from "./long-attributes.ts";
import { PullTally } from "./pull/pull-tally.ts";
import { Tally } from "./tally.ts";

/** A little under the scanner's batch, so that every full batch ends in a checkpoint. */
export const CHECKPOINT_BYTES = 48 * 1024;
// Entities can make any number of events from a few bytes.
const CHECKPOINT_EVENTS = 16_384;
const CHECKPOINTS_PER_SLAB = 256;
const MAX_PREFIXES = 1000;

/** A place between two events. */
export interface Boundary {
  /** The number of the event that follows. */
  readonly event: number;
  readonly byteOffset: number;
  readonly open: Frame;
}

export interface Checkpoint extends Boundary {
  /** Undefined for the start of the document. */
  readonly snapshot: Snapshot | undefined;
  readonly pullTally: PullTally;
}

export const positionOf = (checkpoint: Checkpoint) => checkpoint.snapshot?.position ?? START_OF_TEXT;

/**
 * What the first pass keeps. Block n is the events from checkpoint n up to the next, or for the last
 * block up to the `frontier`.
 */
export class DocumentIndex {
  readonly tally = new Tally();
  readonly checkpoints: Checkpoint[] = [];
  readonly longAttributes = new LongAttributes();
  /** What each prefix was first bound to, which is what it means in a path. */
  readonly prefixes = new Map<string, string>();
  events = 0;
  bytesRead = 0;
  firstFatalEvent: number | null = null;
  /** The counts by kind at each checkpoint, packed: a typed array apiece would double their cost. */
  private readonly slabs: Float64Array[] = [];
  private readonly pullTally = new PullTally();
  private readonly onProblem: (problem: XmlProblem, event: number) => void;
  private readonly checkpointBytes: number;
  private isCheckpointDue = false;

  constructor(onProblem: (problem: XmlProblem, event: number) => void, checkpointBytes = CHECKPOINT_BYTES) {
    this.onProblem = onProblem;
    this.checkpointBytes = checkpointBytes;
    this.addCheckpoint(undefined);
  }

  /** Takes in the scanner's present batch. */
  add(scanner: Scanner): void {
    const { tape } = scanner;
    if (tape.length === 0) return;
    const notableBefore = this.countNotable();
    this.longAttributes.add(tape);
    this.tally.add(tape);
    this.pullTally.add(tape, this.tally.batch);
    this.readNotable(tape, this.countNotable() - notableBefore);
    this.events = tape.eventNumberAt(tape.length);
    this.bytesRead = Math.max(this.bytesRead, tape.endByteOffsetAt(tape.length - 1));

    const last = this.checkpoints[this.checkpoints.length - 1];
    this.isCheckpointDue ||=
      this.bytesRead - last.byteOffset >= this.checkpointBytes ||
      this.events - last.event >= CHECKPOINT_EVENTS;
    const snapshot = this.isCheckpointDue ? scanner.snapshot() : undefined;
    if (snapshot) this.addCheckpoint(snapshot);
  }

  /** The end of what has been indexed. */
  frontier(): Boundary {
    return { event: this.events, byteOffset: this.bytesRead, open: this.tally.freeze() };
  }

  /** Of all that has been indexed. */
  logCounts(): LogCounts {
    return this.pullTally.counts(this.tally.eventsByKind);
  }

  logCountsBefore(block: number): LogCounts {
    return this.checkpoints[block].pullTally.counts(this.eventsByKindBefore(block));
  }

  eventsByKindBefore(block: number): Float64Array {
    const start = (block % CHECKPOINTS_PER_SLAB) * KIND_COUNT;
    return this.slabs[Math.floor(block / CHECKPOINTS_PER_SLAB)].subarray(start, start + KIND_COUNT);
  }

  /** The last block whose checkpoint passes a test that holds up to some block, or else the first. */
  lastBlockWhere(holds: (checkpoint: Checkpoint, block: number) => boolean): number {
    return Math.max(
      0,
      lastWhere(this.checkpoints.length, (block) => holds(this.checkpoints[block], block)),
    );
  }

  blockOfEvent(event: number): number {
    return this.lastBlockWhere((checkpoint) => checkpoint.event <= event);
  }

  private addCheckpoint(snapshot: Snapshot | undefined): void {
    const block = this.checkpoints.length;
    if (block % CHECKPOINTS_PER_SLAB === 0)
      this.slabs.push(new Float64Array(CHECKPOINTS_PER_SLAB * KIND_COUNT));
    this.eventsByKindBefore(block).set(this.tally.eventsByKind);
    const byteOffset = snapshot?.position.byteOffset ?? 0;
    this.checkpoints.push({
      event: this.events,
      byteOffset,
      open: this.tally.freeze(),
      snapshot,
      pullTally: this.pullTally.copy(),
    });
    this.isCheckpointDue = false;
  }

  /** The rare events that the index reads. Counting them first keeps their tests out of the hot loop. */
  private countNotable(): number {
    const counts = this.tally.eventsByKind;
    return (
      counts[Kind.StartPrefixMapping] + counts[Kind.EndDTD] + counts[Kind.Warning] + counts[Kind.FatalError]
    );
  }

  private readNotable(tape: Tape, count: number): void {
    for (let at = 0, left = count; left > 0; at++) {
      const kind = tape.kindAt(at);
      if (kind === Kind.StartPrefixMapping) notePrefix(this.prefixes, tape.detailsAt(at, kind));
      // A checkpoint here spares every later block the reading of the DTD.
      else if (kind === Kind.EndDTD) this.isCheckpointDue = true;
      else if (kind === Kind.Warning || kind === Kind.FatalError) this.noteProblem(tape, at);
      else continue;
      left--;
    }
  }

  private noteProblem(tape: Tape, at: number): void {
    const event = tape.eventNumberAt(at);
    if (tape.kindAt(at) === Kind.FatalError) this.firstFatalEvent ??= event;
    this.onProblem(tape.problemAt(at), event);
  }
}

/** Keeps the namespace that each prefix is first bound to. */
export function notePrefix(
  prefixes: Map<string, string>,
  { prefix, uri }: { prefix: string; uri: string },
): void {
  if (uri !== "" && prefixes.size < MAX_PREFIXES && !prefixes.has(prefix)) prefixes.set(prefix, uri);
}
