// The fields in which two trees differ.

import { Hash } from "../../common/hash.ts";
import { type Both, type FieldChange, ORDER_FIELD } from "./api.ts";
import { asProperties, describe, isName, predicatesOf } from "./field-names.ts";
import type { Node } from "./tree-reader.ts";

/** Beyond this many possible pairs, namesakes are paired in order, and not by their likeness. */
const MOST_WEIGHED_PAIRS = 40_000;

type Pair = Partial<Both<Node>>;
type Location = Pick<FieldChange, "path" | "field" | "events">;

interface Options {
  ignoresOrder: boolean;
  /** The fields that are the same are listed too. */
  isWhole: boolean;
}

/** A quick way to see that most parts of a changed record are the same, unless their attributes have moved. */
function areAlike(old: Node, now: Node): boolean {
  if (old.text !== now.text || old.children.length !== now.children.length) return false;
  return old.children.every(
    (child, at) =>
      child.place.identity === now.children[at].place.identity && areAlike(child, now.children[at]),
  );
}

const isDictionary = (pair: Pair) => (pair.new ?? pair.old)?.place.label === "dict";

function withProperties(children: Both<Node[]>): Both<Node[]> {
  const [old, now] = [asProperties(children.old), asProperties(children.new)];
  return old && now ? { old, new: now } : children;
}

export class TreeDiff {
  private readonly changes: FieldChange[] = [];
  private readonly digests = new Map<Node, string>();

  private constructor(private readonly options: Options) {}

  /** Either record may be absent, and then every field of the other is listed. */
  static ofRecords(pair: Pair, options: Options): FieldChange[] {
    const diff = new TreeDiff(options);
    diff.compare(pair, { path: ".", field: ".", events: {} });
    return diff.changes;
  }

  static ofDocuments(roots: Both<Node[]>, options: Options): FieldChange[] {
    const diff = new TreeDiff(options);
    diff.compareChildren(roots, { path: "", field: "", events: {} });
    return diff.changes;
  }

  private compare(pair: Pair, { path, field, events: outer }: Location): void {
    const events = { old: pair.old?.event ?? outer.old, new: pair.new?.event ?? outer.new };
    const [before, after] = [pair.old?.text ?? null, pair.new?.text ?? null];
    const children = { old: pair.old?.children ?? [], new: pair.new?.children ?? [] };
    // An element that comes or goes with children is told by them.
    const isToldByChildren = !before && !after && children.old.length + children.new.length > 0;
    if ((before !== after || this.options.isWhole) && !isToldByChildren)
      this.changes.push({ path, field: field === "." ? "text()" : field, old: before, new: after, events });
    if (children.old.length + children.new.length > 0)
      this.compareChildren(isDictionary(pair) ? withProperties(children) : children, { path, field, events });
  }

  private compareChildren(children: Both<Node[]>, { path, field, events }: Location): void {
    const groups = new Map<string, Both<Node[]>>();
    for (const side of ["new", "old"] as const) {
      for (const node of children[side]) {
        const group = groups.get(node.place.identity) ?? { old: [], new: [] };
        groups.set(node.place.identity, group);
        group[side].push(node);
      }
    }
    const below = (parent: string, step: string) => (parent === "." ? step : `${parent}/${step}`);
    const partners = new Map<Node, Node>();
    for (const group of groups.values()) {
      const { label } = (group.new[0] ?? group.old[0]).place;
      const repeats = group.old.length > 1 || group.new.length > 1;
      const paired = repeats ? this.pairUp(group) : group.new.map(() => group.old[0]);
      const predicates: Partial<Both<string[]>> = {};
      const visit = (pair: Pair, index: number) => {
        if (!this.options.isWhole && pair.old && pair.new && areAlike(pair.old, pair.new)) return;
        const side = pair.new ? "new" : "old";
        if (repeats) predicates[side] ??= predicatesOf(group[side]);
        const step = repeats ? `${label}[${predicates[side]?.[index]}]` : label;
        this.compare(pair, { path: below(path, step), field: below(field, label), events });
      };
      const kept = new Set(paired);
      for (const [index, node] of group.new.entries()) {
        const old = paired[index];
        if (old && !node.place.isAttribute) partners.set(node, old);
        visit({ old, new: node }, index);
      }
      for (const [index, old] of group.old.entries()) if (!kept.has(old)) visit({ old }, index);
    }
    if (this.options.ignoresOrder) return;
    const after = children.new.flatMap((node) => partners.get(node) ?? []);
    if (after.every((node, index) => index === 0 || after[index - 1].event < node.event)) return;
    const before = after.toSorted((a, b) => a.event - b.event);
    const [old, now] = [before, after].map((nodes) => nodes.map(describe).join(", "));
    this.changes.push({ path: `order(${path})`, field: ORDER_FIELD, old, new: now, events });
  }

  /** For each new namesake, the old one that it stems from: an equal one, or else the likest. */
  private pairUp(group: Both<Node[]>): (Node | undefined)[] {
    const equals = new Map<string, Node[]>();
    for (const node of group.old.toReversed())
      if (!equals.get(this.digest(node))?.push(node)) equals.set(this.digest(node), [node]);
    const paired = group.new.map((node) => equals.get(this.digest(node))?.pop());
    const taken = new Set(paired);
    const left = group.old.filter((node) => !taken.has(node));
    const open = [...paired.keys()].filter((index) => !paired[index]);
    if (left.length * open.length > MOST_WEIGHED_PAIRS) {
      for (const [rank, index] of open.entries()) paired[index] = left[rank];
      return paired;
    }
    const candidates = open.flatMap((index) => {
      const parts = new Set(group.new[index].children.map((child) => this.digest(child)));
      const weigh = (sum: number, child: Node) =>
        sum + (parts.has(this.digest(child)) ? (isName(child) ? 4 : 1) : 0);
      return left.map((old) => ({ index, old, likeness: old.children.reduce(weigh, 0) }));
    });
    for (const { index, old, likeness } of candidates.sort((a, b) => b.likeness - a.likeness)) {
      if (paired[index] || taken.has(old)) continue;
      // With another name and nothing in common, it is another thing.
      if (likeness === 0 && old.children.some(isName) && group.new[index].children.some(isName)) continue;
      paired[index] = old;
      taken.add(old);
    }
    return paired;
  }

  /** Only for pairing. Paired nodes are still compared in full. */
  private digest(node: Node): string {
    let digest = this.digests.get(node);
    if (digest === undefined) {
      const parts = node.children.map((child) => this.digest(child)).sort();
      const { high, low } = new Hash()
        .reset()
        .addText([node.place.identity, node.text, ...parts].join("\0"))
        .finish();
      digest = `${high} ${low}`;
      this.digests.set(node, digest);
    }
    return digest;
  }
}
