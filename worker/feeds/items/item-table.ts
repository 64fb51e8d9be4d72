import type { FeedItem, FeedSummary, ItemColumn } from "../../api/feeds.ts";
import { clamp } from "../../document/clamp.ts";
import type { BlockReader } from "../../document/index/block-reader.ts";
import { lastWhere } from "../../document/last-where.ts";
import type { LaterPass, ReportProblem } from "../../document/open-document.ts";
import { SEVERITIES } from "../../document/problem-store.ts";
import { FeedChecker } from "../checker.ts";
import { needsPodcast } from "../problems/catalogue.ts";
import { ItemIndex } from "./item-index.ts";
import { ItemReader } from "./item-reader.ts";

const MAX_WINDOW_ITEMS = 500;
/** Nothing says where the last item ends, and what follows it may be most of the file. */
const MAX_LAST_ITEM_EVENTS = 50_000;

/** The pass that checks an open document as a feed, and the table of items that it leaves. */
export class ItemTable {
  private readonly items = new ItemIndex();
  private report: ReportProblem | undefined;
  private checker: FeedChecker | undefined = new FeedChecker(
    (problem, event) => this.report?.(problem, event),
    this.items,
  );
  private verdict: Pick<FeedChecker, "kind" | "itemLayout" | "hasGivenUp"> = this.checker as FeedChecker;
  private readonly blocks: BlockReader;

  readonly pass: LaterPass = {
    name: "feed",
    read: (tape, report) => {
      this.report = report;
      this.checker?.read(tape);
    },
    hasFinished: () => this.verdict.hasGivenUp,
    finish: () => this.finish(),
  };

  constructor(blocks: BlockReader) {
    this.blocks = blocks;
  }

  summary(): FeedSummary | null {
    const { kind, itemLayout } = this.verdict;
    if (!kind || !itemLayout) return null;
    const all = Object.keys(itemLayout.columns) as ItemColumn[];
    return {
      ...kind,
      items: this.count,
      columns: all.filter((column) => itemLayout.columns[column].length > 0),
    };
  }

  /** The last item that starts at or before an event; -1 if there is none. */
  itemAt(event: number): number {
    return lastWhere(this.items.count, (item) => this.items.eventOf(item) <= event);
  }

  async window(firstItem: number, itemCount: number): Promise<FeedItem[]> {
    const { items, blocks, count } = this;
    const layout = this.verdict.itemLayout;
    const first = clamp(firstItem, 0, count);
    const end = Math.min(count, first + clamp(itemCount, 0, MAX_WINDOW_ITEMS));
    if (!layout || first === end) return [];
    const endEvent =
      end < count
        ? items.eventOf(end)
        : Math.min(blocks.index.events, items.eventOf(end - 1) + MAX_LAST_ITEM_EVENTS);
    const readers: ItemReader[] = [];
    await blocks.replay(blocks.index.blockOfEvent(items.eventOf(first)), endEvent, (tape, at) => {
      const next = first + readers.length;
      if (next < end && tape.eventNumberAt(at) === items.eventOf(next)) readers.push(new ItemReader(layout));
      readers.at(-1)?.read(tape, at);
    });
    return readers.map((reader, offset) => this.row(first + offset, reader));
  }

  /** Lets go of the checker, which holds a hash of every id. */
  private finish(): void {
    this.checker?.finish();
    const { kind, itemLayout, hasGivenUp } = this.verdict;
    this.verdict = { kind, itemLayout, hasGivenUp };
    this.checker = undefined;
  }

  /** After a cancelled first pass, the checker may have read a little further than the index goes. */
  private get count(): number {
    return this.itemAt(this.blocks.index.events - 1) + 1;
  }

  private row(item: number, reader: ItemReader): FeedItem {
    const isPodcast = this.verdict.kind?.profile === "podcast";
    return {
      event: this.items.eventOf(item),
      lastEvent: reader.lastEvent,
      title: reader.cell("title"),
      date: reader.cell("date"),
      id: reader.cell("id"),
      link: reader.cell("link"),
      problems: this.items
        .marksOf(item)
        .filter((mark) => isPodcast || !needsPodcast(mark))
        .sort((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity)),
    };
  }
}
