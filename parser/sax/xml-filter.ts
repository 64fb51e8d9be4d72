import type { Chunk, InputSource, Source, StreamSource } from "../input/source.ts";
import { writableInto } from "../streams/writable.ts";
import { SAXException, SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.ts";
import { Forwarder } from "./forwarder.ts";
import type {
  ContentHandler,
  DeclHandler,
  DTDHandler,
  EntityResolver,
  EntityResolver2,
  ErrorHandler,
  LexicalHandler,
} from "./handlers.ts";
import type { SourceInfo, StreamOptions } from "./reader-options.ts";
import { HANDLER_PROPERTIES } from "./strict-reader.ts";
import type { XMLReader } from "./xml-reader.ts";

/** What events come from: a reader, or another filter. */
export type SAXSource = Omit<
  XMLReader,
  "setLimits" | "getLimits" | "setSchema" | "asWritable" | "setProperty"
> & {
  setProperty(name: string, value: unknown): void;
};

/**
 * SAX's `XMLFilterImpl`: a handler to its parent and a reader to its own handlers. It passes everything on;
 * override a callback to change or drop it.
 */
export class XMLFilter extends Forwarder implements SAXSource {
  private parent: SAXSource | null;

  constructor(parent: SAXSource | null = null) {
    super();
    this.parent = parent;
  }

  setParent(parent: SAXSource | null): void {
    this.parent = parent;
  }

  getParent(): SAXSource | null {
    return this.parent;
  }

  setContentHandler(handler: ContentHandler | null): void {
    this.handlers.content = handler;
  }

  getContentHandler(): ContentHandler | null {
    return this.handlers.content;
  }

  setDTDHandler(handler: DTDHandler | null): void {
    this.handlers.dtd = handler;
  }

  getDTDHandler(): DTDHandler | null {
    return this.handlers.dtd;
  }

  setErrorHandler(handler: ErrorHandler | null): void {
    this.handlers.error = handler;
  }

  getErrorHandler(): ErrorHandler | null {
    return this.handlers.error;
  }

  setEntityResolver(resolver: EntityResolver | null): void;
  setEntityResolver(resolver: EntityResolver | EntityResolver2 | null): void;
  setEntityResolver(resolver: EntityResolver | EntityResolver2 | null): void {
    this.handlers.resolver = resolver;
  }

  getEntityResolver(): EntityResolver | EntityResolver2 | null {
    return this.handlers.resolver;
  }

  setFeature(name: string, value: boolean): void {
    this.parentFor(name).setFeature(name, value);
  }

  getFeature(name: string): boolean {
    return this.parentFor(name).getFeature(name);
  }

  /** The lexical and declaration handlers stay with the filter, so that their events pass through it too. */
  setProperty(name: "http://xml.org/sax/properties/lexical-handler", value: LexicalHandler | null): void;
  setProperty(name: "http://xml.org/sax/properties/declaration-handler", value: DeclHandler | null): void;
  setProperty(name: string, value: unknown): void;
  setProperty(name: string, value: unknown): void {
    const slot = HANDLER_PROPERTIES.get(name);
    if (!slot) this.parentFor(name).setProperty(name, value);
    else if (typeof value === "object") this.handlers[slot] = value;
    else throw new SAXNotSupportedException(`The property ${name} takes a handler or null.`);
  }

  getProperty(name: string): unknown {
    const slot = HANDLER_PROPERTIES.get(name);
    return slot ? this.handlers[slot] : this.parentFor(name).getProperty(name);
  }

  isParsing(): boolean {
    return this.parent?.isParsing() ?? false;
  }

  parse(source: Source): void {
    this.connected().parse(source);
  }

  async parseStream(source: StreamSource, options?: StreamOptions): Promise<void> {
    await this.connected().parseStream(source, options);
  }

  /** The end of a pipe, for `pipeTo` and for Node's `pipeline`. It takes one document. */
  asWritable(options?: StreamOptions): WritableStream<Chunk> {
    return writableInto((chunks) => this.parseStream(chunks, options));
  }

  write(chunk: Chunk | ArrayBuffer, info?: SourceInfo): void {
    this.connected().write(chunk, info);
  }

  close(): void {
    this.connected().close();
  }

  resolveEntity(publicId: string | null, systemId: string): InputSource | null | undefined {
    const resolve = this.handlers.resolver?.resolveEntity;
    const ids = (resolve?.length ?? 0) > 2 ? [null, publicId, null, systemId] : [publicId, systemId];
    return resolve && Reflect.apply(resolve, this.handlers.resolver, ids);
  }

  private connected(): SAXSource {
    const { parent } = this;
    if (!parent)
      throw new SAXException("This filter has no parent to read from. Pass one, or call setParent.");
    if (parent.isParsing()) return parent;
    receiveEvents(parent, this);
    parent.setErrorHandler(this);
    // Going straight to the resolver keeps what only an `EntityResolver2` is told.
    const resolves = this.resolveEntity !== XMLFilter.prototype.resolveEntity;
    parent.setEntityResolver(resolves ? this : this.handlers.resolver);
    return parent;
  }

  private parentFor(name: string): SAXSource {
    if (!this.parent) throw new SAXNotRecognizedException(`A filter without a parent does not know ${name}.`);
    return this.parent;
  }
}

/** Makes `handler` the content, DTD, lexical and declaration handler of `source`. */
export function receiveEvents(source: SAXSource, handler: ContentHandler & DTDHandler): void {
  source.setContentHandler(handler);
  source.setDTDHandler(handler);
  for (const name of HANDLER_PROPERTIES.keys()) source.setProperty(name, handler);
}
