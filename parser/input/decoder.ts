import { GREATER_THAN, joinChunks } from "../text/bytes.ts";
import { decodeUtf8 } from "../text/utf8.ts";
import { Converter, NO_BYTES, readHead } from "./converter.ts";
import { decideByLabel, decided, type EncodingDecision, overriddenName } from "./decision.ts";
import { declaredLabel, isDeclarationOpen, misplacedLabel } from "./declared-label.ts";
import { HeldBytes } from "./held-bytes.ts";
import { checkLabel } from "./label-check.ts";
import { isWide } from "./labels.ts";
import { signatureOf, UTF8_MARK } from "./signature.ts";
import { byteOrderMarkLength } from "./xml-declaration.ts";

export interface DecoderOptions {
  /** Overrides whatever the document says. */
  encoding?: string;
  /** Waits for the whole head of the file, and holds its bytes against its label. */
  recover?: boolean;
}

/** What readers need of `InputDecoder`, or of a decoder that does more. */
export type Decoder = Pick<InputDecoder, "decision" | "write" | "end">;

/** The decision never rests on more than this, however the input is cut. */
export const HEAD_BYTES = 65_536;
/** Holds a byte-order mark and `<?xml ` in UTF-32. Past it, only a declaration can be keeping us waiting. */
const OPENING_BYTES = 28;
/** Holds an ordinary declaration, so that an ordinary file is not read further. */
const GLANCE_BYTES = 512;

/**
 * Works out the encoding of a document or external entity, and gives its text as UTF-8.
 *
 * UTF-8 passes through uncopied and unchecked. A byte-order mark stays, as EF BB BF. A sequence that is
 * invalid in another encoding becomes 0xFF and the offending byte (0x80 in place of an ASCII one).
 */
export class InputDecoder {
  /** Undefined until the bytes allow a decision; nothing comes out before then. */
  decision: EncodingDecision | undefined;
  private readonly options: DecoderOptions;
  private converter: Converter | undefined;
  private readonly held = new HeldBytes();

  constructor(options: DecoderOptions = {}) {
    this.options = options;
  }

  /** The caller may reuse the chunk's memory once it is done with the result. */
  write(chunk: Uint8Array): Uint8Array {
    if (this.decision) return this.converter?.write(chunk) ?? chunk;
    const earlierLength = this.held.length;
    const bytes = earlierLength === 0 ? chunk : this.held.add(chunk);
    // Looking again after every byte of a long declaration would take quadratic time.
    const isWorthLooking =
      earlierLength < OPENING_BYTES ||
      bytes.length >= HEAD_BYTES ||
      (!this.options.recover && bytes.includes(GREATER_THAN, earlierLength - 3));
    if (isWorthLooking)
      this.decision = this.decide(bytes.subarray(0, HEAD_BYTES), bytes.length >= HEAD_BYTES);
    if (this.decision) return this.release(bytes, this.decision);
    if (earlierLength === 0) this.held.add(chunk);
    return NO_BYTES;
  }

  end(): Uint8Array {
    const bytes = this.held.take();
    const late = this.decision ? undefined : this.decide(bytes, true);
    const text = late ? this.release(bytes, late) : NO_BYTES;
    this.decision ??= late;
    return this.converter ? joinChunks([text, this.converter.end()]) : text;
  }

  private release(bytes: Uint8Array, { name, converted }: EncodingDecision) {
    this.held.take();
    if (!converted) return bytes;
    this.converter = new Converter(name);
    const hasUtf8Mark = !isWide(name) && UTF8_MARK.every((byte, index) => bytes[index] === byte);
    const mark = bytes.subarray(0, hasUtf8Mark ? UTF8_MARK.length : 0);
    return joinChunks([mark, this.converter.write(bytes.subarray(mark.length))]);
  }

  private decide(head: Uint8Array, isComplete: boolean): EncodingDecision | undefined {
    const { encoding, recover } = this.options;
    const signature = recover && !isComplete ? undefined : signatureOf(head, isComplete);
    if (!signature) return undefined;
    let text = recover ? readHead(head, signature.name) : glance(head, signature.name);
    if (isDeclarationOpen(text)) text = readHead(head, signature.name);
    if (!isComplete && isDeclarationOpen(text)) return undefined;

    const declared = recover ? misplacedLabel(text) : declaredLabel(text);
    const override = encoding && overriddenName(encoding, signature);
    if (override && override !== "EBCDIC") return decided(override, "override", declared);
    let decision = decideByLabel(signature, declared);
    if (recover && signature.name === "UTF-8") decision = checkLabel(decision, head);
    if (!encoding) return decision;
    return { ...decision, fault: { code: "unknown-encoding", label: encoding, readAs: decision.name } };
  }
}

/** Enough text for an ordinary declaration. In UTF-8 it ends at the first `>`, and takes no decoder of its own. */
function glance(head: Uint8Array, name: string): string {
  const end = name === "UTF-8" ? head.indexOf(GREATER_THAN) : -1;
  if (end < 0) return readHead(head.subarray(0, GLANCE_BYTES), name);
  return decodeUtf8(head, byteOrderMarkLength(head), end + 1);
}
