import { SAX } from "../sax/features.ts";
import { ReaderLayer } from "../sax/reader-layer.ts";
import { XMLReader } from "../sax/xml-reader.ts";
import type { ScanSettings } from "../scan/options.ts";
import type { TapeReader } from "../scan/tape-reader.ts";
import { CodeTable } from "./code-table.ts";
import { CodedDispatch, type Coding } from "./coded-dispatch.ts";
import type { CodedHandler, CodedOptions } from "./coded-handler.ts";

// A document of endless distinct names must not grow the tables without end.
const MAX_CODES = 65_536;

class CodingReader extends XMLReader {
  coding: Coding;
  dispatch: CodedDispatch | undefined = undefined;

  constructor(coding: Coding) {
    super();
    this.coding = coding;
  }

  /** The codes are kept on the names. */
  protected override scanSettings(): ScanSettings {
    return Object.assign(super.scanSettings(), { sharesNames: false });
  }

  protected override createDispatch(reader: TapeReader): CodedDispatch {
    this.dispatch = new CodedDispatch(reader, this.handlers, this.features.attributeView(), this.coding);
    return this.dispatch;
  }
}

function newCoding(handler: CodedHandler, options: CodedOptions): Coding {
  const { elements = [], attributes = [], maxCodes = MAX_CODES, silentInAny = false } = options;
  return {
    handler,
    silentInAny,
    elements: new CodeTable(elements, maxCodes, (code, name) => handler.tagName?.(code, name)),
    attributes: new CodeTable(attributes, maxCodes, (code, name) => handler.attributeName?.(code, name)),
  };
}

/** Reports elements and attributes by integer codes, for a `switch` and an array in place of string compares. */
export class CodedReader extends ReaderLayer {
  readonly reader: XMLReader;
  private readonly inner: CodingReader;
  private readonly options: CodedOptions;

  constructor(handler: CodedHandler, options: CodedOptions = {}) {
    super();
    this.options = options;
    this.inner = new CodingReader(newCoding(handler, options));
    this.reader = this.inner;
    this.reader.setFeature(`${SAX}validation`, options.validate ?? false);
    this.reader.setErrorHandler({
      warning: (exception) => handler.warning?.(exception),
      fatalError: (exception) => handler.fatalError?.(exception),
      error(exception) {
        if (!handler.error) throw exception;
        handler.error(exception);
      },
    });
  }

  /** This and the next three are about the present or the last document. -1 or null for what has no code. */
  getTagCode(name: string): number {
    return this.inner.coding.elements.find(name);
  }

  getTagName(code: number): string | null {
    return this.inner.coding.elements.names[code] ?? null;
  }

  getAttributeCode(name: string): number {
    return this.inner.coding.attributes.find(name);
  }

  getAttributeName(code: number): string | null {
    return this.inner.coding.attributes.names[code] ?? null;
  }

  /** The SAX2 number of the event being reported; for `text`, of the markup that ends it. -1 between calls. */
  getEventNumber(): number {
    return this.inner.dispatch?.locator.getEventNumber() ?? -1;
  }

  /** Each document starts from the caller's table. */
  protected connect(): void {
    this.inner.coding = newCoding(this.inner.coding.handler, this.options);
  }
}
