import { Kind } from "../../../parser/scanning.ts";
import { lastWhere } from "../../common/numbers.ts";
import { type DocumentIndex, positionOf } from "../index/document-index.ts";
import type { LongAttributes } from "../index/long-attributes.ts";
import { SourceCursor } from "./cursor.ts";
import { Lexer } from "./lexer.ts";

/** What the source needs of the index. */
export interface Checkpoints {
  /** A new cursor at the last checkpoint that is not past an offset. */
  before(byteOffset: number): SourceCursor;
  /** The first and the last checkpoint that have nothing but text between them and that one. */
  textAround(byteOffset: number): { start: number; end: number };
  indexedBytes(): number;
  longAttributes: LongAttributes;
}

export function checkpointsOf(index: DocumentIndex, isXml11: () => boolean): Checkpoints {
  const { checkpoints } = index;
  const blockAt = (byteOffset: number) => index.lastBlockWhere((known) => known.byteOffset <= byteOffset);

  function markupBefore(block: number): number {
    const counts = index.eventsByKindBefore(block);
    const texts = counts[Kind.Characters] + counts[Kind.Whitespace] + counts[Kind.IgnorableWhitespace];
    return checkpoints[block].event - texts;
  }

  return {
    before(byteOffset) {
      const checkpoint = checkpoints[blockAt(byteOffset)];
      const lexer = new Lexer(checkpoint.snapshot?.inCdata);
      return new SourceCursor(positionOf(checkpoint), lexer, isXml11(), checkpoint.open.node);
    },
    textAround(byteOffset) {
      const markup = markupBefore(blockAt(byteOffset));
      const first = lastWhere(checkpoints.length, (block) => markupBefore(block) < markup) + 1;
      const last = lastWhere(checkpoints.length, (block) => markupBefore(block) <= markup);
      return { start: checkpoints[first].byteOffset, end: checkpoints[last].byteOffset };
    },
    indexedBytes: () => index.bytesRead,
    longAttributes: index.longAttributes,
  };
}
