import { Download, Search, Table } from "lucide-react";
import { JobProgress } from "../query/JobProgress.tsx";
import { useDocument } from "../stores/document.ts";
import { showInTable } from "../stores/table.ts";
import { showExport } from "../stores/view.ts";
import { Button } from "../ui/Button.tsx";
import { EmptyState } from "../ui/EmptyState.tsx";
import { plural } from "../ui/format.ts";
import { MatchList } from "./MatchList.tsx";
import { NoMatches } from "./NoMatches.tsx";
import { selectionOf } from "./rows.ts";
import { find, stopSearch } from "./search.ts";
import { isBusy, type SearchState, useFind } from "./store.ts";
import "./find.css";

const EXAMPLES = [
  ["//item", "every item, at any depth"],
  ["//item[price > 20]/@id", "the ids of some of them"],
  ["//item[not(title)]", "those without a title"],
  ["//a[contains(., 'tea')]", "links by their text"],
];

export default function Results() {
  const search = useFind((state) => state.search);
  if (!search) return <NoSearch />;
  const { query, id, count } = search;
  return (
    <div className="panel">
      {count > 0 ? (
        <>
          <div className="toolbar explore-tools">
            <code className="truncate">{query.text}</code>
            <span className="spacer" />
            <Button icon={Table} onClick={async () => showInTable({ selection: await selectionOf(query) })}>
              Show as rows
            </Button>
            <Button icon={Download} disabled={isBusy(search)} onClick={() => showExport("matches")}>
              Export these…
            </Button>
          </div>
          <MatchList key={id} search={search} />
        </>
      ) : (
        <NoMatches search={search} />
      )}
      <Total search={search} />
    </div>
  );
}

function NoSearch() {
  const examples = (
    <dl className="find-examples">
      {EXAMPLES.map(([xpath, meaning]) => (
        <div key={xpath}>
          <dt className="code">{xpath}</dt>
          <dd>{meaning}</dd>
        </div>
      ))}
    </dl>
  );
  return (
    <EmptyState icon={Search} title="Nothing searched for yet" actions={examples}>
      Type text or an XPath in the Find box, and press Enter.
    </EmptyState>
  );
}

function Total({ search }: { search: SearchState }) {
  const { status, count, progress, query } = search;
  const isWhole = useDocument(({ summary }) => summary?.state === "complete");
  if (isBusy(search)) {
    return (
      <div className="explore-footer">
        {count > 0 && <span className="numeric">{plural(count, "found", "found")} so far</span>}
        <span className="spacer" />
        <JobProgress
          label="Searching"
          progress={progress}
          onCancel={status.is === "running" ? stopSearch : undefined}
        />
      </div>
    );
  }
  if (status.is !== "complete" && status.is !== "cancelled") return null;
  return (
    <div className="explore-footer">
      {status.is === "cancelled" && (
        <button type="button" className="link" onClick={() => find(query)}>
          Search again
        </button>
      )}
      <span role="status" aria-label="Search total" className="numeric">
        {status.is === "cancelled" && `Cancelled at ${Math.floor(100 * (progress?.fraction ?? 0))}%: `}
        {status.is === "complete" && !isWhole && "In the part that was read: "}
        <strong className="find-total">{plural(count, "match", "matches")}</strong>
      </span>
    </div>
  );
}
