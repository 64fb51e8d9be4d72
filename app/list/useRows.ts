import { useMemo, useRef, useState } from "react";
import { useAnswer } from "../ui/useAnswer.ts";
import { rowsInView, topToReveal, type Viewport } from "./useViewport.ts";

/** Windows start and end on multiples of this, so most scroll steps need no new one. */
const ALIGN_ROWS = 16;

type LoadRows<Row> = (firstRow: number, rowCount: number) => Promise<Row[] | undefined>;

interface RowWindow<Row> {
  /** The row number of `rows[0]`. */
  firstRow: number;
  rows: Row[];
}

/** Which rows to fetch, and how. */
interface Request<Row> {
  load: LoadRows<Row>;
  from: number;
  to: number;
}

type HeldWindow<Row> = RowWindow<Row> & Partial<Request<Row>>;

interface Rows<Row> extends RowWindow<Row> {
  /**
   * Fetches the window that revealing a row will call for, in the list as it will be by then. Gives the
   * function that puts it in place, to be called together with the scroll.
   */
  fetchAhead(row: number, load: LoadRows<Row>, rowCount: number): Promise<() => void>;
}

type View = Pick<Viewport, "firstRow" | "endRow" | "rowCount">;

const isDistant = <Row>(view: View, window: RowWindow<Row>) =>
  view.firstRow >= window.firstRow + window.rows.length || view.endRow <= window.firstRow;

/** After a jump only the rows in view are fetched, since the rows around them could take twice as long again. */
function requestFor<Row>(load: LoadRows<Row>, view: View, window: HeldWindow<Row>): Request<Row> {
  const isUnmoved = view.firstRow === window.from && view.endRow === window.to;
  if (isUnmoved || isDistant(view, window)) return { load, from: view.firstRow, to: view.endRow };
  const from = Math.max(0, Math.floor(view.firstRow / ALIGN_ROWS) - 1) * ALIGN_ROWS;
  const to = Math.min(view.rowCount, (Math.ceil(view.endRow / ALIGN_ROWS) + 1) * ALIGN_ROWS);
  return { load, from, to };
}

/**
 * The rows in view, fetched with a (memoised) loader. Until a distant window arrives the previous one stays on
 * screen, so a row's number comes from the result and not from the viewport.
 */
export function useRows<Row>(viewport: Viewport, load: LoadRows<Row>): Rows<Row> {
  const [window, setWindow] = useState<HeldWindow<Row>>({ firstRow: 0, rows: [] });
  const isHeld = ({ load, from, to }: Request<Row>) =>
    load === window.load && from === window.from && to === window.to;

  const { from, to } = requestFor(load, viewport, window);
  const isUpToDate = isHeld({ load, from, to });
  const catchUp = useMemo(
    () => (isUpToDate ? null : async () => (await fetchWindow({ load, from, to }, setWindow))()),
    [isUpToDate, load, from, to],
  );
  useAnswer(catchUp);

  async function fetchAhead(row: number, nextLoad: LoadRows<Row>, rowCount: number) {
    const { topRow, pageRows } = viewport;
    const request = requestFor(
      nextLoad,
      rowsInView(topToReveal(row, topRow, pageRows), pageRows, rowCount),
      window,
    );
    return isHeld(request) ? () => {} : fetchWindow(request, setWindow);
  }

  const shown = useRef<{ window: RowWindow<Row>; part: RowWindow<Row> }>(null);
  // Sliding to the edge of the old window would draw a screenful that is replaced a moment later.
  if (!isDistant(viewport, window) || shown.current?.window !== window)
    shown.current = { window, part: visiblePart(window, viewport) };
  return { ...shown.current.part, fetchAhead };
}

/** Gives the function that hands the window to `keep`. */
async function fetchWindow<Row>(
  request: Request<Row>,
  keep: (window: RowWindow<Row> & Request<Row>) => void,
) {
  const { load, from, to } = request;
  const rows = to > from ? await load(from, to - from) : [];
  return () => rows && keep({ ...request, firstRow: from, rows });
}

/** The part of a window that is in view, or else the nearest screenful of it. */
export function visiblePart<Row>(window: RowWindow<Row>, viewport: Viewport): RowWindow<Row> {
  const count = viewport.endRow - viewport.firstRow;
  const skipped = Math.max(0, Math.min(viewport.firstRow - window.firstRow, window.rows.length - count));
  return { firstRow: window.firstRow + skipped, rows: window.rows.slice(skipped, skipped + count) };
}
