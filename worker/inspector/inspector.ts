import type { WriteBytes } from "../api/bytes.ts";
import type { TextWindow } from "../api/edits.ts";
import type { EventBatch, EventDetails, LogQuery } from "../api/events.ts";
import type { ItemMark, ReaderId } from "../api/feeds.ts";
import type { OpenRequest, OpenResult, QueryInput, SandboxInput } from "../api/opening.ts";
import type { ListedProblem, ProblemGroup, ProblemQuery, ProblemWindow } from "../api/problems.ts";
import type { FixChoice, FixPreview, RepairOverview, RepairResult } from "../api/repair.ts";
import type { Declaration } from "../api/schema.ts";
import type { CopiedText, SourceQuery, SourceRow } from "../api/source.ts";
import type {
  CheckOptions,
  CheckResult,
  CheckUpdate,
  Listener,
  LiveUpdate,
  PassProgress,
  Summary,
} from "../api/summary.ts";
import type { CopiedXml, PathForm, Sibling, TreeNode } from "../api/tree.ts";
import type { Value, ValueForm, ValueQuery, ValueTarget } from "../api/value.ts";
import type { LogPlace } from "../api/views.ts";

/**
 * Everything the page may ask of the worker; exposed with Comlink. Wrap callbacks in `Comlink.proxy`.
 *
 * Events, rows, child indexes and byte offsets count from zero; lines and columns from one. An element is
 * identified by the number of its `startElement` event. Queries work from the first live update on, over
 * the part indexed so far, and after `cancel`. Numbers out of range are clamped. A query that cannot be
 * answered rejects with an error that `failureOf` reads.
 */
export interface Inspector {
  /**
   * Runs the first pass, and resolves when that ends. The open document stays until the new one has rows to
   * show, so a file that is refused or needs a choice leaves it as it is. `onUpdate` is called at
   * once with the first rows, then a few times a second, never before its last call has resolved, and a
   * last time with the final summary. The pass rests until the first call resolves, but for 0.4 s at most.
   * To change options or add companions, open the file again.
   */
  open(request: OpenRequest, onUpdate: Listener<LiveUpdate>): Promise<OpenResult>;
  /** How much of a file that has no rows yet has been read, as when an archive is searched; null without one. */
  openingFraction(): Promise<number | null>;
  /**
   * Stops the first pass and the checks; what was read stays on view. While one document is open and another
   * has no rows yet, it gives up the other instead.
   */
  cancel(): Promise<void>;
  /** Forgets the document. */
  close(): Promise<void>;
  summary(): Promise<Summary>;
  /** Sets the filter for the rows of live updates. */
  setLiveQuery(query: LogQuery): Promise<void>;

  /** A window of the event log; at most 2,000 rows. */
  events(query: LogQuery, firstRow: number, rowCount: number): Promise<EventBatch>;
  /** The row that holds an event, or one part of it; for a hidden event, the next visible row, or else the last. */
  rowOfEvent(query: LogQuery, event: number, part?: number): Promise<number>;
  /** The place that lies `rows` visible rows after (negative: before) this one, which may be hidden. */
  step(query: LogQuery, place: LogPlace, rows: number): Promise<LogPlace>;
  /** The first event that starts on this line, or else the one that runs through it. */
  eventAtLine(line: number): Promise<number>;
  /** The event whose source holds this byte, or else the next one. */
  eventAtOffset(byteOffset: number): Promise<number>;
  /** Everything the locator shows. */
  details(event: number): Promise<EventDetails>;

  /** Child elements by index range. `parent` is an element or `DOCUMENT`. */
  children(parent: number, firstIndex: number, count: number): Promise<TreeNode[]>;
  /** One element, with its totals so far. */
  element(element: number): Promise<TreeNode>;
  /** The elements around an event, outermost first, ending with its own for a start or end tag. */
  ancestors(event: number): Promise<Sibling[]>;
  /** The `endElement` of the innermost of those; the last event when there is none (yet). */
  endOfElement(event: number): Promise<number>;
  /** An XPath that finds exactly this element, such as `/rss/channel/item[2]`. */
  path(element: number, form?: PathForm): Promise<string>;
  /** The element's source, cut at 8 MiB. */
  copyXml(element: number): Promise<CopiedXml>;

  /** Highlighted, wrapped rows around a byte offset. */
  source(query: SourceQuery): Promise<SourceRow[]>;
  /** The document's own characters between two byte offsets. */
  copySource(start: number, end: number): Promise<CopiedText>;

  /** The text around a byte, or all of a small one. The request's edits may be newer than the open document. */
  textWindow(request: OpenRequest, byteOffset: number): Promise<TextWindow>;
  /** Streams the request's text with its edits to `write`, as UTF-8 that is declared as such. */
  saveText(request: OpenRequest, write: WriteBytes): Promise<void>;

  /** The start of a decoded value, and what it holds. Null outside the root element. */
  value(query: ValueQuery): Promise<Value | null>;
  copyValue(target: ValueTarget): Promise<CopiedText>;
  /** Streams all of a value to `write`, each call awaited, and gives the number of bytes. */
  saveValue(target: ValueTarget, form: ValueForm, write: WriteBytes): Promise<number>;

  /** Kept problems, worded, in document order. */
  problems(query: ProblemQuery, first: number, count: number): Promise<ProblemWindow>;
  /** Every kept problem in the same order, without reading the file. */
  problemList(): Promise<ListedProblem[]>;
  problemGroups(): Promise<ProblemGroup[]>;
  /**
   * Runs the checks that are due, once the first pass has ended, and adds the problems that they find. A second
   * call replaces the first and its problems.
   */
  check(options: CheckOptions, onUpdate: Listener<CheckUpdate>): Promise<CheckResult>;

  /** What the schema declares for an element, once the checks have started. */
  declaration(element: number): Promise<Declaration | null>;
  /** A document of the schema that is in use. */
  schemaFile(systemId: string): Promise<Blob | undefined>;

  /** The kinds of problem of the items that start at these events, the gravest first. */
  feedItemMarks(events: number[]): Promise<ItemMark[][]>;
  /** The events at which the items start that have a problem which matters to a reader. */
  feedItemsAffected(reader: ReaderId): Promise<Float64Array>;

  /** Finds the fixes for the whole document, in a pass of its own. This and `saveRepair` give null if cancelled. */
  planRepair(onProgress: Listener<PassProgress>): Promise<RepairOverview | null>;
  /** Fixes of one kind that `planRepair` has found, as before and after. */
  fixPreviews(code: string, first: number, count: number): Promise<FixPreview[]>;
  /** Streams the repaired copy to `write`, each call awaited. */
  saveRepair(
    skippedCodes: string[],
    write: WriteBytes,
    onProgress: Listener<PassProgress>,
    choices?: FixChoice[],
  ): Promise<RepairResult | null>;
  cancelRepair(): Promise<void>;

  /** What the playground's sandbox needs to parse the document as the inspector did. */
  sandboxInput(): Promise<SandboxInput>;
  /** The same for a query worker, once the first pass has ended. */
  queryInput(): Promise<QueryInput>;

  /** Starts an output in the staging place, and gives its number. It outlives the document. */
  startOutput(): Promise<number>;
  /** Calls for one output must not overlap. */
  writeOutput(output: number, chunk: Uint8Array): Promise<void>;
  /** The whole output, which can be read until it is removed. */
  finishOutput(output: number, mediaType: string): Promise<Blob>;
  removeOutput(output: number): Promise<void>;
}
