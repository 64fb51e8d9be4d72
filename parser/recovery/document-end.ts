import { chain } from "../scan/open-elements.ts";
import { Mode } from "../scan/state.ts";
import { wholeCharactersLength } from "../scan/utf8.ts";
import { closingsAhead } from "./closings.ts";
import { removeStrayText } from "./document-start.ts";
import { endTagsOf } from "./end-tag.ts";
import { isServerMessage } from "./foreign-formats.ts";
import { isHtmlName } from "./html.ts";
import { tagsAhead } from "./lookahead.ts";
import { skipProlog } from "./markup.ts";
import { expectSurplus } from "./memory.ts";
import { mayLackSlash, noteMissingSlash } from "./missing-end-tags.ts";
import { type Change, drop, GIVE_UP, guess, type Scene } from "./scene.ts";

const WRAPPER = "documents";

/** The file ends inside the document. */
export function mendTruncation(scene: Scene): number {
  const { state, text, fault, trip } = scene;
  const end = text.length;
  const open = chain(state.open.record(state.tape), (element) => element.parent).reverse();
  if (open.length === 0 && state.mode !== Mode.Epilog) {
    scene.note(fault, end, undefined, trip.related);
    return GIVE_UP;
  }
  // Nothing but white space follows a bare tag of the root's name.
  const lastByteOffset = state.memory.lastTextEnd?.byteOffset ?? scene.byteOffset;
  if (open.length === 2 && end === 0 && open[0].endByteOffset === lastByteOffset && mayLackSlash(open[0])) {
    noteMissingSlash(scene, open[0], guess("", [0, 0, endTagsOf(open)]));
    return 0;
  }
  const inCdata = state.mode === Mode.Cdata;
  const kept = inCdata ? wholeCharactersLength(scene.bytes, end) : 0;
  const change: Change = [kept, end, (inCdata ? "]]>" : "") + endTagsOf(open)];
  const remedy =
    kept < end
      ? drop("Remove the unfinished part, and close what is open", change)
      : guess("Close what is open", change);
  // The empty line after a last line break is no place that an editor shows.
  scene.note(fault, state.memory.lastTextEnd ?? end, remedy, trip.related);
  return end;
}

/** After the root element: another document, more records, or stray matter. */
export function mendAfterRoot(scene: Scene): number {
  const { state, fault } = scene;
  if (
    fault.code === "second-root" &&
    (fault.name === state.memory.root?.name || !startsStrayHtml(scene, fault.name))
  ) {
    const [closing] = closingsAhead(scene, 0, 1).tags;
    const changes = wrap(scene);
    if (changes.length > 0) scene.note(fault, 0, guess(`Put all the roots in one <${WRAPPER}>`, ...changes));
    // The root ended too early or never began, and its real end tag is still to come.
    if (closing && changes.length > 0) expectSurplus(scene, [closing], fault.code);
    state.remember({ vettedByteOffset: scene.byteOffset });
    return 0;
  }
  const prologStart = scene.skip(/(?:\xef\xbb\xbf)?/y, 0);
  const prologEnd = skipProlog(scene, prologStart);
  if (
    prologEnd > prologStart &&
    !scene.match(/<!DOCTYPE html/iy, 0) &&
    !tagsAhead(scene, prologEnd).next().done
  ) {
    const remedy = guess(
      `Remove this declaration, and put all the roots in one <${WRAPPER}>`,
      [0, prologEnd, ""],
      ...wrap(scene),
    );
    scene.note({ code: "concatenated-documents" }, 0, remedy);
    return prologEnd;
  }
  return removeStrayText(scene, findNextDocument(scene));
}

/** Some of HTML's names are ordinary in XML too, and are stray only in a server's message. */
function startsStrayHtml({ text }: Scene, name: string): boolean {
  return isHtmlName(name) && (!/^(b|p|table|link)$/.test(name) || isServerMessage(text.slice(0, 512)));
}

function wrap({ state, byteOffset }: Scene): Change[] {
  const { wrapped, firstRoot } = state.memory;
  if (wrapped || !firstRoot) return [];
  state.remember({ wrapped: true });
  const start = firstRoot.start.byteOffset - byteOffset;
  return [
    [start, start, `<${WRAPPER}>`],
    [Infinity, Infinity, `</${WRAPPER}>`],
  ];
}

/** Where stray matter ends. Much of it is taken for records, which must not be lost. */
function findNextDocument(scene: Scene): number {
  const { text, reachesEnd, state } = scene;
  if (!text.includes("<", 1)) scene.widen();
  let firstRecord: number | undefined;
  for (const { type, name, start } of tagsAhead(scene, 1)) {
    const isElement = (type === "start" || type === "empty") && scene.nameEnd(start + 1) > start + 1;
    if (type === "declaration" || (isElement && name === state.memory.root?.name)) return start;
    if (isElement && !isHtmlName(name)) firstRecord ??= start;
  }
  return reachesEnd && !state.memory.wrapped ? text.length : (firstRecord ?? text.length);
}
