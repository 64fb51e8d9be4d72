import { isName } from "../scan/characters.ts";
import type { OpenElement } from "../scan/open-elements.ts";
import { encodeUtf8 } from "../scan/utf8.ts";
import { closingsAhead } from "./closings.ts";
import { isHtmlVoid } from "./html.ts";
import type { SeenTag } from "./lookahead.ts";
import { expectSurplus } from "./memory.ts";
import { closeMissing } from "./missing-end-tags.ts";
import { exact, type Finding, guess, type Scene } from "./scene.ts";
import { validElementName } from "./valid-name.ts";

interface EndTag {
  name: string;
  end: number;
  /** The index of the first thing that does not belong in it. */
  flaw: number | undefined;
}

const START_OF_END_TAG = /<[ \t]*(?:\\?\/|\\)[ \t\r\n]*/y;
// An element this near and on the same line is taken to be the one that a doubtful end tag was meant for.
const NEAR_BYTES = 2048;

/** Mends what starts with `</`, inside the root. Undefined if it is more likely text than a tag. */
export function mendEndTag(scene: Scene, top: OpenElement): number | undefined {
  const renamed = scene.match(/<\/([^\r\n<>]{1,81})>/y, 0)?.[0].length;
  if (
    renamed &&
    top.inserted &&
    validElementName(scene.decode(2, renamed - 1), scene.state.options.namespaces) === top.qName
  ) {
    scene.followUps.push({ code: "invalid-name", changes: [[2, renamed - 1, top.qName]] });
    return renamed;
  }
  const tag = readEndTag(scene, top);
  if (!tag) return undefined;
  if (tag.name === top.qName) noteFlaw(scene, tag);
  else mendMismatch(scene, tag, top);
  return tag.end;
}

function readEndTag(scene: Scene, top: OpenElement): EndTag | undefined {
  const { text } = scene;
  const nameStart = scene.skip(START_OF_END_TAG, 0);
  let nameEnd = scene.nameEnd(nameStart);
  if (nameEnd === nameStart)
    return text[nameStart] === ">" ? { name: top.qName, end: nameStart + 1, flaw: nameStart } : undefined;
  let end = scene.skip(/[^\r\n<>]{0,256}[ \t\r\n]*>/y, nameEnd);
  // Without its `>`, the name runs on into the text after it.
  if (end === nameEnd && scene.decode(nameStart, nameEnd).startsWith(top.qName))
    end = nameEnd = nameStart + encodeUtf8(top.qName).length;
  const afterName = scene.skip(/[ \t\r\n]*/y, nameEnd);
  const flaw =
    nameStart > 2 || text[1] !== "/"
      ? text.search(/[ \t\r\n\\]/)
      : end === afterName + 1
        ? undefined
        : Math.min(afterName, end);
  return { name: scene.decode(nameStart, nameEnd), end, flaw };
}

function noteFlaw(scene: Scene, { name, end, flaw = 0 }: EndTag): void {
  const fault = { code: "malformed-end-tag", name, found: scene.characterAt(flaw) } as const;
  const losesText = scene.decode(0, end).replace(/[\s<>/\\]/g, "").length > name.length;
  scene.note(fault, flaw, {
    ...exact(`Write </${name}>`, [0, end, `</${name}>`]),
    effect: losesText ? "drop" : "exact",
  });
}

/** The end tags that follow tell which of four things happened. */
function mendMismatch(scene: Scene, tag: EndTag, top: OpenElement): void {
  const inner: OpenElement[] = [];
  let opener: OpenElement | undefined = top;
  for (; opener && opener.qName !== tag.name; opener = opener.parent) inner.push(opener);
  const { tags, complete } = closingsAhead(scene, tag.end, opener ? inner.length + 1 : 2);
  const [next] = tags;
  if (!opener) {
    // If the parent has the same name as `top`, one such end tag is due anyway.
    const topClosesLater =
      next?.name === top.qName && (top.parent?.qName !== top.qName || tags[1]?.name === top.qName);
    const meantForTop =
      next || complete ? !isHtmlVoid(top.qName) : resembles(tag.name, top.qName) || isNear(scene, top);
    if (meantForTop && !topClosesLater && !isHtmlVoid(tag.name))
      preferStartTag(scene, tag, top, rename(scene, tag, top));
    else removeSurplus(scene, tag);
    return;
  }
  const explained = (seen: SeenTag | undefined) => seen?.name === opener.parent?.qName;
  const crossed = !explained(next) && inner.every((element, index) => tags[index]?.name === element.qName);
  const again = tags[crossed ? inner.length : 0];
  const closesAgain = again?.name === tag.name && !explained(again);
  if (closesAgain && !crossed && inner.length === 1 && !isHtmlVoid(top.qName)) rename(scene, tag, top);
  else if ((closesAgain && crossed) || (!opener.parent && !next && !complete)) removeSurplus(scene, tag);
  else {
    if (crossed) uncross(scene, tag, inner, tags.slice(0, inner.length));
    else closeMissing(scene, tag.name, inner);
    if (tag.flaw !== undefined) noteFlaw(scene, tag);
  }
}

function resembles(one: string, other: string): boolean {
  const [a, b] = [one, other].map((name) => name.toLowerCase().replace(/^.*:/, ""));
  let start = 0;
  while (start < a.length && a[start] === b[start]) start++;
  let end = 0;
  while (end < Math.min(a.length, b.length) - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  return Math.max(a.length, b.length) - start - end <= Math.min(2, a.length / 2);
}

function isNear(scene: Scene, element: OpenElement): boolean {
  return (
    scene.byteOffset - element.start.byteOffset < NEAR_BYTES &&
    scene.positionOf(0).line === element.start.line
  );
}

function rename(scene: Scene, { name, end }: EndTag, top: OpenElement): Finding {
  const opened = top.qName;
  const fault = { code: "mismatched-end-tag", opened, closed: name, openedLine: top.start.line } as const;
  const related = [{ at: top.start, label: `<${opened}> is opened` }];
  return scene.note(fault, 0, guess(`Write </${opened}>`, [0, end, `</${opened}>`]), related);
}

/** Where later records use the end tag's spelling, the start tag is the one to correct. */
function preferStartTag(scene: Scene, { name, end }: EndTag, top: OpenElement, finding: Finding): void {
  const opened = top.qName;
  const used = (candidate: string) => scene.text.slice(end, NEAR_BYTES).includes(`</${candidate}>`);
  if (!top.inserted && top.parent && isName(name) && !name.includes(":") && used(name) && !used(opened)) {
    const nameStart = top.start.byteOffset + 1 - scene.byteOffset;
    const edits = scene.editsOf([
      [nameStart, nameStart + encodeUtf8(opened).length, name],
      [0, end, `</${name}>`],
    ]);
    finding.fix = { effect: "guess", summary: `Write <${name}>`, edits };
  }
}

function removeSurplus(scene: Scene, { name, end }: EndTag): void {
  scene.note({ code: "unexpected-end-tag", name }, 0, guess("Remove the end tag", [0, end, ""]));
}

export const endTagsOf = (elements: OpenElement[]): string =>
  elements.map(({ qName }) => `</${qName}>`).join("");

function uncross(scene: Scene, { name }: EndTag, inner: OpenElement[], late: SeenTag[]): void {
  const [top] = inner;
  const related = [{ at: top.start, label: `<${top.qName}> is opened` }];
  const remedy = guess(`Move </${top.qName}> before it`, [0, 0, endTagsOf(inner)]);
  scene.note({ code: "crossed-tags", outer: name, inner: top.qName }, 0, remedy, related);
  expectSurplus(scene, late, "crossed-tags");
}
