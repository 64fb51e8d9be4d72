import { useCallback, useEffect, useMemo, useRef, useState } from "react";
import { countRows, type EventRow, rowsOf } from "../../worker/index.ts";
import { useRows, visiblePart } from "../list/useRows.ts";
import { useViewport } from "../list/useViewport.ts";
import { isWaitingForEnd, useCursor } from "../stores/cursor.ts";
import { useAsk, useDocument, useIsIndexing } from "../stores/document.ts";
import { useFollower } from "../stores/followers.ts";
import { useSettings } from "../stores/settings.ts";

/** A document that is read faster than this stays at its first rows; nobody could have watched it stream. */
const FOLLOW_AFTER_SECONDS = 0.7;

const loadNothing = async () => [];

/** The log's scroll position and rows: live ones while it follows the parser, and fetched ones otherwise. */
export function useLog() {
  const ask = useAsk();
  const hiddenKinds = useSettings((settings) => settings.hiddenKinds);
  const view = useSettings((settings) => settings.logView);
  const query = useMemo(() => ({ view, hiddenKinds }), [view, hiddenKinds]);
  const viewport = useViewport(useDocument(({ summary }) => (summary ? countRows(summary, query) : 0)));
  const { scroller } = viewport;

  const isLive = useIsIndexing() && viewport.isFollowing;
  const load = useCallback(
    (firstRow: number, rowCount: number) =>
      ask(async (inspector) => rowsOf(await inspector.events(query, firstRow, rowCount))),
    [ask, query],
  );
  const fetched = useRows<EventRow>(viewport, isLive ? loadNothing : load);
  const batch = useDocument((state) => state.batch);
  const showsBatch = batch?.view === view && (isLive || fetched.rows.length === 0);
  const { rows } = showsBatch
    ? visiblePart({ firstRow: batch.firstRow, rows: rowsOf(batch) }, viewport)
    : fetched;

  const isSlow = useDocument(
    ({ summary }) => summary?.state === "indexing" && summary.progress.elapsedSeconds > FOLLOW_AFTER_SECONDS,
  );
  const isUntouched = useCursor((cursor) => cursor.moveCount === 0) && !viewport.hasMoved;
  const isAutomatic = useRef(false);
  useEffect(() => {
    if (!isSlow || !isUntouched) return;
    isAutomatic.current = true;
    scroller.scrollTo(Number.POSITIVE_INFINITY);
  }, [isSlow, isUntouched, scroller]);

  // Left at the end, the log would be the one panel that does not show the cursor.
  const hasFollowedToEnd =
    useDocument(({ summary }) => summary?.state === "complete") && viewport.isFollowing;
  useEffect(() => {
    if (hasFollowedToEnd && useCursor.getState().moveCount === 0 && isAutomatic.current) scroller.scrollTo(0);
    if (hasFollowedToEnd) isAutomatic.current = false;
  }, [hasFollowedToEnd, scroller]);

  const [cursorRow, setCursorRow] = useState<number>();
  useFollower(async ({ event }) => {
    const { moveCount, part } = useCursor.getState();
    const row =
      moveCount > 0 ? await ask((inspector) => inspector.rowOfEvent(query, event, part)) : undefined;
    if (row === undefined) return undefined;
    const showRows = await fetched.fetchAhead(row, load, viewport.rowCount);
    return () => {
      setCursorRow(row);
      if (isWaitingForEnd()) return scroller.scrollTo(Number.POSITIVE_INFINITY);
      showRows();
      scroller.reveal(row);
    };
  }, query);

  return { viewport, rows, cursorRow };
}
