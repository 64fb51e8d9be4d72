import { describe } from "../../../parser/problems.ts";
import type { Tape } from "../../../parser/scanning.ts";
import { argumentsOf, attributeRecords, Kind } from "../../../parser/scanning.ts";
import { cutText } from "../../../parser/text.ts";
import type { Argument, AttributeDetails, Clipped } from "../../api/events.ts";
import type { ParseOptions } from "../../api/opening.ts";
import type { Gaps } from "../index/gaps.ts";
import { reportedAttributes } from "../index/previews.ts";

/** A whole piece of text always fits. */
const MAX_UNITS = 64 * 1024;
/** Shared among the attributes of an element, so that thousands of long ones make no huge message. */
const MAX_ATTRIBUTE_UNITS = 1024 * 1024;

function clip(text: string, units = MAX_UNITS): Clipped {
  return { text: cutText(text, units), length: text.length };
}

/** Named and ordered as the callback's parameters are in SAX. Attributes come separately. */
export function argumentsAt(tape: Tape, at: number): Argument[] {
  return Object.entries(valuesAt(tape, at)).flatMap(([name, value]) =>
    Array.isArray(value) ? [] : { name, value: typeof value === "string" ? clip(value) : value },
  );
}

function valuesAt(tape: Tape, at: number): Record<string, string | number | null | unknown[]> {
  const kind = tape.kindAt(at);
  if (kind === Kind.Warning || kind === Kind.FatalError) {
    const problem = tape.problemAt(at);
    const { message, hint } = describe(problem);
    const { line, column } = problem.within ?? problem.at;
    return { code: problem.code, message, hint, lineNumber: line, columnNumber: column };
  }
  if (kind === Kind.AttributeDecl) {
    const { element, name, type, mode, value } = tape.detailsAt(at, kind);
    return { elementName: element, attributeName: name, type, mode, value };
  }
  const values = argumentsOf(tape, at);
  return typeof values.text === "string" ? { ...values, start: 0, length: values.text.length } : values;
}

export function attributesAt(tape: Tape, at: number, options: ParseOptions, gaps: Gaps): AttributeDetails[] {
  if (tape.kindAt(at) !== Kind.StartElement) return [];
  const all = tape.attributesAt(at);
  const records = attributeRecords(all, options);
  const indexes = reportedAttributes(all, options);
  const units = Math.min(MAX_UNITS, Math.ceil(MAX_ATTRIBUTE_UNITS / records.length));
  return records.map((record, place) => {
    const leftOut = record.specified ? gaps.unitsBefore(tape, all.valueEnd(indexes[place])) : 0;
    return { ...record, value: { ...clip(record.value, units), length: record.value.length + leftOut } };
  });
}
