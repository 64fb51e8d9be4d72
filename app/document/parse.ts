import { proxy } from "comlink";
import {
  type CheckUpdate,
  type DocumentFile,
  failureOf,
  type LiveUpdate,
  type OpenRequest,
  type OpenResult,
} from "../../worker/index.ts";
import { type Connection, connect } from "../connection/connection.ts";
import { withUpdates } from "../connection/updates.ts";
import {
  type Ask,
  type DocumentInput,
  type DocumentState,
  editsOf,
  isEdited,
  type PageFailure,
  useDocument,
} from "../stores/document.ts";
import { logQuery, optionsFor } from "../stores/settings.ts";
import { messageOf } from "../ui/errors.ts";
import { untilIdle } from "../ui/idle.ts";

/** While the first pass runs, panels ask again this often, to pick up growing counts. */
const REFRESH_MS = 900;
/** A pass over less than this is over before it could get in the way of the first rows. */
const BRIEF_PASS_BYTES = 1_000_000;
const DECLARES_OTHER_ENCODING = /^\uFEFF?\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-8["'])/i;
const WORKER_DIED = "The parser stopped unexpectedly, perhaps for lack of memory. Your file is unchanged.";

const fileNumbers = new WeakMap<DocumentFile, number>();
let fileCount = 0;

let connection: Connection | undefined;
let running = new AbortController();
/** Parses are numbered from one as they start. The page ignores those up to `abandonedCount`. */
let startedCount = 0;
let abandonedCount = 0;
/** The page's own document, while it is being parsed again and has no rows yet. */
let awaited: { isCancelled: boolean } | null = null;

/** The worker, started anew if it has died. */
export function worker(): Connection {
  if (!connection?.isAlive) connection = connect(reportDeath);
  return connection;
}

function reportDeath() {
  if (useDocument.getState().input)
    useDocument.setState({ failure: { code: "worker", message: WORKER_DIED } });
}

/** Makes the page ignore every parse that has been started. */
export function abandonParse(): void {
  running.abort();
  awaited = null;
  abandonedCount = startedCount;
}

/** Parses the page's document, in place of whatever was under way. */
export async function parse(input: DocumentInput): Promise<void> {
  abandonParse();
  const number = startedCount + 1;
  const own = { isCancelled: false };
  awaited = own;
  const result = await parseIfAccepted(input, () => {
    if (awaited === own) awaited = null;
    if (own.isCancelled) cancelParse();
  });
  if (awaited === own) awaited = null;
  if (number <= abandonedCount) return;
  if (result?.outcome === "choose-member")
    useDocument.setState({ archive: { input, members: result.members } });
  if (result?.outcome === "failed") useDocument.setState({ failure: result.failure });
}

/**
 * Stops the first pass or the checks. A re-parse is stopped only once it has rows: before that, the worker would
 * go back to the parse that the page has abandoned, and whose options no longer hold.
 */
export function cancelParse(): void {
  if (awaited) awaited.isCancelled = true;
  else void worker().call((inspector) => inspector.cancel());
}

/**
 * Runs the first pass, and then the checks, updating the store. The store and the parse under way are left
 * alone until the worker has accepted the input, which it shows by sending the first rows. Never
 * rejects; gives undefined if the worker dies.
 */
export async function parseIfAccepted(
  input: DocumentInput,
  onAccepted?: () => void,
): Promise<OpenResult | { outcome: "failed"; failure: PageFailure } | undefined> {
  const number = ++startedCount;
  const own = new AbortController();
  function takeOver() {
    if (number <= abandonedCount) return own.abort();
    running.abort();
    running = own;
    abandonedCount = number - 1;
    onAccepted?.();
  }
  const run = new Parse(worker(), own.signal);
  try {
    const result = await run.index(input, takeOver);
    if (result?.outcome !== "opened") return result;
    await run.check(input);
    return result;
  } catch (error) {
    const failure = failureOf(error) ?? { code: "worker", message: `The parser failed: ${messageOf(error)}` };
    if (running !== own) return { outcome: "failed", failure };
    run.publish({ failure });
  }
}

class Parse {
  private refreshedAtMs: number | null = null;

  constructor(
    private readonly connection: Connection,
    private readonly signal: AbortSignal,
  ) {}

  publish(changes: Partial<DocumentState>): void {
    if (!this.signal.aborted) useDocument.setState(changes);
  }

  async index(input: DocumentInput, onAccepted: () => void): Promise<OpenResult | undefined> {
    const onUpdate = proxy((update: LiveUpdate) => {
      if (this.refreshedAtMs === null) onAccepted();
      return this.showUpdate(update);
    });
    const result = await this.connection.call<OpenResult>((inspector) =>
      inspector.open(requestFor(input), onUpdate),
    );
    if (result?.outcome !== "opened") return result;
    if (this.refreshedAtMs === null) onAccepted();
    if (result.summary.failure) this.publish({ summary: result.summary, failure: result.summary.failure });
    return result;
  }

  async check(input: DocumentInput): Promise<void> {
    const { summary, failure } = useDocument.getState();
    const hasEnded = summary?.state === "complete" || summary?.state === "stopped";
    if (this.signal.aborted || failure || !hasEnded) return;
    const validation = optionsFor(input).validation && summary.state === "complete";
    this.publish({ checking: { progress: summary.progress, label: null } });
    const onUpdate = ({ summary, ...checking }: CheckUpdate) => {
      if (checking.label) this.publish({ checking, summary, ...this.refresh(false) });
    };
    const result = await withUpdates(onUpdate, (listener) =>
      this.newAsk()((inspector) => inspector.check({ validation }, listener)),
    );
    if (result && (validation || result.summary.feed || result.summary.schema))
      this.publish({ summary: result.summary, ...this.refresh(true) });
    this.publish({
      checking: result?.state ?? null,
      isValidated: validation && result?.state === "complete",
      checkedEdits: editsOf(input),
    });
  }

  /** The worker rests until the first of these resolves. */
  private async showUpdate({ summary, batch, isRevised }: LiveUpdate): Promise<void> {
    const changes: Partial<DocumentState> = { summary, batch };
    const isFirst = this.refreshedAtMs === null;
    if (isFirst || isRevised) {
      Object.assign(changes, {
        parseId: useDocument.getState().parseId + 1,
        checking: null,
        isValidated: false,
        failure: null,
      });
    }
    this.publish({ ...changes, ...this.refresh(summary.state !== "indexing") });
    if (isFirst && summary.state === "indexing" && summary.fileBytes > BRIEF_PASS_BYTES) await untilIdle();
  }

  /** A new `ask`, when it is time for the panels to ask again. */
  private refresh(isFinal: boolean): Partial<DocumentState> {
    const nowMs = performance.now();
    if (!isFinal && this.refreshedAtMs !== null && nowMs - this.refreshedAtMs <= REFRESH_MS) return {};
    this.refreshedAtMs = nowMs;
    return { ask: this.newAsk() };
  }

  private newAsk(): Ask {
    return async (question) => {
      if (this.signal.aborted) return undefined;
      try {
        const answer = await this.connection.call(question);
        return this.signal.aborted ? undefined : answer;
      } catch (error) {
        const failure = failureOf(error);
        // Want of room for an output or a copy is no harm to the document.
        if ((!failure || failure.code === "storage-full") && !this.signal.aborted) throw error;
        if (failure?.code !== "closed") this.publish({ failure });
        return undefined;
      }
    };
  }
}

/** A file reaches the worker as a new object each time, so the page has to say which are the same. */
function numberOf(file: DocumentFile): number {
  const number = fileNumbers.get(file) ?? ++fileCount;
  fileNumbers.set(file, number);
  return number;
}

export function requestFor(input: DocumentInput): OpenRequest {
  const { name, companions, member, text, http } = input;
  const { validation: _laterPass, ...options } = optionsFor(input);
  const { file, encoding, recover } = (isEdited(input) && input.version) || {
    ...input,
    recover: options.recover,
  };
  // Text in the page has already been decoded, so what its declaration says no longer holds.
  const textEncoding = text !== undefined && DECLARES_OTHER_ENCODING.test(text) ? "UTF-8" : null;
  return {
    file,
    name,
    companions,
    member,
    http,
    edits: editsOf(input),
    reading: { recover },
    textKey: JSON.stringify([numberOf(file), member, encoding, recover]),
    query: logQuery(),
    options: { ...options, encoding: encoding ?? textEncoding },
  };
}
