import type { Position } from "../../../parser/problems.ts";
import type { Tape } from "../../../parser/scanning.ts";

/** The end of a huge attribute value, all on one line, which gives the same events whether it is there or not. */
export interface Gap {
  start: Position;
  end: Position;
}

/**
 * What a block leaves out when it is scanned again, so that a tag with a video in it costs no more than its start.
 * The scanner counts the text that it was given, and this turns its places into those of the document.
 */
export class Gaps {
  /** In order. */
  constructor(private readonly all: readonly Gap[]) {}

  /** The first that starts at or after an offset in the document. */
  from(byteOffset: number): Gap | undefined {
    return this.all.find(({ start }) => start.byteOffset >= byteOffset);
  }

  /** The UTF-16 units left out of the value that ends at an index of the tape's input. */
  unitsBefore({ input }: Tape, index: number): number {
    const byteOffset = this.byteOffsetOf(input.baseByteOffset + index);
    const gap = input.insertion ? undefined : this.all.find(({ end }) => end.byteOffset === byteOffset);
    return gap ? gap.end.column - gap.start.column : 0;
  }

  byteOffsetOf(scanned: number): number {
    return this.positionOf({ byteOffset: scanned, line: 0, column: 0 }).byteOffset;
  }

  /** A view of the present batch whose byte offsets and positions are the document's. */
  correct(tape: Tape): Tape {
    if (this.all.length === 0) return tape;
    const input = withOverrides(tape.input, {
      startPosition: (index) => this.positionOf(tape.input.startPosition(index)),
      endPosition: (index) => this.positionOf(tape.input.endPosition(index)),
    });
    return withOverrides(tape, {
      input,
      startByteOffsetAt: (at) => this.byteOffsetOf(tape.startByteOffsetAt(at)),
      endByteOffsetAt: (at) => this.byteOffsetOf(tape.endByteOffsetAt(at)),
    });
  }

  private positionOf({ byteOffset, line, column }: Position): Position {
    for (const { start, end } of this.all) {
      if (byteOffset < start.byteOffset) break;
      byteOffset += end.byteOffset - start.byteOffset;
      if (line === start.line) column += end.column - start.column;
    }
    return { byteOffset, line, column };
  }
}

function withOverrides<Base extends object>(base: Base, overrides: Partial<Base>): Base {
  return Object.assign(Object.create(base), overrides);
}
