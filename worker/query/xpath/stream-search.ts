import type { AttributeTape, Tape } from "../../../parser/scanning.ts";
import { Kind } from "../../../parser/scanning.ts";
import { NameCache } from "../../passes/name-cache.ts";
import { SparseStrings } from "../sparse-strings.ts";
import { endsText, isText } from "../text.ts";
import { Automaton } from "./automaton.ts";
import type { Prefixes } from "./name-test.ts";
import { NodeSearch } from "./node-search.ts";
import { mayConcern, type NodeKind, type NodeStart, type Plan, type Step } from "./plan.ts";

/** Turns events into the nodes that the automaton asks for. */
export class StreamSearch extends NodeSearch {
  private readonly automaton: Automaton;
  private readonly steps: Step[];
  private readonly prefixes: Prefixes;
  private prefixCount = 0;
  private concernsPlan: NameCache<boolean>;
  private readonly strings = new SparseStrings();
  /** Used again for every node. */
  private readonly node: NodeStart = { kind: "element", qName: "", uri: "", attributes: undefined };
  /** Open elements that the automaton has not been told of. */
  private skippedDepth = 0;
  private isInText = false;

  constructor(plan: Plan, eventCount: number) {
    super(eventCount);
    this.automaton = new Automaton(plan, this.matches, this.candidates);
    this.steps = [...plan.leadingSteps, ...plan.path.steps];
    this.prefixes = plan.prefixes;
    this.concernsPlan = this.newCache();
  }

  override get firstUndecided(): number {
    return this.automaton.firstUndecided;
  }

  read(tape: Tape): void {
    const { automaton } = this;
    this.strings.startBatch();
    if (this.prefixes.size !== this.prefixCount) this.concernsPlan = this.newCache();
    for (let at = 0; at < tape.length; at++) {
      const kind = tape.kindAt(at);
      if (isText(kind)) {
        this.readText(tape, at);
        continue;
      }
      if (this.isInText && endsText(kind)) {
        this.isInText = false;
        automaton.leave();
      }
      if (kind === Kind.StartElement) this.readStartTag(tape, at);
      else if (kind !== Kind.EndElement) continue;
      else if (this.skippedDepth > 0) this.skippedDepth--;
      else automaton.leave();
    }
  }

  end(): void {
    while (this.automaton.depth > 0) this.automaton.leave();
  }

  /** What a name matches can change when a command learns of another prefix. */
  private newCache(): NameCache<boolean> {
    this.prefixCount = this.prefixes.size;
    return new NameCache(({ qName }, uri) => mayConcern(this.steps, qName, uri));
  }

  private readText(tape: Tape, at: number): void {
    const { automaton } = this;
    if (!this.isInText && this.skippedDepth === 0 && automaton.wants("text")) {
      this.isInText = true;
      this.enter(this.numberOf(tape.eventNumberAt(at)), "text", "", "", undefined);
    }
    if (automaton.gathersText) automaton.addText(this.strings.textAt(tape, at));
  }

  private readStartTag(tape: Tape, at: number): void {
    const { automaton } = this;
    const attributes = tape.attributesAt(at);
    const number = this.numberElement(tape.eventNumberAt(at), attributes.length);
    if (!this.concernsPlan.get(tape.nameAt(at), tape.uriAt(at)) || !this.catchUp()) {
      this.skippedDepth++;
      return;
    }
    this.enter(number, "element", tape.nameAt(at).qName, tape.uriAt(at), attributes);
    if (attributes.length === 0 || !automaton.wants("attribute")) return;
    for (let index = 0; index < attributes.length; index++) {
      const { qName, declares } = attributes.name(index);
      if (declares) continue;
      this.enter(number + 1 + index, "attribute", qName, attributes.uri(index), undefined);
      if (automaton.gathersText) automaton.addAttributeValue(this.strings.attributeValue(tape, at, index));
      automaton.leave();
    }
  }

  /** Tells the automaton of the skipped elements, now that one inside them may matter. False if it cannot. */
  private catchUp(): boolean {
    const { automaton } = this;
    for (; !automaton.isIdle; this.skippedDepth--) {
      if (this.skippedDepth === 0) return true;
      automaton.enterUnnamed();
    }
    return false;
  }

  private enter(
    number: number,
    kind: NodeKind,
    qName: string,
    uri: string,
    attributes: AttributeTape | undefined,
  ) {
    const { node } = this;
    node.kind = kind;
    node.qName = qName;
    node.uri = uri;
    node.attributes = attributes;
    this.automaton.enter(number, node);
  }
}
