// A new version of a format often has another root or namespace. That is one change, and not one in every record.

import type { PathSummary } from "../api.ts";
import { labelOf } from "../structure/paths.ts";
import { localNameOf, type Prefixes } from "../xpath/name-test.ts";
import { type Both, type FieldChange, NAMESPACE_FIELD, ROOT_FIELD } from "./api.ts";

const ROOT_STEP = /((?:^|\|)\s*\/)([^\s/[|]+)/g;

/** An attribute without a prefix is in no namespace, whatever its element is in. */
const canMove = ({ isAttribute, uri }: PathSummary) => !isAttribute || uri !== "";

/** For each path a number, which is the same for paths that differ only in their namespaces and their root. */
function shapesOf(paths: PathSummary[], known: Map<string, number>): number[] {
  const shapes: number[] = [];
  for (const { parent, isAttribute, qName } of paths) {
    const key = parent < 0 ? "" : `${shapes[parent]} ${isAttribute} ${localNameOf(qName)}`;
    if (!known.has(key)) known.set(key, known.size);
    shapes.push(known.get(key) as number);
  }
  return shapes;
}

export class Renaming {
  readonly changes: FieldChange[] = [];
  /** The namespace that has taken the place of each that is gone. */
  readonly successors = new Map<string, string>();
  private readonly roots: string[] = [];

  constructor(samples: Both<PathSummary[]>) {
    const known = new Map<string, number>();
    const [before, after] = [samples.old, samples.new].map((paths) => shapesOf(paths, known));
    const [oldUris, newUris] = [samples.old, samples.new].map(
      (paths) => new Set(paths.filter(canMove).map(({ uri }) => uri)),
    );
    const gone = new Map<number, string>();
    for (const [id, path] of samples.old.entries())
      if (canMove(path) && !newUris.has(path.uri)) gone.set(before[id], path.uri);
    for (const [id, path] of samples.new.entries()) {
      const old = gone.get(after[id]);
      if (old === undefined || !canMove(path) || oldUris.has(path.uri) || this.successors.has(old)) continue;
      this.successors.set(old, path.uri);
      oldUris.add(path.uri);
      this.note(NAMESPACE_FIELD, old, path.uri);
    }

    const [[old], [now]] = [samples.old, samples.new];
    if (!old || !now) return;
    if (localNameOf(old.qName) !== localNameOf(now.qName)) this.note(ROOT_FIELD, labelOf(old), labelOf(now));
    else if ((this.successors.get(old.uri) ?? old.uri) !== now.uri)
      this.note(NAMESPACE_FIELD, old.uri, now.uri);
    else return;
    this.roots = [old.step, now.step];
  }

  /** The same XPath, but one that starts at either root finds its way in both documents. */
  withAnyRoot(xpath: string): string {
    return xpath.replace(ROOT_STEP, (whole, start, name) =>
      this.roots.includes(name) ? `${start}*` : whole,
    );
  }

  /** With these, one XPath finds the same names in both documents, however each spells them. */
  prefixes(own: Both<Prefixes>): Both<Map<string, string>> {
    const predecessors = new Map([...this.successors].map(([old, now]) => [now, old]));
    const all = [["", ""], ...own.old, ...own.new];
    const through = (others: Map<string, string>) =>
      new Map(all.map(([prefix, uri]) => [prefix, others.get(uri) ?? uri]));
    return { old: through(predecessors), new: through(this.successors) };
  }

  private note(field: string, old: string, now: string): void {
    this.changes.push({ path: field, field, old: old || null, new: now || null, events: {} });
  }
}
