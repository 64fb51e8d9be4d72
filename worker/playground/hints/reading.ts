import type { Attributes2 } from "../../../parser/index.ts";
import type { Invocation, Timeline } from "../trace/timeline.ts";

export interface SeenElement {
  /** As written; from a pull parser, as `getName` gives it. */
  name: string;
  localName: string;
  uri: string;
  attributeNames: string[];
  parent: SeenElement | null;
  event: number;
  /** Where its content starts among the pieces of `Reading.ink`. */
  inkStart: number;
  /** It has text of its own, besides white space. */
  hasText: boolean;
  isClosed: boolean;
}

/** Text without its white space, so that what a handler trims still compares equal. */
export const inkOf = (text: string) => text.replace(/\s+/g, "");

/** What the handler has been told so far, to hold against what it does. */
export class Reading {
  readonly elements: SeenElement[] = [];
  /** The innermost open element. An end tag still counts its own. */
  element: SeenElement | null = null;
  /** The callback under way, or the type of the event that was pulled last. */
  callback = "";
  /** The last piece of text. */
  piece = "";
  /** The text since the last tag. */
  run = "";
  /** Of all the text so far. One string would be copied whole each time that its end is read. */
  readonly ink: string[] = [];
  /** Start and end tags so far. Pieces of one text have the same count. */
  tagCount = 0;
  readonly timeline: Timeline;

  constructor(timeline: Timeline) {
    this.timeline = timeline;
  }

  take({ name, role, values, uri = "" }: Invocation): void {
    if (this.element?.isClosed) this.element = this.element.parent;
    this.callback = name;
    if (name === "START_TAG") {
      this.#open(uri, String(values[0]), String(values[0]), Object.keys(values[1] as object));
    } else if (name === "startElement" && values.length === 4) {
      const [namespace, localName, qName, attributes] = values as [string, string, string, Attributes2];
      this.#open(
        namespace,
        localName,
        qName,
        Array.from(attributes, (attribute) => attribute.qName),
      );
    } else if ((name === "endElement" || name === "END_TAG") && this.element) {
      this.element.isClosed = true;
      this.tagCount++;
      this.run = "";
    } else if (name === "characters" || (role === "pulled" && /^(TEXT|CDSECT|ENTITY_REF)$/.test(name))) {
      this.piece = String(values[0] ?? "");
      const ink = inkOf(this.piece);
      if (ink) this.ink.push(ink);
      this.run += this.piece;
      if (ink && this.element) this.element.hasText = true;
    }
  }

  #open(uri: string, localName: string, name: string, attributeNames: string[]): void {
    const [parent, event, inkStart] = [this.element, this.timeline.event, this.ink.length];
    this.element = {
      name,
      localName,
      uri,
      attributeNames,
      parent,
      event,
      inkStart,
      hasText: false,
      isClosed: false,
    };
    this.elements.push(this.element);
    this.tagCount++;
    this.run = "";
  }
}
