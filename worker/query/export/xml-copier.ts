import { XMLWriter } from "../../../parser/index.ts";
import { Dispatch } from "../../../parser/sax.ts";
import type { TapeReader } from "../../../parser/scanning.ts";
import { Kind } from "../../../parser/scanning.ts";
import { noteOn, type Write } from "./exporter.ts";

class CountingWriter extends XMLWriter {
  leftOutCount = 0;

  protected override leaveOut(): void {
    this.leftOutCount++;
  }
}

/** Sends chosen events of a pass to an `XMLWriter`. */
export class XmlCopier {
  readonly writer: CountingWriter;
  private readonly dispatch: Dispatch;
  private readonly openNames: string[] = [];
  private isInCdata = false;
  private hasDoctype = false;
  private problemCount = 0;
  private skippedCount = 0;

  constructor(
    private readonly reader: TapeReader,
    write: Write,
    indent: boolean,
  ) {
    const writer = new CountingWriter({ output: write, indent, declaration: true });
    const handlers = {
      content: writer,
      lexical: writer,
      dtd: writer,
      declaration: writer,
      error: null,
      resolver: null,
    };
    this.writer = writer;
    this.dispatch = new Dispatch(reader, handlers, {});
    writer.setDocumentLocator(this.dispatch.locator);
  }

  get depth(): number {
    return this.openNames.length;
  }

  copy(at: number): void {
    const { tape } = this.reader;
    const kind = tape.kindAt(at);
    if (kind === Kind.StartElement) this.openNames.push(tape.nameAt(at).qName);
    else if (kind === Kind.EndElement) this.openNames.pop();
    else if (kind === Kind.StartCDATA || kind === Kind.EndCDATA) this.isInCdata = kind === Kind.StartCDATA;
    else if (kind === Kind.StartDTD) this.hasDoctype = true;
    else if (kind === Kind.FatalError) this.problemCount++;

    if (kind === Kind.SkippedEntity && !this.hasDoctype) {
      this.skippedCount++;
      this.writer.characters(`&${tape.detailsAt(at, kind).name};`);
    } else if (kind < Kind.Warning && kind !== Kind.EndDocument) this.dispatch.report(at, at + 1);
  }

  /** Closes what a document that was not read to its end has left open. */
  closeElements(): void {
    if (this.isInCdata) this.writer.endCDATA();
    for (const name of this.openNames.splice(0).reverse()) this.writer.endElement("", "", name);
  }

  notes(): string[] {
    return [
      ...noteOn(this.problemCount, "fault", "had to be mended on the way. The Problems tab says how."),
      ...noteOn(this.skippedCount, "reference", "to an entity that was not read became plain text."),
      ...noteOn(
        this.writer.leftOutCount,
        "reference",
        "to an entity that was not read had to be left out of an attribute.",
      ),
    ];
  }
}
