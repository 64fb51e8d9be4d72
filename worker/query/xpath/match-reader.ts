import { Kind, type Tape } from "../../../parser/scanning.ts";
import { detached } from "../../../parser/text.ts";
import type { Job } from "../../passes/job.ts";
import type { Pass } from "../../passes/pass.ts";
import type { ReadableDocument } from "../query-document.ts";
import { SparseStrings } from "../sparse-strings.ts";
import { endsText, isText } from "../text.ts";
import { attributeMarkup, escapeText, NodeMarkup } from "./node-markup.ts";
import type { NodeSearch } from "./node-search.ts";

/** Gets the matches in document order, each in any number of pieces. */
export interface MatchSink {
  /** In place of their string-values. */
  readonly wantsXml?: boolean;
  write(piece: string): void;
  endMatch(): void;
}

const MAX_HELD_UNITS = 16_000_000;
/** What an entry, or a piece of its text, takes beside the characters. */
const OVERHEAD_UNITS = 32;

/** A node that is a match or may turn out to be one. */
interface Entry {
  node: number;
  /** What the sink has not had yet: from earlier batches, and from this one. */
  held: string;
  fresh: string;
  heldUnits: number;
  isOpen: boolean;
  /** Of an element. */
  depth: number;
}

/**
 * Gives a sink what a search matches, while the search runs. A node is held back while a predicate is
 * undecided or an earlier match is still open around it. If that grows too much, the rest is left to
 * another reading, for which all matches are known.
 */
export class MatchReader implements Pass {
  private isSearching: boolean;
  /** Nodes outside this range belong to another reading. */
  private firstNode = 0;
  private endNode = Number.POSITIVE_INFINITY;
  private nextNode = 0;
  private depth = 0;
  private isInDtd = false;
  private queue: Entry[] = [];
  private openElements: Entry[] = [];
  private openText: Entry | undefined = undefined;
  private touched: Entry[] = [];
  private heldUnits = 0;
  private readonly mostUnits: number;
  private readonly strings = new SparseStrings();
  private readonly markup: NodeMarkup | undefined;

  constructor(
    private readonly search: NodeSearch,
    private readonly sink: MatchSink,
    { hasSearched = false, maxHeldUnits = MAX_HELD_UNITS } = {},
  ) {
    this.mostUnits = maxHeldUnits;
    this.isSearching = !hasSearched;
    this.markup = sink.wantsXml ? new NodeMarkup() : undefined;
  }

  /** For what this reading has left over; undefined if that is nothing. */
  next(): MatchReader | undefined {
    if (this.endNode === Number.POSITIVE_INFINITY) return undefined;
    if (this.search.matches.firstFrom(this.endNode) === undefined) return undefined;
    const reader = new MatchReader(this.search, this.sink, {
      hasSearched: true,
      maxHeldUnits: this.mostUnits,
    });
    reader.firstNode = this.endNode;
    return reader;
  }

  read(tape: Tape): void {
    if (this.isSearching) this.search.read(tape);
    this.strings.startBatch();
    for (let at = 0; at < tape.length; at++) this.readEvent(tape, at, tape.kindAt(at));
    this.release();
    this.holdFresh();
    if (this.heldUnits > this.mostUnits) this.leaveTheRest();
  }

  end(): void {
    if (this.isSearching) this.search.end();
    this.isSearching = false;
    for (const entry of this.queue) entry.isOpen = false;
    this.release();
  }

  private readEvent(tape: Tape, at: number, kind: Kind): void {
    const { openElements, markup } = this;
    const node = this.nextNode++;
    if (this.openText && endsText(kind)) {
      this.openText.isOpen = false;
      this.openText = undefined;
    }
    if (kind >= Kind.StartPrefixMapping) markup?.followPrefixes(tape, at);
    if (kind === Kind.StartDTD || kind === Kind.EndDTD) this.isInDtd = kind === Kind.StartDTD;
    if (openElements.length > 0 && !this.isInDtd) {
      const piece = markup ? markup.of(tape, at) : isText(kind) ? this.strings.textAt(tape, at) : "";
      if (piece !== "") for (const entry of openElements) this.append(entry, piece);
    }
    if (kind === Kind.StartElement) this.depth++;
    if (this.isWanted(node)) this.startNode(tape, at, kind, node);
    if (kind === Kind.StartElement) this.readAttributes(tape, at);
    else if (kind === Kind.EndElement) this.endElement();
    else if (this.openText && isText(kind)) {
      const text = this.strings.textAt(tape, at);
      this.append(this.openText, markup ? escapeText(text) : text);
    }
  }

  private isWanted(node: number): boolean {
    const { matches, candidates } = this.search;
    const mayMatch = matches.has(node) || (this.isSearching && candidates.has(node));
    return mayMatch && node >= this.firstNode && node < this.endNode;
  }

  private startNode(tape: Tape, at: number, kind: Kind, node: number): void {
    const { markup } = this;
    if (isText(kind)) this.openText = this.add(node, "", true);
    else if (kind === Kind.Comment)
      this.add(node, markup?.of(tape, at) ?? tape.detailsAt(at, kind).text, false);
    else if (kind === Kind.ProcessingInstruction)
      this.add(node, markup?.of(tape, at) ?? tape.detailsAt(at, kind).data, false);
    else {
      const startTag = markup && kind === Kind.StartElement ? markup.outermostTag(tape, at) : "";
      this.openElements.push(this.add(node, startTag, true));
    }
  }

  private readAttributes(tape: Tape, at: number): void {
    const attributes = tape.attributesAt(at);
    for (let index = 0; index < attributes.length; index++) {
      const node = this.nextNode++;
      if (!this.isWanted(node)) continue;
      const value = this.strings.attributeValue(tape, at, index);
      this.add(node, this.markup ? attributeMarkup(attributes.name(index).qName, value) : value, false);
    }
  }

  private endElement(): void {
    const innermost = this.openElements.at(-1);
    if (innermost?.depth === this.depth--) {
      innermost.isOpen = false;
      this.openElements.pop();
    }
  }

  private add(node: number, text: string, isOpen: boolean): Entry {
    const entry = { node, held: "", fresh: "", heldUnits: OVERHEAD_UNITS, isOpen, depth: this.depth };
    this.queue.push(entry);
    this.heldUnits += OVERHEAD_UNITS;
    this.append(entry, text);
    return entry;
  }

  private append(entry: Entry, piece: string): void {
    if (entry.fresh === "") this.touched.push(entry);
    entry.fresh += piece;
  }

  /** Hands on the first entries, as far as they are decided. */
  private release(): void {
    const { search, sink, queue } = this;
    const firstUndecided = this.isSearching ? search.firstUndecided : Number.POSITIVE_INFINITY;
    let count = 0;
    for (const entry of queue) {
      const isMatch = search.matches.has(entry.node);
      if (!isMatch && entry.node >= firstUndecided) break;
      if (isMatch) sink.write(entry.held + entry.fresh);
      this.heldUnits -= entry.heldUnits;
      entry.held = entry.fresh = "";
      entry.heldUnits = 0;
      if (entry.isOpen) break;
      if (isMatch) sink.endMatch();
      count++;
    }
    if (count > 0) queue.splice(0, count);
  }

  private holdFresh(): void {
    for (const entry of this.touched) {
      if (entry.fresh === "") continue;
      const units = entry.fresh.length + OVERHEAD_UNITS;
      entry.held += detached(entry.fresh);
      entry.fresh = "";
      entry.heldUnits += units;
      this.heldUnits += units;
    }
    this.touched = [];
  }

  /** Only a match that the sink has had a part of is finished in this reading. */
  private leaveTheRest(): void {
    const { queue } = this;
    const keptCount = this.search.matches.has(queue[0].node) ? 1 : 0;
    this.endNode = queue[keptCount].node;
    this.queue = queue.slice(0, keptCount);
    this.openElements = this.openElements.filter(({ node }) => node < this.endNode);
    if (this.openText && this.openText.node >= this.endNode) this.openText = undefined;
    this.heldUnits = 0;
  }
}

/** Runs passes on one scan, and those that are `MatchReader`s again until they have nothing left. */
export async function readMatches(
  document: ReadableDocument,
  passes: Pass[],
  job: Job,
  drain?: Pass["drain"],
): Promise<void> {
  if (passes.length === 0 || job.isCancelled) return;
  const read = (tape: Tape) => {
    for (const pass of passes) pass.read(tape);
  };
  const end = () => {
    for (const pass of passes) pass.end?.();
  };
  await document.run({ read, end, drain }, job);
  const later = passes.flatMap((pass) => (pass instanceof MatchReader && pass.next()) || []);
  await readMatches(document, later, job, drain);
}
