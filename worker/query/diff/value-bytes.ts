import { HAS_REFERENCE, HAS_RETURN, type Tape } from "../../../parser/scanning.ts";
import {
  AMPERSAND,
  APOSTROPHE,
  CR,
  GREATER_THAN,
  HASH,
  LESS_THAN,
  LF,
  QUOTE,
  SEMICOLON,
} from "../../../parser/text.ts";
import { isValueAsWritten } from "../sparse-strings.ts";

const [A, G, L, M, X] = Array.from("aglmx", (letter) => letter.charCodeAt(0));
/** A longer value is rare, and gets no lasting room. */
const ROOM_BYTES = 64 * 1024;
const encoder = new TextEncoder();

/** The UTF-8 of one text or attribute value at a time. A string would cost more to make than its bytes did to scan. */
export class ValueBytes {
  private readonly bytes = new Uint8Array(ROOM_BYTES);
  private readonly ownView = new DataView(this.bytes.buffer);
  view: DataView = this.ownView;
  start = 0;
  end = 0;

  readText(tape: Tape, at: number): void {
    const start = tape.startAt(at);
    const end = tape.endAt(at);
    const flags = tape.flagsAt(at) & (HAS_REFERENCE | HAS_RETURN);
    if (flags === 0) this.set(tape.input.view, start, end);
    else if (tape.strings.xml11 || end - start > ROOM_BYTES) this.readString(tape.textAt(at));
    else this.convert(tape.input, start, end, flags);
  }

  /** Of the start tag at `at`, whose attributes are the selected ones. */
  readAttribute(tape: Tape, at: number, index: number): void {
    const { attributes, input } = tape;
    const start = attributes.valueStart(index);
    const end = attributes.valueEnd(index);
    if (!isValueAsWritten(tape, at, index)) this.readString(attributes.value(index));
    else if (!(attributes.flags(index) & HAS_REFERENCE)) this.set(input.view, start, end);
    else if (end - start > ROOM_BYTES) this.readString(attributes.value(index));
    else this.convert(input, start, end, HAS_REFERENCE);
  }

  readString(text: string): void {
    if (3 * text.length <= ROOM_BYTES)
      this.set(this.ownView, 0, encoder.encodeInto(text, this.bytes).written);
    else {
      const { buffer, length } = encoder.encode(text);
      this.set(new DataView(buffer), 0, length);
    }
  }

  private set(view: DataView, start: number, end: number): void {
    this.view = view;
    this.start = start;
    this.end = end;
  }

  /** Replaces references and the line ends of XML 1.0, which never makes a value longer. */
  private convert({ bytes: source, view }: Tape["input"], start: number, end: number, flags: number): void {
    const { bytes, ownView } = this;
    const ampersand = flags & HAS_REFERENCE ? AMPERSAND : -1;
    const carriageReturn = flags & HAS_RETURN ? CR : -1;
    let length = 0;
    for (let at = start; at < end; at++) {
      for (; at + 4 < end && isPlain(view.getInt32(at, true)); at += 4, length += 4)
        ownView.setInt32(length, view.getInt32(at, true), true);
      const byte = source[at];
      if (byte === ampersand) {
        const first = at + 1;
        while (source[at] !== SEMICOLON) at++;
        if (source[first] === HASH) length = this.put(codePointOf(source, first + 1, at), length);
        else bytes[length++] = predefined(source[first], source[first + 1]);
      } else if (byte === carriageReturn) {
        if (at + 1 === end || source[at + 1] !== LF) bytes[length++] = LF;
      } else bytes[length++] = byte;
    }
    this.set(this.ownView, 0, length);
  }

  /** RFC 3629 §3. Gives the index after it. */
  private put(codePoint: number, at: number): number {
    const tail = codePoint < 0x80 ? 0 : codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    this.bytes[at] = (tail > 0 ? 0xff80 >> tail : 0) | (codePoint >> (6 * tail));
    for (let each = 1; each <= tail; each++)
      this.bytes[at + each] = 0x80 | ((codePoint >> (6 * (tail - each))) & 0x3f);
    return at + tail + 1;
  }
}

/** None of the four bytes is an ampersand or a carriage return. */
function isPlain(word: number): boolean {
  const ampersands = word ^ 0x26262626;
  const returns = word ^ 0x0d0d0d0d;
  return (
    (((((ampersands - 0x01010101) | 0) & ~ampersands) | (((returns - 0x01010101) | 0) & ~returns)) &
      0x80808080) ===
    0
  );
}

function predefined(first: number, second: number): number {
  if (first === A) return second === M ? AMPERSAND : APOSTROPHE;
  return first === L ? LESS_THAN : first === G ? GREATER_THAN : QUOTE;
}

function codePointOf(source: Uint8Array, start: number, end: number): number {
  const isHex = source[start] === X;
  let value = 0;
  // The low bits of a letter count from 1 for A, in either case.
  for (let at = isHex ? start + 1 : start; at < end; at++)
    value = value * (isHex ? 16 : 10) + (source[at] & 15) + 9 * (source[at] >> 6);
  return value;
}
