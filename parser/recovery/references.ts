import { expandAttributeValue } from "../dtd/attribute-value.ts";
import type { Fault } from "../problems/catalogue.ts";
import { FaultSignal } from "../problems/fault-signal.ts";
import { isCharacter } from "../scan/characters.ts";
import { PREDEFINED_ENTITIES, referencedCodePoint } from "../scan/text-values.ts";
import { isBreakControl, joinedSurrogates, removal } from "./characters.ts";
import { htmlEntity } from "./html.ts";
import { type Change, exact, guess, type Scene } from "./scene.ts";

const CHARACTER_REFERENCE = /&#([xX][0-9A-Fa-f]+|[0-9]+)(;?)/y;
// Names that are hardly ever a word after a plain ampersand.
const SURE_ENTITIES =
  /^(amp|lt|gt|quot|apos|nbsp|[mn]dash|hellip|[lr][sd]quo|[aeiouAEIOU](acute|grave|uml))$/;

const escapeAt = (index: number): Change => [index, index + 1, "&amp;"];

const asReferences = (text: string): string =>
  [...text].map((character) => `&#${character.codePointAt(0)};`).join("");

/**
 * Mends the reference or ampersand at `start` if it needs it, and returns the index after. In content
 * the scanner has judged it already; in the value of `attribute` it is judged here.
 */
export function mendReference(scene: Scene, start: number, attribute?: string): number {
  if (scene.has("#", start + 1)) return mendCharacterReference(scene, start);
  const nameEnd = scene.nameEnd(start + 1);
  const name = scene.decode(start + 1, nameEnd);
  if (name === "" || !scene.has(";", nameEnd)) return mendAmpersand(scene, start, name);
  const end = nameEnd + 1;
  const fault = attribute === undefined ? scene.fault : faultInAttribute(scene, name, attribute);
  if (!fault) return end;
  const html = fault.code === "undeclared-entity" ? htmlEntity(name) : undefined;
  if (scene.state.memory.droppedEntities.includes(name)) {
    scene.followUps.push({ code: "malformed-dtd", changes: [escapeAt(start)] });
  } else if (html === undefined)
    scene.note(fault, start, guess("Keep the reference as plain text", escapeAt(start)));
  else {
    const references = asReferences(html);
    scene.note(
      { code: "html-entity", name, references },
      start,
      exact("Write a numeric reference", [start, end, references]),
    );
  }
  return end;
}

function faultInAttribute({ state }: Scene, name: string, attribute: string): Fault | undefined {
  if (PREDEFINED_ENTITIES.has(name)) return undefined;
  try {
    expandAttributeValue(`&${name};`, { entities: state.entities, name: attribute, invalid: () => {} });
    return undefined;
  } catch (signal) {
    if (signal instanceof FaultSignal) return signal.fault;
    throw signal;
  }
}

function mendAmpersand(scene: Scene, start: number, name: string): number {
  const end = start + 1 + name.length;
  if (!SURE_ENTITIES.test(name) || scene.has("=", end)) {
    scene.note({ code: "bare-ampersand", name }, start, exact("Escape it as &amp;", escapeAt(start)));
    return start + 1;
  }
  const text = PREDEFINED_ENTITIES.has(name) ? `&${name};` : asReferences(htmlEntity(name) as string);
  scene.note(
    { code: "unterminated-reference", name },
    start,
    guess("Complete the reference", [start, end, text]),
  );
  return end;
}

function mendCharacterReference(scene: Scene, start: number): number {
  const match = scene.match(CHARACTER_REFERENCE, start);
  if (!match) {
    scene.note(
      { code: "malformed-character-reference", text: "&#" },
      start,
      guess("Escape it as &amp;", escapeAt(start)),
    );
    return start + 1;
  }
  const [text, digits, semicolon] = match;
  const end = start + text.length;
  const codePoint = Math.min(referencedCodePoint(digits.toLowerCase()), 0x110000);
  const legal = isCharacter(codePoint, scene.state.xml11) && text.length <= scene.state.limits.maxNameBytes;
  if (semicolon && !legal) return mendForbiddenReference(scene, start, text, codePoint);
  if (semicolon && digits[0] !== "X") return end;
  const remedy = legal
    ? guess("Complete the reference", [start, end, `&#${digits.replace("X", "x")};`])
    : guess("Escape it as &amp;", escapeAt(start));
  scene.note({ code: "malformed-character-reference", text }, start, remedy);
  return end;
}

function mendForbiddenReference(scene: Scene, start: number, text: string, codePoint: number): number {
  const end = start + text.length;
  const next = scene.match(CHARACTER_REFERENCE, end);
  const joined = next?.[2]
    ? joinedSurrogates(codePoint, referencedCodePoint(next[1].toLowerCase()))
    : undefined;
  if (next && joined) {
    const pairEnd = end + next[0].length;
    scene.note(
      { code: "split-surrogate-pair", codePoint: joined },
      start,
      exact("Write one reference", [start, pairEnd, `&#${joined};`]),
    );
    return pairEnd;
  }
  const remedy = isBreakControl(codePoint)
    ? guess("Replace it with a line break", [start, end, "&#10;"])
    : removal(scene, start, end);
  scene.note({ code: "forbidden-character-reference", text, codePoint }, start, remedy);
  return end;
}
