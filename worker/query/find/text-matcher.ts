import { COMPUTED } from "../../../parser/scan/attribute-tape.ts";
import { Kind } from "../../../parser/scan/kinds.ts";
import type { Name } from "../../../parser/scan/names.ts";
import type { Tape } from "../../../parser/scan/tape.ts";
import { NameCache } from "../../document/passes/name-cache.ts";
import type { Match, Scopes } from "../api.ts";
import type { Collector } from "../matches/search.ts";
import type { Trail } from "../matches/trail.ts";
import type { TapeConsumer } from "../query-document.ts";
import { isValueAsWritten, SparseStrings } from "../sparse-strings.ts";
import { clipEnd, clipStart, endsText, isText } from "../text.ts";
import { locate, originOf } from "./origin.ts";
import type { Pattern } from "./pattern.ts";
import { Sieve } from "./sieve.ts";
import type { TextRun } from "./text-run.ts";

/** A longer text is searched in windows, which overlap so that a match of ordinary length is never cut. */
const WINDOW_UNITS = 128 * 1024;
const OVERLAP_UNITS = 16 * 1024;
/** Kept before a window, for excerpts and so that `^` does not match at its start. */
const CONTEXT_UNITS = 256;
const BEFORE_UNITS = 24;
const AFTER_UNITS = 160;

/** Finds a pattern in names, attribute values, text and comments, as a handler would get them. */
export class TextMatcher implements TapeConsumer {
  private readonly holdsMatch = new NameCache(({ qName }) => this.pattern.find(qName, 0) !== null);
  private readonly strings = new SparseStrings();
  private readonly sieve: Sieve;

  constructor(
    private readonly pattern: Pattern,
    private readonly scopes: Scopes,
    private readonly run: TextRun,
    private readonly trail: Trail,
    private readonly collector: Collector,
  ) {
    this.sieve = new Sieve(pattern.fragment);
  }

  get isSatisfied(): boolean {
    return this.collector.isFull;
  }

  read(tape: Tape): void {
    const { run, trail, scopes } = this;
    this.sieve.startBatch(tape);
    this.strings.startBatch();
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (isText(kind)) {
        if (scopes.text) this.readText(tape, at, kind);
      } else if (endsText(kind)) {
        if (run.text !== "") this.endRun(tape);
        if (kind === Kind.StartElement) this.readStartTag(tape, at);
        else if (kind === Kind.EndElement) trail.leave();
        else if (scopes.comments) this.readRemark(tape, at);
      }
    }
    run.findOrigins(tape);
  }

  end(): void {
    this.endRun(undefined);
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
    run.dropBefore(run.searchedUnits - CONTEXT_UNITS);
  }

  private endRun(tape: Tape | undefined): void {
    this.searchRun(tape, this.run.text.length);
    this.run.clear();
  }

  /** Reports the matches that start before `horizon`. */
  private searchRun(tape: Tape | undefined, horizon: number): void {
    const { run, pattern, collector, trail } = this;
    let from = run.searchedUnits;
    for (let found = pattern.find(run.text, from); found && found.index < horizon; ) {
      const event = run.eventAt(found.index);
      if (collector.note(event, trail.element)) {
        if (tape) run.findOrigins(tape);
        const places = run.locate(found.index, found.index + found[0].length);
        collector.add({ event, kind: "text", path: trail.path(), ...describe(found, places) });
      }
      from = found.index + found[0].length;
      found = pattern.find(run.text, from);
    }
    run.searchedUnits = Math.max(from, horizon);
  }

  private readStartTag(tape: Tape, at: number): void {
    const { names, values } = this.scopes;
    const name = tape.nameAt(at);
    this.trail.enter(name.qName, tape.eventNumberAt(at));
    if (names && this.holdsMatch.get(name, ""))
      this.searchPart(name.qName, tape, at, { kind: "element", ...nameBytes(name, tape.startAt(at) + 1) });
    const attributes = tape.attributesAt(at);
    for (let index = 0; index < attributes.length; index++) {
      const isInName = names && this.holdsMatch.get(attributes.name(index), "");
      const isInValue = values && this.valueHoldsMatch(tape, at, index);
      if (isInName || isInValue) this.searchAttribute(tape, at, index, { isInName, isInValue });
    }
  }

  private searchAttribute(
    tape: Tape,
    at: number,
    index: number,
    where: Record<"isInName" | "isInValue", boolean>,
  ): void {
    const { attributes } = tape;
    const name = attributes.name(index);
    const value = this.strings.attributeValue(tape, at, index);
    const flags = attributes.flags(index);
    const part = { kind: "attribute", step: `@${name.qName}` } as const;
    if (where.isInName) {
      const { start, end } = nameBytes(name, attributes.nameStart(index));
      const suffix = `="${clipEnd(value, AFTER_UNITS)}"`;
      this.searchPart(name.qName, tape, at, {
        ...part,
        start,
        end: attributes.specified(index) ? end : start,
        suffix,
      });
    }
    if (where.isInValue) {
      const start = attributes.valueStart(index);
      const isAsWritten =
        isValueAsWritten(tape, at, index) ||
        ((flags & COMPUTED) === 0 && value === attributes.valueAsCdata(index));
      this.searchPart(value, tape, at, {
        ...part,
        start,
        end: isAsWritten ? attributes.valueEnd(index) : start,
        flags,
      });
    }
  }

  private readRemark(tape: Tape, at: number): void {
    const start = tape.startAt(at);
    if (tape.kindAt(at) === Kind.Comment) {
      const { text } = tape.detailsAt(at, Kind.Comment);
      const isAsWritten = tape.sourceAt(at).startsWith("<!--");
      const bytes = isAsWritten
        ? { start: start + "<!--".length, end: tape.endAt(at) }
        : { start, end: start };
      this.searchPart(text, tape, at, { kind: "comment", step: "comment()", ...bytes });
      return;
    }
    const { target, data } = tape.detailsAt(at, Kind.ProcessingInstruction);
    this.searchPart(`${target} ${data}`, tape, at, {
      kind: "instruction",
      step: "processing-instruction()",
      start,
      end: start,
    });
  }

  private valueHoldsMatch(tape: Tape, at: number, index: number): boolean {
    const { attributes } = tape;
    const isRuledOut =
      isValueAsWritten(tape, at, index) &&
      !this.sieve.mayHoldMatch(
        attributes.valueStart(index),
        attributes.valueEnd(index),
        attributes.flags(index),
      );
    return !isRuledOut && this.pattern.find(this.strings.attributeValue(tape, at, index), 0) !== null;
  }

  private searchPart(text: string, tape: Tape, at: number, part: Part): void {
    const { pattern, collector, trail } = this;
    const { kind, step, start, end, flags = 0, suffix = "" } = part;
    const event = tape.eventNumberAt(at);
    for (
      let found = pattern.find(text, 0);
      found;
      found = pattern.find(text, found.index + found[0].length)
    ) {
      if (!collector.note(event, trail.element)) continue;
      const origin = originOf(tape, start, end, flags);
      const match = describe(found, [
        locate(origin, found.index),
        locate(origin, found.index + found[0].length),
      ]);
      collector.add({ event, kind, path: trail.path(step), ...match, after: match.after + suffix });
    }
  }
}

/** The tape shows that a tag follows this text, at most after the end of its CDATA section. */
function isLastPiece(tape: Tape, at: number): boolean {
  if (at + 2 >= tape.length) return false;
  const next = tape.kindAt(at + 1);
  return next <= Kind.EndElement || (next === Kind.EndCDATA && tape.kindAt(at + 2) <= Kind.EndElement);
}

/** A name, value, comment or instruction. */
interface Part {
  kind: Match["kind"];
  step?: string;
  /** Indexes in the tape's input; equal if the text cannot be traced in what is written there. */
  start: number;
  end: number;
  flags?: number;
  /** Shown after the excerpt. */
  suffix?: string;
}

const nameBytes = ({ byteLength }: Name, start: number) => ({ start, end: start + byteLength });

function describe({ input, index, 0: hit }: RegExpExecArray, [start, end]: ReturnType<typeof locate>[]) {
  return {
    line: start.line,
    byteOffset: start.byteOffset,
    byteLength: end.byteOffset - start.byteOffset,
    before: clipStart(input.slice(0, index), BEFORE_UNITS),
    hit: clipEnd(hit, AFTER_UNITS),
    after: clipEnd(input.slice(index + hit.length), AFTER_UNITS),
  };
}
