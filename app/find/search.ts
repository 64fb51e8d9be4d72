import type { Match, Query, SearchResult, SearchUpdate } from "../../worker/query/index.ts";
import { withUpdates } from "../connection/updates.ts";
import { type ExplorerConnection, openExplorer, WORKER_DIED } from "../query/explorer.ts";
import { moveCursor, useCursor } from "../stores/cursor.ts";
import { showTab } from "../stores/view.ts";
import { messageOf } from "../ui/errors.ts";
import { toast } from "../ui/toast.tsx";
import { isBusy, isXPath, type SearchState, useFind } from "./store.ts";

/** A worker that takes longer to answer a cancel is stuck inside one regular expression or XPath. */
const CANCEL_PATIENCE_MS = 1500;

let explorer: ExplorerConnection | undefined;
let searchCount = 0;
let lastMove: Promise<unknown> = Promise.resolve();

/** The worker that holds the present search. */
export function searchExplorer(): ExplorerConnection | undefined {
  return explorer;
}

function update(id: number, changes: Partial<SearchState>): void {
  const { search } = useFind.getState();
  if (search?.id === id) useFind.setState({ search: { ...search, ...changes } });
}

export function queryOfBox(type: Query["type"] = isXPath(useFind.getState().text) ? "xpath" : "text"): Query {
  const { text, options } = useFind.getState();
  return type === "xpath" ? { type, text } : { type, text, ...options };
}

/** Runs a query, shows its results and goes to the first. */
export function find(query: Query): void {
  useFind.setState({ text: query.text });
  showTab("Results");
  void run(query, true);
}

async function run(query: Query, goesToFirst: boolean): Promise<void> {
  if (isBusy(useFind.getState().search)) explorer?.close();
  if (!explorer?.isAlive) explorer = openExplorer();
  const own = explorer;
  const id = ++searchCount;
  useFind.setState({
    search: { query, id, status: { is: "running" }, progress: null, count: 0, ticks: [], current: null },
  });

  let isFirstDue = goesToFirst;
  const { moveCount } = useCursor.getState();
  function show({ progress, count, ticks }: SearchUpdate) {
    update(id, { progress, count, ticks });
    if (count === 0 || !isFirstDue || id !== searchCount) return;
    isFirstDue = false;
    if (useCursor.getState().moveCount === moveCount) goToMatch(() => 0);
  }
  try {
    const result = await withUpdates(show, (onUpdate) =>
      own.call<SearchResult>((remote) => remote.search(query, onUpdate)),
    );
    if (result && "count" in result) show(result);
    update(id, outcomeOf(result));
  } catch (error) {
    update(id, { ...NO_MATCHES, status: { is: "failed", message: messageOf(error) } });
  }
}

const NO_MATCHES = { count: 0, ticks: [], current: null };

function outcomeOf(result: SearchResult | undefined): Partial<SearchState> {
  if (result?.outcome === "value") return { ...NO_MATCHES, status: { is: "value", value: result.value } };
  if (result?.outcome === "refused") return { ...NO_MATCHES, status: { is: "refused", fault: result.fault } };
  if (result) return { status: { is: result.outcome }, xpath: result.xpath };
  const wasStopped = useFind.getState().search?.status.is === "stopping";
  return { ...NO_MATCHES, status: wasStopped ? { is: "halted" } : { is: "failed", message: WORKER_DIED } };
}

export function stopSearch(): void {
  const { search } = useFind.getState();
  if (search?.status.is !== "running") return;
  const stopped = explorer;
  update(search.id, { status: { is: "stopping" } });
  stopped?.call((remote) => remote.cancel()).catch(stopped.close);
  setTimeout(() => {
    const now = useFind.getState().search;
    if (now?.id === search.id && isBusy(now)) stopped?.close();
  }, CANCEL_PATIENCE_MS);
}

export function clearSearch(): void {
  explorer?.close();
  useFind.setState({ search: null });
}

export async function loadMatches(firstRow: number, rowCount: number): Promise<Match[] | undefined> {
  return explorer?.call((remote) => remote.matches(firstRow, rowCount));
}

/** Moves run in turn, so ten quick key presses make exactly ten steps. */
export function goToMatch(rowOf: (search: SearchState) => number | Promise<number | undefined>): void {
  const id = useFind.getState().search?.id;
  const move = async () => {
    const { search } = useFind.getState();
    if (!search || search.id !== id || search.count === 0) return;
    const row = await rowOf(search);
    const match = row === undefined ? undefined : (await loadMatches(row, 1))?.[0];
    if (row === undefined || !match || useFind.getState().search?.id !== id) return;
    update(id, { current: { ...match, row } });
    moveCursor(match.event, 0, match.byteOffset);
  };
  lastMove = lastMove.then(move).catch((error) => toast(`Could not go to the match: ${messageOf(error)}`));
}

export function rowAt(event: number): Promise<number | undefined> | number {
  return explorer?.call((remote) => remote.rowAt(event)) ?? 0;
}

/** Goes to the next or previous match from the cursor, and round at the ends. */
export function stepMatch(direction: 1 | -1): void {
  goToMatch(async ({ current, count }) => {
    const { event } = useCursor.getState();
    if (current?.event === event) return (current.row + direction + count) % count;
    const next = await rowAt(event);
    return next === undefined ? undefined : (next + Math.min(direction, 0) + count) % count;
  });
}

/** Matches are tied to event numbers, which hold for one parse only. */
export function repeatSearch(): void {
  const query = useFind.getState().search?.query;
  clearSearch();
  if (query) void run(query, false);
}
