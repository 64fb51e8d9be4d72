import { Kind } from "../events/kinds.ts";
import {
  EVENT_CELLS,
  EVENT_END,
  EVENT_KIND,
  EVENT_NAME,
  EVENT_SLOT_COUNT,
  EVENT_START,
} from "../events/tape-layout.ts";
import type { AttributeView } from "../scan/tape/arguments.ts";
import type { Tape } from "../scan/tape/tape.ts";
import type { TapeReader } from "../scan/tape-reader.ts";
import { awaitLater } from "../streams/awaiting.ts";
import { SAXParseException } from "./exceptions.ts";
import type { Handlers } from "./handlers.ts";
import { NO_EVENT, TapeLocator } from "./locator.ts";
import { skippedEntityWarning } from "./skipped-entities.ts";
import { TapeAttributes } from "./tape-attributes.ts";

// Local copies: read from the imported object, each would cost a property load for every event.
const { StartElement, EndElement, IgnorableWhitespace } = Kind;

/** Turns the events on a reader's tape into SAX callbacks. An argument is made only if its method exists. */
export class Dispatch {
  readonly reader: TapeReader;
  readonly locator: TapeLocator;
  private readonly tape: Tape;
  private readonly handlers: Handlers;
  private readonly attributes: TapeAttributes;
  /** The event that `step` reports next. */
  private nextIndex = 0;

  constructor(reader: TapeReader, handlers: Handlers, view: AttributeView) {
    this.reader = reader;
    this.tape = reader.tape;
    this.handlers = handlers;
    this.locator = new TapeLocator(reader);
    this.attributes = new TapeAttributes(reader.tape, view);
  }

  /** Reports all that the reader's input so far holds. */
  drain(): void {
    while (this.reader.scan()) {
      this.report(0, this.tape.length);
      this.locator.eventIndex = NO_EVENT;
      this.attributes.empty();
    }
  }

  /** Reports one event. False if the input so far holds no more. */
  step(): boolean {
    while (this.nextIndex >= this.tape.length) {
      this.locator.eventIndex = NO_EVENT;
      this.attributes.empty();
      this.nextIndex = 0;
      if (!this.reader.scan()) return false;
    }
    this.report(this.nextIndex, ++this.nextIndex);
    return true;
  }

  /** Reports the events from `start` up to `end` on the tape. */
  report(start: number, end: number): void {
    const { tape, handlers, locator, attributes } = this;
    const { cells, strings } = tape;
    const { skipsEntities } = tape.attributes;
    // The cells are read here, since the compiler inlines only so much, and the handler should be among that.
    for (let index = start; index < end; index++) {
      locator.eventIndex = index;
      const cell = Math.imul(index, EVENT_CELLS);
      const flagsAndKind = cells[cell + EVENT_KIND];
      const kind = (flagsAndKind & 0xff) as Kind;
      if (skipsEntities && kind === StartElement) this.warnOfSkippedEntities(index);
      const { content } = handlers;
      let result: unknown;
      if (kind > IgnorableWhitespace) this.reportRare(index, kind);
      else if (content === null) continue;
      else if (kind <= EndElement) {
        const name = tape.names[cells[cell + EVENT_NAME]];
        const uri = tape.uriOf(name, index);
        if (kind === EndElement) result = content.endElement?.(uri, name.localName, name.qName);
        else {
          const hasAny = cells[cell + EVENT_SLOT_COUNT] > 0;
          result = content.startElement?.(
            uri,
            name.localName,
            name.qName,
            hasAny ? attributes.select(index) : attributes.empty(),
          );
        }
      } else if (kind === IgnorableWhitespace ? content.ignorableWhitespace : content.characters) {
        const text = strings.content(cells[cell + EVENT_START], cells[cell + EVENT_END], flagsAndKind >> 8);
        result =
          kind === IgnorableWhitespace
            ? content.ignorableWhitespace?.(text, 0, text.length)
            : content.characters?.(text, 0, text.length);
      }
      if (result !== undefined) awaitLater(result);
    }
  }

  /** SAX has no event for an entity that is skipped in an attribute. */
  protected warnOfSkippedEntities(index: number): void {
    for (const name of this.attributes.select(index).skippedEntities()) this.warnOfSkipped(name);
  }

  protected warnOfSkipped(name: string): void {
    awaitLater(this.handlers.error?.warning?.(skippedEntityWarning(name, this.locator)));
  }

  private reportRare(index: number, kind: Kind): void {
    if (kind >= Kind.Warning) this.reportProblem(index, kind);
    else if (kind >= Kind.ElementDecl) this.reportDeclaration(index, kind);
    else {
      this.reportContent(index, kind);
      this.reportLexical(index, kind);
    }
  }

  private reportContent(index: number, kind: Kind): void {
    const { tape, handlers } = this;
    const { content } = handlers;
    if (kind === Kind.StartDocument) {
      awaitLater(content?.setDocumentLocator?.(this.locator));
      awaitLater(handlers.content?.startDocument?.());
    } else if (kind === Kind.EndDocument) awaitLater(content?.endDocument?.());
    else if (kind === Kind.StartPrefixMapping) {
      const { prefix, uri } = tape.detailsAt(index, kind);
      awaitLater(content?.startPrefixMapping?.(prefix, uri));
    } else if (kind === Kind.EndPrefixMapping)
      awaitLater(content?.endPrefixMapping?.(tape.detailsAt(index, kind).prefix));
    else if (kind === Kind.SkippedEntity)
      awaitLater(content?.skippedEntity?.(tape.detailsAt(index, kind).name));
    else if (kind === Kind.ProcessingInstruction && content?.processingInstruction) {
      const { target, data } = tape.detailsAt(index, kind);
      awaitLater(content.processingInstruction(target, data));
    }
  }

  private reportLexical(index: number, kind: Kind): void {
    const { tape } = this;
    const { lexical } = this.handlers;
    if (!lexical) return;
    if (kind === Kind.StartCDATA) awaitLater(lexical.startCDATA?.());
    else if (kind === Kind.EndCDATA) awaitLater(lexical.endCDATA?.());
    else if (kind === Kind.StartEntity) awaitLater(lexical.startEntity?.(tape.detailsAt(index, kind).name));
    else if (kind === Kind.EndEntity) awaitLater(lexical.endEntity?.(tape.detailsAt(index, kind).name));
    else if (kind === Kind.EndDTD) awaitLater(lexical.endDTD?.());
    else if (kind === Kind.StartDTD) {
      const { name, publicId, systemId } = tape.detailsAt(index, kind);
      awaitLater(lexical.startDTD?.(name, publicId, systemId));
    } else if (kind === Kind.Comment && lexical.comment) {
      const { text } = tape.detailsAt(index, kind);
      awaitLater(lexical.comment(text, 0, text.length));
    }
  }

  private reportDeclaration(index: number, kind: Kind): void {
    const { tape } = this;
    const { dtd, declaration } = this.handlers;
    if (kind === Kind.ElementDecl) {
      const { name, model } = tape.detailsAt(index, kind);
      awaitLater(declaration?.elementDecl?.(name, model));
    } else if (kind === Kind.AttributeDecl) {
      const { element, name, type, mode, value } = tape.detailsAt(index, kind);
      awaitLater(declaration?.attributeDecl?.(element, name, type, mode, value));
    } else if (kind === Kind.InternalEntityDecl) {
      const { name, value } = tape.detailsAt(index, kind);
      awaitLater(declaration?.internalEntityDecl?.(name, value));
    } else if (kind === Kind.ExternalEntityDecl) {
      const { name, publicId, systemId } = tape.detailsAt(index, kind);
      awaitLater(declaration?.externalEntityDecl?.(name, publicId, systemId as string));
    } else if (kind === Kind.NotationDecl) {
      const { name, publicId, systemId } = tape.detailsAt(index, kind);
      awaitLater(dtd?.notationDecl?.(name, publicId, systemId));
    } else if (kind === Kind.UnparsedEntityDecl) {
      const { name, publicId, systemId, notationName } = tape.detailsAt(index, kind);
      awaitLater(dtd?.unparsedEntityDecl?.(name, publicId, systemId as string, notationName));
    }
  }

  private reportProblem(index: number, kind: Kind): void {
    const { error } = this.handlers;
    const { options } = this.reader.scanner;
    const problem = this.tape.problemAt(index);
    if (kind === Kind.Warning) awaitLater(error?.warning?.(new SAXParseException(problem, options)));
    else if (kind === Kind.Invalid) awaitLater(error?.error?.(new SAXParseException(problem, options)));
    else {
      const exception = new SAXParseException(problem, options);
      awaitLater(error?.fatalError?.(exception));
      // There is no way on past a limit, so a recovering parse must not seem to have finished.
      if (!options.recover || problem.code === "limit-exceeded") throw exception;
    }
  }
}
