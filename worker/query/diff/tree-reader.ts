import type { Tape } from "../../../parser/scanning.ts";
import { detached } from "../../../parser/text.ts";
import { Refusal } from "../refusal.ts";
import { trimSpace } from "../text.ts";
import type { Place } from "./places.ts";
import { Walker, type WalkPlan } from "./walker.ts";

const UNITS_PER_NODE = 64;
const MAX_TREE_UNITS = 64 * 1024 * 1024;
/** Trees are compared by recursion. */
const MAX_TREE_DEPTH = 1000;

/** An element or an attribute. */
export interface Node {
  place: Pick<Place, "label" | "identity" | "isAttribute" | "hash">;
  /** The start of the element. */
  event: number;
  /** Among text, a child element shows as `<>`, and mere white space between two tags as one space. Empty for an element with only white space. */
  text: string;
  children: Node[];
}

export interface RecordTree {
  index: number;
  key: string | undefined;
  node: Node;
  /** About what it takes to hold it. */
  units: number;
}

/** The pass that reads some of the records whole, and if asked what lies around them. */
export class TreeReader extends Walker {
  /** For the caller to take away. */
  readonly records: RecordTree[] = [];
  /** The root elements, without their records. */
  readonly outside: Node[] = [];
  private readonly nodes: Node[] = [];
  private readonly hasText: boolean[] = [];
  /** By depth, the text since the last tag. */
  private readonly runs: string[] = [];
  private readonly units = { record: 0, outside: 0 };

  constructor(
    plan: WalkPlan,
    protected readonly wantsRecord: (index: number) => boolean,
    private readonly wantsOutside: boolean,
  ) {
    super(plan, true);
  }

  private get isWanted(): boolean {
    return this.recordDepth > 0 || this.wantsOutside;
  }

  protected open(place: Place, tape: Tape, at: number): void {
    if (!this.isWanted) return;
    if (this.depth > MAX_TREE_DEPTH)
      throw new Refusal("The documents differ, but elements nested over 1,000 deep cannot be compared.");
    if (this.depth === this.recordDepth) this.units.record = 0;
    this.nodes[this.depth] = { place, event: tape.eventNumberAt(at), text: "", children: [] };
    this.hasText[this.depth] = false;
    this.runs[this.depth] = "";
    this.hold(UNITS_PER_NODE);
  }

  protected attribute(place: Place, tape: Tape, at: number, index: number): void {
    if (!this.isWanted) return;
    const { children, event } = this.nodes[this.depth];
    const text = detached(this.strings.attributeValue(tape, at, index));
    children.push({ place, event, text, children: [] });
    this.hold(UNITS_PER_NODE + text.length);
  }

  protected text(tape: Tape, at: number): void {
    if (this.isWanted) this.literal(this.strings.textAt(tape, at));
  }

  protected takesIndentation(): boolean {
    return false;
  }

  protected literal(text: string): void {
    if (!this.isWanted) return;
    this.runs[this.depth] += text;
    this.hold(text.length);
  }

  protected close(): void {
    if (!this.isWanted) return;
    const node = this.nodes[this.depth];
    this.endRun(this.depth);
    node.text = this.hasText[this.depth] ? detached(node.text) : "";
    if (this.depth === this.recordDepth) {
      const key = this.keyText();
      this.records.push({
        index: this.recordCount - 1,
        key: key && detached(key),
        node,
        units: this.units.record,
      });
    } else if (this.depth === 1) this.outside.push(node);
    else {
      this.endRun(this.depth - 1);
      this.nodes[this.depth - 1].children.push(node);
      this.nodes[this.depth - 1].text += "<>";
    }
  }

  private endRun(depth: number): void {
    const run = this.runs[depth];
    const isBlank = trimSpace(run) === "";
    this.nodes[depth].text += isBlank ? run && " " : run;
    this.hasText[depth] ||= !isBlank;
    this.runs[depth] = "";
  }

  private hold(units: number): void {
    const part = this.recordDepth > 0 ? "record" : "outside";
    this.units[part] += units;
    if (this.units[part] <= MAX_TREE_UNITS) return;
    throw new Refusal(
      part === "record"
        ? "A record that differs is too large to compare. Choose an element inside it as the record."
        : "The documents differ outside the records, where there is too much to compare. Choose records that cover more, as /*/* does.",
    );
  }
}
