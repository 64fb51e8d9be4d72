import { describe } from "../../parser/problems/catalogue.ts";
import { isText } from "../../parser/pull/tokens.ts";
import { argumentsOf } from "../../parser/scan/arguments.ts";
import { CALLBACK_NAMES, Kind } from "../../parser/scan/kinds.ts";
import type { Tape } from "../../parser/scan/tape.ts";
import { harmless, harmlessJson } from "./harmless.ts";

/** Turns the events of one document into lines, a batch at a time. */
export interface EventFormat {
  batch(tape: Tape): string;
  /** Whatever is still open. */
  end(): string;
}

export const isProblem = (kind: Kind) => kind >= Kind.Warning;

/** What a handler's locator, or for a problem its exception, would say. */
function placeAt(tape: Tape, index: number): { line: number; column: number } {
  if (!isProblem(tape.kindAt(index))) return tape.entityPlaceAt(index) ?? tape.endPositionAt(index);
  const { within, at } = tape.problemAt(index);
  return within ?? at;
}

/** One object a line. Adjacent pieces of text make one line, written as they come, so none is held. */
export class JsonEvents implements EventFormat {
  private openText: { event: string; line: number; column: number } | undefined;

  batch(tape: Tape) {
    let output = "";
    for (let index = 0; index < tape.length; index++) {
      const kind = tape.kindAt(index);
      const event = CALLBACK_NAMES[kind];
      const { line, column } = placeAt(tape, index);
      if (this.openText?.event !== event) output += this.end();
      if (isText(kind)) {
        if (!this.openText) output += `{"event":"${event}","text":"`;
        output += harmlessJson(tape.textAt(index)).slice(1, -1);
        this.openText = { event, line, column };
      } else {
        output += `${harmlessJson({ event, ...argumentsOf(tape, index), line, column })}\n`;
      }
    }
    return output;
  }

  end() {
    const text = this.openText;
    this.openText = undefined;
    return text ? `","line":${text.line},"column":${text.column}}\n` : "";
  }
}

export type EventFamily = "position" | "element" | "text" | "problem" | "other";

// Past this, indenting would push the event off the screen, and a deep file's output would be quadratic.
const DEEPEST_INDENT = 20;
const POSITION_WIDTH = 10;

const familyOf = (kind: Kind): EventFamily =>
  kind <= Kind.EndElement ? "element" : isText(kind) ? "text" : isProblem(kind) ? "problem" : "other";

function elementText(tape: Tape, index: number) {
  const uri = tape.uriAt(index);
  let text = tape.nameAt(index).qName;
  if (tape.kindAt(index) === Kind.EndElement) return text;
  if (uri) text += ` {${uri}}`;
  const attributes = tape.attributesAt(index);
  for (let at = 0; at < attributes.length; at++) {
    const { qName, declares } = attributes.name(at);
    if (declares) continue;
    text += ` ${qName}=${harmlessJson(attributes.value(at))}${attributes.specified(at) ? "" : " (default)"}`;
  }
  return harmless(text);
}

function argumentText(tape: Tape, index: number, family: EventFamily) {
  if (family === "element") return elementText(tape, index);
  if (family === "text") return harmlessJson(tape.textAt(index));
  if (family === "problem") return harmless(describe(tape.problemAt(index)).message);
  return Object.entries(argumentsOf(tape, index))
    .map(([name, value]) => `${name}=${harmlessJson(value)}`)
    .join(" ");
}

/** For people: one line for each callback, indented by depth. */
export class ReadableEvents implements EventFormat {
  private readonly paint: (family: EventFamily, text: string) => string;

  constructor(paint: (family: EventFamily, text: string) => string) {
    this.paint = paint;
  }

  batch(tape: Tape) {
    let output = "";
    let depth = tape.firstDepth;
    for (let index = 0; index < tape.length; index++) {
      const kind = tape.kindAt(index);
      const family = familyOf(kind);
      const { line, column } = placeAt(tape, index);
      if (kind === Kind.EndElement) depth--;
      const position = this.paint("position", `${line}:${column}`.padEnd(POSITION_WIDTH));
      const indent = "  ".repeat(Math.min(depth, DEEPEST_INDENT));
      const details = argumentText(tape, index, family);
      output += `${position} ${indent}${this.paint(family, CALLBACK_NAMES[kind])}${details && " "}${details}\n`;
      if (kind === Kind.StartElement) depth++;
    }
    return output;
  }

  end() {
    return "";
  }
}
