import { create } from "zustand";
import type { PassProgress } from "../../worker/index.ts";
import type { Match, Query, QueryFault, TextQuery } from "../../worker/query/index.ts";
import { setMarks } from "../stores/marks.ts";

export type FindOptions = Omit<TextQuery, "type" | "text">;

type SearchStatus =
  | { is: "running" | "stopping" | "complete" | "cancelled" }
  /** It did not answer a cancel, so its worker was ended. */
  | { is: "halted" }
  | { is: "value"; value: string }
  | { is: "refused"; fault: QueryFault }
  | { is: "failed"; message: string };

export interface SearchState {
  query: Query;
  /** Changes with each search. */
  id: number;
  status: SearchStatus;
  /** What a text that was not found may have been meant as. */
  xpath?: string;
  progress: PassProgress | null;
  count: number;
  ticks: number[];
  /** The match last gone to. */
  current: (Match & { row: number }) | null;
}

interface FindState {
  /** What is in the box. */
  text: string;
  options: FindOptions;
  search: SearchState | null;
}

/** The functions that run a search are in search.ts. */
export const useFind = create<FindState>(() => ({
  text: "",
  options: {
    matchCase: false,
    isRegExp: false,
    scopes: { names: true, values: true, text: true, comments: true },
  },
  search: null,
}));

export function markMatch({ search }: FindState): void {
  const match = search?.current;
  setMarks("find", match?.byteLength ? [{ ...match, tone: "match", label: "The current match" }] : []);
}

export const isBusy = (search: SearchState | null) =>
  search?.status.is === "running" || search?.status.is === "stopping";

/** Such as `/title>`, `/><b` or `/logo.png"/>`: source that was copied from a slash on. */
const COPIED_MARKUP = /^\s*\/[^\s/[(>]*>(?![=\d.-])|^[^[(]*(\/>|<[\p{L}/!?]|"\s*>|"\s+[^\s=]+=)/u;

/** A path, or a total of one, such as `round(sum(//price))`. */
const XPATH_START = /^\s*((count|sum|round|floor|ceiling|string|number|boolean|not)\s*\(\s*)*\//;

export const isXPath = (text: string) => XPATH_START.test(text) && !COPIED_MARKUP.test(text);
