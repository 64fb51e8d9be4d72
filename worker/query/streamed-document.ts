import type { XmlProblem } from "../../parser/problems.ts";
import {
  EVENT_CELLS,
  EVENT_KIND,
  Kind,
  type ScanSettings,
  type Snapshot,
  type Tape,
  TapeReader,
} from "../../parser/scanning.ts";
import type { ByteSource, Chunks } from "../api/bytes.ts";
import type { ListedProblem } from "../api/problems.ts";
import { notePrefix } from "../document/index/document-index.ts";
import type { DocumentText } from "../input/open-text.ts";
import type { Job } from "../passes/job.ts";
import type { Pass } from "../passes/pass.ts";
import { newScanner } from "../passes/scan.ts";
import { wordXmlProblem } from "../problems/xml-problems.ts";
import { type ReadableDocument, slices } from "./query-document.ts";

interface SourcePass extends Pass {
  /** Sees each chunk of the text before the scanner does. */
  readSource?(chunk: Uint8Array): void;
}

/** Each is called at most once, however often the document is read. */
export interface FaultListener {
  onFirstFault(fault: ListedProblem): void;
  /** The document was read without the plan that would have mended it better. */
  onRoughReading?(): void;
  /** Recovery could not go on, so the rest of the document is missing. */
  onStop(fault: ListedProblem): void;
  /** The content refers to an entity that was not read, so its text is missing. */
  onSkippedEntity?(name: string): void;
}

/**
 * A document that has had no first pass, read with recovery. What the page knows beforehand is learnt on the
 * way: `input.prefixes` is filled just ahead of each batch, and `input.isWhole` is set at the end.
 */
export class StreamedDocument implements ReadableDocument {
  readonly input = { prefixes: new Map<string, string>(), isWhole: false };
  private readonly decision: DocumentText["decision"];
  private lastFault: XmlProblem | undefined = undefined;
  private hasStopped = false;
  private hasSkipped = false;
  private receivedBytes = 0;
  private wasRough = false;

  private constructor(
    private unread: DocumentText | undefined,
    private readonly reread: () => Promise<DocumentText>,
    private readonly settings: ScanSettings,
    private readonly listener: FaultListener,
  ) {
    this.decision = (unread as DocumentText).decision;
  }

  /** `read` is called now, and again for each `run` after the first. */
  static async open(read: () => Promise<DocumentText>, settings: ScanSettings, listener: FaultListener) {
    return new StreamedDocument(await read(), read, { ...settings, recover: true }, listener);
  }

  newReader(): TapeReader {
    const reader = new TapeReader(this.settings);
    reader.scanner.setEncoding(this.decision);
    return reader;
  }

  async run(pass: SourcePass, job: Job, { scanner } = this.newReader()): Promise<void> {
    const { chunks, fraction } = this.unread ?? (await this.reread());
    this.unread = undefined;
    const learning: Pass = {
      read: (tape) => this.learn(tape),
      get isSatisfied() {
        return pass.isSatisfied;
      },
    };
    await job.run({ scanner, chunks: this.shownTo(pass, chunks), fraction }, [learning, pass]);
    if (scanner.wantsSurvey && !this.wasRough) this.listener.onRoughReading?.();
    this.wasRough ||= scanner.wantsSurvey;
  }

  /** Reads on from a snapshot of an earlier `run`, in a copy of the text that can be read anywhere. */
  resume(snapshot: Snapshot | undefined, pass: Pass, job: Job, utf8: ByteSource): Promise<void> {
    const scanner = newScanner(this.settings, this.decision, snapshot);
    const chunks = slices(utf8, snapshot?.position.byteOffset ?? 0);
    return job.run({ scanner, chunks, fraction: (bytesRead) => bytesRead / utf8.size }, [pass]);
  }

  private async *shownTo(pass: SourcePass, chunks: Chunks): Chunks {
    this.receivedBytes = 0;
    for await (const chunk of chunks) {
      this.receivedBytes += chunk.length;
      pass.readSource?.(chunk);
      yield chunk;
    }
  }

  private learn(tape: Tape): void {
    const { cells, length } = tape;
    const { StartPrefixMapping } = Kind;
    for (let at = 0; at < length; at++) {
      const kind = cells[at * EVENT_CELLS + EVENT_KIND] & 0xff;
      if (kind < StartPrefixMapping) continue;
      if (kind === Kind.StartPrefixMapping) notePrefix(this.input.prefixes, tape.detailsAt(at, kind));
      else if (kind === Kind.SkippedEntity) this.noteSkipped(tape.detailsAt(at, kind).name);
      else if (kind === Kind.EndDocument) this.noteEnd(tape.endByteOffsetAt(at));
      else if (kind === Kind.FatalError) {
        if (!this.lastFault) this.listener.onFirstFault(wordXmlProblem(tape.problemAt(at)));
        this.lastFault = tape.problemAt(at);
      }
    }
  }

  private noteSkipped(name: string): void {
    // Parameter entities and the external subset hold no content.
    if (this.hasSkipped || /^[%[]/.test(name)) return;
    this.hasSkipped = true;
    this.listener.onSkippedEntity?.(name);
  }

  /** Where recovery gives up, it closes the open elements and ends the document. */
  private noteEnd(byteOffset: number): void {
    const fault = this.lastFault;
    const isEarly = fault !== undefined && !fault.fix && byteOffset < this.receivedBytes;
    this.input.isWhole = !isEarly;
    if (isEarly && !this.hasStopped) this.listener.onStop(wordXmlProblem(fault));
    this.hasStopped ||= isEarly;
  }
}
