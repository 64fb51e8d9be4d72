import type { PassProgress } from "../api/summary.ts";
import { Pacer, Reporter } from "../document/passes/pacing.ts";

/** Each update redraws a list and hundreds of ticks, and a count is no easier to read for more of them. */
const REPORT_GAP_MS = 200;

/** A piece of work, of one pass or several, that the user can watch and cancel. */
export class Job {
  isCancelled = false;
  progress: PassProgress = new Pacer().progress(0, 0);
  private readonly reporter = new Reporter(REPORT_GAP_MS);
  private readonly listener: (progress: PassProgress) => void | Promise<void>;

  constructor(listener: Job["listener"] = () => {}) {
    this.listener = listener;
  }

  advance(progress: PassProgress): void {
    this.progress = progress;
    if (this.reporter.isReady) this.reporter.send(() => this.listener(progress));
  }
}
