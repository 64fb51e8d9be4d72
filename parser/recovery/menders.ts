import { Mode } from "../scan/state.ts";
import { mendCdata } from "./cdata.ts";
import { mendCharacter } from "./characters.ts";
import { mendDoctypeHeader, mendSubsetToken } from "./doctype.ts";
import { mendAfterRoot, mendTruncation } from "./document-end.ts";
import { mendBeforeRoot, mendDocumentStart } from "./document-start.ts";
import { mendEndTag } from "./end-tag.ts";
import { evidentFormat } from "./foreign-formats.ts";
import { endsWhole, mendComment, mendInstruction, mendOpening, removeMisplaced } from "./markup.ts";
import { mendReference } from "./references.ts";
import { exact, GIVE_UP, guess, type Scene } from "./scene.ts";
import { mendStartTag } from "./start-tag.ts";

/** Notes the findings on the token at the start of the scene, and returns the index to go on from. */
export function mend(scene: Scene): number {
  const { state, fault } = scene;
  const { memory } = state;
  if (memory.atStart) return mendDocumentStart(scene);
  const surplus = memory.surplus.find(({ byteOffset }) => byteOffset === scene.byteOffset);
  if (surplus) {
    scene.followUps.push({ code: surplus.code, changes: [[0, surplus.byteLength, ""]] });
    return surplus.byteLength;
  }
  if (isHtmlPage(scene)) {
    scene.note({ code: "not-xml", format: "html" }, memory.root?.start ?? 0);
    return GIVE_UP;
  }
  if (state.mode === Mode.Cdata) return mendCdata(scene);
  const cutShort = fault.code === "no-root-element" || (fault.code === "unexpected-end" && !endsWhole(scene));
  if (cutShort || scene.length === 0) return mendTruncation(scene);
  if (scene.has("<!--")) return mendComment(scene) ?? truncatedHere(scene);
  const instruction =
    scene.has("<?") && fault.code !== "misplaced-xml-declaration" ? mendInstruction(scene) : undefined;
  if (instruction !== undefined) return instruction;
  if (state.mode === Mode.Content) return mendContent(scene);
  return state.doctype && state.dtd ? mendSubsetToken(scene) : mendOutsideRoot(scene);
}

/** HTML has faults as XML throughout, and listing them would hide the one that matters. */
function isHtmlPage(scene: Scene): boolean {
  const { state } = scene;
  const { declared, root } = state.memory;
  if (declared || state.mode === Mode.Epilog) return false;
  if (!root) return scene.has("<") && evidentFormat(scene.text.slice(0, 256)) !== undefined;
  const ownTag = state.open.top.depth === 0 ? scene.text.slice(0, scene.text.indexOf(">")) : "";
  return root.name.toLowerCase() === "html" && state.open.scope === undefined && !ownTag.includes("xmlns");
}

function truncatedHere(scene: Scene): number {
  const element = scene.state.open.record(scene.state.tape);
  scene.fault = {
    code: "unexpected-end",
    construct: "comment",
    element: element?.qName ?? null,
    openCount: element?.depth ?? 0,
  };
  return mendTruncation(scene);
}

function mendContent(scene: Scene): number {
  const { state, fault } = scene;
  if (scene.has("&")) return mendReference(scene, 0);
  if (scene.has("]")) {
    scene.note(fault, 0, exact("Escape the > as &gt;", [2, 3, "&gt;"]));
    return 3;
  }
  if (!scene.has("<")) return mendCharacter(scene, 0, scene.length);
  const { text } = scene;
  if (fault.code === "misplaced-xml-declaration" || /^<!doctype/i.test(text)) return removeMisplaced(scene);
  const top = state.open.record(state.tape);
  const end =
    top && /^<[ \t]*[/\\]/.test(text) ? mendEndTag(scene, top) : (mendOpening(scene) ?? mendStartTag(scene));
  if (end !== undefined) return end;
  const runLength = Math.max(1, scene.skip(/<+(?=[^\w/!?<])/y, 0));
  const opensName = scene.nameEnd(1) > 1;
  const found = opensName ? scene.decode(1, scene.find(/[ \t\r\n<>]/g, 1)) : scene.characterAt(runLength);
  scene.note(
    { code: "bare-less-than", found },
    0,
    (opensName ? guess : exact)("Escape it as &lt;", [0, runLength, "&lt;".repeat(runLength)]),
  );
  return runLength;
}

function mendOutsideRoot(scene: Scene): number {
  const { state, text, fault } = scene;
  const inTag =
    text[0] === "<" && scene.nameEnd(1) > 1 && !["second-root", "content-before-root"].includes(fault.code);
  if (state.mode === Mode.Epilog && !(inTag && state.memory.wrapped)) return mendAfterRoot(scene);
  if (/^<![ ]?doctype/i.test(text) && !state.dtd) return mendDoctypeHeader(scene);
  if (fault.code === "misplaced-xml-declaration" || fault.code === "misplaced-doctype")
    return removeMisplaced(scene);
  return (inTag ? mendStartTag(scene) : mendOpening(scene)) ?? mendBeforeRoot(scene);
}
