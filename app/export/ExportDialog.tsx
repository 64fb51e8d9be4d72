import { type ReactNode, useMemo, useState } from "react";
import type { Query } from "../../worker/query/index.ts";
import { selectionOf } from "../find/rows.ts";
import { searchExplorer } from "../find/search.ts";
import { isBusy, useFind } from "../find/store.ts";
import { useExplorer } from "../query/useExplorer.ts";
import { useCursor } from "../stores/cursor.ts";
import { NO_CHOICES, type TableChoices, useTable } from "../stores/table.ts";
import { type ExportKind, showExport } from "../stores/view.ts";
import { Dialog } from "../ui/Dialog.tsx";
import { useAnswer } from "../ui/useAnswer.ts";
import { fileOf } from "./files.ts";
import { Outcome } from "./Outcome.tsx";
import { Choice, ROW_FORMATS, type RowFormat, RowsForm } from "./RowsForm.tsx";
import { SaveFooter } from "./SaveFooter.tsx";
import { type ExportFile, useSaving } from "./useSaving.ts";
import "./export.css";

const KINDS: Record<ExportKind, [title: string, format: string]> = {
  table: ["Table", "CSV, JSON or XML"],
  matches: ["Matches", "XML, CSV or JSON"],
  element: ["One element", "XML"],
  indented: ["Indented copy", "XML"],
  events: ["Event log", "JSON Lines"],
};

const MATCH_FORMATS = { matches: "XML of the matching elements", ...ROW_FORMATS };

/** A table of the records that match, which leaves the one in the Table tab as it is. */
function useMatchChoices(query: Query | undefined): TableChoices | undefined {
  return useAnswer(
    useMemo(
      () => (query ? async () => ({ ...NO_CHOICES, selection: await selectionOf(query) }) : null),
      [query],
    ),
  );
}

export default function ExportDialog({ kind }: { kind: ExportKind }) {
  const { saving, save, stop, reset } = useSaving();
  const ownExplorer = useExplorer();
  const [tableFormat, setTableFormat] = useState<RowFormat>(",");
  const [matchFormat, setMatchFormat] = useState<keyof typeof MATCH_FORMATS>("matches");
  const [rowsFile, setRowsFile] = useState<ExportFile>();
  const element = useCursor(({ details }) => details?.openElements.at(-1));
  const search = useFind(({ search }) => (search?.count && !isBusy(search) ? search : null));
  const tableChoices = useTable();
  const matchChoices = useMatchChoices(search?.query);

  const copiesMatches = kind === "matches" && matchFormat === "matches";
  const explorer = copiesMatches ? searchExplorer() : ownExplorer;
  const isRunning = saving.is === "running";

  function chosenFile(): ExportFile | undefined {
    if (kind === "element")
      return element && fileOf({ format: kind, element: element.element }, element.name);
    if (kind === "table" || (kind === "matches" && !copiesMatches)) return rowsFile;
    return kind === "matches" && !search ? undefined : fileOf({ format: kind }, kind);
  }
  const file = chosenFile();

  const footer = (
    <SaveFooter
      saving={saving}
      file={file}
      onSave={(chosen) => explorer && save(chosen, explorer)}
      onStop={stop}
    />
  );
  const explanations: Record<ExportKind, ReactNode> = {
    table: null,
    matches: search
      ? copiesMatches && (
          <>
            Every element that is, or directly holds, a match of <code>{search.query.text}</code>, whole and
            with its namespaces, under one <code>matches</code> element.
            {search.status.is === "cancelled" && " The search was cancelled, so later matches are missing."}
          </>
        )
      : "There are no matches to save. Close this, and search with the Find box first.",
    element: element ? (
      <>
        The <code>{element.name}</code> element at the cursor as a document of its own, with everything in it
        and the namespaces that it inherits.
      </>
    ) : (
      "The cursor is outside every element. Close this, and select one in the tree first."
    ),
    indented:
      "The whole document as UTF-8, indented by two spaces. An element with text of its own is left as it is.",
    events:
      "One JSON object for each SAX event, with its arguments, line and column. Adjacent text makes one line.",
  };

  return (
    <Dialog title="Export" className="export" onClose={() => showExport(null)} footer={footer}>
      <fieldset className="export-form" disabled={isRunning} onChange={reset}>
        <div className="export-kinds" role="radiogroup" aria-label="What to export">
          {(Object.keys(KINDS) as ExportKind[]).map((each) => (
            <label key={each}>
              <input
                type="radio"
                name="export-kind"
                checked={each === kind}
                data-autofocus={each === kind || undefined}
                onChange={() => showExport(each)}
              />
              <span>
                {KINDS[each][0]} <small>{KINDS[each][1]}</small>
              </span>
            </label>
          ))}
        </div>
        {kind === "table" && (
          <>
            <Choice label="Format" options={ROW_FORMATS} value={tableFormat} onChange={setTableFormat} />
            <RowsForm choices={tableChoices} format={tableFormat} isOnView onChange={setRowsFile} />
          </>
        )}
        {kind === "matches" && search && (
          <>
            <Choice label="Format" options={MATCH_FORMATS} value={matchFormat} onChange={setMatchFormat} />
            {matchFormat !== "matches" && matchChoices && (
              <RowsForm choices={matchChoices} format={matchFormat} isOnView={false} onChange={setRowsFile} />
            )}
          </>
        )}
        {explanations[kind] && <p className="export-explanation">{explanations[kind]}</p>}
      </fieldset>
      <Outcome saving={saving} />
    </Dialog>
  );
}
