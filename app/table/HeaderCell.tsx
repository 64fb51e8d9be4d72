// biome-ignore-all lint/a11y: the grid takes the focus and the keys for its cells.

import { ArrowDown, ArrowUp, ChevronDown, Funnel } from "lucide-react";
import { type HTMLAttributes, type PointerEvent, useRef } from "react";
import { resizeColumn } from "./changes.ts";
import type { TableView, ViewColumn } from "./view.ts";

interface HeaderCellProps extends HTMLAttributes<HTMLDivElement> {
  view: TableView;
  column: ViewColumn;
  /** The width of the columns before it that are not drawn. */
  gapPx: number;
}

export function HeaderCell({ view, column: { name, path, widthPx }, gapPx, ...rest }: HeaderCellProps) {
  const { filters, sort } = view.model;
  const order = sort?.path !== path ? undefined : sort.isDescending ? "descending" : "ascending";
  const isFiltered = filters.some((filter) => filter.path === path);
  const edgePx = useRef(0);

  function grab(event: PointerEvent) {
    edgePx.current = event.clientX - widthPx;
    event.currentTarget.setPointerCapture(event.pointerId);
  }
  function drag(event: PointerEvent) {
    if (event.currentTarget.hasPointerCapture(event.pointerId))
      resizeColumn(view, path, event.clientX - edgePx.current);
  }

  return (
    <div
      className="table-cell table-heading"
      role="columnheader"
      aria-sort={order}
      aria-haspopup="dialog"
      title={`${path}\nCount, filter, sort or rename`}
      style={{ marginLeft: gapPx, width: widthPx }}
      {...rest}
    >
      <span className="truncate">{name}</span>
      {order && (order === "ascending" ? <ArrowUp aria-hidden /> : <ArrowDown aria-hidden />)}
      {isFiltered && <Funnel aria-hidden />}
      {!order && !isFiltered && <ChevronDown className="table-opener" aria-hidden />}
      <span
        className="table-resizer"
        onPointerDown={grab}
        onPointerMove={drag}
        onClick={(event) => event.stopPropagation()}
      />
    </div>
  );
}
