import { SAXParseException } from "../../parser/index.ts";
import { codeLineOf, compile } from "./code/compile.ts";
import type { Probes, Spy } from "./code/instrument.ts";
import { foreignLanguage } from "./code/mistakes.ts";
import type { Outline } from "./code/outline.ts";
import type { SandboxJob, Task, TaskName } from "./job.ts";
import { clip, reportIntervalMs } from "./limits.ts";
import type { CodeFailure, Report } from "./reports.ts";
import { drive } from "./styles/drive.ts";
import { libraryView, requireModule } from "./styles/library.ts";
import { digestTask } from "./tasks/digest.ts";
import { RecordTask } from "./tasks/record.ts";
import { reviewTask } from "./tasks/review.ts";
import { runTask } from "./tasks/run.ts";
import { seekTask } from "./tasks/seek.ts";
import type { TaskContext, TaskObserver } from "./tasks/task.ts";
import { DocumentReader, type ReadBytes } from "./trace/document-reader.ts";
import { HandlerState } from "./trace/handler-state.ts";
import { loopWatch } from "./trace/loop-watch.ts";
import { Timeline } from "./trace/timeline.ts";
import { outputFunctions } from "./values/console.ts";
import { inspect } from "./values/inspect.ts";

/** What a job needs from the place where it runs. */
export interface Host {
  report(report: Report): void;
  realTime(): number;
  readBytes: ReadBytes;
  /** Gives promises that the code left behind a moment to finish. */
  settle(): Promise<void>;
  /** Makes these globals, and passes on errors that nothing catches. */
  adopt(globals: Record<string, unknown>, fail: (error: unknown) => void): void;
}

/** Unwinds the user's code once the result has been sent. */
const HALT = Symbol("halt");

/** Does one job. Its last report is the result. */
export function execute(job: SandboxJob, host: Host): Promise<void> {
  return new Execution(job, host).run();
}

class Execution {
  readonly #job: SandboxJob;
  readonly #host: Host;
  readonly #timeline = new Timeline();
  readonly #state = new HandlerState(libraryView);
  readonly #task: TaskObserver<TaskName>;
  #isOver = false;
  #lastThrow: { line: number; value: unknown } | undefined;
  readonly #startedAt: number;
  #progressDueAt = 0;

  constructor(job: SandboxJob, host: Host) {
    this.#job = job;
    this.#host = host;
    this.#startedAt = host.realTime();
    this.#task = observerFor(job.task, {
      timeline: this.#timeline,
      state: this.#state,
      report: host.report,
      realTime: host.realTime,
      reportProgress: (bytesRead) => this.#reportProgress(bytesRead),
      halt: (failure) => {
        this.#sendResult(failure ?? null);
        throw HALT;
      },
    });
    this.#timeline.observer = this.#task;
  }

  async run(): Promise<void> {
    const { setup, task } = this.#job;
    const [timeline, state, host] = [this.#timeline, this.#state, this.#host];
    const globals = outputFunctions((level, text) => timeline.observer.wrote?.(level, text), state);
    const document = new DocumentReader(setup.input.utf8, host.readBytes, task.name === "run", (bytesRead) =>
      timeline.observer.progressed?.(bytesRead),
    );
    host.adopt(globals, (error) => this.#end(this.#failureOf(error)));
    try {
      const { outline, spies, load } = compile(
        setup.code,
        task.name === "record" || task.name === "seek",
        this.#task.spiesFor,
      );
      const exports = await load({ probes: this.#probes(outline, spies), require: requireModule, globals });
      await drive(exports.default as object | undefined, { setup, outline, timeline, state, document });
      await host.settle();
      this.#end(null);
    } catch (error) {
      const pasted = timeline.event === -1 && foreignLanguage(setup.code);
      if (pasted) timeline.warn({ message: pasted, line: null });
      this.#end(this.#failureOf(error));
    }
  }

  #probes({ functions, usedProperties }: Outline, spies: Spy[]): Probes {
    const pulls = usedProperties.has("getEventType") || usedProperties.has("END_DOCUMENT");
    return {
      looped: loopWatch(this.#timeline, this.#host.realTime, pulls, (loop) => {
        if (this.#task.stuck && !this.#isOver) return this.#task.stuck(loop);
        this.#timeline.warn(loop);
        this.#end({ ...loop, message: "The code was stopped, because a loop did not end." });
        throw HALT;
      }),
      spied(index, value) {
        spies[index].see(value);
        return value;
      },
      watch: (variables) => this.#state.watch(variables),
      reveal: (fields) => this.#state.reveal(fields),
      enter: (index, values, receiver) => {
        this.#state.noteReceiver(receiver, this.#timeline.event);
        const { name, line, parameters } = functions[index];
        this.#timeline.observer.called?.({ role: "function", name, line, parameters, values });
      },
      thrown: (line, value) => {
        this.#lastThrow = { line, value };
        return value;
      },
    };
  }

  #failureOf(error: unknown): CodeFailure {
    const thrownAt = this.#lastThrow && this.#lastThrow.value === error ? this.#lastThrow.line : null;
    // The parser makes its exceptions, so their stack says nothing about the line that threw them on.
    const line =
      error instanceof SAXParseException ? (thrownAt ?? codeLineOf(error)) : (codeLineOf(error) ?? thrownAt);
    return { message: clip(this.#describe(error)), line, event: this.#timeline.event };
  }

  #describe(error: unknown): string {
    if (!(error instanceof Error)) return `Thrown: ${inspect(error, this.#state, 500)}`;
    // The compilers end a message with a position whose column is not the user's.
    return error instanceof SyntaxError ? String(error).replace(/ \(\d+:\d+\)$/, "") : String(error);
  }

  #end(failure: CodeFailure | null): void {
    this.#timeline.observer.eventEnded?.(this.#timeline.event, null);
    this.#sendResult(failure);
  }

  #sendResult(failure: CodeFailure | null): void {
    if (this.#isOver) return;
    this.#isOver = true;
    // Code that catches the halt and goes on is no longer heard.
    this.#timeline.observer = {};
    this.#host.report({ type: "result", result: this.#task.result(failure) });
  }

  #reportProgress(bytesRead: number): void {
    const now = this.#host.realTime();
    if (now < this.#progressDueAt) return;
    this.#progressDueAt = now + reportIntervalMs(now - this.#startedAt);
    this.#host.report({ type: "progress", bytesRead, warnings: [] });
  }
}

function observerFor(task: Task, context: TaskContext): TaskObserver<TaskName> {
  switch (task.name) {
    case "run":
      return runTask(context);
    case "review":
      return reviewTask(context);
    case "record":
      return new RecordTask(task, context);
    case "seek":
      return seekTask(task, context);
    case "digest":
      return digestTask(task, context);
  }
}
