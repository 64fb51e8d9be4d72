// Pairs the records that have no key and no equal, by the words that their fields share.

import { Hash } from "../../common/hash.ts";
import { lastWhere } from "../../common/numbers.ts";
import type { Both } from "./api.ts";
import { ALONE } from "./matching.ts";
import type { Sections } from "./sections.ts";
import { forBoth } from "./side.ts";
import type { Node } from "./tree-reader.ts";

/**
 * A record's sketch is the least hashes of its words, each taken with the name of its field, in ascending order and
 * filled up with zeros. The low bits of each hold its weight, which makes every field weigh the same.
 */
const SKETCH_WORDS = 32;
const FIELD_WORDS = 6;
const FIELD_WEIGHT = 12;
const WEIGHT_BITS = 4;
const WEIGHT_MASK = (1 << WEIGHT_BITS) - 1;
const LEAST_LIKENESS = 0.5;
/** Of each document, so many are sketched at a time. With the table of words, that takes 32 MB. */
export const WINDOW_RECORDS = 65_536;
/** A word that more records have is no lead to a partner, though it counts towards the likeness. */
const MOST_SHARERS = 16;

const hash = new Hash();
const ascending = (a: number, b: number) => a - b;

function gather({ place, text, children }: Node, seed: number, words: number[]): void {
  for (const child of children) gather(child, seed, words);
  if (text === "" && children.length > 0) return;
  const own = new Set<number>();
  for (const word of text.trim().split(/\s+/))
    own.add(hash.reset(place.hash.high, seed).addText(word).finish().high >>> WEIGHT_BITS);
  const kept = [...own].sort(ascending).slice(0, FIELD_WORDS);
  for (const word of kept) words.push(word * (1 << WEIGHT_BITS) + Math.round(FIELD_WEIGHT / kept.length));
}

async function sketch(sections: Sections, indexes: number[]): Promise<Uint32Array> {
  const sketches = new Uint32Array(indexes.length * SKETCH_WORDS);
  let count = 0;
  await sections.records(indexes, ({ node }) => {
    const words: number[] = [];
    // Seeded with the record's own name, so that elements of two kinds have nothing in common.
    gather(node, node.place.hash.low, words);
    sketches.set([...new Set(words)].sort(ascending).slice(0, SKETCH_WORDS), SKETCH_WORDS * count++);
  });
  return sketches;
}

/** The share of the weight of both that lies in common words, as far as both sketches reach. */
function likenessOf({ old, new: now }: Both<Uint32Array>, oldRank: number, newRank: number): number {
  let [a, b] = [oldRank * SKETCH_WORDS, newRank * SKETCH_WORDS];
  const [oldEnd, newEnd] = [a + SKETCH_WORDS, b + SKETCH_WORDS];
  let [shared, total] = [0, 0];
  while (a < oldEnd && b < newEnd && (old[a] !== 0 || now[b] !== 0)) {
    const order = old[a] === 0 ? 1 : now[b] === 0 ? -1 : (old[a] >>> WEIGHT_BITS) - (now[b] >>> WEIGHT_BITS);
    const weight = (order <= 0 ? old[a++] & WEIGHT_MASK : 0) + (order >= 0 ? now[b++] & WEIGHT_MASK : 0);
    total += weight;
    if (order === 0) shared += weight;
  }
  return shared / total;
}

/** For each new sketch, the rank of the old one that it stems from, or `ALONE`. The likest pairs go first. */
function pairSketches(sketches: Both<Uint32Array>): Int32Array {
  const [oldCount, newCount] = [sketches.old.length / SKETCH_WORDS, sketches.new.length / SKETCH_WORDS];
  // Each is a word and then the rank of an old record that has it.
  const table = Float64Array.from(
    sketches.old,
    (word, at) => (word >>> WEIGHT_BITS) * oldCount + Math.floor(at / SKETCH_WORDS),
  ).sort();
  const paired = new Int32Array(newCount).fill(ALONE);
  const isTaken = new Uint8Array(oldCount);

  function bestFor(rank: number, neighbour: number) {
    const candidates = new Set([Math.min(neighbour, oldCount - 1)]);
    for (const word of sketches.new.subarray(rank * SKETCH_WORDS, (rank + 1) * SKETCH_WORDS)) {
      if (word === 0) break;
      const least = (word >>> WEIGHT_BITS) * oldCount;
      const first = lastWhere(table.length, (at) => table[at] < least) + 1;
      if (table[first + MOST_SHARERS] < least + oldCount) continue;
      for (let at = first; table[at] < least + oldCount; at++) candidates.add(table[at] - least);
    }
    let best = { rank, old: ALONE, likeness: 0 };
    for (const old of candidates) {
      const likeness = isTaken[old] ? 0 : likenessOf(sketches, old, rank);
      if (likeness >= LEAST_LIKENESS && likeness > best.likeness) best = { rank, old, likeness };
    }
    return best;
  }

  // Where no word is rare, the record after the last partner is the one to try.
  let neighbour = 0;
  const wishes = Array.from(paired, (_, rank) => {
    const best = bestFor(rank, neighbour);
    if (best.old !== ALONE) neighbour = best.old + 1;
    return best;
  });
  for (const wish of wishes.sort((a, b) => b.likeness - a.likeness)) {
    const { rank, old } = isTaken[wish.old] ? bestFor(wish.rank, wish.old + 1) : wish;
    if (old === ALONE) continue;
    paired[rank] = old;
    isTaken[old] = 1;
  }
  return paired;
}

/** Gives partners to those of the `open` records that are alike. Two windows slide along the two lists. */
export async function pairSimilar(
  sections: Both<Sections>,
  open: Both<Int32Array>,
  partners: Both<Int32Array>,
  windowRecords: number,
): Promise<void> {
  if (open.old.length === 0 || open.new.length === 0) return;
  const starts = { old: 0, new: 0 };
  for (let isOver = false; !isOver; ) {
    const windowOf = (side: keyof Both<unknown>) =>
      open[side].subarray(starts[side], starts[side] + windowRecords);
    const indexes = await forBoth(async (side) =>
      [...windowOf(side)].filter((index) => partners[side][index] === ALONE),
    );
    const paired = pairSketches(await forBoth((side) => sketch(sections[side], indexes[side])));
    for (const [rank, old] of paired.entries()) {
      if (old === ALONE) continue;
      partners.new[indexes.new[rank]] = indexes.old[old];
      partners.old[indexes.old[old]] = indexes.new[rank];
    }
    isOver = true;
    for (const side of ["old", "new"] as const) {
      if (starts[side] + windowRecords >= open[side].length) continue;
      const lastPaired = windowOf(side).findLastIndex((index) => partners[side][index] !== ALONE);
      starts[side] += Math.max(lastPaired + 1, Math.ceil(windowRecords / 2));
      isOver = false;
    }
  }
}
