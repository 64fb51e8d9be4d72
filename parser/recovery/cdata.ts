import { mendCharacter } from "./characters.ts";
import { mendTruncation } from "./document-end.ts";
import { endsWhole } from "./markup.ts";
import { guess, type Scene } from "./scene.ts";

/** In a CDATA section: a bad character, the end of the file, or the start of another section. */
export function mendCdata(scene: Scene): number {
  const { state, fault, faultIndex } = scene;
  if (fault.code !== "unexpected-end" && fault.code !== "cdata-swallows-markup")
    return mendCharacter(scene, 0, scene.length);
  const element = state.open.top.name.qName;
  const swallowed = scene.match(
    new RegExp(`(?:\\]{1,2} ?>?)?(?=[ \\t\\r\\n]*</${element.replaceAll(".", "\\.")}>)`, "g"),
    0,
  );
  if (fault.code === "unexpected-end")
    return swallowed && endsWhole(scene) ? close(scene, swallowed) : mendTruncation(scene);
  if (swallowed && swallowed.index < faultIndex) {
    if (endsInAnotherElement(scene, element)) return close(scene, swallowed);
    // As it stands it is well-formed, and may be meant so.
    scene.note({ code: "cdata-swallows-markup", element }, swallowed.index);
  }
  state.remember({ vettedByteOffset: scene.byteOffset });
  return 0;
}

/** Whether the section, read as it stands, has no end or is followed by the wrong end tag. */
function endsInAnotherElement(scene: Scene, element: string): boolean {
  const end = scene.text.indexOf("]]>");
  if (end < 0) return scene.reachesEnd;
  const nameStart = scene.skip(/\]\]>[ \t\r\n]*<\//y, end);
  const nameEnd = scene.nameEnd(nameStart);
  return nameStart > end && nameEnd < scene.text.length && scene.decode(nameStart, nameEnd) !== element;
}

/** `partialEnd` is what there is of the section's end, before the end tag that it swallowed. */
function close(scene: Scene, { 0: partialEnd, index }: RegExpExecArray): number {
  const end = index + partialEnd.length;
  scene.note(
    { code: "unclosed-markup", construct: "CDATA section", closer: "]]>" },
    index,
    guess("Close the section here", [index, end, "]]>"]),
  );
  return end;
}
