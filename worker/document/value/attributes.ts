import { COMPUTED, type Tape } from "../../../parser/scanning.ts";
import {
  decodeUtf8,
  expandBuiltInReferences,
  flattenWhitespace,
  normaliseLineEnds,
} from "../../../parser/text.ts";
import type { ByteSource } from "../../api/bytes.ts";
import type { BlockReader } from "../index/block-reader.ts";
import type { Gaps } from "../index/gaps.ts";

/** A longer value is decoded from the file a piece at a time, and never held whole. */
const PIECE_BYTES = 256 * 1024;
const MAX_MENDED_TAG_BYTES = 1024 * 1024;
const ATTRIBUTE = /([^\s=<>"']+)\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*)/g;
/** A reference or a line end that the next piece may complete. */
const UNFINISHED_END = /(&[^;]*|\r)$/;

export interface Attribute {
  name: string;
  isDeclaration: boolean;
  sourceBytes: number;
  /** Its name, value and quotes in the document, if it is written there as it was read. */
  span?: { start: number; end: number };
  /** The value, or else the byte offset at which it is written. */
  value: string | number;
}

export interface StartTag {
  attributes: Attribute[];
  /** Its place in the document, if recovery changed it. */
  mended?: { start: number; end: number };
}

export async function readStartTag(blocks: BlockReader, element: number): Promise<StartTag> {
  const tag: StartTag = { attributes: [] };
  await blocks.replay(blocks.index.blockOfEvent(element), element + 1, (tape, at, gaps) => {
    if (tape.eventNumberAt(at) !== element) return;
    tag.attributes = attributesAt(tape, at, gaps);
    if (tape.input.insertion?.entityName === null)
      tag.mended = { start: tape.startByteOffsetAt(at), end: tape.endByteOffsetAt(at) };
  });
  return tag;
}

function attributesAt(tape: Tape, at: number, gaps: Gaps): Attribute[] {
  const all = tape.attributesAt(at);
  const { insertion, baseByteOffset } = tape.input;
  const byteOffsetOf = (index: number) => (insertion ? index : gaps.byteOffsetOf(baseByteOffset + index));
  return Array.from({ length: all.length }, (_, index) => {
    const { qName, declares } = all.name(index);
    const start = byteOffsetOf(all.valueStart(index));
    const end = byteOffsetOf(all.valueEnd(index));
    const isWritten = !insertion && all.specified(index);
    const staysInFile =
      isWritten && end - start > PIECE_BYTES && !(all.flags(index) & COMPUTED) && all.type(index) === "CDATA";
    const value = staysInFile ? start : all.value(index);
    return {
      name: qName,
      isDeclaration: declares !== undefined,
      sourceBytes: Math.max(end - start, typeof value === "string" ? value.length : 0),
      span: isWritten ? { start: byteOffsetOf(all.nameStart(index)), end: end + 1 } : undefined,
      value,
    };
  });
}

/** The attribute that is written at a byte of the document. */
export async function attributeAt(
  { attributes, mended }: StartTag,
  byteOffset: number,
  utf8: ByteSource,
): Promise<Attribute | undefined> {
  if (!mended)
    return attributes.find(({ span }) => span && span.start <= byteOffset && byteOffset < span.end);
  const bytes = await utf8.read(mended.start, Math.min(mended.end, mended.start + MAX_MENDED_TAG_BYTES));
  const index = decodeUtf8(bytes, 0, Math.max(0, byteOffset - mended.start)).length;
  for (const match of decodeUtf8(bytes, 0, bytes.length).matchAll(ATTRIBUTE)) {
    if (match.index <= index && index < match.index + match[0].length)
      return attributes.find(({ name }) => name === match[1]);
  }
  return undefined;
}

/** The value as a handler gets it (XML 1.0 §3.3.3), in pieces. */
export async function* attributePieces(
  { value, sourceBytes }: Attribute,
  utf8: ByteSource,
  isXml11: boolean,
): AsyncGenerator<string> {
  if (typeof value === "string") return yield value;
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  const end = value + sourceBytes;
  let held = "";
  for (let at = value; at < end; at += PIECE_BYTES) {
    const goesOn = at + PIECE_BYTES < end;
    const written =
      held + decoder.decode(await utf8.read(at, Math.min(end, at + PIECE_BYTES)), { stream: goesOn });
    held = (goesOn && UNFINISHED_END.exec(written)?.[0]) || "";
    const complete = written.slice(0, written.length - held.length);
    yield expandBuiltInReferences(flattenWhitespace(normaliseLineEnds(complete, isXml11)));
  }
}
