import { expandAttributeValue } from "../dtd/attribute-value.ts";
import { FaultSignal } from "../problems/fault-signal.ts";
import { normaliseLineEnds } from "../scan/text-values.ts";
import { decodeUtf8 } from "../scan/utf8.ts";
import { findValue, type ValueExtent } from "./attribute-extent.ts";
import { mendCharacter } from "./characters.ts";
import { patchedBytes } from "./patch.ts";
import { mendReference } from "./references.ts";
import { type Change, exact, guess, type Scene, SPACES } from "./scene.ts";
import { validName } from "./valid-name.ts";

/** An attribute of a broken tag, as it will be once mended. */
export interface MendedAttribute {
  name: string;
  /** The white space before it starts here. */
  gapStart: number;
  start: number;
  end: number;
  extent: ValueExtent | undefined;
  /** The range of the scene's findings that concern it. */
  findings: [first: number, end: number];
}

/** Mends the attribute whose name is written from `start` to `nameEnd`. */
export function mendAttribute(
  scene: Scene,
  gapStart: number,
  start: number,
  nameEnd: number,
): MendedAttribute {
  const { text, findings } = scene;
  const firstFinding = findings.length;
  const written = scene.decode(start, nameEnd);
  const name = validName(written, scene.state.options.namespaces);
  if (gapStart === start)
    scene.note({ code: "missing-attribute-space", name }, start, exact("Add a space", [start, start, " "]));
  if (name !== written) {
    const code = scene.nameEnd(start) === nameEnd ? "invalid-qualified-name" : "invalid-name";
    scene.note({ code, name: written }, start, guess(`Rename it ${name}`, [start, nameEnd, name]));
  }
  const equals = scene.skip(SPACES, nameEnd);
  let extent: ValueExtent | undefined;
  if (text[equals] === "=") extent = findValue(scene, name, scene.skip(SPACES, equals + 1));
  else if (scene.match(/"[^"<>]*"|'[^'<>]*'/y, equals)) {
    scene.note({ code: "attribute-without-value", name }, start, exact("Add the =", [nameEnd, nameEnd, "="]));
    extent = findValue(scene, name, equals);
  } else {
    const remedy = guess("Give it its name as its value, as XHTML does", [nameEnd, nameEnd, `="${name}"`]);
    scene.note({ code: "attribute-without-value", name }, start, remedy);
  }
  if (extent) mendValue(scene, name, extent);
  return {
    name,
    gapStart,
    start,
    end: extent?.next ?? nameEnd,
    extent,
    findings: [firstFinding, findings.length],
  };
}

function mendValue(scene: Scene, name: string, { start, end, quote }: ValueExtent): void {
  const lessThans: Change[] = [];
  const quotes: Change[] = [];
  for (let index = start; index < end; ) {
    const character = scene.text[index];
    if (character === "<") lessThans.push([index, index + 1, "&lt;"]);
    else if (character === quote) quotes.push([index, index + 1, quote === '"' ? "&quot;" : "&apos;"]);
    index = character === "&" ? mendReference(scene, index, name) : mendCharacter(scene, index, end);
  }
  // Markup pasted into a value is one fault, quotes and all.
  if (lessThans.length > 0) {
    const remedy = { ...(quotes.length > 0 ? guess : exact)("Escape it"), changes: lessThans.concat(quotes) };
    scene.note({ code: "less-than-in-attribute", name }, lessThans[0][0], remedy);
  } else if (quotes.length > 0) {
    scene.note({ code: "quote-in-attribute", name, quote }, quotes[0][0], {
      ...guess("Escape the inner quotes"),
      changes: quotes,
    });
  }
}

/** The value that the scanner will find. */
export function mendedValue(scene: Scene, { name, extent, findings }: MendedAttribute): string {
  if (!extent) return name;
  const changes = scene
    .changes(...findings)
    .filter(([start, end]) => start >= extent.start && end <= extent.end && end > start);
  const { bytes, length } = patchedBytes(scene.bytes, extent.start, extent.end, changes);
  const { entities, xml11 } = scene.state;
  try {
    return expandAttributeValue(normaliseLineEnds(decodeUtf8(bytes, 0, length), xml11), {
      entities,
      name,
      invalid: () => {},
    });
  } catch (signal) {
    // Only a limit is left to trip over, and the scanner will report it.
    if (signal instanceof FaultSignal) return name;
    throw signal;
  }
}
