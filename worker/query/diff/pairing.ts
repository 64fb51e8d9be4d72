// The first half of a comparison: which elements are the records, and which of them belong together.

import { NumberSet } from "../matches/number-set.ts";
import { plainPathOf } from "../records/field.ts";
import { Records } from "../records/records.ts";
import { Refusal } from "../refusal.ts";
import { parseXPath } from "../xpath/syntax.ts";
import type { Both, DiffModel, DiffRequest, DiffSummary, FieldChange } from "./api.ts";
import { findIgnored, partsOf, seemsIgnored } from "./ignored.ts";
import { hasRecords, samplePaths, suggestKeys, suggestRows } from "./infer.ts";
import { ALONE, hasKey, indexesWhere, keyFaults, matchRecords } from "./matching.ts";
import { Renaming } from "./renaming.ts";
import { SECTION_BYTES, Sections } from "./sections.ts";
import { forBoth, type Side } from "./side.ts";
import { pairSimilar, WINDOW_RECORDS } from "./similar.ts";
import type { WalkPlan } from "./walker.ts";

/** With more elements than this outside the inferred records, the document has other kinds of record too. */
const MANY_OUTSIDE = 20_000;

export interface PairingSizes {
  sectionBytes?: number;
  windowRecords?: number;
}

/** It does not hold the hashes. */
export interface Pairing {
  model: DiffModel;
  sections: Both<Sections>;
  /** For each record, the index of the one that it differs from, or else `ALONE` or `SETTLED`. */
  partners: Both<Int32Array>;
  keyFaults: Pick<DiffSummary, "duplicateKeys" | "missingKeys">;
  renamings: FieldChange[];
  differsOutside: boolean;
  ignoresOrder: boolean;
}

export async function pairRecords(
  given: Both<Side>,
  request: DiffRequest,
  { sectionBytes = SECTION_BYTES, windowRecords = WINDOW_RECORDS }: PairingSizes,
): Promise<Pairing> {
  const samples = await forBoth((side) => samplePaths(given[side]));
  const renaming = new Renaming(samples);
  const prefixes = renaming.prefixes(await forBoth(async (side) => given[side].document.input.prefixes));
  const sides = await forBoth(async (side) => withPrefixes(given[side], prefixes[side]));
  const rowChoices = suggestRows(samples, prefixes);
  const ignored = request.ignored.map((xpath) => renaming.withAnyRoot(xpath));

  async function hashBy(rows: string | null) {
    const suggested =
      rows && request.key === undefined ? await suggestKeys(sides, samples, rows, ignored) : [];
    const keyChoices = suggested.map(({ key }) => key);
    const key = request.key === undefined ? (keyChoices[0] ?? null) : request.key;
    const model: DiffModel = { rows, key: rows ? key : null, rowChoices, keyChoices };
    const plans = await forBoth(async (side) => ({
      ...(await planRecords(sides[side], model, ignored)),
      ignored: await findIgnored(sides[side], ignored, rows),
      successors: renaming.successors,
    }));
    const sections = await forBoth(async (side) => new Sections(sides[side], plans[side]));
    const prints = await forBoth((side) => sections[side].hash(sectionBytes));
    const differsOutside = prints.old.outside !== prints.new.outside;
    const isKeyWording = suggested[0]?.isWording ?? false;
    return { prints, isKeyWording, model, sections, differsOutside, ignoresOrder: plans.new.ignored.order };
  }

  const inferred = rowChoices[0] && hasRecords(samples, prefixes, rowChoices[0]) ? rowChoices[0] : null;
  const rows = request.rows === undefined ? inferred : request.rows;
  let hashed = await hashBy(rows && renaming.withAnyRoot(rows));
  const { old, new: now } = hashed.prints;
  if (request.rows && old.count + now.count === 0)
    throw new Refusal(`“${request.rows}” selects no element in either document.`);
  const outsideCount = Math.max(old.outsideElementCount, now.outsideElementCount);
  if (request.rows === undefined && hashed.differsOutside && outsideCount > MANY_OUTSIDE)
    hashed = await hashBy(hashed.model.rows?.replace(/\/[\w.:-]+$/, "/*") ?? "/*/*");

  const { prints, isKeyWording, ...found } = hashed;
  const { model, sections } = found;
  const [before, after] = [prints.old, prints.new].map((each) =>
    model.key ? keyFaults(each) : { duplicate: 0, missing: 0 },
  );
  if (request.key && before.missing + after.missing === prints.old.count + prints.new.count && model.rows)
    throw new Refusal(`No record has the key “${request.key}”. Its path starts at ${model.rows}.`);
  const partners = matchRecords(prints);
  const open = await forBoth(async (side) =>
    indexesWhere(
      partners[side],
      (partner, index) => partner === ALONE && (isKeyWording || !hasKey(prints[side], index)),
    ),
  );
  await pairSimilar(sections, open, partners, windowRecords);
  return {
    ...found,
    partners,
    keyFaults: {
      duplicateKeys: { old: before.duplicate, new: after.duplicate },
      missingKeys: { old: before.missing, new: after.missing },
    },
    renamings: renaming.changes.filter(({ field }) => !ignored.includes(field)),
  };
}

function isPathOfNames(xpath: string): boolean {
  const path = plainPathOf(parseXPath(xpath));
  return (
    path !== undefined && !path.wantsName && path.steps.every(({ predicates }) => predicates.length === 0)
  );
}

function withPrefixes(side: Side, prefixes: Map<string, string>): Side {
  const { document } = side;
  const input = { prefixes, isWhole: document.input.isWhole };
  return {
    ...side,
    document: { input, newReader: () => document.newReader(), run: document.run.bind(document) },
  };
}

async function planRecords(
  { document, newJob }: Side,
  { rows, key }: DiffModel,
  ignored: string[],
): Promise<Pick<WalkPlan, "rows" | "key" | "isKeyPlain">> {
  if (!rows) return { rows: undefined, key: undefined, isKeyPlain: false };
  const records = await Records.of(document, rows, newJob());
  // Apart, the paths of a union are read as they stream by.
  const parts = key ? partsOf(key) : [];
  const plan = await records.plan(parts, newJob());
  const isKeyPlain = parts.every((part) => isPathOfNames(part) && !seemsIgnored(part, ignored));
  const walk = { rows: plan.rows, key: key ? plan : undefined, isKeyPlain };
  if (!plan.newSearch) return walk;
  // A predicate may be decided only at the end of a record, and a walk has to know at its start.
  const starts = new NumberSet();
  await document.run(await records.reader([], [], ({ event }) => starts.add(event), newJob()), newJob());
  return { ...walk, rows: starts };
}
