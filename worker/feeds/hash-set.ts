import { Hash } from "../common/hash.ts";

const SHARD_BITS = 4;
const FIRST_CELLS = 64;
const MAX_LOAD = 0.75;

/** A table of hashes with linear probing. A slot is two cells, the second never zero. */
class Shard {
  private cells = new Int32Array(FIRST_CELLS);
  private count = 0;

  has(high: number, low: number): boolean {
    return this.cells[this.cellFor(high, low) + 1] !== 0;
  }

  add(high: number, low: number): boolean {
    const { cells } = this;
    const cell = this.cellFor(high, low);
    if (cells[cell + 1] !== 0) return false;
    cells[cell] = high;
    cells[cell + 1] = low;
    if (2 * ++this.count > cells.length * MAX_LOAD) this.grow();
    return true;
  }

  /** Of the slot that holds the hash, or of the free one where it belongs. */
  private cellFor(high: number, low: number): number {
    const { cells } = this;
    const mask = cells.length - 2;
    let cell = low & mask;
    while (cells[cell + 1] !== 0 && (cells[cell + 1] !== low || cells[cell] !== high))
      cell = (cell + 2) & mask;
    return cell;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(2 * old.length);
    this.count = 0;
    for (let cell = 0; cell < old.length; cell += 2)
      if (old[cell + 1] !== 0) this.add(old[cell], old[cell + 1]);
  }
}

const hashOfText = new Hash();

const finished = (key: string | Hash) =>
  (typeof key === "string" ? hashOfText.reset().addText(key) : key).finish();

/**
 * A set of strings that keeps only their 63-bit hashes, 11 to 21 bytes each. Among ten million strings the
 * odds that any two are taken for one are 1 in 180,000. It is split into shards that grow one at a time, so
 * growing needs neither a pause nor twice the memory. A key is a string, or a hash that has taken in its bytes.
 */
export class HashSet {
  private readonly shards: (Shard | undefined)[] = new Array(1 << SHARD_BITS).fill(undefined);

  has(key: string): boolean {
    const { high, low } = finished(key);
    return this.shards[high >>> (32 - SHARD_BITS)]?.has(high, low | 1) ?? false;
  }

  /** False if it was there already. */
  add(key: string | Hash): boolean {
    const { high, low } = finished(key);
    const index = high >>> (32 - SHARD_BITS);
    this.shards[index] ??= new Shard();
    return this.shards[index].add(high, low | 1);
  }
}
