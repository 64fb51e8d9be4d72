import type { ByteSource } from "../../api/bytes.ts";
import {
  type CopiedText,
  MAX_COLUMNS,
  MAX_COPY_BYTES,
  type SourceQuery,
  type SourceRow,
} from "../../api/source.ts";
import { clamp } from "../../common/numbers.ts";
import type { Checkpoints } from "./checkpoints.ts";
import { Folds, SHOWN_BYTES } from "./folds.ts";
import { Places, Slices } from "./places.ts";
import { Ancestors } from "./pretty.ts";
import { type Layout, RowBreaker, type RowPlan, startFor } from "./row-breaker.ts";
import { readRow } from "./rows.ts";

const MAX_ROWS = 2000;
/** The first guess at how far back the rows above the anchor reach. */
const USUAL_ROW_BYTES = 40;

/** Wrapped, highlighted rows of the source, found by byte offset. */
export class SourceView {
  private readonly places: Places;
  private readonly folds: Folds;
  private readonly ancestors: Ancestors;

  constructor(
    private readonly utf8: ByteSource,
    checkpoints: Checkpoints,
    markBytes: number,
  ) {
    this.places = new Places(checkpoints, markBytes);
    this.folds = new Folds(this.places);
    this.ancestors = new Ancestors(utf8);
  }

  async rows(query: SourceQuery): Promise<SourceRow[]> {
    const layout = { ...query, columns: clamp(query.columns, 2, MAX_COLUMNS) };
    const rowCount = clamp(query.rowCount, 0, MAX_ROWS);
    const rowOffset = clamp(query.rowOffset, -MAX_ROWS, MAX_ROWS);
    const anchor = clamp(query.byteOffset, 0, this.utf8.size);
    const slices = new Slices(this.utf8);

    let reach = Math.max(0, -rowOffset) * USUAL_ROW_BYTES;
    let plans: RowPlan[] = [];
    let anchorRow = 0;
    const lacksRows = () => plans.length < Math.max(0, anchorRow + rowOffset) + rowCount;
    // The rows above may turn out to be more, but never fewer, so these are enough below.
    for await (const plan of this.plansFrom(anchor - reach, layout, slices)) {
      if (plan.start.byteOffset <= anchor) anchorRow = plans.length;
      else if (!lacksRows()) break;
      plans.push(plan);
    }
    while (anchorRow + rowOffset < 0 && plans[0].start.byteOffset > 0) {
      const end = plans[0].start.byteOffset;
      const earlier: RowPlan[] = [];
      for await (const plan of this.plansFrom(end - reach, layout, slices)) {
        if (plan.start.byteOffset >= end) break;
        earlier.push(plan);
      }
      plans = [...earlier, ...plans];
      anchorRow += earlier.length;
      reach *= 2;
    }
    const first = Math.max(0, anchorRow + rowOffset);
    return plans.slice(first, first + rowCount).map(readRow);
  }

  /** The document's own characters between two byte offsets, without a byte-order mark. */
  async copy(start: number, end: number): Promise<CopiedText> {
    const from = clamp(start, 0, this.utf8.size);
    const to = clamp(end, from, this.utf8.size);
    const cut = to - from > MAX_COPY_BYTES;
    const bytes = await this.utf8.read(from, cut ? from + MAX_COPY_BYTES : to);
    // As a stream, the decoder holds back a character that the cut has split.
    return { text: new TextDecoder("utf-8", { ignoreBOM: from > 0 }).decode(bytes, { stream: cut }), cut };
  }

  /** Moves an offset in a folded attribute to the start of the fold, which spares counting the lines up to it. */
  private outsideFolds(byteOffset: number, { unfolded }: Layout): number {
    const long = this.places.checkpoints.longAttributes.endingAfter(byteOffset);
    if (!long || !unfolded || unfolded.includes(long.start)) return byteOffset;
    return Math.min(byteOffset, long.start + SHOWN_BYTES);
  }

  /** The rows from one that starts at or before an offset, to the end of the text. */
  private async *plansFrom(byteOffset: number, layout: Layout, slices: Slices): AsyncGenerator<RowPlan> {
    const cursor = await this.places.cursorAt(this.outsideFolds(startFor(byteOffset), layout), slices);
    if (layout.unfolded && cursor.lexer.isInValue)
      cursor.valueStart = await this.folds.valueStartOf(cursor, slices);
    const keptDepth = layout.isPretty
      ? await this.ancestors.keptDepth(cursor.open)
      : Number.POSITIVE_INFINITY;
    const breaker = new RowBreaker(cursor, keptDepth, layout);
    while (!breaker.hasEnded) {
      const start = breaker.cursor.byteOffset;
      const slice = await slices.covering(start, start + breaker.reachBytes);
      const plan = breaker.next(slice);
      const isEmpty = breaker.isAtFold && plan.endByteOffset === start;
      if (plan.isCertain && !isEmpty) yield plan;
      const folded = breaker.isAtFold && breaker.pass(await this.folds.foldAt(breaker.cursor, slices), slice);
      if (folded) yield folded;
    }
  }
}
