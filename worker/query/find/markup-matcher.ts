import type { Name, Tape } from "../../../parser/scanning.ts";
import { COMPUTED, Kind } from "../../../parser/scanning.ts";
import { clipEnd } from "../../../parser/text.ts";
import { NameCache } from "../../passes/name-cache.ts";
import type { Match, Scopes } from "../api.ts";
import type { Collector } from "../matches/search.ts";
import type { Trail } from "../matches/trail.ts";
import { isValueAsWritten, type SparseStrings } from "../sparse-strings.ts";
import { AFTER_UNITS, excerptOf } from "./excerpt.ts";
import { locate, originOf } from "./origin.ts";
import type { Pattern } from "./pattern.ts";
import type { Sieve } from "./sieve.ts";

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

/** Finds a pattern in what one event holds whole: names, attribute values, comments and instructions. */
export class MarkupMatcher {
  private readonly holdsMatch = new NameCache(({ qName }) => this.pattern.find(qName, 0) !== null);

  constructor(
    private readonly pattern: Pattern,
    private readonly scopes: Scopes,
    private readonly trail: Trail,
    private readonly collector: Collector,
    private readonly sieve: Sieve,
    private readonly strings: SparseStrings,
  ) {}

  readStartTag(tape: Tape, at: number): void {
    const { names, values } = this.scopes;
    const name = tape.nameAt(at);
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

  readRemark(tape: Tape, at: number): void {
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
      const match = excerptOf(found, [
        locate(origin, found.index),
        locate(origin, found.index + found[0].length),
      ]);
      collector.add({ event, kind, path: trail.path(step), ...match, after: match.after + suffix });
    }
  }
}
