import { codeLineOf } from "../code/compile.ts";
import type { Tasks } from "../job.ts";
import {
  clip,
  clipEntry,
  FRAMES_AFTER,
  FRAMES_BEFORE,
  HEAD_ENTRIES,
  MAX_ARGUMENTS,
  MAX_CALLS_PER_FRAME,
  TAIL_ENTRIES,
} from "../limits.ts";
import type { Call, CodeFailure, Entry, Frame, Recording } from "../reports.ts";
import type { Invocation } from "../trace/timeline.ts";
import { fieldRows } from "../values/fields.ts";
import { inspect } from "../values/inspect.ts";
import type { TaskContext, TaskObserver } from "./task.ts";

const ARGUMENT_LENGTH = 160;
/** For the frames on each side of the event asked for, as JSON; it keeps a message quick to read. */
const MAX_FRAMES_LENGTH = 2 ** 20;
/** A frame is worth showing only with some of the output that led up to it. */
const MIN_CONTEXT_ENTRIES = 20;

/** The newest entries of one channel. */
class RecentEntries {
  count = 0;
  #entries: Entry[] = [];

  add(event: number, level: Entry["level"], text: string): void {
    this.#entries.push({ index: this.count++, event, level, text: clipEntry(level, text) });
    if (this.#entries.length === 4 * HEAD_ENTRIES) this.#entries = this.#entries.slice(-2 * HEAD_ENTRIES);
  }

  from(firstIndex: number): Entry[] {
    return this.#entries.filter(({ index }) => index >= firstIndex);
  }
}

/** Replays from the start and keeps the frames around one event, so that most steps need no replay. */
export class RecordTask implements TaskObserver<"record"> {
  readonly #context: TaskContext;
  readonly #target: number;
  readonly #lines = new RecentEntries();
  readonly #values = new RecentEntries();
  readonly #frames: Frame[] = [];
  #calls: Call[] = [];
  #omittedCalls = 0;
  #lastFirstValue: unknown;
  #nextEvent: number | null = null;
  /** The frame that shows the target, once it is made. */
  #targetFrame: Frame | null = null;
  #framesAfter = 0;
  #lengthAfter = 0;

  constructor({ event }: Tasks["record"], context: TaskContext) {
    this.#context = context;
    this.#target = event;
  }

  progressed(bytesRead: number): void {
    this.#context.reportProgress(bytesRead);
  }

  called({ role, name, line, parameters, values }: Invocation): void {
    if (!this.#isInWindow(this.#context.timeline.event)) return;
    const last = this.#calls.at(-1);
    const repeatsLast = last?.name === name && (values.length === 0 || values[0] === this.#lastFirstValue);
    this.#lastFirstValue = values[0];
    if (role === "function" && repeatsLast && last.role === "callback" && last.line === null) {
      // The callback and the user's method of that name are one call.
      last.line = line;
      return;
    }
    if (this.#calls.length === MAX_CALLS_PER_FRAME) {
      if (role !== "function") this.#omittedCalls++;
      return;
    }
    const shown = parameters.slice(0, MAX_ARGUMENTS).map((parameter, index) => ({
      name: clip(parameter),
      text: clip(inspect(values[index], this.#context.state, ARGUMENT_LENGTH)),
    }));
    this.#calls.push({
      role,
      name: clip(name),
      line: role === "pulled" ? codeLineOf(new Error()) : line,
      arguments: shown,
    });
  }

  wrote(level: Entry["level"], text: string): void {
    const isValue = level === "value";
    const entries = isValue ? this.#values : this.#lines;
    const countAtTarget = isValue ? this.#targetFrame?.valueCount : this.#targetFrame?.lineCount;
    if (countAtTarget !== undefined && entries.count - countAtTarget === TAIL_ENTRIES) this.#context.halt();
    entries.add(this.#context.timeline.event, level, text);
  }

  eventEnded(event: number, nextEvent: number | null): void {
    if (nextEvent !== null && !this.#isInWindow(nextEvent)) return;
    const frame = this.#takeFrame(event);
    this.#frames.push(frame);
    this.#nextEvent = nextEvent;
    if (this.#targetFrame) {
      this.#lengthAfter += JSON.stringify(frame).length;
      const isFull = ++this.#framesAfter === FRAMES_AFTER || this.#lengthAfter > MAX_FRAMES_LENGTH;
      if (isFull && nextEvent !== null) this.#context.halt();
    } else if (nextEvent === null || nextEvent > this.#target) {
      this.#targetFrame = frame;
      this.#dropEarlyFrames(frame);
      if (nextEvent !== null) this.#context.report({ type: "recording", recording: this.result(null) });
    }
  }

  result(failure: CodeFailure | null): Recording {
    return {
      frames: this.#frames,
      nextEvent: this.#nextEvent,
      lines: this.#lines.from((this.#targetFrame?.lineCount ?? 0) - HEAD_ENTRIES),
      values: this.#values.from((this.#targetFrame?.valueCount ?? 0) - HEAD_ENTRIES),
      failure,
      warnings: this.#context.timeline.warnings,
    };
  }

  #isInWindow(event: number): boolean {
    return event > this.#target - FRAMES_BEFORE;
  }

  #takeFrame(event: number): Frame {
    const { state } = this.#context;
    const frame = {
      event,
      calls: this.#calls,
      omittedCalls: this.#omittedCalls,
      fields: fieldRows(state.fields(), state),
      lineCount: this.#lines.count,
      valueCount: this.#values.count,
    };
    this.#calls = [];
    this.#omittedCalls = 0;
    return frame;
  }

  #dropEarlyFrames(target: Frame): void {
    const reach = HEAD_ENTRIES - MIN_CONTEXT_ENTRIES;
    let length = 0;
    const lastUnwanted = this.#frames.findLastIndex((frame) => {
      length += JSON.stringify(frame).length;
      const lacksOutput =
        target.lineCount - frame.lineCount > reach || target.valueCount - frame.valueCount > reach;
      return lacksOutput || length > MAX_FRAMES_LENGTH;
    });
    // That one stays, as the state that the next starts from.
    this.#frames.splice(0, Math.min(lastUnwanted, this.#frames.length - 2));
  }
}
