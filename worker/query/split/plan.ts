import type { XmlProblem } from "../../../parser/problems.ts";
import { Kind, type Tape } from "../../../parser/scanning.ts";
import { detached } from "../../../parser/text.ts";
import type { Job } from "../../passes/job.ts";
import type { Pass } from "../../passes/pass.ts";
import { noteOn } from "../export/exporter.ts";
import { NumberSet } from "../matches/number-set.ts";
import type { ReadableDocument } from "../query-document.ts";
import { recordStarts } from "../records/records.ts";
import { Refusal } from "../refusal.ts";
import { markupAt } from "../xpath/node-markup.ts";
import { type SharedField, Surroundings } from "./surroundings.ts";

const MAX_SHARED_UNITS = 64 * 1024 * 1024;
const UNITS_PER_FIELD = 32;
const MOST_NAMED = 8;

/** What is written to close an element at the end of a part, and to open it again in the next. */
export interface Frame {
  opening: string;
  fields: SharedField[];
  closing: string;
}

/** The document's own frame. */
export const DOCUMENT = -1;

/** The pass that finds where parts end. A part needs fields that come after it, so this runs before any is written. */
export class SplitPlan implements Pass {
  recordCount = 0;
  /** Recovery reads on past the end of the root, as through a log of several documents. */
  rootCount = 0;
  /** The last event of each part but the last. What lies between two records goes with the later one. */
  readonly cuts = new NumberSet();
  /** By their starts, only for the elements that are open at a cut. */
  readonly frames = new Map<number, Frame>();
  private readonly open = [new Surroundings("", DOCUMENT, "")];
  /** For undeclared prefixes. Recovery learns of them after the root's tag has gone by. */
  private readonly declarations = new Set<string>();
  private recordDepth = 0;
  private lastKey = "";
  private sharedUnits = 0;
  private readonly repeated = new Set<string>();
  private readonly single = new Set<string>();

  private constructor(
    private readonly starts: NumberSet,
    private readonly every: number,
  ) {}

  static async of(document: ReadableDocument, rows: string, every: number, job: Job): Promise<SplitPlan> {
    const starts = await recordStarts(document, { rows, columns: [], filters: [] }, job);
    if (starts.size === 0 && !job.isCancelled)
      throw new Refusal(`“${rows}” selects no element, so there is nothing to split.`);
    const plan = new SplitPlan(starts, every);
    await document.run(plan, job);
    return plan;
  }

  get partCount(): number {
    return this.cuts.size + 1;
  }

  /** With zeros in front, so that the names sort in order. */
  nameOf(stem: string, part: number): string {
    return `${stem}.${String(part).padStart(Math.max(3, String(this.partCount).length), "0")}.xml`;
  }

  /** The root's start tag, with the namespaces that a repair would declare on it. */
  mended(rootTag: string): string {
    const missing = [...this.declarations].filter(
      (text) => !rootTag.includes(text.slice(0, text.indexOf('"'))),
    );
    return rootTag.replace(/^<[^\s/>]+/, (start) => start + missing.join(""));
  }

  notes(): string[] {
    const nestedCount = this.starts.size - this.recordCount;
    return [
      ...listed("Repeated with the records around them", this.repeated),
      ...listed("Not repeated, but kept in the one part where each stood", this.single),
      ...noteOn(nestedCount, "record", "lay inside another, and went with it without being counted."),
    ];
  }

  read(tape: Tape): void {
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (kind === Kind.FatalError) this.noteFault(tape.problemAt(at));
      else if (this.recordDepth > 0) {
        if (kind === Kind.StartElement) this.recordDepth++;
        else if (kind === Kind.EndElement && --this.recordDepth === 0)
          this.parent.addRecords(tape.nameAt(at).qName, 1, tape.eventNumberAt(at));
      } else if (kind === Kind.StartElement) this.startElement(tape, at);
      else if (kind === Kind.EndElement) this.endElement(markupAt(tape, at, kind), tape.eventNumberAt(at));
      else if (this.rootCount > 0) this.addLeaf(kind, markupAt(tape, at, kind), tape.eventNumberAt(at));
    }
  }

  end(): void {
    while (this.open.length > 0) this.endElement(this.open.length > 1 ? `</${this.parent.name}>` : "", 0);
  }

  private get parent(): Surroundings {
    return this.open[this.open.length - 1];
  }

  private noteFault({ code, related, fix }: XmlProblem): void {
    if (code === "unbound-prefix" && related?.length && fix) this.declarations.add(fix.edits[0].text);
  }

  private addLeaf(kind: Kind, markup: string, event: number): void {
    if (kind === Kind.Whitespace || kind === Kind.IgnorableWhitespace) this.parent.addSpace(markup);
    else if (kind === Kind.Comment) this.parent.add("#comments", event, markup);
    else if (kind === Kind.ProcessingInstruction) this.parent.add("#instructions", event, markup);
    else if (markup !== "") this.parent.add("#text", event, markup);
  }

  private startElement(tape: Tape, at: number): void {
    const { open, lastKey } = this;
    const event = tape.eventNumberAt(at);
    if (open.length === 1) this.rootCount++;
    this.lastKey = "";
    if (!this.starts.has(event)) {
      open.push(new Surroundings(tape.nameAt(at).qName, event, tape.sourceAt(at), lastKey));
      return;
    }
    this.recordDepth = 1;
    if (this.recordCount > 0 && this.recordCount % this.every === 0) {
      // The innermost element that holds both this record and the one before.
      const shared = open.findLastIndex(({ recordCount }) => recordCount > 0);
      this.cuts.add(open[shared].lastRecordEnd);
      for (let depth = 0; depth <= shared; depth++) open[depth].isCut = true;
    }
    this.recordCount++;
  }

  private endElement(endTag: string, event: number): void {
    const element = this.open.pop() as Surroundings;
    if (element.isCut) this.keepFrame(element, endTag);
    if (this.open.length === 0) return;
    const { parent } = this;
    const markup = element.recordCount > 0 ? undefined : element.markupWith(endTag);
    this.lastKey = element.name === "key" && parent.name === "dict" ? (markup ?? "") : "";
    if (element.recordCount > 0) parent.addRecords(element.name, element.recordCount, event);
    else parent.add(element.name, element.event, markup);
  }

  private keepFrame(element: Surroundings, endTag: string): void {
    const { fields, repeated, single } = element.sortOut();
    const opening = detached(
      this.open.length === 1 ? this.mended(element.startTag) : element.key + element.startTag,
    );
    this.frames.set(element.event, { opening, fields, closing: detached(element.space + endTag) });
    for (const { name } of repeated) this.repeated.add(name);
    for (const { name } of single) this.single.add(name);
    this.sharedUnits += opening.length + UNITS_PER_FIELD;
    for (const { markup } of fields) this.sharedUnits += markup.length + UNITS_PER_FIELD;
    if (this.sharedUnits > MAX_SHARED_UNITS)
      throw new Refusal(
        "The parts would cut through too many different elements. Put more records in each, or split by the element around them.",
      );
  }
}

function listed(lead: string, names: Set<string>): string[] {
  const first = [...names].slice(0, MOST_NAMED).map((name) => name.replace("#", ""));
  const more = names.size > MOST_NAMED ? ` and ${names.size - MOST_NAMED} more` : "";
  return names.size === 0 ? [] : [`${lead}: ${first.join(", ")}${more}.`];
}
