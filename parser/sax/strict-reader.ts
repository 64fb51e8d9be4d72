import { ChunkReader } from "../input/chunk-reader.ts";
import { type Chunk, type Source, type StreamSource, toChunk, toInputSource } from "../input/source.ts";
import { DEFAULT_LIMITS, type Limits } from "../problems/limits.ts";
import type { Plan } from "../problems/plan.ts";
import type { ScanSettings } from "../scan/options.ts";
import type { Extensions, Scanner } from "../scan/scanner.ts";
import { TapeReader } from "../scan/tape-reader.ts";
import { gatherPromises } from "../streams/awaiting.ts";
import { writableInto } from "../streams/writable.ts";
import { Dispatch } from "./dispatch.ts";
import { SAXException, SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.ts";
import { Features, IS_STANDALONE, USE_RESOLVER_2 } from "./features.ts";
import {
  type ContentHandler,
  type DeclHandler,
  type DTDHandler,
  type EntityResolver,
  type EntityResolver2,
  type ErrorHandler,
  Handlers,
  type LexicalHandler,
} from "./handlers.ts";
import { type ReaderOptions, type SourceInfo, type StreamOptions, setFeatures } from "./reader-options.ts";
import { resolverSettings } from "./resolving.ts";

const PROPERTIES = "http://xml.org/sax/properties/";
const XML_VERSION = `${PROPERTIES}document-xml-version`;
export const HANDLER_PROPERTIES = new Map<string, "lexical" | "declaration">([
  [`${PROPERTIES}lexical-handler`, "lexical"],
  [`${PROPERTIES}declaration-handler`, "declaration"],
]);
const UNSUPPORTED_PROPERTIES = [`${PROPERTIES}dom-node`, `${PROPERTIES}xml-string`];

/** A pushed chunk from this length on leaves buffers behind that are worth giving back. */
const LARGE_CHUNK_LENGTH = 8 * 1024;

/**
 * The SAX 2.0.2 parser, without recovery and validation. It reads one document at a time, and can be used
 * again once that parse has ended, by its end or by an exception. A handler's exception comes out unchanged.
 */
export class StrictReader {
  protected readonly extensions: Extensions | undefined = undefined;
  protected readonly handlers = new Handlers();
  protected readonly features = new Features();
  private limits: Limits = DEFAULT_LIMITS;
  private active: Dispatch | undefined;
  /** The active parse takes its input from `write`, and no handler is running. */
  private awaitsWrite = false;
  /** What ended a pushed parse, for a `close` that follows it to throw again. */
  private failure: { cause: unknown } | undefined;
  /** The last parse was pushed, and `close` has been called for it. */
  private isClosed = false;
  private lastChunkWasLarge = false;

  constructor(options?: ReaderOptions) {
    if (!options) return;
    setFeatures(this.features, options);
    if (options.limits) this.setLimits(options.limits);
    this.handlers.content = options.contentHandler ?? null;
    this.handlers.lexical = options.lexicalHandler ?? null;
    this.handlers.error = options.errorHandler ?? null;
    this.handlers.resolver = options.entityResolver ?? null;
  }

  /** Beyond SAX: a parse has started and not yet ended. */
  isParsing(): boolean {
    return this.active !== undefined;
  }

  setContentHandler(handler: ContentHandler | null): void {
    this.handlers.content = handler ?? null;
  }

  getContentHandler(): ContentHandler | null {
    return this.handlers.content;
  }

  setDTDHandler(handler: DTDHandler | null): void {
    this.handlers.dtd = handler ?? null;
  }

  getDTDHandler(): DTDHandler | null {
    return this.handlers.dtd;
  }

  setErrorHandler(handler: ErrorHandler | null): void {
    this.handlers.error = handler ?? null;
  }

  getErrorHandler(): ErrorHandler | null {
    return this.handlers.error;
  }

  /** Without a resolver, every external entity is skipped. */
  setEntityResolver(resolver: EntityResolver | null): void;
  setEntityResolver(resolver: EntityResolver | EntityResolver2 | null): void;
  setEntityResolver(resolver: EntityResolver | EntityResolver2 | null): void {
    this.handlers.resolver = resolver ?? null;
  }

  getEntityResolver(): EntityResolver | EntityResolver2 | null {
    return this.handlers.resolver;
  }

  getFeature(name: string): boolean {
    return name === IS_STANDALONE
      ? this.duringParse(name).declaration.standalone === true
      : this.features.get(name);
  }

  setFeature(name: string, value: boolean): void {
    this.features.set(name, value, this.isParsing());
  }

  getProperty(name: string): unknown {
    return name === XML_VERSION ? this.duringParse(name).xmlVersion : this.handlers[handlerSlot(name)];
  }

  setProperty(name: "http://xml.org/sax/properties/lexical-handler", value: LexicalHandler | null): void;
  setProperty(name: "http://xml.org/sax/properties/declaration-handler", value: DeclHandler | null): void;
  setProperty(name: string, value: unknown): void;
  setProperty(name: string, value: unknown): void {
    if (name === XML_VERSION) throw new SAXNotSupportedException(`The property ${name} is read-only.`);
    const slot = handlerSlot(name);
    if (typeof value !== "object")
      throw new SAXNotSupportedException(`The property ${name} takes a handler or null.`);
    this.handlers[slot] = value;
  }

  /** Beyond SAX. Changes the given limits from the next parse on; `Infinity` lifts one. */
  setLimits(limits: Partial<Limits>): void {
    checkLimits(limits);
    this.limits = { ...this.limits, ...limits };
  }

  getLimits(): Limits {
    return { ...this.limits };
  }

  /** Parses a whole document, synchronously. A string is XML text. */
  parse(source: Source): void {
    this.requireIdle();
    const { bytes, text, systemId, publicId, encoding } = toInputSource(source);
    const reader = this.emptyReader({ systemId, publicId, encoding });
    reader.write(text ?? (bytes as Uint8Array));
    reader.end();
    this.run(this.start(reader), true);
  }

  async parseStream(source: StreamSource, options: StreamOptions = {}): Promise<void> {
    this.requireIdle();
    const { signal, awaitHandlers = false } = options;
    const reader = this.emptyReader(options);
    const input = new ChunkReader(source, signal);
    try {
      const dispatch = this.start(reader);
      for (let hasEnded = false; !hasEnded; ) {
        const chunk = await input.read();
        hasEnded = chunk === undefined;
        if (chunk === undefined) reader.end();
        else reader.write(chunk);
        if (signal || awaitHandlers) await drainInSteps(dispatch, input, awaitHandlers);
        else dispatch.drain();
      }
    } finally {
      await input.close();
      this.active = undefined;
    }
  }

  /** The end of a pipe, for `pipeTo` and for Node's `pipeline`. It takes one document. */
  asWritable(options?: StreamOptions): WritableStream<Chunk> {
    return writableInto((chunks) => this.parseStream(chunks, options));
  }

  /** Pushes the next part of a document, and reports every event that it completes. `info` counts with the first. */
  write(given: Chunk | ArrayBuffer, info: SourceInfo = {}): void {
    const chunk = toChunk(given);
    const dispatch = this.pushed(info);
    try {
      dispatch.reader.write(chunk);
      this.run(dispatch, false);
      this.awaitsWrite = true;
      // A pushed document may now be idle for hours. Only a run of large chunks is sure to use the room again.
      const isLarge = chunk.length >= LARGE_CHUNK_LENGTH;
      if (isLarge !== this.lastChunkWasLarge) dispatch.reader.scanner.shrink();
      this.lastChunkWasLarge = isLarge;
    } catch (cause) {
      this.active = undefined;
      this.failure = { cause };
      throw cause;
    }
  }

  /** Ends a pushed document. A second call does nothing. */
  close(): void {
    if (this.isClosed) return;
    const { failure } = this;
    const dispatch = failure ? undefined : this.pushed({});
    try {
      if (!dispatch) throw failure?.cause;
      dispatch.reader.end();
      this.run(dispatch, true);
    } finally {
      this.isClosed = true;
    }
  }

  /** A layer that reads the tape in its own way overrides this. */
  protected createDispatch(reader: TapeReader): Dispatch {
    return new Dispatch(reader, this.handlers, this.features.attributeView());
  }

  private pushed(info: SourceInfo): Dispatch {
    if (!this.awaitsWrite) this.requireIdle();
    this.awaitsWrite = false;
    return this.active ?? this.start(this.emptyReader(info));
  }

  private emptyReader({ systemId, publicId, encoding }: SourceInfo): TapeReader {
    const settings = this.scanSettings();
    if (!this.extensions && (settings.recover || settings.validation))
      throw new SAXNotSupportedException("Recovery and validation need the XMLReader of saxscope/parser.");
    settings.systemId = systemId;
    settings.publicId = publicId;
    return new TapeReader(settings, encoding, this.extensions);
  }

  private requireIdle(): void {
    if (this.active)
      throw new SAXException("This reader is already parsing. Use another reader for a nested document.");
  }

  private start(reader: TapeReader): Dispatch {
    this.failure = undefined;
    this.isClosed = this.lastChunkWasLarge = false;
    this.active = this.createDispatch(reader);
    return this.active;
  }

  private run(dispatch: Dispatch, isLast: boolean): void {
    try {
      dispatch.drain();
    } finally {
      if (isLast) this.active = undefined;
    }
  }

  protected scanSettings(): ScanSettings {
    const resolving = resolverSettings(this.handlers, this.features.get(USE_RESOLVER_2));
    const settings = this.features.scanSettings();
    settings.resolveEntity = resolving.resolveEntity;
    settings.externalSubset = resolving.externalSubset;
    settings.sharesNames = true;
    settings.limits = this.limits;
    settings.plan = READER_PLANS.get(this);
    settings.readsEarly = !READER_PLANS.has(this);
    return settings;
  }

  private duringParse(name: string): Scanner {
    const scanner = this.active?.reader.scanner;
    if (!scanner) throw new SAXNotSupportedException(`${name} can be read only during a parse.`);
    return scanner;
  }
}

/** As `drain`, but between two events it heeds a signal, and can wait for what the handlers have returned. */
async function drainInSteps(dispatch: Dispatch, input: ChunkReader, awaitsHandlers: boolean): Promise<void> {
  const promises: PromiseLike<unknown>[] = [];
  const stepToPromise = () => {
    while (promises.length === 0 && dispatch.step()) input.throwIfClosed();
    return promises.length > 0;
  };
  try {
    while (gatherPromises(awaitsHandlers ? promises : undefined, stepToPromise))
      await input.wait(Promise.all(promises.splice(0)));
  } finally {
    // An exception has come first, and is the one to report.
    Promise.allSettled(promises);
  }
}

/** Readers that mend a document as the inspector has, with its plan if any. The playground needs that, and no user. */
export const READER_PLANS = new WeakMap<object, Plan | undefined>();

export function checkLimits(limits: Partial<Limits>): void {
  for (const [name, value] of Object.entries(limits)) {
    if (!Object.hasOwn(DEFAULT_LIMITS, name))
      throw new SAXNotRecognizedException(`There is no limit named ${name}.`);
    if (typeof value !== "number" || !(value >= 0))
      throw new SAXNotSupportedException(`The limit ${name} has to be a number from 0.`);
  }
}

function handlerSlot(name: string): "lexical" | "declaration" {
  const slot = HANDLER_PROPERTIES.get(name);
  if (slot) return slot;
  if (UNSUPPORTED_PROPERTIES.includes(name))
    throw new SAXNotSupportedException(`The property ${name} is not supported.`);
  throw new SAXNotRecognizedException(`The property ${name} is not recognised.`);
}
