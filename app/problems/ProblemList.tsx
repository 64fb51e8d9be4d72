import { type KeyboardEvent, useEffect, useEffectEvent, useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import type { ProblemGroup } from "../../worker/index.ts";
import { ToneIcon } from "../events/ToneIcon.tsx";
import { runKeyAction } from "../keyboard/keys.ts";
import { Row } from "../list/Row.tsx";
import { clampRow, listKeys, useViewport } from "../list/useViewport.ts";
import { VirtualList } from "../list/VirtualList.tsx";
import { useCursor } from "../stores/cursor.ts";
import { formatCount } from "../ui/format.ts";
import { ProblemDetails } from "./ProblemDetails.tsx";
import { type ProblemRow, problemRows } from "./rows.ts";
import { goToProblem, type ListedProblem, useListPlace } from "./store.ts";

/** A larger group starts closed, so that it does not push the others out of view. */
const MAX_OPEN_AT_FIRST = 5;

/** Notes on a feed start closed too. */
const isAdvice = ({ severity, code }: ProblemGroup, problems: ListedProblem[]) =>
  severity === "info" && problems.some((problem) => problem.code === code && problem.source);

export function ProblemList({ groups, problems }: { groups: ProblemGroup[]; problems: ListedProblem[] }) {
  const { chosenOpen, selectedKey } = useListPlace();
  const isOpen = useMemo(
    () => (group: ProblemGroup) =>
      chosenOpen.get(group.code) ?? (group.count <= MAX_OPEN_AT_FIRST && !isAdvice(group, problems)),
    [chosenOpen, problems],
  );
  const rows = useMemo(() => problemRows(groups, problems, isOpen), [groups, problems, isOpen]);
  const viewport = useViewport(rows.length);
  const selectedIndex = Math.max(
    0,
    rows.findIndex(({ key }) => key === selectedKey),
  );
  const selected = rows[selectedIndex];
  const { scroller, pageRows } = viewport;
  const isShown = pageRows > 0;
  const reveal = useEffectEvent(() => scroller.reveal(selectedIndex));
  useEffect(() => void (isShown && reveal()), [selected.key, isShown]);

  function select(index: number) {
    const { key, problem } = rows[index];
    useListPlace.setState({ selectedKey: key });
    scroller.reveal(index);
    if (problem) void goToProblem(problem);
  }
  const setOpen = ({ code }: ProblemGroup, open: boolean) =>
    useListPlace.setState({ chosenOpen: new Map(chosenOpen).set(code, open) });

  const { event, focus } = useCursor(useShallow(({ event, focus }) => ({ event, focus })));
  const followCursor = useEffectEvent(() => {
    // Going to a problem's very byte opens its group. Stepping over its event does not.
    const isAtFocus = ({ problem }: ProblemRow) => problem?.at.byteOffset === focus;
    const isSentTo = problems.some(({ at }) => at.byteOffset === focus);
    const isAtCursor = isSentTo ? isAtFocus : ({ problem }: ProblemRow) => problem?.event === event;
    if (isAtCursor(selected)) return;
    const candidates = isSentTo ? problemRows(groups, problems, () => true) : rows;
    const row = candidates.find((each) => !each.isHeading && isAtCursor(each));
    if (!row) return;
    setOpen(row.group, true);
    useListPlace.setState({ selectedKey: row.key });
  });
  useEffect(() => followCursor(), [event, focus]);

  function onKeyDown(event: KeyboardEvent) {
    const { group, isHeading, index } = selected;
    runKeyAction(event, {
      ...listKeys(pageRows, (step) => select(clampRow(selectedIndex + step, rows.length))),
      ArrowRight: () => setOpen(group, true),
      ArrowLeft: () => (isHeading ? setOpen(group, false) : select(selectedIndex - index - 1)),
      Enter: () => select(selectedIndex),
    });
  }

  return (
    <div className="problems-body">
      <VirtualList
        viewport={viewport}
        role="tree"
        aria-label="Problems by kind"
        aria-activedescendant={`problem-${selected.key}`}
        onKeyDown={onKeyDown}
      >
        {rows.slice(viewport.firstRow, viewport.endRow).map((row, offset) => (
          <Row
            key={row.key}
            id={`problem-${row.key}`}
            role="treeitem"
            className="problem-row"
            index={row.index}
            setSize={row.setSize}
            isSelected={row === selected}
            aria-level={row.isHeading ? 1 : 2}
            aria-expanded={row.isHeading ? isOpen(row.group) : undefined}
            onContextMenu={() => select(viewport.firstRow + offset)}
            onClick={() => {
              select(viewport.firstRow + offset);
              if (row.isHeading) setOpen(row.group, !isOpen(row.group));
            }}
          >
            <RowContent row={row} />
          </Row>
        ))}
      </VirtualList>
      {selected.problem && <ProblemDetails problem={selected.problem} />}
    </div>
  );
}

function RowContent({ row: { isHeading, group, problem } }: { row: ProblemRow }) {
  return isHeading ? (
    <>
      <span className="twisty" />
      <ToneIcon tone={group.severity} />
      <strong className="truncate">{group.title}</strong>{" "}
      <span className="badge">{formatCount(group.count)}</span>
    </>
  ) : (
    <>
      <span className="problem-place code">
        {problem?.at.line}:{problem?.at.column}
      </span>{" "}
      <span className="truncate">{problem?.message}</span>
    </>
  );
}
