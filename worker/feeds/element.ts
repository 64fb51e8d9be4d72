import type { Position } from "../../parser/problems.ts";
import { HAS_REFERENCE, HAS_RETURN, type Tape } from "../../parser/scanning.ts";
import type { Source } from "../api/problems.ts";
import type { Hash } from "../common/hash.ts";
import type { CompiledRule } from "./compiled-rule.ts";
import type { RuleName } from "./namespaces.ts";
import type { Flaw } from "./problems/catalogue.ts";

/** Above every limit that a format sets. Of a longer text, rules see this much. */
export const MAX_TEXT_UNITS = 64 * 1024;

export interface Attribute {
  /** The name in the tables of rules. */
  key: string;
  value: string;
  /** Of its name. Set only when the tape is about to move on, as for the element. */
  position?: Position;
  /** These three are indexes in the tape's input. */
  nameStart: number;
  valueStart: number;
  valueEnd: number;
  /** False for a default from the DTD. */
  isWritten: boolean;
}

const NO_ATTRIBUTES: Attribute[] = [];

const isVisibleAscii = (byte: number) => byte > 0x20 && byte < 0x7f;

export interface Reporter {
  /** `blamed` is the element whose damage would explain the flaw. */
  report(element: FeedElement, flaw: Flaw, blamed: FeedElement, attributeName?: string): void;
  withdraw(isExcused: IsExcused): void;
}

export type IsExcused = (element: FeedElement, flaw: Flaw) => boolean;

/**
 * An element that a rule knows. It remembers the first child of each name and no others, so a channel of
 * millions of items stays small. Only open elements, their children and those that were settled can be
 * reported on.
 */
export class FeedElement {
  // Declared and not initialised here: with millions made, a second store to each field shows in the profile.
  /** The name in the tables of rules. */
  declare readonly key: string;
  /** Of `key`. */
  declare readonly prefix: string;
  declare readonly qName: string;
  declare readonly parent: FeedElement | undefined;
  declare readonly event: number;
  declare rule: CompiledRule;
  declare children: FeedElement[] | undefined;
  declare attributes: Attribute[];
  /** Kept only where the rule has a `text`. */
  declare text: string;
  declare hasText: boolean;
  /** Known to the rules or not. */
  declare childCount: number;
  /** Of the first child of a name: how many of that name there are so far. */
  declare namesakes: number;
  /** Of the item that it is, or is in. Otherwise -1. */
  declare itemNumber: number;
  /** Not well-formed, so whatever else is wrong with it may follow from that. */
  declare isDamaged: boolean;
  declare private readonly reporter: Reporter;
  declare private readonly tape: Tape;
  declare private readonly tapeIndex: number;
  /** The event whose bytes are exactly the value, or -1. It is good only while the start tag is on the tape. */
  declare private valueIndex: number;
  declare private knownValue: string | undefined;
  declare private knownPosition: Position | undefined;
  declare private knownTagEnd: number | undefined;

  constructor(
    { key, prefix }: Pick<RuleName, "key" | "prefix">,
    rule: CompiledRule,
    parent: FeedElement | undefined,
    reporter: Reporter,
    tape: Tape,
    tapeIndex: number,
  ) {
    this.key = key;
    this.prefix = prefix;
    this.qName = tape.nameAt(tapeIndex).qName;
    this.parent = parent;
    this.event = tape.eventNumberAt(tapeIndex);
    this.rule = rule;
    this.children = undefined;
    this.attributes = NO_ATTRIBUTES;
    this.text = "";
    this.hasText = false;
    this.childCount = 0;
    this.namesakes = 1;
    this.itemNumber = parent ? parent.itemNumber : -1;
    this.isDamaged = false;
    this.reporter = reporter;
    this.tape = tape;
    this.tapeIndex = tapeIndex;
    this.valueIndex = -1;
    this.knownValue = "";
    this.knownPosition = undefined;
    this.knownTagEnd = undefined;
  }

  /** Its text without the white space around it. */
  get value(): string {
    this.knownValue ??= this.text.trim();
    return this.knownValue;
  }

  /** Takes in the text event at `at`. */
  addText(at: number): void {
    const { tape, text } = this;
    if (text.length >= MAX_TEXT_UNITS) return;
    const piece = tape.textAt(at);
    const { bytes } = tape.input;
    const isValue =
      text === "" &&
      (tape.flagsAt(at) & (HAS_REFERENCE | HAS_RETURN)) === 0 &&
      isVisibleAscii(bytes[tape.startAt(at)]) &&
      isVisibleAscii(bytes[tape.endAt(at) - 1]);
    this.text = text === "" ? piece : text + piece;
    this.knownValue = isValue ? piece : undefined;
    this.valueIndex = isValue ? at : -1;
  }

  /** Gives the hash its value: from the document's bytes where it can, which is several times as fast. */
  hashValue(hash: Hash): Hash {
    const { tape, valueIndex } = this;
    if (valueIndex < 0 || this.event < tape.firstEventNumber) return hash.addText(this.value);
    hash.addBytes(tape.input.view, tape.startAt(valueIndex), tape.endAt(valueIndex));
    return hash;
  }

  get source(): Source {
    let element: FeedElement = this;
    while (!element.rule.source && element.parent) element = element.parent;
    return element.rule.source as Source;
  }

  /** Counting lines for every element would be slow, so it waits for a problem or the end of the batch. */
  get position(): Position {
    this.knownPosition ??= this.tape.startPositionAt(this.tapeIndex);
    return this.knownPosition;
  }

  /** Where its start tag ends; -1 if the tag comes from an entity or from recovery. */
  get tagEndByteOffset(): number {
    this.knownTagEnd ??= this.tape.input.insertion ? -1 : this.tape.endByteOffsetAt(this.tapeIndex);
    return this.knownTagEnd;
  }

  positionOf(attribute: Attribute): Position {
    attribute.position ??= this.tape.input.startPosition(attribute.nameStart);
    return attribute.position;
  }

  /** Works out its positions while the tape still has them. */
  settle(): void {
    this.knownPosition = this.position;
    this.knownTagEnd = this.tagEndByteOffset;
    for (const attribute of this.attributes) this.positionOf(attribute);
  }

  child(key: string): FeedElement | undefined {
    const { children } = this;
    if (children)
      for (let at = 0; at < children.length; at++) if (children[at].key === key) return children[at];
    return undefined;
  }

  has(key: string): boolean {
    return this.child(key) !== undefined;
  }

  /** The value of the first child of that name. Empty if there is none. */
  childValue(key: string): string {
    return this.child(key)?.value ?? "";
  }

  attribute(name: string): string | undefined {
    return this.findAttribute(name)?.value;
  }

  findAttribute(key: string): Attribute | undefined {
    const { attributes } = this;
    for (let at = 0; at < attributes.length; at++) if (attributes[at].key === key) return attributes[at];
    return undefined;
  }

  /** Names from two unknown namespaces can have one key. The later wins. */
  setAttribute(attribute: Attribute): void {
    const earlier = this.findAttribute(attribute.key);
    if (earlier) Object.assign(earlier, attribute);
    else if (this.attributes === NO_ATTRIBUTES) this.attributes = [attribute];
    else this.attributes.push(attribute);
  }

  report(flaw: Flaw, attributeName?: string): void {
    this.reporter.report(this, flaw, this, attributeName);
  }

  /** For a flaw in where the element stands, which a missing end tag around it would explain. */
  reportPlace(flaw: Flaw): void {
    this.reporter.report(this, flaw, this.parent ?? this);
  }

  /** Takes back flaws that later tags explain. Only those since the last item ended can be taken back. */
  withdraw(isExcused: IsExcused): void {
    this.reporter.withdraw(isExcused);
  }
}
