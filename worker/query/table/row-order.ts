import { cutText, detached } from "../../../parser/text.ts";
import type { Cell } from "../records/model.ts";
import { dateOf, numberOf } from "../value-reading.ts";
import { MAX_SORTED_ROWS } from "./api.ts";

/** Texts that agree this far stay in document order. */
const KEY_UNITS = 64;

const Group = { Number: 0, Date: 1, Text: 2, Empty: 3 } as const;

/** Takes the cell of each row in document order, and sorts by its first value: numbers, dates, text, then none. */
export class RowOrder {
  private readonly groups: number[] = [];
  /** For a text, its index in `texts`. */
  private readonly keys: number[] = [];
  private readonly texts = new Map<string, number>();
  private count = 0;

  constructor(private readonly isDescending: boolean) {}

  get isTooLong(): boolean {
    return this.count > MAX_SORTED_ROWS;
  }

  add(cell: Cell): void {
    this.count++;
    if (this.isTooLong) return;
    const value = cell.find(Boolean) ?? "";
    const number = numberOf(value);
    const date = Number.isNaN(number) ? dateOf(value) : Number.NaN;
    if (value === "") this.push(Group.Empty, 0);
    else if (!Number.isNaN(number)) this.push(Group.Number, number);
    else if (!Number.isNaN(date)) this.push(Group.Date, date);
    else this.push(Group.Text, this.indexOf(cutText(value, KEY_UNITS)));
  }

  /** The rows in document order that come first, second and so on. Equal rows keep their order. */
  sorted(): Uint32Array {
    const { groups, texts } = this;
    const { compare } = new Intl.Collator("en", { numeric: true });
    const textRanks = new Uint32Array(texts.size);
    for (const [rank, text] of [...texts.keys()].sort(compare).entries())
      textRanks[texts.get(text) as number] = rank;
    const sign = this.isDescending ? -1 : 1;
    const keys = Float64Array.from(
      this.keys,
      (key, row) => sign * (groups[row] === Group.Text ? textRanks[key] : key),
    );
    const rows = Array.from(groups.keys());
    return Uint32Array.from(rows.sort((a, b) => groups[a] - groups[b] || keys[a] - keys[b]));
  }

  private indexOf(text: string): number {
    if (!this.texts.has(text)) this.texts.set(detached(text), this.texts.size);
    return this.texts.get(text) as number;
  }

  private push(group: number, key: number): void {
    this.groups.push(group);
    this.keys.push(key);
  }
}

/** For each row in document order, its place in the sorted order. */
export function ranksOf(sorted: Uint32Array): Uint32Array {
  const ranks = new Uint32Array(sorted.length);
  for (let rank = 0; rank < sorted.length; rank++) ranks[sorted[rank]] = rank;
  return ranks;
}
