import { clipped, type Edit, type Position } from "../../parser/problems.ts";
import type { Tape } from "../../parser/scanning.ts";
import { encodeUtf8 } from "../../parser/text.ts";
import { OPTIONAL_FIX_REACH_BYTES, type OptionalFix } from "../api/repair.ts";
import { type Attribute, type FeedElement, MAX_TEXT_UNITS } from "./element.ts";
import { FEED_CATALOGUE, type Flaw } from "./problems/catalogue.ts";

export type FixSink = (fix: OptionalFix) => void;

const SLASH = 0x2f;
const MAX_WAITING_RENAMES = 100;

const escapedText = (text: string) =>
  text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll("]]>", "]]&gt;");
const escapedValue = (text: string) => escapedText(text).replaceAll('"', "&quot;").replaceAll("'", "&apos;");

function replacing(byteOffset: number, written: string, text: string): Edit {
  return { byteOffset, byteLength: encodeUtf8(written).length, text };
}

/**
 * Turns the flaws whose right value is certain into edits. Nothing is edited that recovery has touched or
 * that comes from an entity, since its place in the document is not its own.
 */
export class FixMaker {
  hasFixes = false;
  private tape!: Tape;
  private tapeIndex = 0;
  /** The element whose end tag is being read. */
  private closing: FeedElement | undefined;
  private lastCommentByteOffset = -1;
  /** A rename waits, because the tag that it would make may still follow. */
  private renames: { element: FeedElement; fix: OptionalFix }[] = [];

  /** Without a sink it only finds out whether there is any fix. */
  constructor(private readonly sink?: FixSink) {}

  /** Says which tag is being read. */
  moveTo(tape: Tape, at: number, closing?: FeedElement): void {
    this.tape = tape;
    this.tapeIndex = at;
    this.closing = closing;
  }

  /** Replacing a text would lose a comment or an instruction inside it. */
  noteComment(byteOffset: number): void {
    this.lastCommentByteOffset = byteOffset;
  }

  consider(element: FeedElement, flaw: Flaw, attributeName?: string): void {
    if (this.isSatisfied) return;
    const { code, right, rightName, sets } = flaw;
    if ((right ?? rightName ?? sets) === undefined || !this.canEdit(element)) return;
    const attribute = element.findAttribute(sets?.name ?? attributeName ?? "");
    if (attribute && !attribute.isWritten) return;
    const at = attribute ? element.positionOf(attribute) : element.position;
    const value = sets?.value ?? right;
    let edit: Edit | undefined;
    if (attribute && rightName) edit = replacing(at.byteOffset, attribute.key, rightName);
    else if (attribute && value !== undefined) edit = valueEdit(attribute, at, value);
    else if (sets) edit = insertion(element, ` ${sets.name}="${escapedValue(sets.value)}"`);
    else if (value !== undefined) edit = this.textEdit(element, value);
    const summary = `Write ${rightName ?? `${sets ? `${sets.name}=` : ""}"${clipped(value ?? "")}"`}`;
    if (edit) this.offer(fixOf(code, at, summary, [edit]));
  }

  /** For the element whose end tag is being read. */
  rename(element: FeedElement, code: Flaw["code"], name: string): void {
    if (!this.canEdit(element) || this.tape.input.insertion || this.renames.length === MAX_WAITING_RENAMES)
      return;
    const { tape, tapeIndex } = this;
    const edits = [replacing(element.position.byteOffset + 1, element.qName, name)];
    const hasEndTag = tape.endByteOffsetAt(tapeIndex) > element.tagEndByteOffset;
    if (hasEndTag && tape.input.bytes[tape.startAt(tapeIndex) + 1] === SLASH)
      edits.push(replacing(tape.startByteOffsetAt(tapeIndex) + 2, element.qName, name));
    this.renames.push({ element, fix: fixOf(code, element.position, `Write <${name}>`, edits) });
  }

  /** At the edge of an item, and at the end. */
  releaseRenames(): void {
    if (this.renames.length === 0) return;
    for (const { element, fix } of this.renames) {
      const namesake = element.parent?.child(element.key);
      const wouldRepeat = namesake !== element && !element.parent?.rule.child(element.key)?.isRepeatable;
      if (!wouldRepeat && this.canEdit(element)) this.offer(fix);
    }
    this.renames = [];
  }

  private get isSatisfied(): boolean {
    return this.hasFixes && !this.sink;
  }

  private canEdit(element: FeedElement): boolean {
    if (this.isSatisfied || element.isDamaged || element.tagEndByteOffset < 0) return false;
    return (
      this.tape.startByteOffsetAt(this.tapeIndex) - element.position.byteOffset < OPTIONAL_FIX_REACH_BYTES
    );
  }

  private textEdit(element: FeedElement, value: string): Edit | undefined {
    const byteOffset = element.tagEndByteOffset;
    const isWhole =
      element === this.closing && element.text.length < MAX_TEXT_UNITS && element.childCount === 0;
    if (!isWhole || this.tape.input.insertion || this.lastCommentByteOffset >= byteOffset) return undefined;
    const byteLength = this.tape.startByteOffsetAt(this.tapeIndex) - byteOffset;
    return byteLength > 0 ? { byteOffset, byteLength, text: escapedText(value) } : undefined;
  }

  private offer(fix: OptionalFix): void {
    this.hasFixes = true;
    this.sink?.(fix);
  }
}

function fixOf(code: Flaw["code"], at: Position, summary: string, edits: Edit[]): OptionalFix {
  const { title, severity } = FEED_CATALOGUE[code];
  return { code, title, severity, at, effect: "exact", summary, edits };
}

function valueEdit({ nameStart, valueStart, valueEnd }: Attribute, at: Position, value: string): Edit {
  const byteOffset = at.byteOffset + valueStart - nameStart;
  return { byteOffset, byteLength: valueEnd - valueStart, text: escapedValue(value) };
}

/** Just after the element's name. */
function insertion({ position, qName }: FeedElement, text: string): Edit {
  return { byteOffset: position.byteOffset + 1 + encodeUtf8(qName).length, byteLength: 0, text };
}
