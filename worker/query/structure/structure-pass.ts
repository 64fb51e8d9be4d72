import type { Name, Tape } from "../../../parser/scanning.ts";
import { Kind } from "../../../parser/scanning.ts";
import { isBlank } from "../../../parser/text.ts";
import type { Pass } from "../../passes/pass.ts";
import { isValueAsWritten, SparseStrings } from "../sparse-strings.ts";
import { keyOf, PathTally } from "./path-tally.ts";
import { startsVisibly } from "./plain-values.ts";

// Some documents use their data as names, and have as many paths as records.
export const MAX_PATHS = 5000;
/** No type but text has longer values, and a sample is shorter still. */
const MAX_VALUE_UNITS = 2048;

/** One pass that counts every distinct path. */
export class StructurePass implements Pass {
  /** Stands for the document. */
  readonly root = new PathTally(undefined, "", "", false);
  unlistedCount = 0;
  private pathCount = 0;
  private open = this.root;
  /** Open elements below `open` that have no path. */
  private unlistedDepth = 0;
  private lastByteOffset = 0;
  private readonly strings = new SparseStrings();

  constructor() {
    this.root.count = 1;
  }

  read(tape: Tape): void {
    this.strings.startBatch();
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (kind === Kind.StartElement) this.startElement(tape, at);
      else if (kind === Kind.EndElement) this.endElement(tape.endByteOffsetAt(at));
      else if (kind > Kind.IgnorableWhitespace || this.unlistedDepth > 0) continue;
      else if (kind === Kind.Characters) this.addText(tape, at);
      else if (this.open.text !== "" && this.open.text.length < MAX_VALUE_UNITS) this.open.text += " ";
    }
    this.lastByteOffset = tape.endByteOffsetAt(tape.length - 1);
  }

  end(): void {}

  /** With the part read so far of an element that is still open. */
  byteLengthOf(path: PathTally): number {
    return path.byteLength + (path.count > path.endedCount ? this.lastByteOffset - path.startByteOffset : 0);
  }

  private startElement(tape: Tape, at: number): void {
    const parent = this.open;
    const previous = parent.latestChild;
    parent.holdsElement = parent.hasElements = true;
    const path =
      this.unlistedDepth > 0 ? undefined : this.childOf(parent, tape.nameAt(at), tape.uriAt(at), false);
    if (!path) {
      this.unlistedDepth++;
      this.unlistedCount += 1 + tape.attributesAt(at).length;
      return;
    }
    const key = path.isFlag ? previous?.keys?.get(previous.lastKey) : undefined;
    if (key) key.isFlag = true;
    path.startByteOffset = tape.startByteOffsetAt(at);
    path.holdsElement = path.holdsText = false;
    path.latestChild = undefined;
    this.open = path;
    this.addAttributes(tape, at);
  }

  private endElement(endByteOffset: number): void {
    if (this.unlistedDepth > 0) {
      this.unlistedDepth--;
      return;
    }
    const path = this.open;
    path.endedCount++;
    path.byteLength += endByteOffset - path.startByteOffset;
    if (!path.holdsElement && !path.holdsText) path.emptyCount++;
    if (path.text !== "") path.addValue(path.text);
    if (path.keys) {
      path.addKey(path.keys, path.text);
      path.lastKey = path.text;
    }
    path.text = "";
    this.open = path.parent ?? path;
  }

  private addText(tape: Tape, at: number): void {
    const path = this.open;
    if (!path.holdsText) {
      const { bytes } = tape.input;
      const start = tape.startAt(at);
      const end = tape.endAt(at);
      // `characters` can be blank in a CDATA section or by a reference.
      if (!startsVisibly(bytes, start, end) && isBlank(this.strings.textAt(tape, at))) return;
      path.holdsText = true;
      const isWholeValue = at + 1 < tape.length && tape.kindAt(at + 1) === Kind.EndElement;
      if (isWholeValue && !path.keys && path.isSettledFor(bytes, start, end)) return;
    }
    if (path.wantsValues && path.text.length < MAX_VALUE_UNITS) path.text += this.strings.textAt(tape, at);
  }

  private addAttributes(tape: Tape, at: number): void {
    const attributes = tape.attributesAt(at);
    for (let index = 0; index < attributes.length; index++) {
      const name = attributes.name(index);
      if (name.declares) continue;
      const path = this.childOf(this.open, name, attributes.uri(index), true);
      if (!path) {
        this.unlistedCount++;
        continue;
      }
      path.endedCount++;
      if (path.keys) path.addKey(path.keys, this.strings.attributeValue(tape, at, index));
      const end = attributes.valueEnd(index);
      if (attributes.specified(index) && !tape.input.insertion)
        path.byteLength += end + 1 - attributes.nameStart(index);
      if (
        isValueAsWritten(tape, at, index) &&
        path.isSettledFor(tape.input.bytes, attributes.valueStart(index), end)
      )
        continue;
      if (!path.addValue(this.strings.attributeValue(tape, at, index))) path.emptyCount++;
    }
  }

  /** Counts an occurrence. Undefined if its path is new and the table is full. */
  private childOf(parent: PathTally, name: Name, uri: string, isAttribute: boolean): PathTally | undefined {
    const previous = parent.latestChild;
    let path = previous ? previous.nextSibling : parent.firstChild;
    if (path === undefined || path.name !== name || path.uri !== uri || path.isAttribute !== isAttribute) {
      path = this.lookUp(parent, name, uri, isAttribute);
      if (!path) return undefined;
      if (previous) previous.nextSibling = path;
      else parent.firstChild = path;
    }
    parent.latestChild = path;
    path.addOccurrence(parent.count);
    return path;
  }

  private lookUp(parent: PathTally, name: Name, uri: string, isAttribute: boolean): PathTally | undefined {
    const key = keyOf(name.qName, uri, isAttribute);
    let path = parent.children.get(key);
    if (!path) {
      if (this.pathCount === MAX_PATHS) return undefined;
      this.pathCount++;
      path = new PathTally(parent, name.qName, uri, isAttribute);
      parent.children.set(keyOf(path.qName, path.uri, isAttribute), path);
    }
    path.name = name;
    return path;
  }
}
