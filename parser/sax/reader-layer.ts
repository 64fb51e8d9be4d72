import type { Chunk, Source, StreamSource } from "../input/source.ts";
import { writableInto } from "../streams/writable.ts";
import type { EntityResolver, EntityResolver2, ErrorHandler } from "./handlers.ts";
import type { SourceInfo, StreamOptions } from "./reader-options.ts";
import type { XMLReader } from "./xml-reader.ts";

/** A way of reading that stands on an `XMLReader`, and takes its input in the same three ways. */
export abstract class ReaderLayer {
  /** Does the parsing. Features, properties and limits are set on it. */
  abstract readonly reader: XMLReader;

  /** Puts the layer's handlers on the reader. */
  protected abstract connect(): void;

  setErrorHandler(handler: ErrorHandler | null): void {
    this.reader.setErrorHandler(handler);
  }

  setEntityResolver(resolver: EntityResolver | null): void;
  setEntityResolver(resolver: EntityResolver | EntityResolver2 | null): void;
  setEntityResolver(resolver: EntityResolver | EntityResolver2 | null): void {
    this.reader.setEntityResolver(resolver);
  }

  parse(source: Source): void {
    this.connected().parse(source);
  }

  parseStream(source: StreamSource, options?: StreamOptions): Promise<void> {
    return this.connected().parseStream(source, options);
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

  private connected(): XMLReader {
    if (!this.reader.isParsing()) this.connect();
    return this.reader;
  }
}
