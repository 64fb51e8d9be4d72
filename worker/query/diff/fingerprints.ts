import type { Tape } from "../../../parser/scanning.ts";
import { SPACE } from "../../../parser/text.ts";
import { Hash } from "../../common/hash.ts";
import { clamp } from "../../common/numbers.ts";
import type { Place } from "./places.ts";
import { ValueBytes } from "./value-bytes.ts";
import { Walker, type WalkPlan } from "./walker.ts";

/** Two words for the key, which are 0 if there is none, and two for the content. */
export const RECORD_WORDS = 4;

/** For the parts whose order does not count. */
class Sum {
  high = 0;
  low = 0;

  set(high: number, low: number): void {
    this.high = high;
    this.low = low;
  }

  add({ high, low }: Hash | Sum): void {
    this.set((this.high + high) | 0, (this.low + low) | 0);
  }
}

/** An open element that has child elements. Most have none, and need no frame. */
class Frame {
  readonly children = new Hash();
  readonly unordered = new Sum();
  childCount = 0;
  /** Its runs of text, each with its place among the children. They count only if one is more than white space. */
  readonly runs = new Hash();
  hasText = false;
}

/** Of a text that comes in pieces, without the white space at its ends. */
class TrimmedHash {
  readonly hash = new Hash();
  isEmpty = true;
  private readonly untrimmed = new Hash();

  add({ view, start, end }: ValueBytes): void {
    let [first, last] = [start, end];
    while (this.isEmpty && first < last && view.getUint8(first) <= SPACE) first++;
    while (last > first && view.getUint8(last - 1) <= SPACE) last--;
    if (first < last) {
      this.isEmpty = false;
      this.untrimmed.addBytes(view, first, last);
      this.hash.copy(this.untrimmed);
    }
    if (last < end) this.untrimmed.addBytes(view, last, end);
  }

  reset({ high, low }: Hash): void {
    this.isEmpty = true;
    this.untrimmed.reset(high, low);
  }
}

/** The pass that keeps a hash of each record, and one of everything around them. */
export class Fingerprints extends Walker {
  words = new Int32Array(1024 * RECORD_WORDS);
  count = 0;
  outsideElementCount = 0;
  /** Tags and texts outside the records. */
  outsideCount = 0;
  private readonly frames = [new Frame()];
  private readonly hash = new Hash();
  private readonly value = new ValueBytes();
  /** While no element has begun inside the innermost, its name and attributes. */
  private readonly tag = new Sum();
  private isInLeaf = false;
  /** The text since the last tag. */
  private readonly run = new Hash();
  private isInRun = false;
  private runHasText = false;
  /** The values of a plain key so far, and the element whose text is the next of them. */
  private readonly key = new Sum();
  private readonly keyPart = new TrimmedHash();
  private keyPartDepth = 0;

  /** `fractionRead` is of the document, or 0 if its size is unknown. */
  constructor(
    plan: WalkPlan,
    private readonly fractionRead: () => number,
  ) {
    super(plan, !plan.isKeyPlain);
  }

  get outside(): string {
    const [{ children, unordered }] = this.frames;
    return [children.high, children.low, unordered.high, unordered.low].join();
  }

  protected wantsRecord(): boolean {
    return true;
  }

  protected open(place: Place): void {
    if (this.recordDepth === 0) {
      this.outsideElementCount++;
      this.outsideCount++;
    }
    this.beforeChild(this.depth - 1);
    this.isInLeaf = true;
    this.tag.set(place.hash.high, place.hash.low);
    if (place.isKey && this.keyPartDepth === 0) {
      this.keyPartDepth = this.depth;
      this.keyPart.reset(place.hash);
    }
  }

  protected attribute(place: Place, tape: Tape, at: number, index: number): void {
    const { value } = this;
    const hash = this.hash.reset(place.hash.high, place.hash.low);
    value.readAttribute(tape, at, index);
    hash.addBytes(value.view, value.start, value.end);
    this.tag.add(hash.finish());
    if (place.isKey && value.start < value.end) this.key.add(hash);
  }

  protected text(tape: Tape, at: number): void {
    if (this.recordDepth === 0) this.outsideCount++;
    this.value.readText(tape, at);
    this.addValue();
  }

  /** Half of all texts are indentation, of which only the presence can count. */
  protected takesIndentation(): boolean {
    if (this.isInRun || this.keyPartDepth > 0 || this.recordDepth === 0) return false;
    this.startRun();
    return true;
  }

  /** Most elements are such fields, and need none of the state that a text in pieces does. */
  protected override takesField(place: Place, tape: Tape, at: number): boolean {
    if (place.isKey || this.keyPartDepth > 0) return false;
    const { value } = this;
    value.readText(tape, at);
    if (value.start === value.end || value.view.getUint8(value.start) <= SPACE) return false;
    this.beforeChild(this.depth);
    this.isInLeaf = false;
    const hash = this.hash.reset(place.hash.high, place.hash.low);
    hash.addBytes(value.view, value.start, value.end);
    this.addChild(this.frames[this.depth], hash.finish());
    return true;
  }

  protected literal(text: string): void {
    if (this.recordDepth === 0) this.outsideCount++;
    this.value.readString(text);
    this.addValue();
  }

  protected close(place: Place): void {
    if (this.depth === this.keyPartDepth) {
      this.keyPartDepth = 0;
      if (!this.keyPart.isEmpty) this.key.add(this.keyPart.hash.finish());
    }
    const hash = this.isInLeaf ? this.endLeaf() : this.endFrame(this.frames[this.depth]);
    this.tag.set(0, 0);
    if (this.depth === this.recordDepth) {
      this.keep(place, hash);
      return;
    }
    if (this.recordDepth === 0) this.outsideCount++;
    this.addChild(this.frames[this.depth - 1], hash);
  }

  private beforeChild(parentDepth: number): void {
    if (this.isInLeaf) this.startFrame(parentDepth);
    if (this.isInRun) this.endRun(this.frames[parentDepth]);
    this.tag.set(0, 0);
  }

  private addChild(parent: Frame, hash: Hash): void {
    parent.childCount++;
    if (this.plan.ignored.order) parent.unordered.add(hash);
    else addBoth(parent.children, hash);
  }

  private addValue(): void {
    const { view, start, end } = this.value;
    if (start === end) return;
    if (!this.isInRun) this.startRun();
    this.run.addBytes(view, start, end);
    for (let at = start; at < end && !this.runHasText; at++) this.runHasText = view.getUint8(at) > SPACE;
    if (this.keyPartDepth > 0) this.keyPart.add(this.value);
  }

  private startRun(): void {
    this.run.reset(this.tag.high, this.tag.low);
    this.isInRun = true;
  }

  private startFrame(depth: number): void {
    if (depth === this.frames.length) this.frames.push(new Frame());
    const frame = this.frames[depth];
    frame.children.reset(this.tag.high, this.tag.low);
    frame.unordered.set(0, 0);
    frame.runs.reset();
    frame.childCount = 0;
    frame.hasText = false;
  }

  private endRun(frame: Frame): void {
    frame.runs.addWord(frame.childCount);
    if (this.runHasText) addBoth(frame.runs, this.run.finish());
    frame.hasText ||= this.runHasText;
    this.isInRun = this.runHasText = false;
  }

  private endLeaf(): Hash {
    if (!this.runHasText) this.run.reset(this.tag.high, this.tag.low);
    this.isInLeaf = this.isInRun = this.runHasText = false;
    return this.run.finish();
  }

  private endFrame(frame: Frame): Hash {
    if (this.isInRun) this.endRun(frame);
    if (frame.hasText) frame.unordered.add(frame.runs.finish());
    addBoth(frame.children, frame.unordered);
    return frame.children.finish();
  }

  /** Towards the size that the whole document will need, since every copy on the way is garbage. */
  private grow(): void {
    const fraction = this.fractionRead();
    const factor = fraction > 0 ? clamp(1.1 / fraction, 1.25, 16) : 2;
    const larger = new Int32Array(RECORD_WORDS * Math.ceil(factor * this.count));
    larger.set(this.words);
    this.words = larger;
  }

  private keep(place: Place, content: Hash): void {
    const { key } = this;
    const at = RECORD_WORDS * this.count++;
    if (at === this.words.length) this.grow();
    const text = this.keyText();
    if (text !== undefined) key.add(this.hash.reset().addText(text).finish());
    // With the element's name, since a node and a way of a map can share a number.
    if ((key.high | key.low) !== 0) key.add(place.hash);
    this.words[at] = key.high;
    this.words[at + 1] = key.low;
    this.words[at + 2] = content.high;
    this.words[at + 3] = content.low;
    key.set(0, 0);
  }
}

function addBoth(hash: Hash, { high, low }: Hash | Sum): void {
  hash.addWord(high);
  hash.addWord(low);
}
