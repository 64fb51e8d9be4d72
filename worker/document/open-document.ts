import {
  Kind,
  type Plan,
  type Scanner,
  type ScanSettings,
  type Snapshot,
  type Tape,
} from "../../parser/scanning.ts";
import type { ByteSource } from "../api/bytes.ts";
import { type Failure, failureFrom } from "../api/failure.ts";
import type { ParseOptions, QueryInput, SandboxInput } from "../api/opening.ts";
import type { CheckFacts, EncodingSummary, Summary } from "../api/summary.ts";
import type { Companions } from "../input/companions.ts";
import type { DocumentText } from "../input/open-text.ts";
import { scanSettings } from "../input/scan-settings.ts";
import type { Job } from "../passes/job.ts";
import { firstScan, laterScan, newScanner, type Scan } from "../passes/scan.ts";
import { ProblemStore } from "../problems/problem-store.ts";
import { beginXmlProblems, reportIgnoredBytes } from "../problems/xml-problems.ts";
import { BlockReader } from "./index/block-reader.ts";
import { CHECKPOINT_BYTES, DocumentIndex } from "./index/document-index.ts";
import { EventLog } from "./log/event-log.ts";
import { withNearbyBytes } from "./nearby-bytes.ts";
import { checkpointsOf } from "./source/checkpoints.ts";
import { SourceView } from "./source/source-view.ts";
import { ElementTree } from "./tree/element-tree.ts";
import { Values } from "./value/values.ts";

export interface DocumentInput {
  name: string;
  fileBytes: number;
  text: DocumentText;
  /** Holds each chunk of `text` by the time it is given: the file itself, or a staged copy that grows. */
  utf8: ByteSource;
  options: ParseOptions;
  companions: Companions;
  plan?: Plan;
}

const ENCODING_REASONS: Record<DocumentText["decision"]["by"], string> = {
  override: "chosen by you",
  "byte-order-mark": "from the byte-order mark",
  "first-bytes": "from the first bytes",
  declaration: "from the XML declaration",
  default: "the default for XML",
  guess: "guessed from the text",
};

/** One document: its text, its index, and the views on them. */
export class OpenDocument {
  readonly index: DocumentIndex;
  readonly blocks: BlockReader;
  readonly log: EventLog;
  readonly tree: ElementTree;
  readonly source: SourceView;
  readonly values: Values;
  readonly problems: ProblemStore;
  readonly settings: ScanSettings;
  /** Known once the first pass is complete. */
  wantsSurvey = false;
  private readonly report: ReturnType<typeof beginXmlProblems>;
  private state: Summary["state"] = "indexing";
  private failure: Failure | undefined;
  private isXml11 = false;
  private lines = 1;

  /** `indexing` is the job of the first pass. */
  constructor(
    readonly input: DocumentInput,
    private readonly indexing: Job,
    checkpointBytes = CHECKPOINT_BYTES,
  ) {
    const { name, options, companions } = input;
    const utf8 = withNearbyBytes(input.utf8);
    this.settings = { ...scanSettings(name, options, companions), plan: input.plan };
    this.problems = new ProblemStore(options.maxProblems);
    this.report = beginXmlProblems(this.problems);
    this.index = new DocumentIndex(this.report, checkpointBytes);
    this.blocks = new BlockReader(
      this.index,
      utf8,
      options,
      (snapshot) => this.newScanner({}, snapshot),
      input.plan !== undefined,
    );
    this.log = new EventLog(this.blocks);
    this.tree = new ElementTree(this.blocks);
    this.values = new Values(this.blocks, () => this.isXml11);
    this.source = new SourceView(
      utf8,
      checkpointsOf(this.index, () => this.isXml11),
      checkpointBytes,
    );
  }

  /** Runs the first pass. Any failure leaves the state `failed`, and what was read before it on view. */
  async buildIndex(): Promise<void> {
    const { text, utf8 } = this.input;
    const scan = firstScan(text, this.settings);
    const { scanner } = scan;
    const fraction = (bytesRead: number) =>
      this.state === "complete"
        ? 1
        : (text.converted ? text.fraction() : 1) * (bytesRead / Math.max(1, utf8.size));
    const read = (tape: Tape) => {
      this.index.add(scanner);
      this.isXml11 = scanner.xmlVersion === "1.1";
      this.lines = Math.max(this.lines, tape.endPositionAt(tape.length - 1).line);
    };
    try {
      await this.indexing.run({ ...scan, fraction }, [{ read }]);
      reportIgnoredBytes(this.report, text.container);
      const hasEnded = this.index.tally.eventsByKind[Kind.EndDocument] > 0;
      this.state = hasEnded ? "complete" : scanner.done ? "stopped" : "cancelled";
      this.wantsSurvey = hasEnded && scanner.wantsSurvey;
    } catch (error) {
      this.state = "failed";
      this.failure = failureFrom(error);
    }
  }

  /** For other passes, once the first has ended. */
  laterScan(settings: ScanSettings): Scan {
    return laterScan(this.newScanner(settings), this.input.utf8, this.extent());
  }

  /** What the first pass has covered. */
  extent(): Omit<QueryInput, keyof SandboxInput> {
    const { events, bytesRead, prefixes } = this.index;
    const { fault: encodingFault, damage } = this.input.text.decision;
    return {
      encodingFault,
      damage,
      eventCount: events,
      byteLength: bytesRead,
      isWhole: this.state === "complete",
      prefixes,
    };
  }

  summary(): Omit<Summary, keyof CheckFacts> {
    const { name, fileBytes, text, utf8, companions } = this.input;
    const { tally, events, firstFatalEvent } = this.index;
    return {
      name,
      state: this.state,
      failure: this.failure,
      progress: this.indexing.progress,
      fileBytes,
      sourceBytes: utf8.size,
      converted: text.converted,
      container: text.container,
      encoding: this.encodingSummary(),
      wellFormed: firstFatalEvent === null,
      firstFatalEvent,
      events,
      ...this.index.logCounts(),
      elements: tally.eventsByKind[Kind.StartElement],
      topLevelElements: tally.document.childCount,
      maxDepth: tally.maxDepth,
      lines: this.lines,
      hasDoctype: tally.eventsByKind[Kind.StartDTD] > 0,
      problems: this.problems.countBySeverity(),
      missingFiles: [...companions.missing],
    };
  }

  private encodingSummary(): EncodingSummary {
    const { name, by } = this.input.text.decision;
    // Only a server's header overrides the document without the user's asking.
    if (by === "override" && this.input.options.encoding === null)
      return { name, reason: "from the Content-Type header", overridden: false };
    return { name, reason: ENCODING_REASONS[by], overridden: by === "override" };
  }

  private newScanner(settings: ScanSettings, snapshot?: Snapshot): Scanner {
    return newScanner({ ...this.settings, ...settings }, this.input.text.decision, snapshot);
  }
}
