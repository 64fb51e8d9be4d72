import { HAS_REFERENCE, HAS_RETURN, type Tape } from "../../../parser/scanning.ts";
import { Hash } from "../../common/hash.ts";
import { isValueAsWritten } from "../../passes/sparse-strings.ts";
import { trimSpace } from "../text.ts";
import type { Place } from "./places.ts";
import { Walker } from "./walker.ts";

/** Two words for the key, which are 0 if there is none, and two for the content. */
export const RECORD_WORDS = 4;
/** Stands for a child in its parent's text. UTF-8 never has this byte. */
const CHILD_MARK = 0xff;

class Frame {
  readonly text = new Hash();
  readonly children = new Hash();
  hasText = false;
  /** Sums, for the parts whose order does not count. */
  high = 0;
  low = 0;
}

/** The pass that keeps a hash of each record, and one of everything around them. */
export class Fingerprints extends Walker {
  words = new Int32Array(1024 * RECORD_WORDS);
  count = 0;
  outsideElementCount = 0;
  private readonly frames = [new Frame()];
  private readonly hash = new Hash();
  private bytes: Uint8Array = new Uint8Array();
  private view: DataView = new DataView(this.bytes.buffer);

  get outside(): string {
    const [{ children, high, low }] = this.frames;
    return [children.high, children.low, high, low].join();
  }

  override read(tape: Tape): void {
    const { bytes } = tape.input;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    super.read(tape);
  }

  protected wantsRecord(): boolean {
    return true;
  }

  protected open(place: Place): void {
    if (this.recordDepth === 0) this.outsideElementCount++;
    if (this.depth === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[this.depth];
    frame.text.reset();
    frame.children.reset(place.hash.high, place.hash.low);
    frame.hasText = false;
    frame.high = frame.low = 0;
  }

  protected attribute(place: Place, tape: Tape, at: number, index: number): void {
    const { attributes } = tape;
    const hash = this.hash.reset(place.hash.high, place.hash.low);
    if (isValueAsWritten(tape, at, index) && !(attributes.flags(index) & HAS_REFERENCE))
      hash.addBytes(this.view, attributes.valueStart(index), attributes.valueEnd(index));
    else hash.addText(this.strings.attributeValue(tape, at, index));
    addUnordered(this.frames[this.depth], hash.finish());
  }

  protected text(tape: Tape, at: number): void {
    if (tape.flagsAt(at) & (HAS_REFERENCE | HAS_RETURN)) {
      this.literal(this.strings.textAt(tape, at));
      return;
    }
    const frame = this.frames[this.depth];
    const start = tape.startAt(at);
    const end = tape.endAt(at);
    frame.text.addBytes(this.view, start, end);
    for (let each = start; each < end && !frame.hasText; each++) frame.hasText = this.bytes[each] > 0x20;
  }

  protected literal(text: string): void {
    const frame = this.frames[this.depth];
    frame.text.addText(text);
    frame.hasText ||= trimSpace(text) !== "";
  }

  protected close(place: Place, key: string | undefined): void {
    const frame = this.frames[this.depth];
    if (frame.hasText) addUnordered(frame, frame.text.finish());
    const hash = frame.children;
    hash.addWord(frame.high);
    hash.addWord(frame.low);
    hash.finish();
    if (this.depth === this.recordDepth) {
      this.keep(place, key, hash);
      return;
    }
    const parent = this.frames[this.depth - 1];
    parent.text.addByte(CHILD_MARK);
    if (this.plan.ignored.order) addUnordered(parent, hash);
    else {
      parent.children.addWord(hash.high);
      parent.children.addWord(hash.low);
    }
  }

  private keep(place: Place, key: string | undefined, content: Hash): void {
    const at = RECORD_WORDS * this.count++;
    if (at === this.words.length) {
      const larger = new Int32Array(2 * at);
      larger.set(this.words);
      this.words = larger;
    }
    if (key !== undefined) {
      // With the element's name, since a node and a way of a map can share a number.
      const { high, low } = this.hash.reset(place.hash.high, place.hash.low).addText(key).finish();
      this.words[at] = high;
      this.words[at + 1] = low;
    }
    this.words[at + 2] = content.high;
    this.words[at + 3] = content.low;
  }
}

function addUnordered(frame: Frame, { high, low }: Hash): void {
  frame.high = (frame.high + high) | 0;
  frame.low = (frame.low + low) | 0;
}
