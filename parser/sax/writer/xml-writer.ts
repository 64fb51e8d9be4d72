import { PacedOutput } from "../../streams/paced-output.ts";
import type { Attributes } from "../attributes.ts";
import { AttributesImpl } from "../attributes-impl.ts";
import { pieceOf } from "../forwarder.ts";
import type {
  AttributeDeclArguments,
  ContentHandler,
  DeclHandler,
  DTDHandler,
  LexicalHandler,
} from "../handlers.ts";
import type { Locator2 } from "../locator.ts";
import { skippedEntityWarning } from "../skipped-entities.ts";
import { TapeAttributes } from "../tape-attributes.ts";
import { receiveEvents, type SAXSource } from "../xml-filter.ts";
import { DoctypeWriter } from "./doctype-writer.ts";
import { DocumentWriter } from "./document-writer.ts";
import { refuse } from "./escaper.ts";
import { checkOptions, type WriterOptions } from "./writer-options.ts";

/**
 * A handler that turns events back into XML, and throws a `SAXException` for those that no document could
 * give. Events without `startDocument` make a fragment.
 */
export class XMLWriter implements ContentHandler, LexicalHandler, DTDHandler, DeclHandler {
  private readonly options: WriterOptions;
  private readonly output: PacedOutput | undefined;
  private source: SAXSource | undefined = undefined;
  private locator: Partial<Locator2> | undefined = undefined;
  private current: DocumentWriter | undefined = undefined;
  /** Between `startDTD` and `endDTD`. Declarations that come without them have nowhere to go. */
  private doctype: DoctypeWriter | undefined = undefined;

  constructor(options: WriterOptions | NonNullable<WriterOptions["output"]> = {}) {
    const given = typeof options === "function" || "write" in options ? { output: options } : options;
    this.output = given.output && new PacedOutput(given.output);
    this.options = { ...given, output: this.output?.write };
    checkOptions(this.options);
  }

  /** Takes all of a reader's or filter's events. As its content handler alone, the writer would miss comments and the DTD. */
  attachTo(source: SAXSource): this {
    receiveEvents(source, this);
    this.source = source;
    return this;
  }

  /** The present or the last document, less what has gone to `output`. */
  toString(): string {
    return this.current?.output.toString() ?? "";
  }

  /** Sends `output` what is held back. The end of the root element and of the document do so too. */
  flush(): void {
    this.current?.output.flush();
  }

  /** Resolves when `output` has room for more, and rejects if it has failed. */
  async ready(): Promise<void> {
    await this.output?.ready();
  }

  setDocumentLocator(locator: Partial<Locator2>): void {
    this.locator = locator;
  }

  startDocument(): void {
    this.current = this.newDocument(false);
    this.doctype = undefined;
  }

  endDocument(): void {
    this.document.end();
  }

  startPrefixMapping(prefix: string, uri: string): void {
    this.document.scope.declare(prefix, uri);
  }

  endPrefixMapping(prefix: string): void {
    this.document.scope.withdraw(prefix);
  }

  /** Declares whatever namespace a name needs and lacks. */
  startElement(uri: string, localName: string, qName = "", attributes?: Attributes | null): void {
    if (this.doctype) refuse("an element cannot start before endDTD");
    if (attributes instanceof TapeAttributes)
      for (const name of attributes.skippedEntities()) this.leaveOut(name);
    const records = attributes?.getLength() ? [...new AttributesImpl(attributes)] : [];
    this.document.startElement({ uri, localName, qName, attributes: records });
  }

  /** An entity that was not read leaves a hole in a value. A source with a `warning` method has already said so. */
  protected leaveOut(name: string): void {
    if (!this.source?.getErrorHandler()?.warning) throw skippedEntityWarning(name, this.locator);
  }

  endElement(_uri: string, localName: string, qName = ""): void {
    this.document.endElement(qName || localName);
  }

  characters(text: string, start?: number, length?: number): void {
    this.document.addText(pieceOf(text, start, length));
  }

  ignorableWhitespace(text: string, start?: number, length?: number): void {
    this.characters(text, start, length);
  }

  processingInstruction(target: string, data: string | null = ""): void {
    this.addNode(() => this.document.escaper.instruction(target, data ?? ""));
  }

  comment(text: string, start?: number, length?: number): void {
    if (this.options.canonical !== true)
      this.addNode(() => this.document.escaper.comment(pieceOf(text, start, length)));
  }

  skippedEntity(name: string): void {
    if (this.doctype) this.doctype.skippedEntity(name);
    else if (!/^[%[]/.test(name)) this.document.addReference(name);
  }

  startCDATA(): void {
    this.document.startCdata();
  }

  endCDATA(): void {
    this.document.endCdata();
  }

  startDTD(name: string, publicId: string | null = null, systemId: string | null = null): void {
    this.doctype = new DoctypeWriter(this.document.escaper, name, publicId, systemId);
  }

  endDTD(): void {
    this.document.addDoctype(this.doctype ?? refuse("endDTD has no startDTD"));
    this.doctype = undefined;
  }

  /** An entity in content is written expanded, because a filter may have changed what came from it. */
  startEntity(name: string): void {
    this.doctype?.startEntity(name);
  }

  endEntity(_name: string): void {
    this.doctype?.endEntity();
  }

  elementDecl(name: string, model: string): void {
    this.doctype?.elementDecl(name, model);
  }

  attributeDecl(...declared: AttributeDeclArguments): void {
    this.doctype?.attributeDecl(...declared);
  }

  internalEntityDecl(name: string, value: string): void {
    this.doctype?.internalEntityDecl(name, value);
  }

  externalEntityDecl(name: string, publicId: string | null, systemId: string): void {
    this.doctype?.externalEntityDecl(name, publicId, systemId);
  }

  notationDecl(name: string, publicId: string | null, systemId: string | null): void {
    this.doctype?.notationDecl(name, publicId, systemId);
  }

  unparsedEntityDecl(name: string, publicId: string | null, systemId: string, notationName: string): void {
    this.doctype?.unparsedEntityDecl(name, publicId, systemId, notationName);
  }

  private get document(): DocumentWriter {
    this.current ??= this.newDocument(true);
    return this.current;
  }

  private newDocument(isFragment: boolean): DocumentWriter {
    const version = this.options.version ?? this.locator?.getXMLVersion?.() ?? "1.0";
    return new DocumentWriter(this.options, version, isFragment);
  }

  private addNode(markup: () => string): void {
    if (this.doctype) this.doctype.add(markup);
    else this.document.addNode(markup());
  }
}
