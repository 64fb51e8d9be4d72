import { Kind, type Tape, type TapeReader } from "../../../parser/scanning.ts";
import type { WriteBytes } from "../../api/bytes.ts";
import type { Job } from "../../passes/job.ts";
import type { Pass } from "../../passes/pass.ts";
import { noteOn } from "../export/exporter.ts";
import { Output } from "../export/output.ts";
import { XmlCopier } from "../export/xml-copier.ts";
import type { ReadableDocument } from "../query-document.ts";
import { markupAt } from "../xpath/node-markup.ts";
import { DOCUMENT, type Frame, type SplitPlan } from "./plan.ts";

const WRAPPER = "records";

interface PartFile {
  write: WriteBytes;
  close(): Promise<void>;
}

/** Parts are numbered from 1, and each is closed before the next is opened. */
export type OpenPart = (part: number) => Promise<PartFile>;

/** Writes the parts of a plan, and gives notes on what they hold. */
export async function writeParts(document: ReadableDocument, plan: SplitPlan, openPart: OpenPart, job: Job) {
  const reader = document.newReader();
  const cutter = new Cutter(plan, reader);
  let part = 1;
  let file = await openPart(part);
  const output = new Output((bytes) => file.write(bytes));
  async function drain(): Promise<void> {
    for (const text of cutter.endings.splice(0)) {
      output.write(text);
      await output.flush();
      await file.close();
      file = await openPart(++part);
    }
    output.write(cutter.text);
    cutter.text = "";
    await output.drain();
  }
  await document.run({ read: (tape) => cutter.read(tape), end: () => cutter.end(), drain }, job, reader);
  await drain();
  await output.flush();
  await file.close();
  return [...plan.notes(), ...cutter.notes()];
}

/** Copies the document, and at each cut closes what is open and opens it again. */
class Cutter implements Pass {
  /** The rest of each part that has ended in this batch. */
  readonly endings: string[] = [];
  /** More of the part after those. */
  text = "";
  private prolog = "";
  private epilog = "\n";
  /** No event holds the source of the DOCTYPE, so what comes before the root is written from its events. */
  private prologCopier: XmlCopier | undefined;
  private readonly starts = [DOCUMENT];
  private readonly names: string[] = [];
  private isInCdata = false;
  private hasExternalFiles = false;
  private faultCount = 0;

  constructor(
    private readonly plan: SplitPlan,
    reader: TapeReader,
  ) {
    const write = (text: string) => {
      this.prolog += text;
    };
    this.prologCopier = new XmlCopier(reader, write, false);
  }

  read(tape: Tape): void {
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (kind === Kind.FatalError) this.faultCount++;
      if (this.prologCopier && this.readProlog(this.prologCopier, tape, at, kind)) continue;
      const isRoot = kind === Kind.StartElement && this.names.length === 0;
      this.text += isRoot ? this.plan.mended(tape.sourceAt(at)) : markupAt(tape, at, kind);
      if (kind === Kind.StartElement) {
        this.starts.push(tape.eventNumberAt(at));
        this.names.push(tape.nameAt(at).qName);
      } else if (kind === Kind.EndElement) {
        this.starts.pop();
        this.names.pop();
        if (this.plan.cuts.has(tape.eventNumberAt(at))) this.cut(tape.eventNumberAt(at));
      } else if (kind === Kind.StartCDATA || kind === Kind.EndCDATA)
        this.isInCdata = kind === Kind.StartCDATA;
    }
  }

  /** Also closes what a document that was not read to its end has left open. */
  end(): void {
    if (this.isInCdata) this.text += "]]>";
    for (const name of this.names.toReversed()) this.text += `</${name}>`;
    this.text += this.epilog;
  }

  notes(): string[] {
    const external =
      "The DOCTYPE names other files, which were not copied. The parts name them in the same way.";
    return [
      ...(this.plan.rootCount > 1
        ? [`The file has several roots, so each part got a <${WRAPPER}> around them.`]
        : []),
      ...noteOn(this.faultCount, "fault", "had to be mended on the way."),
      ...(this.hasExternalFiles ? [external] : []),
    ];
  }

  /** False at the root's start tag. */
  private readProlog(copier: XmlCopier, tape: Tape, at: number, kind: Kind): boolean {
    if (kind === Kind.StartDTD || kind === Kind.ExternalEntityDecl)
      this.hasExternalFiles ||= tape.detailsAt(at, kind).systemId !== null;
    if (kind !== Kind.StartElement) {
      if (kind !== Kind.StartPrefixMapping) copier.copy(at);
      return true;
    }
    copier.writer.flush();
    this.prolog = `${this.prolog.trimEnd()}\n`;
    if (this.plan.rootCount > 1) {
      this.prolog += `<${WRAPPER}>\n`;
      this.epilog = `\n</${WRAPPER}>\n`;
    }
    this.text = this.prolog;
    this.prologCopier = undefined;
    return false;
  }

  private cut(cutEvent: number): void {
    let ending = this.epilog;
    let beginning = this.prolog;
    for (const start of this.starts) {
      const { opening, fields, closing } = this.plan.frames.get(start) as Frame;
      let later = "";
      beginning += opening;
      for (const { event, markup } of fields) {
        if (event < cutEvent) beginning += markup;
        else later += markup;
      }
      ending = later + closing + ending;
    }
    this.endings.push(this.text + ending);
    this.text = beginning;
  }
}
