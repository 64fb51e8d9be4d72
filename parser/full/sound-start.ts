import { Kind } from "../events/kinds.ts";
import { NO_BYTES } from "../input/converter.ts";
import { decided, type EncodingDecision } from "../input/decision.ts";
import { InputDecoder } from "../input/decoder.ts";
import { HeldBytes } from "../input/held-bytes.ts";
import { checkLabel } from "../input/label-check.ts";
import { isHtmlName } from "../recovery/html.ts";
import { Scanner } from "../scan/scanner.ts";
import type { Tape } from "../scan/tape/tape.ts";
import { DELETE, GREATER_THAN, LESS_THAN } from "../text/bytes.ts";

const MARKUP: Kind[] = [
  Kind.StartElement,
  Kind.EndElement,
  Kind.Comment,
  Kind.ProcessingInstruction,
  Kind.EndCDATA,
];
const XHTML = "http://www.w3.org/1999/xhtml";

/**
 * Finds how much of a document gives recovery no reason to wait: up to the last markup before the first doubt,
 * and nothing unless that takes in the root's start tag. That place depends on the document alone.
 */
export class SoundStart {
  private readonly decoder: InputDecoder | undefined;
  // Whether an entity is known is for the real scanner to say.
  private readonly scanner = new Scanner({ namespaces: false, undeclaredEntityText: () => "" });
  private readonly decoded = new HeldBytes();
  private sourceLength = 0;
  private soundLength = 0;
  private hasDoubt = false;
  /** Of the first byte above ASCII. `Infinity` once the label has been held against it. */
  private firstHighIndex: number | undefined;

  constructor(encoding: string | undefined, readsText: boolean) {
    this.decoder = readsText ? undefined : new InputDecoder({ encoding });
  }

  /** Known once there is any `text`. */
  get decision(): EncodingDecision {
    return this.decoder?.decision ?? decided("UTF-8", "default", null);
  }

  /** The sound start so far, as UTF-8. */
  get text(): Uint8Array {
    return this.decoded.bytes.subarray(0, this.soundLength);
  }

  /** Takes all of the document so far, and returns what that adds to `text`. */
  readOn(source: Uint8Array): Uint8Array {
    const earlierLength = this.soundLength;
    while (!this.hasDoubt && this.sourceLength < source.length) this.readPiece(source);
    return this.soundLength > earlierLength ? this.text.subarray(earlierLength) : NO_BYTES;
  }

  /** A piece ends at the first byte above ASCII, and again at the markup after it, to check the label there. */
  private readPiece(source: Uint8Array): void {
    const { firstHighIndex, sourceLength } = this;
    const rest = source.subarray(sourceLength);
    const stop =
      firstHighIndex === Infinity ? -1 : rest.findIndex(firstHighIndex === undefined ? isHigh : isBracket);
    this.sourceLength += stop < 0 ? rest.length : stop + 1;
    if (stop >= 0) this.firstHighIndex = firstHighIndex === undefined ? sourceLength + stop : Infinity;
    if (stop >= 0 && firstHighIndex !== undefined)
      this.hasDoubt = this.looksMislabelled(source.subarray(firstHighIndex, this.sourceLength));
    const piece = source.subarray(sourceLength, this.sourceLength);
    const text = this.decoder?.write(piece) ?? piece;
    this.hasDoubt ||= this.decision.fault !== undefined;
    if (!this.hasDoubt) this.scan(text);
  }

  /** UTF-8 under the label of a code page is well-formed all the same. */
  private looksMislabelled(bytes: Uint8Array): boolean {
    const { decision } = this;
    if (!decision.converted || decision.by !== "declaration") return false;
    const code = checkLabel(decision, bytes).fault?.code;
    return code === "utf8-labelled-otherwise" || code === "guessed-encoding";
  }

  private scan(text: Uint8Array): void {
    const { scanner } = this;
    const { tape } = scanner;
    this.decoded.add(text);
    scanner.write(text);
    while (!this.hasDoubt && scanner.scan()) {
      for (let index = 0; index < tape.length && !this.hasDoubt; index++) {
        const kind = tape.kindAt(index);
        const isRoot = this.soundLength === 0 && kind === Kind.StartElement;
        this.hasDoubt = kind === Kind.FatalError || (isRoot && mayBeServerMessage(tape, index));
        const endsMarkup = isRoot || (this.soundLength > 0 && MARKUP.includes(kind) && !tape.input.insertion);
        if (endsMarkup && !this.hasDoubt) this.soundLength = tape.endByteOffsetAt(index);
      }
    }
  }
}

const isHigh = (byte: number) => byte > DELETE;
const isBracket = (byte: number) => byte === LESS_THAN || byte === GREATER_THAN;

/** Such as the `<br />` that starts a warning of PHP, but not the `<body>` of another namespace. */
function mayBeServerMessage(tape: Tape, index: number): boolean {
  const attributes = tape.attributesAt(index);
  for (let each = 0; each < attributes.length; each++)
    if (attributes.name(each).qName === "xmlns" && attributes.value(each) !== XHTML) return false;
  return isHtmlName(tape.nameAt(index).qName);
}
