import type { Tape } from "../../parser/scanning.ts";
import { COMPUTED, HAS_REFERENCE, HAS_RETURN, HAS_TAB_OR_LINE_FEED } from "../../parser/scanning.ts";
import { decodeUtf8, expandBuiltInReferences } from "../../parser/text.ts";

/** About as many single strings as cost what decoding a batch of mixed scripts does. */
const MOST_SINGLE_STRINGS = 256;

/** The value is its bytes with their built-in references replaced: no entity, default or declared type has a say. */
export function isValueAsWritten(tape: Tape, at: number, index: number): boolean {
  return (
    (tape.attributes.flags(index) & (COMPUTED | HAS_RETURN | HAS_TAB_OR_LINE_FEED)) === 0 &&
    tape.nameAt(at).elementType?.hasTokenAttributes !== true
  );
}

/**
 * The tape's strings, for a pass that may want only a few. The tape decodes a whole batch for the first
 * string, which takes longer than scanning it. This decodes them singly for as long as they stay few.
 */
export class SparseStrings {
  private count = 0;
  private wereMany = false;

  startBatch(): void {
    this.wereMany = this.count > MOST_SINGLE_STRINGS;
    this.count = 0;
  }

  textAt(tape: Tape, at: number): string {
    const flags = tape.flagsAt(at);
    if (this.areMany() || flags & HAS_RETURN) return tape.textAt(at);
    return decodeSingly(tape, tape.startAt(at), tape.endAt(at), flags);
  }

  /** Of the start tag at `at`, whose attributes are the selected ones. */
  attributeValue(tape: Tape, at: number, index: number): string {
    const { attributes } = tape;
    if (this.areMany() || !isValueAsWritten(tape, at, index)) return attributes.value(index);
    return decodeSingly(
      tape,
      attributes.valueStart(index),
      attributes.valueEnd(index),
      attributes.flags(index),
    );
  }

  private areMany(): boolean {
    return ++this.count > MOST_SINGLE_STRINGS || this.wereMany;
  }
}

function decodeSingly({ input }: Tape, start: number, end: number, flags: number): string {
  const text = decodeUtf8(input.bytes, start, end);
  return flags & HAS_REFERENCE ? expandBuiltInReferences(text) : text;
}
