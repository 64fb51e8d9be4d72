import type { TapeReader } from "../scan/tape-reader.ts";

/** The position just after the present event. Inside an internal entity, the end of the reference. */
export interface Locator {
  /** From one; -1 when no event is being reported. */
  getLineNumber(): number;
  /** From one, in UTF-16 units. */
  getColumnNumber(): number;
  getPublicId(): string | null;
  getSystemId(): string | null;
}

export interface Locator2 extends Locator {
  getXMLVersion(): string;
  /** For text input, the encoding that it declares. */
  getEncoding(): string | null;
  /** Beyond SAX: the number of the event, from 0 for `startDocument`. A validity error has that of the next. */
  getEventNumber(): number;
  /** Beyond SAX: the event's range in the UTF-8 form of the document; in an entity, that of the reference. */
  getStartByteOffset(): number;
  getByteOffset(): number;
}

/** `eventIndex` when no event is being reported. */
export const NO_EVENT = -1;

/** Works out a position only when a handler asks for one. */
export class TapeLocator implements Locator2 {
  /** The event on the tape. */
  eventIndex = NO_EVENT;
  readonly reader: TapeReader;

  constructor(reader: TapeReader) {
    this.reader = reader;
  }

  getLineNumber(): number {
    return this.place()?.line ?? -1;
  }

  getColumnNumber(): number {
    return this.place()?.column ?? -1;
  }

  getPublicId(): string | null {
    return this.identity().publicId;
  }

  getSystemId(): string | null {
    return this.identity().systemId;
  }

  getXMLVersion(): string {
    return this.reader.scanner.xmlVersion;
  }

  getEncoding(): string | null {
    const { input } = this.reader.tape;
    return input.insertion?.external ? input.encoding : this.reader.encoding;
  }

  getEventNumber(): number {
    return this.eventIndex === NO_EVENT ? -1 : this.reader.tape.eventNumberAt(this.eventIndex);
  }

  getStartByteOffset(): number {
    return this.eventIndex === NO_EVENT ? -1 : this.reader.tape.startByteOffsetAt(this.eventIndex);
  }

  getByteOffset(): number {
    return this.eventIndex === NO_EVENT ? -1 : this.reader.tape.endByteOffsetAt(this.eventIndex);
  }

  private place(): { line: number; column: number } | undefined {
    const { tape } = this.reader;
    if (this.eventIndex === NO_EVENT) return undefined;
    return tape.entityPlaceAt(this.eventIndex) ?? tape.endPositionAt(this.eventIndex);
  }

  private identity(): { publicId: string | null; systemId: string | null } {
    const { tape, scanner } = this.reader;
    return (this.eventIndex !== NO_EVENT && tape.entityPlaceAt(this.eventIndex)) || scanner.options;
  }
}
