import type { PassProgress } from "../api/summary.ts";

// Short enough that a query which needs a few turns of the event loop is answered within a few frames.
const TURN_MS = 8;
// A live update costs a rescan and some 20 ms of drawing, and rows that fly past look no smoother for more of them.
const REPORT_GAP_MS = 250;
// After these, reports come half as often: drawing took a fifth of the processor time of a long pass.
const EAGER_REPORTS = 8;
/** Before this, the rate is mostly the cost of starting. */
const SETTLING_SECONDS = 0.3;

/** Lets waiting messages and reads in. A timer would do too, but browsers hold one back by 4 ms. */
function nextTask(): Promise<void> {
  // In Node a new channel for each turn took a twentieth of a pass.
  if (typeof setImmediate === "function") return new Promise((resolve) => setImmediate(resolve));
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** Keeps the time of a pass: when to give way, and how fast it goes. */
export class Pacer {
  private readonly startMs = performance.now();
  private turnStartMs = this.startMs;
  private stopMs: number | undefined;

  get isTurnOver(): boolean {
    return performance.now() - this.turnStartMs >= TURN_MS;
  }

  async giveWay(): Promise<void> {
    await nextTask();
    this.turnStartMs = performance.now();
  }

  stop(): void {
    this.stopMs ??= performance.now();
  }

  progress(bytesRead: number, fraction: number): PassProgress {
    const elapsedSeconds = ((this.stopMs ?? performance.now()) - this.startMs) / 1000;
    const canEstimate = fraction === 1 || (fraction > 0 && elapsedSeconds >= SETTLING_SECONDS);
    return {
      fraction,
      bytesRead,
      elapsedSeconds,
      bytesPerSecond: elapsedSeconds > 0 ? bytesRead / elapsedSeconds : 0,
      secondsLeft: canEstimate ? (elapsedSeconds * (1 - fraction)) / fraction : null,
    };
  }
}

/** Back-pressure without a stall: while a report is unanswered, or soon after it, none is made. */
export class Reporter {
  private lastMs = Number.NEGATIVE_INFINITY;
  private sent = 0;
  private unanswered: Promise<void> | undefined;

  constructor(private readonly gapMs = REPORT_GAP_MS) {}

  get isReady(): boolean {
    const gapMs = this.sent < EAGER_REPORTS ? this.gapMs : 2 * this.gapMs;
    return !this.unanswered && performance.now() - this.lastMs >= gapMs;
  }

  /** A listener that fails does not stop the pass, whose result still reaches the caller. */
  send(report: () => void | Promise<void>): void {
    this.lastMs = performance.now();
    this.sent++;
    const answered = () => {
      this.unanswered = undefined;
    };
    this.unanswered = (async () => report())().then(answered, answered);
  }

  async sendLast(report: () => void | Promise<void>): Promise<void> {
    await this.unanswered;
    this.send(report);
    await this.unanswered;
  }
}
