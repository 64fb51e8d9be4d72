import { detached } from "../../../parser/text.ts";
import type { Cell } from "../records/model.ts";
import { dateOf, numberOf } from "../value-reading.ts";
import { MAX_DISTINCT_VALUES, MAX_SHOWN_UNITS, type Profile } from "./api.ts";
import { DateHistogram, NumberHistogram } from "./histograms.ts";

interface KnownValue {
  count: number;
  /** A row counts once, however often it has the value. */
  lastRow: number;
  number: number;
  date: number;
}

/** Counts the values of one column, in bounded memory. */
export class ColumnTally {
  private rowCount = 0;
  private emptyCount = 0;
  private valueCount = 0;
  private longCount = 0;
  private isPartial = false;
  private readonly values = new Map<string, KnownValue>();
  private readonly numbers = new NumberHistogram();
  private readonly dates = new DateHistogram();

  add(cell: Cell): void {
    const { valueCount } = this;
    this.rowCount++;
    for (const value of cell) if (value) this.addValue(value);
    if (this.valueCount === valueCount) this.emptyCount++;
  }

  profile(mostValues = MAX_DISTINCT_VALUES): Omit<Profile, "progress"> {
    const { rowCount, emptyCount, longCount, isPartial } = this;
    const values = Array.from(this.values, ([value, { count }]): [string, number] => [value, count])
      .sort((a, b) => b[1] - a[1])
      .slice(0, mostValues);
    const scale = (["numbers", "dates"] as const).find((each) => 2 * this[each].bins.total > this.valueCount);
    const histogram = scale && { scale, bars: this[scale].bars() };
    return { rowCount, emptyCount, longCount, isPartial, values, distinctCount: this.values.size, histogram };
  }

  private addValue(value: string): void {
    if (value.length > MAX_SHOWN_UNITS) {
      this.valueCount++;
      this.longCount++;
      return;
    }
    const known = this.values.get(value) ?? this.learn(value);
    if (known.lastRow === this.rowCount) return;
    known.lastRow = this.rowCount;
    known.count++;
    this.valueCount++;
    if (!Number.isNaN(known.number)) this.numbers.add(known.number);
    else if (!Number.isNaN(known.date)) this.dates.add(known.date);
  }

  private learn(value: string): KnownValue {
    const number = numberOf(value);
    const known = { count: 0, lastRow: 0, number, date: Number.isNaN(number) ? dateOf(value) : Number.NaN };
    if (this.values.size < MAX_DISTINCT_VALUES) this.values.set(detached(value), known);
    else this.isPartial = true;
    return known;
  }
}
