import { type AttributeView, attributeLocalName, attributeUri } from "../scan/tape/arguments.ts";
import type { AttributeTape } from "../scan/tape/attribute-tape.ts";
import type { Tape } from "../scan/tape/tape.ts";
import { IndexedAttributes } from "./attributes.ts";

const NONE: readonly string[] = [];

/** The `Attributes` that a handler gets: a view of the tape, which makes a value only when asked. */
export class TapeAttributes extends IndexedAttributes {
  private readonly tape: Tape;
  private readonly attributes: AttributeTape;
  private readonly view: AttributeView;
  private length = 0;
  /** The indexes of the visible attributes, when namespace declarations have to be hidden. */
  private visible: number[] | undefined = undefined;

  constructor(tape: Tape, view: AttributeView) {
    super();
    this.tape = tape;
    this.attributes = tape.attributes;
    this.view = view;
  }

  /** Shows the attributes of the start tag at `eventIndex`. */
  select(eventIndex: number): this {
    const attributes = this.tape.attributesAt(eventIndex);
    const hides = attributes.hasDeclarations && !this.view.namespacePrefixes;
    this.visible = hides ? attributes.withoutDeclarations() : undefined;
    this.length = this.visible === undefined ? attributes.length : this.visible.length;
    return this;
  }

  /** For a tag without attributes, and for the end of a batch, after which the tape has other attributes. */
  empty(): this {
    this.length = 0;
    return this;
  }

  getLength(): number {
    return this.length;
  }

  // Most handlers call these two by index, for every attribute, so that case takes the shortest way.
  override getQName(index: number): string | null {
    return this.isPlain(index) ? this.attributes.name(index).qName : super.getQName(index);
  }

  override getValue(key: number | string, localName?: string): string | null {
    return this.isPlain(key) ? this.attributes.value(key) : super.getValue(key, localName);
  }

  /** The entities that are left out of the tag's values. */
  skippedEntities(): readonly string[] {
    const { attributes } = this;
    if (!attributes.skipsEntities) return NONE;
    return Array.from({ length: attributes.length }, (_, index) => attributes.skippedEntities(index)).flat();
  }

  protected uriAt(index: number): string {
    return attributeUri(this.attributes, this.onTape(index), this.view);
  }

  protected localNameAt(index: number): string {
    return attributeLocalName(this.attributes, this.onTape(index), this.view);
  }

  protected qNameAt(index: number): string {
    return this.attributes.name(this.onTape(index)).qName;
  }

  protected typeAt(index: number): string {
    return this.attributes.type(this.onTape(index));
  }

  protected valueAt(index: number): string {
    return this.attributes.value(this.onTape(index));
  }

  protected declaredAt(index: number): boolean {
    return this.attributes.declaration(this.onTape(index)) !== undefined;
  }

  protected specifiedAt(index: number): boolean {
    return this.attributes.specified(this.onTape(index));
  }

  private isPlain(key: number | string): key is number {
    return typeof key === "number" && key >>> 0 === key && key < this.length && this.visible === undefined;
  }

  private onTape(index: number): number {
    return this.visible === undefined ? index : this.visible[index];
  }
}
