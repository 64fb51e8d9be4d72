const SHARD_BITS = 8;
const PAGE_BITS = 9;
const PAGE_CELLS = 1 << PAGE_BITS;
const MAX_LOAD = 0.85;
const GROWTH = 1.3;

function avalanche(hash: number): number {
  const once = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

/**
 * A table of hashes with linear probing. A slot is two cells, the second never zero. It grows by adding
 * pages: replacing one array by a larger would leave three times the table's size for the collector.
 */
class Shard {
  private readonly pages = [new Int32Array(PAGE_CELLS)];
  private count = 0;

  get isFull(): boolean {
    return 2 * this.count > this.pages.length * PAGE_CELLS * MAX_LOAD;
  }

  /** Says whether the hash was there. */
  probe(high: number, low: number, adds: boolean): boolean {
    const { pages } = this;
    const cellCount = pages.length * PAGE_CELLS;
    for (let cell = ((low >>> 1) % cellCount) & ~1; ; cell = cell + 2 === cellCount ? 0 : cell + 2) {
      const page = pages[cell >> PAGE_BITS];
      const at = cell & (PAGE_CELLS - 1);
      if (page[at + 1] === low && page[at] === high) return true;
      if (page[at + 1] !== 0) continue;
      if (!adds) return false;
      page[at] = high;
      page[at + 1] = low;
      this.count++;
      return false;
    }
  }

  /** `spare` holds the hashes meanwhile. Gives it back, or a larger one. */
  grow(spare: Int32Array): Int32Array {
    const { pages } = this;
    const cellCount = pages.length * PAGE_CELLS;
    const cells = spare.length < cellCount ? new Int32Array(2 * cellCount) : spare;
    for (const [index, page] of pages.entries()) {
      cells.set(page, index * PAGE_CELLS);
      page.fill(0);
    }
    while (pages.length * PAGE_CELLS < cellCount * GROWTH) pages.push(new Int32Array(PAGE_CELLS));
    this.count = 0;
    for (let cell = 0; cell < cellCount; cell += 2) {
      if (cells[cell + 1] !== 0) this.probe(cells[cell], cells[cell + 1], true);
    }
    return cells;
  }
}

/**
 * A set of strings that keeps only their 63-bit hashes, about 11 bytes each. Among ten million strings the
 * odds that any two are taken for one are 1 in 180,000. It is split into shards that grow one at a time, so
 * growing needs neither a pause nor twice the memory.
 */
export class HashSet {
  private readonly shards: (Shard | undefined)[] = new Array(1 << SHARD_BITS).fill(undefined);
  private spare: Int32Array = new Int32Array(0);
  /** The high and the low half of the latest hash. In fields they would be boxed, past 31 bits. */
  private readonly halves = new Int32Array(2);

  has(text: string): boolean {
    return this.shardOf(text).probe(this.halves[0], this.halves[1], false);
  }

  /** False if it was there already. */
  add(text: string): boolean {
    const shard = this.shardOf(text);
    if (shard.isFull) this.spare = shard.grow(this.spare);
    return !shard.probe(this.halves[0], this.halves[1], true);
  }

  /** Sets `halves` too. */
  private shardOf(text: string): Shard {
    let high = 0x811c9dc5 | 0;
    let low = text.length;
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index);
      high = Math.imul(high ^ unit, 0x9e3779b1);
      high ^= high >>> 15;
      low = Math.imul(low + unit, 0x5bd1e995);
      low ^= low >>> 13;
    }
    this.halves[0] = avalanche(high);
    this.halves[1] = avalanche(low) | 1;
    const index = this.halves[0] >>> (32 - SHARD_BITS);
    this.shards[index] ??= new Shard();
    return this.shards[index];
  }
}
