// From the structure and the user's choices to the table that is on view.

import { useMemo } from "react";
import type { FeedSummary } from "../../worker/index.ts";
import {
  type Column,
  type InferredColumn,
  inferColumns,
  type PathSummary,
  type RecordModel,
  recordPathsOf,
  suggestRecords,
  unusedName,
  xpathOf,
} from "../../worker/query/index.ts";
import { useDocument } from "../stores/document.ts";
import type { ColumnChoices, Selection, TableChoices } from "../stores/table.ts";
import { useStructure } from "../structure/store.ts";
import { itemsOf, usefulFirst } from "./feed.ts";

const UNIT_PX = 7;
const BOLD_UNIT_PX = 8;
const UNKNOWN_WIDTH_PX = 176;
const MAX_FIRST_WIDTH_PX = 300;

export interface ViewColumn extends Column {
  widthPx: number;
  isHidden: boolean;
  isNumeric: boolean;
  /** How many values the document has for it, if that is known. */
  count: number | undefined;
}

export interface TableView {
  /** Exactly what the grid shows. */
  model: RecordModel;
  /** With the hidden ones. */
  columns: ViewColumn[];
  /** The name of the rows' element. */
  name: string;
  /** The rows are the items of a feed. */
  isFeed: boolean;
}

/** Undefined until the structure has an element. It follows the structure while that is still being read. */
export function useTableView(choices: TableChoices): TableView | undefined {
  const paths = useStructure().structure?.paths;
  const format = useDocument(({ summary }) => summary?.feed?.format);
  return useMemo(
    () => (paths?.length ? viewOf(paths, choices, format) : undefined),
    [paths, choices, format],
  );
}

function viewOf(paths: PathSummary[], choices: TableChoices, format?: FeedSummary["format"]): TableView {
  const { selection, filters, sort } = choices;
  const items = format && itemsOf(paths, format);
  const rows =
    choices.rows ?? rowsHolding(paths, selection) ?? items ?? xpathOf(paths, suggestRecords(paths)[0]);
  const records = recordPathsOf(paths, rows, new Map());
  const inferred = inferColumns(paths, records);
  const isFeed = rows === items;
  const columns = arrange(isFeed ? usefulFirst(inferred) : inferred, choices.columns);
  const shown = columns
    .filter(({ isHidden }) => !isHidden)
    .map(({ name, path, repeats }) => ({ name, path, repeats }));
  const restriction = selection?.restriction;
  const isExact = restriction && "query" in restriction && restriction.query.text === rows;
  const model = { rows, columns: shown, filters, sort, only: isExact ? undefined : restriction };
  const names = new Set(records.map((id) => paths[id].qName));
  return { model, columns, name: names.size === 1 ? [...names][0] : "rows", isFeed };
}

/** The matched elements themselves if they have fields, or else the likeliest records around the first match. */
function rowsHolding(paths: PathSummary[], selection: Selection | undefined): string | undefined {
  if (!selection?.firstMatch || !("query" in selection.restriction)) return undefined;
  const lineage: number[] = [];
  for (const name of selection.firstMatch.names) {
    const parent = lineage.at(-1) ?? -1;
    const id = paths.findIndex((path) => path.parent === parent && path.qName === name && !path.isAttribute);
    if (id < 0) return undefined;
    lineage.push(id);
  }
  const { query } = selection.restriction;
  const own = lineage.at(-1);
  if (own === undefined) return undefined;
  if (query.type === "xpath" && selection.firstMatch.isElement && paths[own + 1]?.parent === own)
    return recordPathsOf(paths, query.text, new Map()).length > 0 ? query.text : xpathOf(paths, own);
  const repeated = suggestRecords(paths).find((id) => lineage.includes(id) && paths[id].count > 1);
  return xpathOf(paths, repeated ?? own);
}

function arrange(
  inferred: InferredColumn[],
  { added, order, changes, hidesOthers }: ColumnChoices,
): ViewColumn[] {
  const all: (Column & Partial<InferredColumn>)[] = [
    ...inferred,
    ...added.filter(({ path }) => !inferred.some((column) => column.path === path)),
  ];
  const places = new Map(order.map((path, place) => [path, place]));
  const placeOf = ({ path }: Column) => places.get(path) ?? order.length;
  const names = new Set<string>();
  return all
    .sort((a, b) => placeOf(a) - placeOf(b))
    .map(({ name: firstName, path, repeats, type, count, samples = [] }) => {
      const changed = changes.get(path);
      const isHidden = changed?.isHidden ?? hidesOthers;
      const name = isHidden ? (changed?.name ?? firstName) : unusedName(changed?.name ?? firstName, names);
      if (!isHidden) names.add(name);
      const widthPx = changed?.widthPx ?? widthFor(name, samples, repeats);
      const isNumeric = !repeats && (type === "integer" || type === "decimal" || type === "amount");
      return { name, path, repeats, count, isHidden, isNumeric, widthPx };
    });
}

/** With room for the signs in the header, and for later values a little longer than the samples. */
function widthFor(name: string, samples: string[], repeats = false): number {
  const longest = Math.max(...samples.map(({ length }) => length)) * (repeats ? 2 : 1);
  const valuePx = samples.length > 0 ? UNIT_PX * longest + 32 : UNKNOWN_WIDTH_PX;
  return Math.min(MAX_FIRST_WIDTH_PX, Math.max(BOLD_UNIT_PX * name.length + 40, valuePx));
}
