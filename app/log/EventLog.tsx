import { ArrowDownToLine, ListFilter } from "lucide-react";
import { type CSSProperties, Fragment, type KeyboardEvent, useState } from "react";
import { holdsPlace, isPullView, startsAfter } from "../../worker/index.ts";
import { runKeyAction } from "../keyboard/keys.ts";
import { indenter } from "../list/indent.ts";
import { useRowKeys } from "../list/useRowKeys.ts";
import { listKeys } from "../list/useViewport.ts";
import { VirtualList } from "../list/VirtualList.tsx";
import { moveCursorToEnd, moveCursorToRow, stepCursor, useCursor } from "../stores/cursor.ts";
import { useDocument, useIsIndexing } from "../stores/document.ts";
import { useSettings } from "../stores/settings.ts";
import { togglePlaying } from "../transport/playback.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { EmptyState } from "../ui/EmptyState.tsx";
import { MountLater } from "../ui/MountLater.tsx";
import { Panel } from "../ui/Panel.tsx";
import { GoTo } from "./GoTo.tsx";
import { LogFilters } from "./LogFilters.tsx";
import { LogRow, logRowId, nestingOf } from "./LogRow.tsx";
import { useLog } from "./useLog.ts";
import { ViewChoice } from "./ViewChoice.tsx";
import "./log.css";

const MAX_INDENT_LEVELS = 8;

// Made once, so that React passes over them at each step of a scroll.
const STEADY_TOOLS = (
  <>
    <ViewChoice />
    <GoTo />
    <LogFilters />
  </>
);

export function EventLog() {
  const { viewport, rows, cursorRow } = useLog();
  const isIndexing = useIsIndexing();
  const { isFollowing, topRow, scroller } = viewport;
  // A panel that was made ahead gets its first rows together with all the others, which would be one long task.
  const [isMadeAhead] = useState(viewport.rowCount === 0);
  const Frame = isMadeAhead ? MountLater : Fragment;
  const tools = (
    <>
      {isIndexing && (
        <IconButton
          icon={ArrowDownToLine}
          label="Follow new events"
          aria-pressed={isFollowing}
          onClick={() => scroller.scrollTo(isFollowing ? topRow : Number.POSITIVE_INFINITY)}
        />
      )}
      {STEADY_TOOLS}
    </>
  );
  return (
    <Panel name="Event log" tools={tools}>
      {viewport.rowCount > 0 ? (
        <Frame>
          <LogRows viewport={viewport} rows={rows} cursorRow={cursorRow} />
        </Frame>
      ) : (
        <AllHidden />
      )}
    </Panel>
  );
}

function LogRows({ viewport, rows, cursorRow }: ReturnType<typeof useLog>) {
  const cursor = { event: useCursor((state) => state.event), part: useCursor((state) => state.part) };
  const current = rows.find((row) => holdsPlace(row, cursor));
  const keys = useRowKeys(rows.map(logRowId), current && logRowId(current));
  const isPull = useSettings((settings) => isPullView(settings.logView));
  const firstFatalEvent = useDocument((state) => state.summary?.firstFatalEvent ?? null);
  const levelsOf = indenter(
    rows.map((row) => ({ depth: nestingOf(row) })),
    MAX_INDENT_LEVELS,
  );
  const columnWidths = {
    "--number-width": `${Math.max(3, String((rows.at(-1)?.event ?? 0) + 1).length)}ch`,
    "--position-width": `${Math.max(5, ...rows.map(({ line, column }) => `${line}:${column}`.length))}ch`,
  } as CSSProperties;

  function onKeyDown(event: KeyboardEvent) {
    runKeyAction(event, {
      ...listKeys(viewport.pageRows, stepCursor),
      Home: () => moveCursorToRow(0),
      End: moveCursorToEnd,
      " ": togglePlaying,
    });
  }

  return (
    <div className="log code" style={columnWidths}>
      <div className="row log-row log-heading" aria-hidden>
        <span className="log-number">#</span>
        <span className="log-call">
          <span className="truncate">{isPull ? "Event type, name and text" : "Callback and arguments"}</span>
        </span>
        <span className="log-depth">
          <span>Depth</span>
        </span>
        <span className="log-position">
          <span>Line:col</span>
        </span>
      </div>
      <VirtualList
        viewport={viewport}
        role="listbox"
        aria-label="Events"
        aria-activedescendant={current && logRowId(current)}
        onKeyDown={onKeyDown}
      >
        {rows.map((row, index) => (
          <LogRow
            key={keys[index]}
            row={row}
            rowCount={viewport.rowCount}
            indentLevels={levelsOf(nestingOf(row))}
            isCurrent={row === current}
            followsHiddenCursor={row.row === cursorRow && startsAfter(row, cursor)}
            firstFatalEvent={firstFatalEvent}
          />
        ))}
      </VirtualList>
    </div>
  );
}

function AllHidden() {
  const showAll = (
    <Button variant="outline" onClick={() => useSettings.setState({ hiddenKinds: [] })}>
      Show all events
    </Button>
  );
  return <EmptyState icon={ListFilter} title="The filter hides every event" actions={showAll} />;
}
