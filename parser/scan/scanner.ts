import type { Entities } from "../dtd/entities.ts";
import type { Dtd } from "../dtd/model.ts";
import { Kind } from "../events/kinds.ts";
import type { EncodingDecision } from "../input/decision.ts";
import type { Decoder } from "../input/decoder.ts";
import type { XmlDeclaration } from "../input/xml-declaration.ts";
import type { Fault } from "../problems/catalogue.ts";
import { BLOCK_BYTES, DocumentWindow } from "./buffer/document-window.ts";
import { settledFailure } from "./grammar/failures.ts";
import type { Recovery } from "./grammar/recovery.ts";
import { Mode, type ScanFailure, ScanState } from "./grammar/state.ts";
import { scanTokens } from "./grammar/tokens.ts";
import { leaveSpareTable } from "./names/names.ts";
import { type ScanOptions, type ScanSettings, withDefaults } from "./options.ts";
import { PendingToken } from "./pending-token.ts";
import { restoreSnapshot, type Snapshot, takeSnapshot } from "./snapshot.ts";
import type { Invalidity, Tape } from "./tape/tape.ts";

/** What the options `recover` and `validation` take. A scanner that is handed none is built without them. */
export interface Extensions {
  createRecovery(state: ScanState): Recovery;
  /** The decoder for a parse with recovery. */
  createDecoder(encoding: string | undefined, readsText: boolean, isEarly: boolean): Decoder;
  /** The text of an entity that recovery may take for granted. */
  assumedEntityText(name: string): string | undefined;
  /** `check` gives the errors in the tape's present batch. */
  createValidator(entities: Entities, tape: Tape): { check(): Invalidity[] };
}

/**
 * Turns UTF-8 into batches of events:
 *
 *     scanner.write(chunk);
 *     while (scanner.scan()) read(scanner.tape);
 *
 * and the same after `end()`. A token is scanned whole or not at all, so the events do not depend on
 * where chunks were cut; how they are grouped into batches does.
 */
export class Scanner {
  readonly tape: Tape;
  readonly options: ScanOptions;
  private readonly window: DocumentWindow;
  private readonly state: ScanState;
  private readonly pending = new PendingToken();
  private readonly extensions: Extensions | undefined;
  private validator: ReturnType<Extensions["createValidator"]> | undefined;
  private readonly schemaValidator: { check(): Invalidity[] } | undefined;
  private needsInput = true;
  /** A fault that recovery needs more input for, and the buffer's offset when its indexes were taken. */
  private waiting: { failure: ScanFailure; baseByteOffset: number } | undefined;

  /** With a snapshot, the input has to start at `snapshot.position.byteOffset`, and is not validated. */
  constructor(settings: ScanSettings = {}, snapshot?: Snapshot, extensions?: Extensions) {
    const options = withDefaults(snapshot ? { ...settings, validation: false } : settings);
    if (!extensions && (options.recover || options.validation))
      throw new TypeError("This scanner is built without recovery and validation.");
    if (options.recover) options.assumedEntityText = extensions?.assumedEntityText;
    this.extensions = extensions;
    this.window = new DocumentWindow(snapshot?.position ?? { byteOffset: 0, line: 1, column: 1 });
    this.state = new ScanState(options, this.window.input);
    if (options.recover) this.state.recovery = extensions?.createRecovery(this.state);
    this.tape = this.state.tape;
    this.options = options;
    this.schemaValidator = snapshot ? undefined : options.schema?.checkTape(this.tape);
    if (snapshot) restoreSnapshot(this.state, snapshot);
  }

  /** The document has ended, or a fatal problem has ended the scan. */
  get done(): boolean {
    return this.state.mode === Mode.Done;
  }

  /** This and the next are known once the first batch is there. */
  get xmlVersion(): string {
    return this.declaration.version ?? "1.0";
  }

  get declaration(): XmlDeclaration {
    return this.state.start.declaration;
  }

  /** The document is broken in a way that a second reading, with the `plan` of a survey, mends better. */
  get wantsSurvey(): boolean {
    return this.state.recovery?.wantsSurvey ?? false;
  }

  get dtd(): Dtd | undefined {
    return this.state.dtd;
  }

  /** What the document's bytes at the scanner's place were converted from. */
  get encoding(): string {
    return this.window.input.encoding;
  }

  /** Says, before the text that it concerns, what the input was converted from; its fault becomes an event. */
  setEncoding(
    decision: Pick<EncodingDecision, "name" | "damage" | "isEarly" | "revision"> & { fault?: Fault },
  ): void {
    this.window.input.encoding = decision.name;
    this.state.start.encodingFault = decision.fault;
    this.state.start.damage = decision.damage;
    this.state.start.isEarly = decision.isEarly ?? false;
    this.state.start.revision = decision.revision;
  }

  /** The chunk must not change until `scan` has returned false. */
  write(chunk: Uint8Array): void {
    this.window.write(chunk);
  }

  end(): void {
    this.window.end();
  }

  /** Refills the tape. False, with the tape empty, when more input is needed or the scan is done. */
  scan(): boolean {
    const { state, tape } = this;
    for (;;) {
      state.open.record(tape);
      tape.restart(state.input, state.open.top.depth);
      if (this.done) this.releaseNames();
      if (this.done || (this.needsInput && !this.refill())) return false;
      this.fillTape();
      if (state.validating || this.schemaValidator) this.validate();
      if (tape.length > 0 || tape.followUps.length > 0) return true;
    }
  }

  /** Gives back the room that large batches took. Only for when `scan` has returned false. */
  shrink(): void {
    const { state, window } = this;
    window.shrink();
    state.bytes = state.input.bytes;
    state.view = state.input.view;
    this.tape.shrink();
  }

  /** The state after the present batch. Undefined before and inside the DTD, and once done. */
  snapshot(): Snapshot | undefined {
    return takeSnapshot(this.state, this.window.input);
  }

  /** Only once the last batch has been read, since a handler may start another parse. */
  private releaseNames(): void {
    const { state, options } = this;
    if (options.sharesNames && !state.open.scope) leaveSpareTable(state.names);
    options.sharesNames = false;
  }

  private refill(): boolean {
    const { input } = this.window;
    do {
      if (!this.window.advance()) return false;
    } while (!input.final && !this.pending.mayBeComplete(input));
    this.needsInput = false;
    return true;
  }

  private fillTape(): void {
    const { state, tape } = this;
    const { input } = state;
    const start = input.index;
    const plannedIndex =
      input.insertion || !state.recovery ? Infinity : state.recovery.plannedByteOffset - input.baseByteOffset;
    state.startBatch(
      plannedIndex < start + 2 * BLOCK_BYTES ? Math.max(plannedIndex, 1) | 0 : start + 2 * BLOCK_BYTES,
    );
    if (input.unannounced)
      tape.addDetailed(Kind.StartEntity, start, start, { name: tape.entityName as string });
    input.unannounced = false;
    if (this.waiting) {
      const { failure, baseByteOffset } = this.waiting;
      this.waiting = undefined;
      this.handleFailure({ ...failure, index: failure.index + baseByteOffset - input.baseByteOffset });
      return;
    }
    if (plannedIndex <= start && state.mode !== Mode.Start) {
      const bytesNeeded = state.recovery?.followPlan() ?? 0;
      if (bytesNeeded > 0) this.awaitInput(bytesNeeded);
      return;
    }
    let failed = false;
    while (!failed && input.index < state.batchLimit) failed = !scanTokens(state);
    // Before recovery, which may skip bytes that have not been checked.
    tape.strings.cover(start, input.index);
    if (failed) this.handleFailure(settledFailure(state));
  }

  /** Without a failure, the token is only unfinished. */
  private handleFailure(failure: ScanFailure | undefined): void {
    const { state } = this;
    if (failure && !state.recovery) {
      state.report(state.problemOf(failure), failure.index);
      state.mode = Mode.Done;
      return;
    }
    const bytesNeeded = (failure && state.recovery?.recover(failure)) ?? 0;
    if (failure && bytesNeeded === 0) return;
    this.waiting = failure && { failure, baseByteOffset: state.input.baseByteOffset };
    this.awaitInput(bytesNeeded);
  }

  private awaitInput(bytesNeeded: number): void {
    this.needsInput = true;
    this.pending.begin(this.state, bytesNeeded);
  }

  private validate(): void {
    const { state, tape } = this;
    // Open elements refer to tape indexes, which the insertion shifts.
    state.open.record(tape);
    if (state.validating) this.validator ??= this.extensions?.createValidator(state.entities, tape);
    const found = state.invalidities
      .splice(0)
      .concat(this.validator?.check() ?? [], this.schemaValidator?.check() ?? []);
    if (found.length > 0) tape.insertInvalidities(found.sort((a, b) => a.before - b.before));
  }
}
