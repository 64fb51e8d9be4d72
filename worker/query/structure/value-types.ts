import type { ValueType } from "../api.ts";
import { isDay, isDayOrTime } from "../value-reading.ts";

/** Narrowest first. A number with a leading zero is a code, and so is text. */
const SHAPES: Record<Exclude<ValueType, "text">, Pick<RegExp, "test">> = {
  integer: /^[+-]?(?:0|[1-9]\d*)$/,
  decimal: /^[+-]?(?:(?:0|[1-9]\d*)(?:\.\d+)?|\.\d+)(?:[eE][+-]?\d+)?$/,
  boolean: /^(?:true|false|yes|no)$/i,
  date: { test: isDay },
  "date-time": { test: isDayOrTime },
  URL: /^[a-z][a-z\d+.-]*:\/\/\S/i,
  amount: /^(?:-?\d[\d.,]* ?(?:[A-Z]{3}|\p{Sc})|\p{Sc} ?\d[\d.,]*)$/u,
};

const WIDER: Partial<Record<ValueType, keyof typeof SHAPES>> = { integer: "decimal", date: "date-time" };

/** The narrowest type that fits both the values so far and one more. */
export function widen(type: ValueType | null, value: string): ValueType {
  if (type === "text" || (type !== null && SHAPES[type].test(value))) return type;
  const candidates = type === null ? (Object.keys(SHAPES) as (keyof typeof SHAPES)[]) : [WIDER[type]];
  return candidates.find((each) => each && SHAPES[each].test(value)) ?? "text";
}
