// biome-ignore-all lint/a11y: a table element cannot scroll by rows, and the grid takes the focus and the keys for its cells.

import { type KeyboardEvent, useCallback, useEffect, useRef, useState } from "react";
import { type EventDetails, OWN_TEXT } from "../../worker/index.ts";
import { copyValue } from "../events/copyValue.ts";
import { runKeyAction, shortcutOf } from "../keyboard/keys.ts";
import { listenForScrolling } from "../list/gestures.ts";
import { Scrollbar } from "../list/Scrollbar.tsx";
import { useRowKeys } from "../list/useRowKeys.ts";
import { useRows } from "../list/useRows.ts";
import { clampRow, listKeys, ROW_HEIGHT_PX, useViewport } from "../list/useViewport.ts";
import { moveCursor, navigate, useCursor } from "../stores/cursor.ts";
import { problemCount, useDocument } from "../stores/document.ts";
import { useFollower } from "../stores/followers.ts";
import { copyText } from "../ui/clipboard.ts";
import { EmptyState } from "../ui/EmptyState.tsx";
import { formatCount } from "../ui/format.ts";
import { useSize } from "../ui/useSize.ts";
import { resizeColumn } from "./changes.ts";
import { ItemProblems, ValueCell } from "./GridCells.tsx";
import { HeaderCell } from "./HeaderCell.tsx";
import type { Listing, TableRow } from "./useListing.ts";
import type { TableView, ViewColumn } from "./view.ts";
import "../list/list.css";

const RESIZE_STEP_PX = 24;
const PROBLEMS_WIDTH_PX = 190;
/** In a narrower grid the column of problems shows only their signs. */
const NARROW_GRID_PX = 560;
const SIGNS_WIDTH_PX = 32;
/** Columns are drawn this far beyond the edges, and again after half of it has been scrolled. */
const MARGIN_PX = 400;

interface GridProps {
  view: TableView;
  listing: Listing;
  onOpenColumn(anchor: Element, path: string): void;
}

const cellId = (event: number | "head", column: number) => `record-${event}-${column}`;
const elementsOf = ({ openElements }: EventDetails) => openElements.map(({ element }) => element);

/** A row keeps its cells for a moment after the columns have changed. */
const indexIn = ({ paths }: TableRow, path: string, likely: number) =>
  paths[likely] === path ? likely : paths.indexOf(path);

/** Where a cell's value is, which the Value panel then shows whole. A cell without a place stands for its record. */
function placeOfCell(row: TableRow, path = "") {
  const place = row.places?.[row.paths.indexOf(path)];
  return { event: place?.element ?? row.event, part: 0, focus: place ? (place.attribute ?? OWN_TEXT) : null };
}

function goToCell(row: TableRow, path: string): void {
  const { event, focus } = placeOfCell(row, path);
  moveCursor(event, 0, focus);
}

/** The grid has only the start of a long value, so that is read again. */
function copyCell(row: TableRow, path: string): void {
  const values = row.cells[row.paths.indexOf(path)] ?? [];
  const place = placeOfCell(row, path);
  const isLong = values.some((value) => value?.endsWith("…"));
  if (isLong && values.length === 1 && place.focus !== null) copyValue(place);
  else
    void copyText(isLong || values.length > 1 ? "the cell as it is shown" : "the cell", values.join(" | "));
}

/** Each column with its left edge, and the width of them all. */
function layOut(columns: ViewColumn[], firstPx: number) {
  let endPx = firstPx;
  const placed = columns.map((column, index) => {
    endPx += column.widthPx;
    return { column, index, leftPx: endPx - column.widthPx };
  });
  return { placed, endPx };
}

/** Only the rows and columns in view are in the page. Cells are plain text, so nothing is fetched or made a link. */
export function Grid({ view, listing, onOpenColumn }: GridProps) {
  const { count, load } = listing;
  const viewport = useViewport(count);
  const { scroller, measure } = viewport;
  const { firstRow, rows: fetched, fetchAhead } = useRows(viewport, load);
  const rows = count > 0 ? fetched : [];
  const [grid, setGrid] = useState<HTMLElement | null>(null);
  const { widthPx } = useSize(grid);
  const [scrolledPx, setScrolledPx] = useState(0);
  const [wantedColumn, setWantedColumn] = useState(0);
  const hasProblems = useDocument(({ summary }) => view.isFeed && problemCount(summary) > 0);

  // By the most rows that there can be, so that no filter moves the columns.
  const numberPx = useDocument(({ summary }) => 7 * formatCount(summary?.elements ?? 0).length + 18);
  const leadingCount = hasProblems ? 2 : 1;
  const isNarrow = widthPx < NARROW_GRID_PX;
  const problemsPx = isNarrow ? SIGNS_WIDTH_PX : PROBLEMS_WIDTH_PX;
  const firstPx = numberPx + (hasProblems ? problemsPx : 0);
  const { placed, endPx } = layOut(
    view.columns.filter(({ isHidden }) => !isHidden),
    firstPx,
  );
  const active = placed.at(clampRow(wantedColumn, placed.length));
  const drawn = placed.filter(
    (each) =>
      each === active ||
      (each.leftPx + each.column.widthPx > scrolledPx - MARGIN_PX &&
        each.leftPx < scrolledPx + widthPx + MARGIN_PX),
  );
  const gapBefore = (at: number) =>
    drawn[at].leftPx - (at === 0 ? firstPx : drawn[at - 1].leftPx + drawn[at - 1].column.widthPx);

  const cursor = useCursor((state) => state.event);
  const current = rows
    .filter(({ event, lastEvent }) => event <= cursor && cursor <= lastEvent)
    .sort((a, b) => b.event - a.event)[0];
  const keys = useRowKeys(
    rows.map(({ event }) => event),
    current?.event,
  );

  // New rows start at their top, which is what a filter or a sort is for.
  const firstListing = useRef(listing.id).current;
  useEffect(() => {
    if (listing.id !== firstListing) scroller.scrollTo(0);
  }, [listing.id, firstListing, scroller]);

  // A hidden tab has no height, and reveals the row once it has. So does a pass that had not come that far.
  const isShown = viewport.pageRows > 0;
  const followed = useRef<EventDetails>(null);
  useFollower(
    async (details) => {
      if (!isShown || (details === followed.current && viewport.hasMoved)) return undefined;
      followed.current = details;
      const row = await listing.rowOf(elementsOf(details));
      if (row === undefined || row < 0) return undefined;
      const showRows = await fetchAhead(row, load, count);
      return () => {
        showRows();
        scroller.reveal(row);
      };
    },
    isShown && (listing.result ?? true),
  );

  function step(rowCount: number) {
    void navigate(async (inspector, from) => {
      const row = (await listing.rowOf(elementsOf(await inspector.details(from)))) ?? -1;
      const target = row < 0 && Number.isFinite(rowCount) ? viewport.firstRow : row + rowCount;
      const record = (await load(clampRow(target, count), 1))?.[0];
      if (!record) return undefined;
      const cell = placeOfCell(record, active?.column.path);
      // The value may lie in a record inside this one, which would then be taken for the current row.
      const rowOfCell = await listing.rowOf(elementsOf(await inspector.details(cell.event)));
      return rowOfCell === clampRow(target, count) ? cell : record.event;
    });
  }
  function stepColumn(by: number) {
    const next = placed.at(clampRow((active?.index ?? 0) + by, placed.length));
    if (!next || !grid) return;
    setWantedColumn(next.index);
    if (current) goToCell(current, next.column.path);
    const rightPx = next.leftPx + next.column.widthPx;
    grid.scrollLeft =
      next.index === 0 ? 0 : Math.min(next.leftPx - numberPx, Math.max(grid.scrollLeft, rightPx - widthPx));
  }
  function onKeyDown(event: KeyboardEvent) {
    if (shortcutOf(event.nativeEvent) === "Ctrl+C" && current && active && !getSelection()?.toString()) {
      event.preventDefault();
      return copyCell(current, active.column.path);
    }
    const sideways = (by: number) =>
      event.shiftKey && active
        ? resizeColumn(view, active.column.path, active.column.widthPx + by * RESIZE_STEP_PX)
        : stepColumn(by);
    const header = active && document.getElementById(cellId("head", active.index));
    runKeyAction(event, {
      ...listKeys(viewport.pageRows, step),
      ArrowLeft: () => sideways(-1),
      ArrowRight: () => sideways(1),
      Enter: () => header && onOpenColumn(header, active.column.path),
    });
  }
  const attachBody = useCallback(
    (element: HTMLDivElement) => {
      const listening = new AbortController();
      measure(element);
      listenForScrolling(element, scroller.scrollBy, listening.signal);
      return () => listening.abort();
    },
    [scroller, measure],
  );

  return (
    <div className="virtual-list table-frame">
      <div
        ref={setGrid}
        className="table-grid"
        role="grid"
        tabIndex={0}
        aria-label="Records"
        aria-rowcount={count + 1}
        aria-colcount={leadingCount + placed.length}
        aria-activedescendant={active && cellId(current?.event ?? "head", active.index)}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) =>
          setScrolledPx(currentTarget.scrollLeft - (currentTarget.scrollLeft % (MARGIN_PX / 2)))
        }
      >
        <div className="table-head" role="row" aria-rowindex={1} style={{ width: endPx }}>
          <div className="table-number" role="columnheader" aria-colindex={1} style={{ width: numberPx }}>
            <span className="spoken">Row</span>
          </div>
          {hasProblems && (
            <div className="table-cell" role="columnheader" aria-colindex={2} style={{ width: problemsPx }}>
              <span className={isNarrow ? "spoken" : undefined}>Problems</span>
            </div>
          )}
          {drawn.map(({ column, index }, at) => (
            <HeaderCell
              key={column.path}
              id={cellId("head", index)}
              aria-colindex={leadingCount + index + 1}
              data-active={(!current && index === active?.index) || undefined}
              view={view}
              column={column}
              gapPx={gapBefore(at)}
              onClick={({ currentTarget }) => {
                setWantedColumn(index);
                onOpenColumn(currentTarget, column.path);
              }}
            />
          ))}
        </div>
        <div ref={attachBody} className="table-body" style={{ width: endPx }}>
          <div
            className="virtual-list-rows"
            style={{ top: Math.round((viewport.firstRow - viewport.topRow) * ROW_HEIGHT_PX) }}
          >
            {rows.map((row, offset) => (
              <div
                key={keys[offset]}
                className="row"
                role="row"
                aria-rowindex={firstRow + offset + 2}
                aria-selected={row === current}
                onClick={() => moveCursor(row.event)}
              >
                <div className="table-number" role="rowheader" aria-colindex={1} style={{ width: numberPx }}>
                  {formatCount(firstRow + offset + 1)}
                </div>
                {hasProblems && <ItemProblems problems={row.problems ?? []} widthPx={problemsPx} />}
                {drawn.map(({ column, index }, at) => (
                  <ValueCell
                    key={column.path}
                    id={row === current ? cellId(row.event, index) : undefined}
                    aria-colindex={leadingCount + index + 1}
                    data-active={(row === current && index === active?.index) || undefined}
                    cell={row.cells[indexIn(row, column.path, index)]}
                    column={column}
                    gapPx={gapBefore(at)}
                    onClick={(event) => {
                      event.stopPropagation();
                      setWantedColumn(index);
                      goToCell(row, column.path);
                    }}
                  />
                ))}
              </div>
            ))}
          </div>
        </div>
      </div>
      <Scrollbar viewport={viewport} />
      {placed.length === 0 ? (
        <EmptyState title="No columns on view">Choose some with the Columns button.</EmptyState>
      ) : (
        listing.result?.count === 0 && (
          <EmptyState title="No rows">Remove a filter, or choose another element.</EmptyState>
        )
      )}
    </div>
  );
}
