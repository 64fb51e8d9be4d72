// A second reading goes straight to the parts of a document that it needs.

import type { Snapshot, Tape } from "../../../parser/scanning.ts";
import { lastWhere } from "../../common/numbers.ts";
import { Refusal } from "../refusal.ts";
import { Fingerprints } from "./fingerprints.ts";
import type { Side } from "./side.ts";
import { type Node, type RecordTree, TreeReader } from "./tree-reader.ts";
import type { Bookmark, WalkPlan } from "./walker.ts";

export const SECTION_BYTES = 60_000;
/** To start a scanner costs about as much as to read on through this many sections. */
const NEAR_SECTIONS = 2;

interface Section {
  /** Undefined for the start of the document. */
  snapshot: Snapshot | undefined;
  bookmark: Bookmark;
  /** How much has been met outside the records before it. */
  outsideCount: number;
}

/** The reading waits for a promise. */
type OnRecord = (record: RecordTree) => unknown;

export class Sections {
  private readonly list: Section[] = [];

  constructor(
    private readonly side: Side,
    private readonly plan: WalkPlan,
  ) {}

  /** The first reading, which also finds the sections. */
  async hash(sectionBytes: number): Promise<Fingerprints> {
    const job = this.side.newJob();
    const prints = new Fingerprints(this.plan, () => job.progress.fraction);
    const reader = this.side.document.newReader();
    const sectionAt = (snapshot?: Snapshot): Section => ({
      snapshot,
      bookmark: prints.bookmark(),
      outsideCount: prints.outsideCount,
    });
    // It is listed only once it has an event, since a reading may be cut short inside a batch.
    let next: Section | undefined = sectionAt();
    let dueByteOffset = sectionBytes;
    const read = (tape: Tape) => {
      if (next) this.list.push(next);
      prints.read(tape);
      const byteOffset = tape.endByteOffsetAt(tape.length - 1);
      const snapshot = byteOffset >= dueByteOffset ? reader.scanner.snapshot() : undefined;
      next = snapshot && sectionAt(snapshot);
      if (next) dueByteOffset = byteOffset + sectionBytes;
    };
    await this.side.document.run({ read, end: () => prints.end() }, job, reader);
    return prints;
  }

  /** Hands over the records with these indexes, which have to ascend. */
  async records(indexes: ArrayLike<number>, onRecord: OnRecord): Promise<void> {
    const { list } = this;
    let foundCount = 0;
    const wants = (index: number) => index === indexes[foundCount] && ++foundCount > 0;
    const nextNeeded = () =>
      foundCount < indexes.length
        ? lastWhere(list.length, (each) => list[each].bookmark.recordCount <= indexes[foundCount])
        : undefined;
    await this.read(new TreeReader(this.plan, wants, false), nextNeeded, onRecord);
    if (foundCount < indexes.length) throw new Refusal("A document changed while it was being compared.");
  }

  /** The root elements, without their records. */
  async outside(): Promise<Node[]> {
    const { list } = this;
    const reader = new TreeReader(this.plan, () => false, true);
    const nextNeeded = (current: number) =>
      lastWhere(list.length, (each) => list[each].outsideCount <= list[current].outsideCount);
    await this.read(reader, nextNeeded, () => {});
    return reader.outside;
  }

  /** `nextNeeded` is given the section that the reading has come to. A record that has begun is read to its end. */
  private async read(
    reader: TreeReader,
    nextNeeded: (current: number) => number | undefined,
    onRecord: OnRecord,
  ): Promise<void> {
    const { list, side } = this;
    const job = side.newJob();
    async function handOver() {
      for (const record of reader.records.splice(0)) await onRecord(record);
    }
    for (let needed = nextNeeded(0); needed !== undefined; ) {
      const pass = {
        isSatisfied: false,
        read(tape: Tape) {
          reader.read(tape);
          const nextEvent = tape.eventNumberAt(tape.length);
          const current = lastWhere(
            list.length,
            (each) => (list[each].snapshot?.eventNumber ?? 0) <= nextEvent,
          );
          needed = nextNeeded(current);
          pass.isSatisfied = !reader.isInRecord && (needed === undefined || needed > current + NEAR_SECTIONS);
        },
        drain: () => (reader.records.length > 0 ? handOver() : undefined),
        end: () => reader.end(),
      };
      const { snapshot, bookmark } = list[needed];
      reader.jumpTo(bookmark, snapshot?.open);
      await side.resume(snapshot, pass, job);
      await handOver();
      if (!pass.isSatisfied) return;
    }
  }
}
