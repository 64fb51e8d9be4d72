import type { LogQuery } from "../api/events.ts";
import { failureFrom, failureOf } from "../api/failure.ts";
import {
  DEFAULT_OPTIONS,
  type OpenRequest,
  type OpenResult,
  type QueryInput,
  type SandboxInput,
} from "../api/opening.ts";
import type {
  CheckOptions,
  CheckResult,
  CheckUpdate,
  Listener,
  LiveUpdate,
  Summary,
} from "../api/summary.ts";
import { DueChecks } from "../checks.ts";
import { LIVE_ROWS } from "../document/log/event-log.ts";
import { type DocumentInput, OpenDocument } from "../document/open-document.ts";
import { findFeedFixes } from "../feeds/feed-check.ts";
import { reportHttpProblems } from "../feeds/http.ts";
import { Companions } from "../input/companions.ts";
import type { DocumentText } from "../input/open-text.ts";
import type { PartStore } from "../input/staging/part-store.ts";
import { Job } from "../passes/job.ts";
import { survey } from "../passes/planning.ts";
import { Repair } from "../repair/repair.ts";
import type { LoadedSchema } from "../schema/loaded-schema.ts";
import { schemaOf } from "./document-schema.ts";
import { EditedFile } from "./edited-file.ts";
import { pausedForFirstRows } from "./first-rows.ts";
import { GivenFile } from "./given-file.ts";

const MOST_PREVIEWS = 1000;

type JobKind = "index" | "check" | "repair";

export interface SessionOptions {
  /** Where staged text is kept. */
  store?: PartStore;
  /** Tests pass a tiny spacing for the checkpoints. */
  checkpointBytes?: number;
}

/** One call of `open`, and the jobs on its document, from the first byte until it is closed. */
export class Session {
  liveQuery: LogQuery;
  /** These two are there from the first update on. */
  document!: OpenDocument;
  repair!: Repair;
  checks: DueChecks | undefined;
  private readonly file: GivenFile | EditedFile;
  schema: LoadedSchema | undefined;
  private readonly options;
  /** The latest of each kind. */
  private readonly jobs = new Map<JobKind, Job>();
  private indexed: Promise<void> | undefined;
  /** Settles when the listener has dealt with it. */
  private firstUpdate: Promise<void> | undefined;
  /** The job that reads a broken document again, while it runs. */
  private revision: Job | undefined;
  /** The page has yet to hear that the events have changed. */
  private isRevised = false;
  private isClosed = false;

  constructor(
    private readonly request: OpenRequest,
    private readonly setup: SessionOptions = {},
    readonly original = new GivenFile(request, setup.store),
  ) {
    this.options = { ...DEFAULT_OPTIONS, ...request.options };
    this.file = request.edits?.length ? new EditedFile(original, request.edits) : original;
    this.liveQuery = request.query ?? { hiddenKinds: [] };
  }

  /** `onUpdate` is called only if the outcome will be `opened`, or else `replaced`. */
  async open(onUpdate: Listener<LiveUpdate>): Promise<OpenResult> {
    const result = await this.index(onUpdate).catch(
      (error): OpenResult => ({ outcome: "failed", failure: failureFrom(error) }),
    );
    return this.isClosed ? { outcome: "replaced" } : result;
  }

  summary(): Summary {
    const summary = { ...this.document.summary(), feed: null, ...this.checks?.facts };
    return this.revision ? { ...summary, state: "indexing", progress: this.revision.progress } : summary;
  }

  async check(options: CheckOptions, onUpdate: Listener<CheckUpdate>): Promise<CheckResult> {
    const report = () =>
      onUpdate({ progress: job.progress, label: this.checks?.label ?? null, summary: this.summary() });
    const job: Job = this.start("check", new Job(report));
    await this.indexed;
    this.schema ??= await schemaOf(this.document, this.request.companions);
    if (!job.isCancelled) {
      this.checks = new DueChecks(
        { ...options, listsItems: true, preparedSchema: this.schema },
        this.document.problems,
      );
      await job.run(this.document.laterScan(this.checks.settings), this.checks.passes);
      await job.reportLast();
    }
    return { state: job.isCancelled ? "cancelled" : "complete", summary: this.summary() };
  }

  /** A hold on the file under this document, if the request has the same. */
  share({ textKey }: OpenRequest): GivenFile | undefined {
    return textKey !== undefined && textKey === this.request.textKey ? this.original.hold() : undefined;
  }

  /** Resolves when the first pass has staged all that it is going to. */
  async whenStaged(): Promise<void> {
    if (this.document.input.text.converted) await this.indexed;
  }

  async sandboxInput(): Promise<SandboxInput> {
    await this.whenStaged();
    return { ...this.readingFacts(), utf8: await this.file.blob() };
  }

  async queryInput(): Promise<QueryInput> {
    await this.indexed;
    return { ...this.readingFacts(), ...this.document.extent(), utf8: await this.file.sharedText() };
  }

  /** Cancels the job of this kind that came before. */
  start(kind: JobKind, job: Job): Job {
    this.cancel(kind);
    this.jobs.set(kind, job);
    return job;
  }

  cancel(...kinds: JobKind[]): void {
    for (const kind of kinds) this.jobs.get(kind)?.cancel();
  }

  async close(): Promise<void> {
    if (this.isClosed) return;
    this.isClosed = true;
    this.cancel(...this.jobs.keys());
    return this.file.close();
  }

  private readingFacts(): Omit<SandboxInput, "utf8"> {
    const { name, companions = [] } = this.request;
    const { text, plan } = this.document.input;
    return { name, encoding: text.decision.name, options: this.options, companions, plan };
  }

  private async index(onUpdate: Listener<LiveUpdate>): Promise<OpenResult> {
    const { file, name, edits, companions: companionFiles = [] } = this.request;
    // A prolog comes in batches of a few events, which would make a poor first screen.
    const isWorthReporting = () =>
      document.index.events >= LIVE_ROWS || document.index.checkpoints.length > 2;
    const job = this.start("index", new Job(() => this.sendUpdate(onUpdate), { isWorthReporting }));
    const opened = await this.file.open();
    if (Array.isArray(opened)) return { outcome: "choose-member", members: opened };
    const { utf8 } = opened;
    const text = { ...opened.text, chunks: pausedForFirstRows(opened.text.chunks, () => this.firstUpdate) };
    const companions = await Companions.load(companionFiles);
    const input = {
      name,
      fileBytes: edits?.length ? utf8.size : file.size,
      text,
      utf8,
      options: this.options,
      companions,
    };
    const document = this.newDocument(input, job);
    this.show(document);
    this.indexed = document
      .buildIndex()
      .then(() => (document.wantsSurvey ? this.revise(onUpdate) : undefined));
    await this.indexed;
    const summary = this.summary();
    if (summary.failure && summary.events === 0) return { outcome: "failed", failure: summary.failure };
    await job.reportLast();
    return { outcome: "opened", summary };
  }

  private newDocument(input: DocumentInput, job: Job): OpenDocument {
    const document = new OpenDocument(input, job, this.setup.checkpointBytes);
    const { http, edits } = this.request;
    // The headers came with the original, and say nothing about an edited text.
    if (http && !edits?.length) reportHttpProblems(document.problems, http, input.text);
    return document;
  }

  private show(document: OpenDocument): void {
    this.document = document;
    this.repair = new Repair(
      (encoding) => this.reread(encoding),
      document.settings,
      MOST_PREVIEWS,
      findFeedFixes,
    );
  }

  private reread(encoding?: string): Promise<DocumentText> {
    const { by, name } = this.document.input.text.decision;
    return this.file.readAgain({ encoding: encoding ?? (by === "override" ? name : null), recover: true });
  }

  /** Surveys a broken document and indexes it again. The first reading stays on view until then, or if this is cancelled. */
  private async revise(onUpdate: Listener<LiveUpdate>): Promise<void> {
    const { input, settings, problems } = this.document;
    const job = this.start(
      "index",
      new Job(() => this.sendUpdate(onUpdate), { isWorthReporting: () => this.firstUpdate !== undefined }),
    );
    this.revision = job;
    try {
      const plan = await survey(await this.reread(), settings, job);
      if (job.isCancelled) return;
      // A first pass that ended at a limit has staged only a part of the text.
      const isPartial =
        input.text.converted && problems.groups().some(({ code }) => code === "limit-exceeded");
      const again = isPartial
        ? await this.file.open()
        : { text: { ...input.text, chunks: input.utf8.chunks() } };
      const revised = this.newDocument({ ...input, ...again, plan }, job);
      await revised.buildIndex();
      if (revised.summary().state !== "complete") return;
      this.show(revised);
      this.isRevised = this.firstUpdate !== undefined;
    } catch (error) {
      // A file that has become unreadable is reported by the next question about it.
      if (!failureOf(error)) throw error;
    } finally {
      this.revision = undefined;
    }
  }

  private sendUpdate(onUpdate: Listener<LiveUpdate>): Promise<void> {
    const summary = this.summary();
    const { log } = this.document;
    const { isRevised } = this;
    this.isRevised = false;
    const rows = this.firstUpdate ? log.tail(this.liveQuery) : log.head(this.liveQuery);
    const answered = rows.then((batch) =>
      this.isClosed ? undefined : onUpdate({ summary, batch, isRevised }),
    );
    this.firstUpdate ??= answered;
    return answered;
  }
}
