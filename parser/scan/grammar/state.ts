import { Entities } from "../../dtd/entities.ts";
import type { Dtd } from "../../dtd/model.ts";
import { Kind } from "../../events/kinds.ts";
import type { Revision } from "../../input/decision.ts";
import type { XmlDeclaration } from "../../input/xml-declaration.ts";
import { CATALOGUE, type Fault } from "../../problems/catalogue.ts";
import type { Limits } from "../../problems/limits.ts";
import { type EntityPlace, placed, type RelatedPlace, type XmlProblem } from "../../problems/problem.ts";
import type { Input } from "../buffer/input.ts";
import { FastLane } from "../lane/fast-lane.ts";
import { type Binding, boundUri } from "../names/bindings.ts";
import { NameTable, type Prefix, takeSpareTable } from "../names/names.ts";
import type { ScanOptions } from "../options.ts";
import { type OpenElement, OpenElements } from "../tape/open-elements.ts";
import { type Invalidity, Tape } from "../tape/tape.ts";
import type { DoctypeScan } from "./doctype.ts";
import type { Recovery } from "./recovery.ts";

/** Where in the document's grammar the next token stands. */
export const Mode = {
  Start: 0,
  Prolog: 1,
  InternalSubset: 2,
  /** The DTD parser has text of its own to finish. */
  Declarations: 3,
  Content: 4,
  Cdata: 5,
  Epilog: 6,
  Done: 7,
} as const;

export type Mode = (typeof Mode)[keyof typeof Mode];

/** A token scanner returns the index after its token, or this by way of `fail` or `needMore`. */
export const FAILED = -1;

/**
 * Why a token could not be scanned. Running into the end of the buffer looks like any other fault, since
 * the padding is illegal everywhere; `examined` tells the two apart afterwards.
 */
export interface ScanFailure {
  fault: Fault;
  index: number;
  /** The furthest index that the verdict depends on. */
  examined: number;
  within?: EntityPlace;
  related?: RelatedPlace[];
}

/** What is known of the start of the document. It stays as it is after the first token, so snapshots share it. */
export class DocumentStart {
  /** The first token is still to be scanned. */
  pending = false;
  /** The document has an XML declaration. */
  declared = false;
  declaration: XmlDeclaration = { version: null, encoding: null, standalone: null };
  encodingFault: Fault | undefined = undefined;
  /** What the decoder has undone. */
  damage: XmlProblem[] | undefined = undefined;
  /** As in `EncodingDecision`, for a scan that takes no snapshots. Recovery takes up the revision at its offset. */
  isEarly = false;
  revision: Revision | undefined = undefined;
}

// Past this the name table starts afresh, so a document of endless distinct names runs in flat memory.
const NAME_TABLE_BYTES = 8 * 1024 * 1024;

/** Everything the token scanners share. */
export class ScanState {
  readonly options: ScanOptions;
  readonly limits: Limits;
  readonly tape: Tape;
  readonly lane: FastLane;
  input: Input;
  /** Those of `input`, one load nearer. */
  bytes: Uint8Array;
  view: DataView;
  mode: Mode = Mode.Start;
  names: NameTable;
  open: OpenElements;
  entities: Entities;
  doctype: DoctypeScan | undefined = undefined;
  recovery: Recovery | undefined = undefined;
  start = new DocumentStart();
  xml11 = false;
  validating: boolean;
  readonly invalidities: Invalidity[] = [];
  /** Why the last token failed. Undefined if the input only ran out. */
  failure: ScanFailure | undefined = undefined;
  /** The batch, and the content loop in it, go on while they are before these indexes. Zero ends them. */
  batchLimit = 0;
  runLimit = 0;
  private nameTableLimitBytes = NAME_TABLE_BYTES;

  constructor(options: ScanOptions, input: Input) {
    this.options = options;
    this.limits = options.limits;
    this.input = input;
    this.bytes = input.bytes;
    this.view = input.view;
    const spare = options.sharesNames ? takeSpareTable(options.namespaces) : undefined;
    this.names = spare ?? new NameTable(options.namespaces, undefined);
    this.tape = new Tape(input, this.names.byId);
    this.lane = new FastLane(options.fastLane, options.limits);
    this.open = new OpenElements(this.names);
    this.entities = new Entities(options);
    this.validating = options.validation === true;
  }

  get dtd(): Dtd | undefined {
    return this.entities.dtd;
  }

  startBatch(limit: number): void {
    this.bytes = this.input.bytes;
    this.view = this.input.view;
    this.batchLimit = limit;
    if (this.names.approximateBytes > this.nameTableLimitBytes) this.resetNames(this.open.top.record);
  }

  endBatch(): void {
    this.batchLimit = this.runLimit = 0;
  }

  enter(mode: Mode): void {
    this.mode = mode;
    this.runLimit = 0;
  }

  /** `event` is the index on the tape of the first event for which the change counts. */
  bind(prefix: Prefix, uri: string | undefined, event = this.tape.length): void {
    if (prefix.uri === uri) return;
    this.tape.pinUris(event);
    prefix.uri = uri;
    this.names.bindingChanges++;
  }

  declarePrefix(prefix: Prefix, uri: string, event?: number): void {
    this.open.scope = { prefix: prefix.text, uri, shadowed: prefix.uri, previous: this.open.scope };
    this.bind(prefix, boundUri(prefix.text, uri), event);
  }

  /** Takes back the last declaration, and returns its prefix. */
  undeclarePrefix(event?: number): string {
    const { prefix, shadowed, previous } = this.open.scope as Binding;
    this.bind(this.names.prefix(prefix), shadowed, event);
    this.open.scope = previous;
    return prefix;
  }

  /** Makes a new name table, holding only what the given open elements need. */
  resetNames(open: OpenElement | undefined): void {
    this.names = new NameTable(this.options.namespaces, this.dtd);
    this.tape.useNames(this.names.byId);
    for (const [prefix, uri] of this.recovery?.assumedPrefixes ?? []) this.names.prefix(prefix).uri = uri;
    this.open = new OpenElements(this.names, open);
    this.nameTableLimitBytes = NAME_TABLE_BYTES + 2 * this.names.approximateBytes;
  }

  declare(declaration: XmlDeclaration): void {
    this.start.declaration = declaration;
    this.xml11 = declaration.version === "1.1";
    this.input.lines.xml11 = this.tape.strings.xml11 = this.entities.xml11 = this.xml11;
    this.entities.standalone = declaration.standalone === true;
  }

  /** Tells the limit on entity expansion how far the document has been read. */
  noteReadTo(index: number): void {
    const { insertion, baseByteOffset } = this.input;
    this.entities.documentBytesRead = insertion ? insertion.end.byteOffset : baseByteOffset + index;
  }

  fail(index: number, fault: Fault, examined = index): typeof FAILED {
    this.failure = { fault, index, examined };
    return FAILED;
  }

  /** Fails for want of the bytes at the end of the buffer. */
  needMore(): typeof FAILED {
    this.failure = undefined;
    return FAILED;
  }

  /** The last failure depends on bytes past the end of the buffer. */
  get ranOut(): boolean {
    return this.failure === undefined || this.failure.examined >= this.input.end;
  }

  exceed(index: number, limit: keyof Limits): typeof FAILED {
    return this.fail(index, { code: "limit-exceeded", limit, value: this.limits[limit] });
  }

  problemOf({ fault, index, within, related }: Omit<ScanFailure, "examined">): XmlProblem {
    const problem = placed(fault, this.input.startPosition(index));
    const place = within ?? this.input.entityPlace(index);
    if (place) problem.within = place;
    if (related) problem.related = related;
    return problem;
  }

  /** Adds a fatal problem or a warning as an event, with an empty span at `index`. */
  report(problem: XmlProblem, index = this.input.index): void {
    const kind = CATALOGUE[problem.code].severity === "fatal" ? Kind.FatalError : Kind.Warning;
    this.tape.addDetailed(kind, index, index, problem);
  }

  /** Notes a validity error, to be reported before the next event. */
  invalid(problem: XmlProblem): void {
    if (this.validating) this.invalidities.push({ before: this.tape.length, problem });
  }
}
