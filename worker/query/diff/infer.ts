// Chooses the record and its key from the start of both documents.

import { detached } from "../../../parser/text.ts";
import type { Pass } from "../../passes/pass.ts";
import type { PathSummary } from "../api.ts";
import { inferColumns, suggestRecords } from "../records/infer.ts";
import type { ReadRecord } from "../records/model.ts";
import { recordPathsOf } from "../records/record-paths.ts";
import { Records } from "../records/records.ts";
import { lineageOf, xpathOf } from "../structure/paths.ts";
import { StructurePass } from "../structure/structure-pass.ts";
import { summarize } from "../structure/summarize.ts";
import { localNameOf, type Prefixes } from "../xpath/name-test.ts";
import type { Both } from "./api.ts";
import { seemsIgnored } from "./ignored.ts";
import type { Side } from "./side.ts";

const SAMPLE_EVENTS = 100_000;
const SAMPLE_RECORDS = 5000;
const MOST_CHOICES = 20;
const MOST_WEIGHED_KEYS = 100;
const MOST_PAIRED_FIELDS = 5;
const MOST_TREE_NODES = 5000;
const PROSE_UNITS = 100;
const LARGE_RECORD_BYTES = 256 * 1024;
/** These are the records even of a feed that has only one. */
const FEED_RECORD = /^\/(?:rss\/channel\/item|(?:\w+:)?feed\/(?:\w+:)?entry|urlset\/url)$/;
/** Best first. */
const KEY_NAMES = [
  /^(?:id|guid|uuid)$/i,
  /^(?:sku|key|loc|about|isbn|gtin|code)$|[_-]id$|[a-z]I[dD]$|^reference/,
  /^(?:link|url|href|name|path)$/i,
];
const TIME_NAME = /date|time|updated|modified|lastmod/i;
const AMOUNT_NAME = /price|count|amount|quantity/i;

function readStart({ document, newJob }: Side, pass: Pass, isEnough = () => false): Promise<void> {
  const sample: Pass & { isSatisfied: boolean } = {
    isSatisfied: false,
    read(tape) {
      pass.read(tape);
      sample.isSatisfied = tape.firstEventNumber + tape.length > SAMPLE_EVENTS || isEnough();
    },
    end: () => pass.end?.(),
  };
  return document.run(sample, newJob());
}

export async function samplePaths(side: Side): Promise<PathSummary[]> {
  const pass = new StructurePass();
  await readStart(side, pass);
  return summarize(pass, side.document.input.prefixes);
}

/** Likeliest first; none if nothing repeats. */
export function suggestRows(samples: Both<PathSummary[]>, prefixes: Both<Prefixes>): string[] {
  const choices = (["new", "old"] as const).flatMap((side) => {
    const paths = samples[side];
    const likeliest = suggestRecords(paths).slice(0, MOST_CHOICES);
    const repeated = likeliest.filter((id) => paths[id].mostPerParent > 1);
    // Records may move, so a move from one parent to another shows only if the parent is the record.
    const isRecord = (id: number) =>
      paths[id].count > 1 && paths[id].byteLength / paths[id].count < LARGE_RECORD_BYTES;
    const outermost = repeated.slice(0, 1).map((id) => lineageOf(paths, id).find(isRecord) ?? id);
    const known = [...paths.keys()].filter((id) => isFeedRecord(paths, id));
    return [...known, ...outermost, ...repeated].map((id) => ({ side, id, isKnown: known.includes(id) }));
  });
  choices.sort((a, b) => Number(b.isKnown) - Number(a.isKnown));
  return [...new Set(choices.map(({ side, id }) => pathInBoth(samples, prefixes, side, id)))];
}

/**
 * A configuration has a few lists, such as the developers in a POM, but none that is most of it. A large document
 * needs records in any case, since a tree is held whole.
 */
export function hasRecords(samples: Both<PathSummary[]>, prefixes: Both<Prefixes>, rows: string): boolean {
  return (["old", "new"] as const).some((side) => {
    const paths = samples[side];
    const inside = new Set(recordPathsOf(paths, rows, prefixes[side]));
    if ([...inside].some((id) => isFeedRecord(paths, id))) return true;
    let [insideCount, nodeCount] = [0, 0];
    for (const [id, { parent, count }] of paths.entries()) {
      if (inside.has(parent)) inside.add(id);
      if (inside.has(id)) insideCount += count;
      nodeCount += count;
    }
    return 2 * insideCount > nodeCount || nodeCount > MOST_TREE_NODES;
  });
}

const isFeedRecord = (paths: PathSummary[], id: number) =>
  /item$|entry$|url$/.test(paths[id].qName) && FEED_RECORD.test(xpathOf(paths, id));

/** The XPath of a path, made wider if the other document has those elements only under other ancestors. */
function pathInBoth(
  samples: Both<PathSummary[]>,
  prefixes: Both<Prefixes>,
  side: keyof Both<unknown>,
  id: number,
): string {
  const [paths, others] = [samples[side], samples[side === "new" ? "old" : "new"]];
  const own = xpathOf(paths, id);
  const isInBoth = (xpath: string) =>
    (["old", "new"] as const).every((it) => recordPathsOf(samples[it], xpath, prefixes[it]).length > 0);
  const name = localNameOf(paths[id].qName);
  const [twin] = [...others.keys()]
    .filter((each) => !others[each].isAttribute && localNameOf(others[each].qName) === name)
    .sort((a, b) => others[b].count - others[a].count);
  if (twin === undefined || isInBoth(own)) return own;
  const [steps, twinSteps] = [stepsOf(paths, id), stepsOf(others, twin)];
  const wider = [steps, twinSteps].flatMap((each) => {
    const ancestors = each.slice(0, -1).map((step, at) => (steps[at] === twinSteps[at] ? step : "*"));
    return [`/${[...ancestors, each.at(-1)].join("/")}`, `//${each.at(-1)}`];
  });
  return [xpathOf(others, twin), ...wider].find(isInBoth) ?? own;
}

const stepsOf = (paths: PathSummary[], id: number) => lineageOf(paths, id).map((each) => paths[each].step);

export interface KeyChoice {
  key: string;
  /** It is a title or the like, which was taken for want of a better and may well be edited. */
  isWording: boolean;
}

/** The fields that nearly every record has and nearly none shares, likeliest first. */
export async function suggestKeys(
  sides: Both<Side>,
  samples: Both<PathSummary[]>,
  rows: string,
  ignored: string[],
): Promise<KeyChoice[]> {
  const columns = (["new", "old"] as const).flatMap((side) =>
    inferColumns(samples[side], recordPathsOf(samples[side], rows, sides[side].document.input.prefixes)),
  );
  const byPath = new Map(columns.map((column) => [column.path, column]));
  const candidates = [...byPath.values()]
    .filter(({ repeats, path }) => !repeats && !seemsIgnored(path, ignored))
    .slice(0, MOST_WEIGHED_KEYS);
  const paths = candidates.map(({ path }) => path);
  if (paths.length === 0) return [];
  const [before, after] = [
    await sampleValues(sides.old, rows, paths),
    await sampleValues(sides.new, rows, paths),
  ];
  function weigh(columns: number[]) {
    const [old, now] = [before, after].map((records) => distinctValues(records, columns));
    const distinct = (old.size + now.size) / Math.max(1, before.length + after.length);
    const countWhere = (holds: (value: string) => boolean) => [...now].filter(holds).length;
    const areMost = (holds: (value: string) => boolean) => countWhere(holds) > now.size / 2;
    const shared = countWhere((value) => old.has(value)) / Math.max(1, Math.min(old.size, now.size));
    const { name, path } = candidates[columns[0]];
    const localName = name.replace(/.*[/:@]/, "");
    const rank = columns.length > 1 ? -1 : KEY_NAMES.findIndex((pattern) => pattern.test(localName));
    const isProse = areMost((value) => value.length > PROSE_UNITS);
    const isUnique = distinct > 0.98 && Math.max(old.size, now.size) > 1;
    const fits = rank >= 0 ? distinct > (rank === 0 ? 0.5 : 0.8) : isUnique && shared > 0 && !isProse;
    const isPhrase = fits && areMost((value) => value.split(" ", 5).length === 5);
    // How likely an edit is to touch it.
    const risk = AMOUNT_NAME.test(name) ? 1 : isPhrase ? 0.8 : TIME_NAME.test(name) ? 0.5 : 0;
    const naming = rank >= 0 ? 1.2 - 0.3 * rank : -risk;
    const score = 2 * distinct + 1.5 * shared + naming - 0.2 * path.split("/").length;
    const hasSpaces = areMost((value) => value.includes(" "));
    const isWording = hasSpaces && rank < 0 && columns.length === 1 && !TIME_NAME.test(name);
    return { key: columns.map((column) => paths[column]).join(" | "), isWording, score: fits ? score : 0 };
  }
  const best = (choices: number[][]) =>
    choices
      .map(weigh)
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score)
      .slice(0, MOST_CHOICES);
  const singles = best(paths.map((_, column) => [column]));
  if (singles.length > 0) return singles;
  // A programme of a TV guide is known by its channel and its start.
  const leading = [...paths.keys()].slice(0, MOST_PAIRED_FIELDS);
  return best(leading.flatMap((first) => leading.slice(first + 1).map((second) => [first, second])));
}

function distinctValues(records: string[][], columns: number[]): Set<string> {
  const [first, second] = columns;
  const values = new Set(records.map((record) => record[first] + (record[second] ?? "")));
  values.delete("");
  return values;
}

/** For each of the first records, the start of each field. */
async function sampleValues(side: Side, rows: string, paths: string[]): Promise<string[][]> {
  const sample: string[][] = [];
  const note = ({ cells }: ReadRecord) =>
    sample.push(cells.map(([value]) => detached(value?.slice(0, 300) ?? "")));
  const records = await Records.of(side.document, rows, side.newJob());
  await readStart(
    side,
    await records.reader(paths, [], note, side.newJob()),
    () => sample.length >= SAMPLE_RECORDS,
  );
  return sample;
}
