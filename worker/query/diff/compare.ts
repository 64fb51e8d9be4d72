// Compares two documents: one reading hashes their records, and only those that differ are read again.

import type {
  Both,
  Change,
  ChangeHeading,
  DiffRequest,
  DiffSummary,
  FieldChange,
  FieldSummary,
} from "./api.ts";
import { ALONE, indexesWhere, SETTLED } from "./matching.ts";
import { type Pairing, type PairingSizes, pairRecords } from "./pairing.ts";
import { forBoth, type Side } from "./side.ts";
import { TreeDiff } from "./tree-diff.ts";
import type { RecordTree } from "./tree-reader.ts";

/** Changed records are held until their old forms have been read. Few will do while those lie close together. */
const HELD_UNITS = { inOrder: 512 * 1024, shuffled: 48 * 1024 * 1024 };

/** A record that differs: its index in the new document, or if it was removed the complement of that in the old. */
export type Entry = number;

/** The comparison waits for a promise, so that a slow output holds it back. There is no entry outside the records. */
export type OnChange = (change: Change, entry?: Entry) => Promise<void> | undefined;

/** Tests pass tiny ones. */
type Sizes = PairingSizes & { heldUnits?: number };

const keyOf = ({ key, index }: RecordTree) => key ?? `#${index + 1}`;

export class Comparison {
  private constructor(
    private readonly pairing: Pairing,
    private readonly sizes: Sizes,
  ) {}

  static async of(sides: Both<Side>, request: DiffRequest, sizes: Sizes = {}): Promise<Comparison> {
    return new Comparison(await pairRecords(sides, request, sizes), sizes);
  }

  get hasRecords(): boolean {
    return this.pairing.model.rows !== null;
  }

  /** Hands over the changed and added records in the new order, the removed ones, and what differs outside. */
  async list(onChange: OnChange): Promise<DiffSummary> {
    const { sections, partners, model, keyFaults } = this.pairing;
    const tally = new Tally();
    const report = (change: Change, entry: Entry) => {
      if (change.fields.length === 0) return undefined;
      tally.add(change);
      return onChange(change, entry);
    };
    const differing = indexesWhere(partners.new, (partner) => partner !== SETTLED);
    const mostUnits = this.sizes.heldUnits ?? HELD_UNITS[this.isInOrder(differing) ? "inOrder" : "shuffled"];
    let held: RecordTree[] = [];
    let heldUnits = 0;
    const reportHeld = async () => {
      for (const [at, change] of (await this.changesOf(held)).entries()) await report(change, held[at].index);
      [held, heldUnits] = [[], 0];
    };
    await sections.new.records(differing, (record) => {
      held.push(record);
      heldUnits += record.units;
      return heldUnits > mostUnits ? reportHeld() : undefined;
    });
    await reportHeld();
    const removed = indexesWhere(partners.old, (partner) => partner === ALONE);
    await sections.old.records(removed, (old) => report(this.changeOf({ old }), ~old.index));
    const outside = await this.outside();
    if (outside.fields.length > 0) await onChange(outside);
    const { counts } = tally;
    return {
      ...model,
      ...keyFaults,
      counts: { ...counts, same: partners.new.length - counts.added - counts.changed },
      outsideCount: outside.fields.length,
      fields: tally.fields,
    };
  }

  /** With `isWhole`, the fields that are the same are listed too. */
  async change(entry: Entry, isWhole: boolean): Promise<Change> {
    const { sections, partners } = this.pairing;
    const indexes = entry < 0 ? { old: ~entry, new: ALONE } : { old: partners.new[entry], new: entry };
    const pair: Partial<Both<RecordTree>> = {};
    await forBoth((side) =>
      sections[side].records(indexes[side] < 0 ? [] : [indexes[side]], (record) => {
        pair[side] = record;
      }),
    );
    return this.changeOf(pair, isWhole);
  }

  async outside(isWhole = false): Promise<Change> {
    const { sections, differsOutside, renamings, ignoresOrder } = this.pairing;
    let fields: FieldChange[] = renamings;
    if (differsOutside || isWhole) {
      const roots = await forBoth((side) => sections[side].outside());
      fields = renamings.concat(TreeDiff.ofDocuments(roots, { ignoresOrder, isWhole }));
    }
    return { change: "changed", key: null, events: fields.find((it) => it.events.new)?.events ?? {}, fields };
  }

  async headings(entries: Entry[]): Promise<ChangeHeading[]> {
    const { sections, partners } = this.pairing;
    const keys = new Map<Entry, string>();
    await forBoth((side) => {
      const flip = (number: number) => (side === "old" ? ~number : number);
      const indexes = Int32Array.from(entries, flip).filter((index) => index >= 0);
      return sections[side].records(indexes.sort(), (record) => keys.set(flip(record.index), keyOf(record)));
    });
    return entries.map((entry) => ({
      change: entry < 0 ? "removed" : partners.new[entry] === ALONE ? "added" : "changed",
      key: keys.get(entry) as string,
    }));
  }

  private isInOrder(indexes: Int32Array): boolean {
    const olds = indexes.map((index) => this.pairing.partners.new[index]).filter((old) => old !== ALONE);
    return olds.filter((old, at) => old < olds[at - 1]).length < olds.length / 100;
  }

  /** For some new records, in their order. */
  private async changesOf(records: RecordTree[]): Promise<Change[]> {
    const { sections, partners } = this.pairing;
    const ranks = new Map(records.map(({ index }, rank) => [partners.new[index], rank]));
    ranks.delete(ALONE);
    const changes = new Array<Change | undefined>(records.length).fill(undefined);
    await sections.old.records(Int32Array.from(ranks.keys()).sort(), (old) => {
      const rank = ranks.get(old.index) as number;
      changes[rank] = this.changeOf({ old, new: records[rank] });
    });
    return changes.map((change, rank) => change ?? this.changeOf({ new: records[rank] }));
  }

  private changeOf({ old, new: now }: Partial<Both<RecordTree>>, isWhole = false): Change {
    const { ignoresOrder } = this.pairing;
    return {
      change: old && now ? "changed" : old ? "removed" : "added",
      key: keyOf((now ?? old) as RecordTree),
      events: { old: old?.node.event, new: now?.node.event },
      fields: TreeDiff.ofRecords({ old: old?.node, new: now?.node }, { ignoresOrder, isWhole }),
    };
  }
}

class Tally {
  readonly counts = { added: 0, removed: 0, changed: 0 };
  private readonly byField = new Map<string, FieldSummary>();

  /** The most often different first. */
  get fields(): FieldSummary[] {
    const total = ({ changed, added, removed }: FieldSummary) => changed + added + removed;
    return [...this.byField.values()].sort((a, b) => total(b) - total(a));
  }

  /** A record counts once for each field. One that is added to or taken from its namesakes has changed. */
  add({ change, fields }: Change): void {
    this.counts[change]++;
    if (change !== "changed") return;
    const kinds = new Map<string, Change["change"]>();
    for (const { field, path, old, new: now } of fields) {
      const kind = path !== field ? "changed" : old === null ? "added" : now === null ? "removed" : "changed";
      kinds.set(field, kind);
    }
    for (const [field, kind] of kinds) {
      const summary = this.byField.get(field) ?? { field, added: 0, removed: 0, changed: 0 };
      this.byField.set(field, summary);
      summary[kind]++;
    }
  }
}
