// biome-ignore-all lint/a11y: the grid takes the focus and the keys for its cells.

import type { HTMLAttributes } from "react";
import type { ItemMark } from "../../worker/index.ts";
import type { Cell } from "../../worker/query/index.ts";
import { ToneIcon } from "../events/ToneIcon.tsx";
import { VisibleText } from "../events/VisibleText.tsx";
import type { ViewColumn } from "./view.ts";

/** No character is narrower, so more than this many would only be laid out to be cut off. */
const NARROWEST_UNIT_PX = 3;

interface ValueCellProps extends HTMLAttributes<HTMLDivElement> {
  /** Undefined until it has been read. */
  cell: Cell | undefined;
  column: ViewColumn;
  /** The width of the columns before it that are not drawn. */
  gapPx: number;
}

export function ValueCell({ cell, column: { widthPx, isNumeric }, gapPx, ...rest }: ValueCellProps) {
  const text = cell?.join(" | ") ?? "";
  const line = text.replace(/\s*\n\s*/g, " ").slice(0, widthPx / NARROWEST_UNIT_PX);
  return (
    <div
      className={isNumeric ? "table-cell table-numeric" : "table-cell"}
      role="gridcell"
      title={text || undefined}
      style={{ marginLeft: gapPx, width: widthPx }}
      {...rest}
    >
      {/^[ -~]*$/.test(line) ? line : <VisibleText text={line} />}
    </div>
  );
}

export function ItemProblems({ problems, widthPx }: { problems: ItemMark[]; widthPx: number }) {
  const [worst, ...others] = problems;
  return (
    <div
      className="table-cell table-problems"
      role="gridcell"
      aria-colindex={2}
      title={problems.map(({ title }) => title).join("\n")}
      style={{ width: widthPx }}
    >
      {worst && (
        <>
          <ToneIcon tone={worst.severity} />
          <span className="truncate">{worst.title}</span>
          {others.length > 0 && <span className="badge">+{others.length}</span>}
        </>
      )}
    </div>
  );
}
