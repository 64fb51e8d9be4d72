import { CircleAlert, Code, Columns3, Download, Scissors, Table as TableIcon } from "lucide-react";
import { useState } from "react";
import { MAX_SORTED_ROWS } from "../../worker/query/index.ts";
import { JobProgress } from "../query/JobProgress.tsx";
import { useDocument } from "../stores/document.ts";
import { useTable } from "../stores/table.ts";
import { showDialog, showExport } from "../stores/view.ts";
import { readStructure, stopStructure, useStructure } from "../structure/store.ts";
import { Button, IconButton } from "../ui/Button.tsx";
import { BusyState, EmptyState } from "../ui/EmptyState.tsx";
import { formatCount, plural } from "../ui/format.ts";
import { Notice } from "../ui/Notice.tsx";
import { Popover } from "../ui/Popover.tsx";
import { ColumnList } from "./ColumnList.tsx";
import { ColumnPanel } from "./ColumnPanel.tsx";
import { FilterChips } from "./FilterChips.tsx";
import { Grid } from "./Grid.tsx";
import { RowChoice } from "./RowChoice.tsx";
import { type Listing, useListing } from "./useListing.ts";
import { type TableView, useTableView } from "./view.ts";
import "./table.css";

export default function Table() {
  const view = useTableView(useTable());
  return view ? <RecordTable view={view} /> : <NoTable />;
}

const lookAgain = (
  <Button variant="outline" onClick={readStructure}>
    Look again
  </Button>
);

export function NoTable() {
  const { status, structure, failure } = useStructure();
  if (status === "running" || status === "unread") {
    const progress = (
      <JobProgress label="Looking" progress={structure?.progress ?? null} onCancel={stopStructure} />
    );
    return <BusyState actions={progress}>Finding the records and their columns.</BusyState>;
  }
  if (status !== "complete") {
    return (
      <EmptyState icon={CircleAlert} title="No records were found" actions={lookAgain}>
        {failure ?? "The search for them was cancelled."}
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={TableIcon} title="No elements">
      The parser found no start tag. The Problems tab says why.
    </EmptyState>
  );
}

function RecordTable({ view }: { view: TableView }) {
  const listing = useListing(view);
  /** Without a path, the list of columns is open. */
  const [open, setOpen] = useState<{ anchor: Element; path?: string }>();
  const toggle = (anchor: Element, path?: string) =>
    setOpen(open?.anchor === anchor ? undefined : { anchor, path });
  const close = () => setOpen(undefined);
  const column = view.columns.find(({ path }) => path === open?.path);
  const shownCount = view.model.columns.length;

  return (
    <div className="panel">
      <div className="toolbar explore-tools table-tools">
        <RowChoice rows={view.model.rows} />
        <Total listing={listing} />
        <span className="spacer" />
        <Button icon={Columns3} aria-haspopup="dialog" onClick={({ currentTarget }) => toggle(currentTarget)}>
          <span className="optional-label">Columns</span>
          {shownCount < view.columns.length && (
            <span className="badge">
              {formatCount(shownCount)} of {formatCount(view.columns.length)}
            </span>
          )}
        </Button>
        <Button icon={Download} onClick={() => showExport("table")}>
          <span className="optional-label">Export rows…</span>
        </Button>
        <IconButton icon={Scissors} label="Split into parts" onClick={() => showDialog("split")} />
        <IconButton icon={Code} label="Get the code" onClick={() => showDialog("code")} />
      </div>
      <Notices listing={listing} isSorting={view.model.sort !== undefined} />
      <Grid view={view} listing={listing} onOpenColumn={toggle} />
      <FilterChips view={view} onOpenColumn={toggle} />
      {open && (column || !open.path) && (
        <Popover
          key={open.path}
          label={column ? `Column ${column.name}` : "Columns"}
          anchor={open.anchor}
          onClose={close}
        >
          {column ? <ColumnPanel view={view} column={column} onClose={close} /> : <ColumnList view={view} />}
        </Popover>
      )}
    </div>
  );
}

function Total({ listing: { count, update, result, failure, cancel } }: { listing: Listing }) {
  const isWhole = useDocument(({ summary }) => summary?.state === "complete");
  const { status, structure } = useStructure();
  const isRunning = !result && !failure;
  return (
    <>
      <span
        className="muted numeric table-total"
        role="status"
        aria-label="Table total"
        aria-busy={isRunning}
      >
        {plural(count, "row")}
        {isRunning ? " so far" : !isWhole && " in the part that was read"}
      </span>
      {isRunning && <JobProgress label="Reading" progress={update?.progress ?? null} onCancel={cancel} />}
      {!isRunning && status === "running" && (
        <JobProgress
          label="Finding columns"
          progress={structure?.progress ?? null}
          onCancel={stopStructure}
        />
      )}
    </>
  );
}

function Notices({
  listing: { result, failure, retry },
  isSorting,
}: {
  listing: Listing;
  isSorting: boolean;
}) {
  const again = (
    <Button variant="outline" onClick={retry}>
      Read again
    </Button>
  );
  return (
    <>
      {failure && (
        <Notice tone="danger" actions={again}>
          {failure}
        </Notice>
      )}
      {result?.isComplete === false && (
        <Notice actions={again}>
          Cancelled at {Math.floor(100 * result.progress.fraction)}%. Later rows are missing here, and an
          export has them.
        </Notice>
      )}
      {result && isSorting && !result.isSorted && result.count > 0 && (
        <Notice>
          At most {formatCount(MAX_SORTED_ROWS)} rows can be sorted, so these are in document order. Filter
          them first.
        </Notice>
      )}
      <MissingColumns />
    </>
  );
}

/** Says so if the columns were inferred from less than the whole document. */
export function MissingColumns() {
  const { status, structure } = useStructure();
  if (status === "cancelled" || status === "failed")
    return <Notice actions={lookAgain}>Only a part was looked through, so columns may be missing.</Notice>;
  if (!structure?.unlistedCount) return null;
  return (
    <Notice>
      The document has too many different paths to list, so columns may be missing. Any can be added as an
      XPath.
    </Notice>
  );
}
