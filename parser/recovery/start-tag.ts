import { type MendedAttribute, mendAttribute } from "./attributes.ts";
import { closingsAhead } from "./closings.ts";
import { isHtmlVoid } from "./html.ts";
import { noteRoot } from "./memory.ts";
import { drop, exact, guess, type Scene, SPACES } from "./scene.ts";
import { type MendedTag, mendNames } from "./tag-names.ts";
import { validElementName } from "./valid-name.ts";

// Invisible characters that editors and word processors put where a space belongs, as UTF-8.
const FALSE_SPACES =
  /(?:\xc2[\x85\xa0]|\xe2\x80[\x80-\x8f\xa8\xaf]|\xe3\x80\x80|\xef\xbb\xbf|[\0-\x08\x0b\x0c\x0e-\x1f])+/y;
const WRITTEN_ATTRIBUTE_NAME = /[^ \t\r\n<>"'=/,;]{1,256}(?=[ \t\r\n]*=)/y;
const WRITTEN_ELEMENT_NAME = /[^ \t\r\n<>"'=/!?][^\r\n<>"'=/]{0,80}(?=>)|[^ \t\r\n<>"'=/!?]{1,80}/y;
const HAS_ATTRIBUTE = /[ \t\r\n\x80-\xff][^<>]*?=[ \t\r\n]*(?:["'\\\xe2]|[^<>]*>)/y;
// How far the end tag of an element with an invalid name is looked for.
const NEARBY_BYTES = 8192;

/** Mends what starts with `<` and is no end tag. Undefined if it is more likely text than a tag. */
export function mendStartTag(scene: Scene): number | undefined {
  const { state } = scene;
  const nameStart = scene.skip(SPACES, 1);
  const nameEnd = findNameEnd(scene, nameStart);
  if (nameEnd === undefined) return undefined;
  const written = scene.decode(nameStart, nameEnd);
  const name = validElementName(written, state.options.namespaces);
  if (nameStart > 1) {
    scene.note(
      { code: "malformed-start-tag", element: name, found: " " },
      1,
      guess("Remove the space", [1, nameStart, ""]),
    );
  }
  if (name !== written) {
    const code = scene.nameEnd(nameStart) === nameEnd ? "invalid-qualified-name" : "invalid-name";
    scene.note({ code, name: written }, nameStart, guess(`Rename it ${name}`, [nameStart, nameEnd, name]));
  }
  const tag: MendedTag = { name, nameEnd, attributes: [] };
  const end = mendRestOfTag(scene, tag);
  if (state.open.top.depth === 0) noteRoot(state, name, state.input.index, state.input.index + nameEnd);
  mendNames(scene, tag);
  return end;
}

/** Where the element's name ends, if there is reason to think that this is a tag. */
function findNameEnd(scene: Scene, nameStart: number): number | undefined {
  const { text } = scene;
  if (isCutOff(scene)) return undefined;
  const nameEnd = scene.nameEnd(nameStart);
  const writtenEnd = scene.skip(WRITTEN_ELEMENT_NAME, nameStart);
  const endTag = `</${text.slice(nameStart, writtenEnd)}>`;
  if (writtenEnd > nameEnd && text.slice(0, NEARBY_BYTES).includes(endTag)) return writtenEnd;
  if (nameEnd === nameStart) return undefined;
  const name = scene.decode(nameStart, nameEnd);
  if (nameStart === 1) {
    const looksLikeTag =
      scene.match(HAS_ATTRIBUTE, nameEnd) ||
      scene.match(/[ \t\r\n]*\/[ \t\r\n]*[<>]|[ \t\r\n]*>|[^<>=]*[ \t]\/>/y, nameEnd);
    if (looksLikeTag || isHtmlVoid(name) || scene.state.open.top.depth === 0) return nameEnd;
  }
  const { tags, complete } = closingsAhead(scene, nameEnd, 1);
  if (tags[0]?.name === name && name !== scene.state.open.top.name.qName) return nameEnd;
  // The end of a long element is out of sight; a name alone on its line is hardly text.
  return tags.length === 0 && !complete && nameStart === 1 && scene.match(/[ \t]*[\r\n]/y, nameEnd)
    ? nameEnd
    : undefined;
}

/** HTML that was shortened in the middle of a value, so that the parent's end tag follows it. */
function isCutOff(scene: Scene): boolean {
  const nameStart = scene.skip(/<[^<>"]*(?:"[^<>"]*"[^<>"]*){0,32}"[^<>"]*<\//y, 0);
  const nameEnd = scene.nameEnd(nameStart);
  return (
    nameStart > 0 &&
    scene.decode(nameStart, nameEnd) === scene.state.open.top.name.qName &&
    !/^>[^<]*"/.test(scene.text.slice(nameEnd))
  );
}

/** Returns the index after the tag. */
function mendRestOfTag(scene: Scene, tag: MendedTag): number {
  const { text } = scene;
  let done = tag.nameEnd;
  for (let gapStart = done; ; ) {
    const index = scene.skip(SPACES, done);
    if (index + 1 >= text.length) scene.widen();
    if (text[index] === ">") return index + 1;
    if (text.startsWith("/>", index)) return index + 2;
    const attribute = readAttribute(scene, tag, gapStart, index);
    if (attribute) {
      tag.attributes.push(attribute);
      done = gapStart = attribute.end;
    } else if (!endsInSight(scene, index) || tag.attributes.length > scene.state.limits.maxAttributes)
      return closeTag(scene, tag, done);
    else {
      const slashEnd = scene.skip(/\/[ \t\r\n]+(?=>)/y, index);
      if (slashEnd > index) return mendSpacedSlash(scene, tag, index, slashEnd);
      done = removeStray(scene, tag, index);
    }
  }
}

/** Whether a `>` or another attribute comes before the next `<`. */
function endsInSight(scene: Scene, index: number): boolean {
  return scene.match(/[^<>]{0,512}?(?:>|=[ \t\r\n]*["'])/y, index) !== null;
}

function readAttribute(
  scene: Scene,
  tag: MendedTag,
  gapStart: number,
  start: number,
): MendedAttribute | undefined {
  if (scene.match(FALSE_SPACES, start) || tag.attributes.length > scene.state.limits.maxAttributes)
    return undefined;
  const nameEnd = Math.max(scene.nameEnd(start), scene.skip(WRITTEN_ATTRIBUTE_NAME, start));
  if (nameEnd === start) return undefined;
  const hasValue = scene.text[scene.skip(SPACES, nameEnd)] === "=";
  if (!hasValue && !endsInSight(scene, start)) return undefined;
  // `<link href="x"http://host/?a=b</link>` lacks its `>`; it has no attribute `http`.
  if (gapStart === start && !scene.match(/[ \t\r\n]*=[ \t\r\n]*["']/y, nameEnd) && !endsInSight(scene, start))
    return undefined;
  return mendAttribute(scene, gapStart, start, nameEnd);
}

function closeTag(scene: Scene, { name }: MendedTag, done: number): number {
  const end = scene.skip(/[ \t]*\/(?=[ \t\r\n]*(?:<|$))/y, done);
  const { tags, complete } = closingsAhead(scene, end, 1);
  const empty =
    end === done && (tags.length > 0 ? tags[0].name !== name : complete && scene.state.open.top.depth > 0);
  scene.note({ code: "unclosed-tag", name }, end, guess("End the tag here", [end, end, empty ? "/>" : ">"]));
  return end;
}

function mendSpacedSlash(scene: Scene, { name }: MendedTag, slash: number, last: number): number {
  scene.note(
    { code: "malformed-start-tag", element: name, found: "/ >" },
    slash,
    exact("Write />", [slash + 1, last, ""]),
  );
  return last + 1;
}

function removeStray(scene: Scene, { name }: MendedTag, start: number): number {
  const spacesEnd = scene.skip(FALSE_SPACES, start);
  const end =
    spacesEnd > start ? spacesEnd : scene.skip(/[\s\S](?:[\x80-\xbf]+|[^\w \t\r\n<>/\xc0-\xff]*)/y, start);
  const remedy = (spacesEnd > start ? exact : drop)("Replace it with a space", [start, end, " "]);
  scene.note({ code: "malformed-start-tag", element: name, found: scene.characterAt(start) }, start, remedy);
  return end;
}
