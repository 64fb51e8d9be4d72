import type { Revision } from "../input/decision.ts";
import type { ProblemCode } from "../problems/catalogue.ts";
import type { PlannedFix } from "../problems/plan.ts";
import { type Position, placed, type XmlProblem } from "../problems/problem.ts";
import type { Recovery } from "../scan/grammar/recovery.ts";
import { Mode, type ScanFailure, type ScanState } from "../scan/grammar/state.ts";
import { trimmedEnd } from "../text/bytes.ts";
import { decodeUtf8 } from "../text/utf8.ts";
import { reportGarbledText } from "./garbled-text.ts";
import { isHtmlName } from "./html.ts";
import { recover, recoverAsPlanned } from "./recover.ts";

interface Root {
  name: string;
  start: Position;
  /** Where a namespace declaration can be added. */
  nameEndByteOffset: number;
}

/** Markup further on that is surplus because of a fault already reported. */
interface Surplus {
  byteOffset: number;
  byteLength: number;
  code: ProblemCode;
}

/** What recovery carries from one fault to the next. Immutable, so snapshots share it. */
interface RecoveryMemory {
  /** All its text is garbled for one reason, which has been reported. */
  readonly mislabelled: boolean;
  readonly firstRoot: Root | undefined;
  readonly root: Root | undefined;
  /** The token here looked suspect, but has been found to be what it seems. */
  readonly acceptedByteOffset: number;
  /** Further roots are accepted, since a fix has put one element around them all. */
  readonly wrapped: boolean;
  /** Prefixes that a fix has declared on the present root. */
  readonly assumedPrefixes: ReadonlyMap<string, string>;
  readonly assumesHtmlEntities: boolean;
  /** Where the text that runs to the end of the file ends, less its white space. */
  readonly lastTextEnd: Position | undefined;
  readonly surplus: readonly Surplus[];
  /** Entities whose broken declarations were dropped. */
  readonly droppedEntities: readonly string[];
  /** Damage to the whole file that has been reported, and is mended from now on without a word. */
  readonly named: readonly ProblemCode[];
  /** The problem that accounts for text outside the root. */
  readonly wrapper: ProblemCode | undefined;
  /** Of the merge conflict whose first side is being read. */
  readonly secondSide: Pick<PlannedFix, "from" | "start" | "end"> | undefined;
  /** How many of the plan's fixes have been due. */
  readonly plannedCount: number;
  /** An instruction has lacked its end, so the document is broken and others may too. */
  readonly hasUnclosedInstruction: boolean;
}

const EMPTY_MEMORY: RecoveryMemory = {
  mislabelled: false,
  firstRoot: undefined,
  root: undefined,
  acceptedByteOffset: -1,
  wrapped: false,
  assumedPrefixes: new Map(),
  assumesHtmlEntities: false,
  lastTextEnd: undefined,
  surplus: [],
  droppedEntities: [],
  named: [],
  wrapper: undefined,
  secondSide: undefined,
  plannedCount: 0,
  hasUnclosedInstruction: false,
};

const EXACT_ENCODING_FAULTS = ["encoding-mismatch", "unmarked-encoding"];

/** Recovery for one scanner: what it notes along the way. recover.ts has what it does at a fault. */
export class MendingRecovery implements Recovery {
  memory = EMPTY_MEMORY;
  /** These two say nothing of the events, and so are no part of `memory`. */
  isBroken = false;
  hasDoubts = false;
  readonly state: ScanState;

  constructor(state: ScanState) {
    this.state = state;
  }

  get assumedPrefixes(): ReadonlyMap<string, string> {
    return this.memory.assumedPrefixes;
  }

  get wantsSurvey(): boolean {
    return this.isBroken && this.hasDoubts && !this.state.options.plan;
  }

  get plannedByteOffset(): number {
    const { plannedCount, secondSide } = this.memory;
    return Math.min(
      this.state.options.plan?.fixes[plannedCount]?.from ?? Infinity,
      secondSide?.from ?? Infinity,
      this.state.start.revision?.byteOffset ?? Infinity,
    );
  }

  get doubtsInstructions(): boolean {
    return this.memory.hasUnclosedInstruction || this.state.options.plan !== undefined;
  }

  followPlan(): number {
    const { revision } = this.state.start;
    if (!revision) return recoverAsPlanned(this);
    this.revise(revision);
    return 0;
  }

  /** Reports what the whole head has shown, with the places that it would have had without an early start. */
  private revise({ name, fault, damage }: Revision): void {
    const { state } = this;
    state.start.revision = undefined;
    state.start.damage = damage;
    state.input.encoding = name;
    for (const problem of damage ?? []) state.report(problem);
    if (!fault) return;
    const problem = placed(fault, { byteOffset: 0, line: 1, column: 1 });
    this.noteEncodingProblem(problem);
    state.report(problem);
  }

  remember(facts: Partial<RecoveryMemory>): void {
    this.memory = { ...this.memory, ...facts };
  }

  recover(failure: ScanFailure): number {
    return recover(this, failure);
  }

  accepts(start: number): boolean {
    const { insertion, baseByteOffset } = this.state.input;
    return insertion !== undefined || this.memory.acceptedByteOffset === baseByteOffset + start;
  }

  acceptsRoot(name: string, start: number): boolean {
    if (this.state.start.isEarly && this.state.mode !== Mode.Epilog) return true;
    // A server's error message may start with a tag.
    return (
      this.accepts(start) || (!isHtmlName(name) && (this.state.mode !== Mode.Epilog || this.memory.wrapped))
    );
  }

  noteRoot(name: string, start: number, nameEnd: number): void {
    const { state, memory } = this;
    const { input } = state;
    const nameEndByteOffset = input.baseByteOffset + nameEnd;
    const root = { name, start: input.startPosition(start), nameEndByteOffset };
    for (const prefix of memory.assumedPrefixes.keys()) state.bind(state.names.prefix(prefix), undefined);
    // Before the first root has ended, a root noted earlier was a tag that turned out to be none.
    const firstRoot = memory.wrapped ? memory.firstRoot : root;
    this.remember({ root, firstRoot, assumedPrefixes: EMPTY_MEMORY.assumedPrefixes });
  }

  noteLastText(start: number, end: number): void {
    const { input } = this.state;
    this.hasDoubts ||= /Fatal error:|Traceback \(most/.test(decodeUtf8(input.bytes, start, end));
    if (!input.insertion)
      this.remember({ lastTextEnd: input.endPosition(trimmedEnd(input.bytes, start, end)) });
  }

  noteAssumedEntity(name: string, index: number): void {
    if (this.memory.assumesHtmlEntities) return;
    this.remember({ assumesHtmlEntities: true });
    this.state.report(this.state.problemOf({ fault: { code: "assumed-entity", name }, index }), index);
  }

  /** A repaired copy is always UTF-8 and says so, which takes no edit. */
  noteEncodingProblem(problem: XmlProblem): void {
    this.remember({ mislabelled: problem.code === "utf8-labelled-otherwise" });
    if (problem.code === "ebcdic-encoding") return;
    const effect = EXACT_ENCODING_FAULTS.includes(problem.code) ? "exact" : "guess";
    problem.fix = { effect, summary: "Convert the text to UTF-8, and say so in the declaration", edits: [] };
  }

  checkGarbled(start: number, end: number): void {
    if (!this.state.input.insertion && !this.memory.mislabelled) reportGarbledText(this, start, end);
  }
}
