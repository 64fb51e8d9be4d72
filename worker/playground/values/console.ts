import type { Entry } from "../reports.ts";
import { inspect } from "./inspect.ts";
import type { Lens } from "./members.ts";

const MAX_INSPECTED_LENGTH = 100_000;

export type Write = (level: Entry["level"], text: string) => void;

/** The `console` and `emit` that the user's code sees. */
export function outputFunctions(write: Write, lens: Lens) {
  const printer =
    (level: Entry["level"]) =>
    (...values: unknown[]) =>
      write(level, formatLine(values, lens));
  const [log, warn, error] = [printer("log"), printer("warn"), printer("error")];
  const assert = (holds: unknown, ...values: unknown[]) => holds || error("Assertion failed", ...values);
  const ownConsole = { log, info: log, debug: log, dir: log, table: log, trace: log, warn, error, assert };
  const silent = Object.fromEntries(Object.keys(console).map((name) => [name, () => {}]));
  return {
    console: { ...silent, ...ownConsole },
    emit: (value: unknown) => write("value", toJson(value, lens)),
  };
}

function formatLine(values: unknown[], lens: Lens): string {
  if (values.length === 1 && typeof values[0] === "string") return values[0];
  const show = (value: unknown) =>
    typeof value === "string" ? value : inspect(value, lens, MAX_INSPECTED_LENGTH);
  const [first, ...rest] = values;
  if (typeof first !== "string" || rest.length === 0) return values.map(show).join(" ");
  const filled = first.replace(/%[sdifoO]/g, (mark) => (rest.length > 0 ? show(rest.shift()) : mark));
  return [filled, ...rest.map(show)].join(" ");
}

/** Taken at once, so that a later change to the object does not reach the results. */
function toJson(value: unknown, lens: Lens): string {
  const json = JSON.stringify(value, (_key, member: unknown) => {
    if (typeof member === "bigint") return String(member);
    if (typeof member !== "object" || member === null) return member;
    if (member instanceof Map) return Object.fromEntries(member);
    if (member instanceof Set) return [...member];
    const view = lens.viewOf(member);
    return view ? Object.fromEntries(view.properties) : member;
  });
  return json ?? "null";
}
