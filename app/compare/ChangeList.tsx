import { type KeyboardEvent, useEffect } from "react";
import type { ChangeHeading } from "../../worker/query/index.ts";
import { runKeyAction } from "../keyboard/keys.ts";
import { Row } from "../list/Row.tsx";
import { useRows } from "../list/useRows.ts";
import { clampRow, listKeys, useViewport } from "../list/useViewport.ts";
import { VirtualList } from "../list/VirtualList.tsx";

interface ChangeListProps {
  rowCount: number;
  /** Memoised. */
  load(firstRow: number, rowCount: number): Promise<ChangeHeading[] | undefined>;
  currentRow: number;
  onChoose(row: number): void;
}

export function ChangeList({ rowCount, load, currentRow, onChoose }: ChangeListProps) {
  const viewport = useViewport(rowCount);
  const { firstRow, rows } = useRows(viewport, load);
  const { reveal } = viewport.scroller;
  useEffect(() => reveal(currentRow), [currentRow, reveal]);

  const moveBy = (count: number) => onChoose(clampRow(currentRow + count, rowCount));
  const onKeyDown = (event: KeyboardEvent) =>
    runKeyAction(event, { ...listKeys(viewport.pageRows, moveBy), Enter: () => moveBy(0) });
  const isCurrentShown = currentRow >= firstRow && currentRow < firstRow + rows.length;
  return (
    <VirtualList
      viewport={viewport}
      role="listbox"
      aria-label="Records that differ"
      aria-activedescendant={isCurrentShown ? `change-${currentRow}` : undefined}
      onKeyDown={onKeyDown}
    >
      {rows.map(({ change, key }, offset) => {
        const row = firstRow + offset;
        return (
          <Row
            key={row}
            id={`change-${row}`}
            role="option"
            className="compare-row"
            index={row}
            setSize={rowCount}
            isSelected={row === currentRow}
            onClick={() => onChoose(row)}
          >
            <span className={`compare-${change}`}>{change}</span>{" "}
            <span className={key === null ? "truncate" : "code truncate"}>
              {key?.replace(/\s+/g, " ") ?? "Outside the records"}
            </span>
          </Row>
        );
      })}
    </VirtualList>
  );
}
