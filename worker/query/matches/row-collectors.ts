import type { Match } from "../api.ts";
import type { Collector } from "./search.ts";

/** Describes a range of the matches that it hears of. */
export class RowTaker implements Collector {
  readonly matches: Match[] = [];

  constructor(
    private toSkip: number,
    private toTake: number,
  ) {}

  get isFull() {
    return this.toTake === 0;
  }

  note() {
    return this.toSkip-- <= 0 && !this.isFull;
  }

  add(match: Match) {
    this.matches.push(match);
    this.toTake--;
  }
}

/** Counts the matches before an event. */
export class RowCounter implements Collector {
  count = 0;
  hasArrived = false;

  constructor(
    private readonly endEvent: number,
    private readonly mostRows: number,
  ) {}

  get isFull() {
    return this.hasArrived || this.count === this.mostRows;
  }

  note(event: number) {
    if (this.isFull) return false;
    if (event < this.endEvent) this.count++;
    else this.hasArrived = true;
    return false;
  }

  add() {}
}
