import type { Scene } from "./scene.ts";

export interface SeenTag {
  type: "start" | "end" | "empty" | "declaration" | "doctype";
  name: string;
  start: number;
  end: number;
}

const MARKUP =
  /<(?:(!--|!\[CDATA\[|\?(?!xml[ \t\r\n]))|(\?xml[ \t\r\n])|(!DOCTYPE)|(\/?)([\w:\x80-\xff][\w:.\x80-\xff-]*))/gi;
const REST_OF_TAG = /(?:[^<>"']{1,4096}|"[^<"]*"|'[^<']*'|["']){0,256}>?/y;
const CLOSERS: Record<string, string> = { "!--": "-->", "?": "?>" };

/** The first tag from `from` on, read forgivingly, outside comments, CDATA sections and instructions. */
export function nextTag(scene: Scene, from: number): SeenTag | undefined {
  const { text } = scene;
  for (let match = scene.match(MARKUP, from); match; ) {
    const hiding = match[1];
    if (!hiding) return tagOf(scene, match);
    const closer = text.indexOf(CLOSERS[hiding] ?? "]]>", match.index + match[0].length);
    match = closer < 0 ? null : scene.match(MARKUP, closer + 1);
  }
  return undefined;
}

export function* tagsAhead(scene: Scene, from: number): Generator<SeenTag> {
  for (let tag = nextTag(scene, from); tag; tag = nextTag(scene, tag.end)) yield tag;
}

function tagOf(scene: Scene, match: RegExpExecArray): SeenTag {
  const { 0: opening, 2: declaration, 3: doctype, 4: slash, 5: name = "", index: start } = match;
  const nameEnd = start + opening.length;
  const end = scene.skip(REST_OF_TAG, nameEnd);
  const tagType = slash ? "end" : scene.text[end - 2] === "/" ? "empty" : "start";
  return {
    type: declaration ? "declaration" : doctype ? "doctype" : tagType,
    name: /[\x80-\xff]/.test(name) ? scene.decode(nameEnd - name.length, nameEnd) : name,
    start,
    end,
  };
}
