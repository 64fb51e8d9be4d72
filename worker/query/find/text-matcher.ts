import type { Tape } from "../../../parser/scanning.ts";
import { Kind } from "../../../parser/scanning.ts";
import type { Scopes } from "../api.ts";
import type { Collector } from "../matches/search.ts";
import type { Trail } from "../matches/trail.ts";
import type { QueryPass } from "../query-document.ts";
import { SparseStrings } from "../sparse-strings.ts";
import { endsText, isText } from "../text.ts";
import { excerptOf } from "./excerpt.ts";
import { MarkupMatcher } from "./markup-matcher.ts";
import type { Pattern } from "./pattern.ts";
import { Sieve } from "./sieve.ts";
import type { SourceMatcher } from "./source-matcher.ts";
import type { TextRun } from "./text-run.ts";

/** A longer text is searched in windows, which overlap so that a match of ordinary length is never cut. */
const WINDOW_UNITS = 128 * 1024;
const OVERLAP_UNITS = 16 * 1024;
/** Kept before a window, for excerpts and so that `^` does not match at its start. */
const CONTEXT_UNITS = 256;

/** Finds a pattern in text as a handler would get it, and hands events on to the matchers of markup and source. */
export class TextMatcher implements QueryPass {
  private readonly strings = new SparseStrings();
  readonly sieve: Sieve;
  private readonly markup: MarkupMatcher;

  constructor(
    private readonly pattern: Pattern,
    private readonly scopes: Scopes,
    private readonly run: TextRun,
    private readonly trail: Trail,
    private readonly collector: Collector,
    private readonly source: SourceMatcher | undefined,
  ) {
    this.sieve = new Sieve(pattern.fragment);
    this.markup = new MarkupMatcher(pattern, scopes, trail, collector, this.sieve, this.strings);
  }

  get isSatisfied(): boolean {
    return this.collector.isFull;
  }

  readAhead(endByteOffset: number): Promise<void> | undefined {
    return this.source?.readAhead(endByteOffset);
  }

  read(tape: Tape): void {
    const { run, trail, scopes, source } = this;
    this.sieve.startBatch(tape);
    this.strings.startBatch();
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (isText(kind)) {
        if (scopes.text) this.readText(tape, at, kind);
      } else if (endsText(kind)) {
        if (run.text !== "") this.endRun(tape);
        if (kind === Kind.StartElement) this.readStartTag(tape, at);
        else if (kind !== Kind.EndElement && scopes.comments) this.markup.readRemark(tape, at);
      }
      if (source) this.readSource(source, tape, at, kind);
      if (kind === Kind.EndElement) trail.leave();
    }
    run.findOrigins(tape);
  }

  end(): void {
    this.endRun(undefined);
  }

  private readStartTag(tape: Tape, at: number): void {
    this.trail.enter(tape.nameAt(at).qName, tape.eventNumberAt(at));
    this.markup.readStartTag(tape, at);
  }

  private readSource(source: SourceMatcher, tape: Tape, at: number, kind: Kind): void {
    source.read(tape, at, kind);
    if (source.isWaiting && this.run.text === "") source.report(this.collector, this.trail);
  }

  private readText(tape: Tape, at: number, kind: Kind): void {
    const { run } = this;
    if (run.text === "" && isLastPiece(tape, at)) {
      if (kind !== Kind.Characters && !this.pattern.mayMatchBlank) return;
      if (!this.sieve.mayHoldMatch(tape.startAt(at), tape.endAt(at), tape.flagsAt(at))) return;
    }
    run.add(this.strings.textAt(tape, at), tape.eventNumberAt(at));
    if (run.text.length < WINDOW_UNITS) return;
    this.searchRun(tape, run.text.length - OVERLAP_UNITS);
    this.source?.report(this.collector, this.trail, run.eventAt(run.text.length - OVERLAP_UNITS));
    run.dropBefore(run.searchedUnits - CONTEXT_UNITS);
  }

  private endRun(tape: Tape | undefined): void {
    this.searchRun(tape, this.run.text.length);
    if (this.source?.isWaiting) this.source.report(this.collector, this.trail);
    this.run.clear();
  }

  /** Reports the matches that start before `horizon`. */
  private searchRun(tape: Tape | undefined, horizon: number): void {
    const { run, pattern, collector, trail } = this;
    let from = run.searchedUnits;
    for (let found = pattern.find(run.text, from); found && found.index < horizon; ) {
      const event = run.eventAt(found.index);
      if (this.source?.isWaiting) this.source.report(collector, trail, event);
      if (collector.note(event, trail.element)) {
        if (tape) run.findOrigins(tape);
        const places = run.locate(found.index, found.index + found[0].length);
        collector.add({ event, kind: "text", path: trail.path(), ...excerptOf(found, places) });
      }
      from = found.index + found[0].length;
      found = pattern.find(run.text, from);
    }
    run.searchedUnits = Math.max(from, horizon);
  }
}

/** The tape shows that a tag follows this text, at most after the end of its CDATA section. */
function isLastPiece(tape: Tape, at: number): boolean {
  if (at + 2 >= tape.length) return false;
  const next = tape.kindAt(at + 1);
  return next <= Kind.EndElement || (next === Kind.EndCDATA && tape.kindAt(at + 2) <= Kind.EndElement);
}
