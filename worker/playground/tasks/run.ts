import { excerptOf } from "../excerpt.ts";
import {
  clipEntry,
  HEAD_ENTRIES,
  MAX_OUTPUT_LENGTH,
  MAX_WARNINGS,
  PROMPT_REPORTS,
  reportIntervalMs,
  TAIL_ENTRIES,
} from "../limits.ts";
import type { Channel, CodeFailure, Entry, Excerpt } from "../reports.ts";
import type { TaskContext, TaskObserver } from "./task.ts";

/** Text waits in memory only until the next report, or until there is this much of it. */
const MAX_PENDING_LENGTH = 32 * 2 ** 20;

/** What one channel has been given since the last report. */
class PendingEntries {
  readonly #channel: Channel;
  #count = 0;
  #entries: Entry[] = [];
  /** Those since `join` was last called. */
  #texts: string[] = [];
  #parts: string[] = [];

  constructor(channel: Channel) {
    this.#channel = channel;
  }

  add(event: number, level: Entry["level"], text: string): void {
    this.#texts.push(text);
    this.#entries.push({ index: this.#count++, event, level, text });
    if (this.#entries.length > 2 * (HEAD_ENTRIES + TAIL_ENTRIES)) this.join();
  }

  /**
   * Copies the texts into one. Each is most often a slice that keeps its whole batch of the document alive, and the
   * garbage collector took a third of a run to move those. Lines each end with a line break; values are the inside
   * of a JSON array.
   */
  join(): void {
    const texts = this.#texts;
    if (texts.length === 0) return;
    if (this.#channel === "lines") this.#parts.push(texts.join("\n"), "\n");
    else this.#parts.push(texts.length === this.#count ? "" : ",\n", texts.join(",\n"));
    this.#texts = [];
    this.#entries = excerptOf(this.#entries, this.#count).entries;
  }

  takeExcerpt(): Excerpt {
    const { count, entries } = excerptOf(this.#entries, this.#count);
    this.#entries = [];
    return {
      count,
      entries: entries.map((entry) => ({ ...entry, text: clipEntry(entry.level, entry.text) })),
    };
  }

  takeText(): Blob | null {
    this.join();
    return this.#parts.length === 0 ? null : new Blob(this.#parts.splice(0));
  }
}

/** A plain run. The whole output goes to the page as Blobs, which the browser can keep on disk. */
export function runTask({ timeline, report, realTime, halt }: TaskContext): TaskObserver<"run"> {
  const pending = { lines: new PendingEntries("lines"), values: new PendingEntries("values") };
  let bytesRead = 0;
  let writtenLength = 0;
  let reportedLength = 0;
  const startedAt = realTime();
  let dueAt = startedAt + reportIntervalMs(0);
  let stuckLoop: CodeFailure[] = [];
  let promptReports = PROMPT_REPORTS;

  function flush(): void {
    for (const channel of ["lines", "values"] as const) {
      const part = pending[channel].takeText();
      if (part) report({ type: "spool", channel, part });
    }
    const output = { lines: pending.lines.takeExcerpt(), values: pending.values.takeExcerpt() };
    report({
      type: "progress",
      bytesRead,
      output,
      warnings: [...stuckLoop, ...timeline.warnings].slice(0, MAX_WARNINGS),
    });
    reportedLength = writtenLength;
    dueAt = realTime() + reportIntervalMs(realTime() - startedAt);
  }

  const isDue = () => realTime() >= dueAt;

  return {
    wrote(level, text) {
      writtenLength += text.length + 1;
      if (writtenLength > MAX_OUTPUT_LENGTH) halt(tooMuchOutput(timeline.event));
      pending[level === "value" ? "values" : "lines"].add(timeline.event, level, text);
      if (promptReports-- > 0 || writtenLength - reportedLength > MAX_PENDING_LENGTH || isDue()) flush();
    },
    progressed(bytes) {
      bytesRead = bytes;
      pending.lines.join();
      pending.values.join();
      if (isDue()) flush();
    },
    // The loop may only be slow, so it runs on, and the hint goes if the run comes to its end.
    stuck(loop) {
      stuckLoop = [loop];
      flush();
    },
    result(failure) {
      if (!failure) stuckLoop = [];
      flush();
      return { eventCount: timeline.event + 1, failure };
    },
  };
}

function tooMuchOutput(event: number): CodeFailure {
  return {
    event,
    line: null,
    message: "The output reached its limit of 1 GiB. Print less, or look for an endless loop.",
  };
}
