// Pairs the records of two documents by their hashes alone.

import type { Both } from "./api.ts";
import { type Fingerprints, RECORD_WORDS } from "./fingerprints.ts";

/** In place of the index of a partner: the record has none, or needs no more attention. */
export const ALONE = -1;
export const SETTLED = -2;

const KEY_WORDS = 2;

export const hasKey = ({ words }: Fingerprints, index: number) =>
  (words[index * RECORD_WORDS] | words[index * RECORD_WORDS + 1]) !== 0;

export function indexesWhere(partners: Int32Array, holds: (partner: number, index: number) => boolean) {
  const indexes: number[] = [];
  for (let index = 0; index < partners.length; index++)
    if (holds(partners[index], index)) indexes.push(index);
  return Int32Array.from(indexes);
}

/** Records of one document, found by the first `width` words of their hashes. */
class RecordTable {
  /** The buckets, and after them a link for each record. Each holds an index plus one. */
  private readonly links: Int32Array;
  private readonly bucketCount: number;

  constructor(
    private readonly own: Fingerprints,
    private readonly width: number,
  ) {
    this.bucketCount = own.count + 1;
    this.links = new Int32Array(this.bucketCount + own.count);
  }

  /** The last one added is the first one taken. */
  add(index: number): void {
    const bucket = this.bucketOf(this.own, index);
    this.links[this.bucketCount + index] = this.links[bucket];
    this.links[bucket] = index + 1;
  }

  /** False if one like it is there already. */
  addNew(index: number): boolean {
    const link = this.linkTo(this.own, index);
    if (this.links[link] > 0) return false;
    this.links[link] = index + 1;
    return true;
  }

  /** Removes a record that is like the given one, and gives its index or `ALONE`. */
  take(from: Fingerprints, index: number): number {
    const { links } = this;
    const link = this.linkTo(from, index);
    const found = links[link] - 1;
    if (found < 0) return ALONE;
    links[link] = links[this.bucketCount + found];
    return found;
  }

  /** The link that leads to a record like the given one, or else the empty one that ends its bucket. */
  private linkTo(from: Fingerprints, index: number): number {
    const { links, width, own } = this;
    let link = this.bucketOf(from, index);
    while (links[link] > 0) {
      const found = links[link] - 1;
      let word = 0;
      while (
        word < width &&
        own.words[found * RECORD_WORDS + word] === from.words[index * RECORD_WORDS + word]
      )
        word++;
      if (word === width) break;
      link = this.bucketCount + found;
    }
    return link;
  }

  private bucketOf({ words }: Fingerprints, index: number): number {
    const at = index * RECORD_WORDS;
    return ((words[at] ^ words[at + this.width - 1]) >>> 1) % this.bucketCount;
  }
}

/** For each record, the index of the one that it differs from. Equal ones pair first, then a key's others in order. */
export function matchRecords(prints: Both<Fingerprints>): Both<Int32Array> {
  const partners = {
    old: new Int32Array(prints.old.count).fill(ALONE),
    new: new Int32Array(prints.new.count).fill(ALONE),
  };
  for (const width of [RECORD_WORDS, KEY_WORDS]) {
    const areEqual = width === RECORD_WORDS;
    const table = new RecordTable(prints.old, width);
    for (let index = prints.old.count - 1; index >= 0; index--)
      if (partners.old[index] === ALONE && (areEqual || hasKey(prints.old, index))) table.add(index);
    for (let index = 0; index < prints.new.count; index++) {
      const found = partners.new[index] === ALONE ? table.take(prints.new, index) : ALONE;
      if (found === ALONE) continue;
      partners.old[found] = areEqual ? SETTLED : index;
      partners.new[index] = areEqual ? SETTLED : found;
    }
  }
  return partners;
}

export function keyFaults(prints: Fingerprints): { duplicate: number; missing: number } {
  const table = new RecordTable(prints, KEY_WORDS);
  const faults = { duplicate: 0, missing: 0 };
  for (let index = 0; index < prints.count; index++) {
    if (!hasKey(prints, index)) faults.missing++;
    else if (!table.addNew(index)) faults.duplicate++;
  }
  return faults;
}
