import { describe } from "../../parser/problems/catalogue.ts";
import { clipped } from "../../parser/problems/phrases.ts";
import type { XmlProblem } from "../../parser/problems/problem.ts";
import type { FeedElement, Reporter } from "./element.ts";
import type { ItemIndex } from "./items/item-index.ts";
import { FEED_CATALOGUE, type FeedProblem, type Flaw, needsPodcast } from "./problems/catalogue.ts";

export type ProblemSink = (problem: FeedProblem, event: number) => void;

// Outside items nothing ends often enough to release what is held.
const MAX_HELD = 1000;
// A document may invent names without end. Past this, causes are told apart by their code alone.
const MAX_CAUSES = 500;
const LISTED_SYSTEMATIC_ERRORS = 10;
const RELATED_REPEATS = 5;

interface Finding {
  problem: FeedProblem;
  event: number;
}

interface Held extends Finding {
  blamed: FeedElement;
  itemNumber: number | undefined;
  cause: string;
}

/** How many problems of one cause are listed one by one. */
function listedSingly({ code }: FeedProblem): number {
  const { severity, isSystematic } = FEED_CATALOGUE[code];
  if (severity !== "error") return 1;
  return isSystematic ? LISTED_SYSTEMATIC_ERRORS : Number.POSITIVE_INFINITY;
}

/**
 * Decides which findings become problems. A finding is held until its item ends, and dropped if a
 * well-formedness fault explains it. The repeats of one cause are folded into its last listed problem.
 */
export class Ledger implements Reporter {
  private readonly sink: ProblemSink;
  private readonly items: ItemIndex | undefined;
  private readonly openItems: { element: FeedElement; number: number }[] = [];
  private itemCount = 0;
  private held: Held[] = [];
  private readonly causes = new Map<string, Finding[]>();

  constructor(sink: ProblemSink, items?: ItemIndex) {
    this.sink = sink;
    this.items = items;
  }

  report(element: FeedElement, flaw: Flaw, blamed: FeedElement, attributeName?: string): void {
    const attribute = attributeName === undefined ? undefined : element.findAttribute(attributeName);
    const tag = `<${clipped(element.qName)}>`;
    const subject = attribute ? `The ${clipped(attributeName ?? "")} attribute of ${tag}` : tag;
    const problem = {
      ...flaw,
      subject,
      value: clipped(attribute?.value ?? element.value).replace(/\s+/g, " "),
      at: attribute ? element.positionOf(attribute) : element.position,
      source: flaw.source ?? element.source,
    };
    const cause = flaw.code === "feed-misspelt-namespace" ? flaw.name : causeOf(flaw, subject);
    this.held.push({
      problem,
      event: element.event,
      blamed,
      cause,
      itemNumber: this.openItems.at(-1)?.number,
    });
    if (this.held.length === MAX_HELD) this.release();
  }

  startItem(element: FeedElement): void {
    this.openItems.push({ element, number: this.itemCount++ });
    this.items?.add(element.event);
  }

  endItem(): void {
    this.openItems.pop();
    if (this.held.length > 0) this.release();
  }

  noteFault(problem: XmlProblem): void {
    const item = this.openItems.at(-1);
    if (!item) return;
    item.element.isDamaged = true;
    this.items?.mark(item.number, problem.code, () => describe(problem));
  }

  finish(isPodcast: boolean): void {
    this.release();
    for (const { problem, event } of [...this.causes.values()].flat()) {
      if (isPodcast || !needsPodcast(problem)) this.sink(problem, event);
    }
    this.causes.clear();
  }

  private release(): void {
    for (const finding of this.held) {
      const { problem, event, blamed, itemNumber } = finding;
      if (blamed.isDamaged) continue;
      if (itemNumber !== undefined)
        this.items?.mark(itemNumber, problem.code, () => FEED_CATALOGUE[problem.code]);
      if (listedSingly(problem) === Number.POSITIVE_INFINITY) this.sink(problem, event);
      else this.fold(finding);
    }
    this.held = [];
  }

  private fold({ problem, event, cause }: Held): void {
    const key = this.causes.size < MAX_CAUSES || this.causes.has(cause) ? cause : problem.code;
    const listed = this.causes.get(key) ?? [];
    if (listed.length < listedSingly(problem)) {
      // Its strings may be slices that would keep the text of a whole block alive.
      this.causes.set(key, [...listed, { problem: structuredClone(problem), event }]);
      return;
    }
    const last = listed[listed.length - 1].problem;
    last.repeats = (last.repeats ?? 0) + 1;
    if (last.repeats <= RELATED_REPEATS)
      last.related = [...(last.related ?? []), { at: problem.at, label: "again" }];
  }
}

function causeOf(flaw: Flaw, subject: string): string {
  return `${flaw.code} ${subject} ${"name" in flaw ? flaw.name : ""}`;
}
