import { useState } from "react";
import { fileOf, stemOfDocument } from "../export/files.ts";
import { Outcome } from "../export/Outcome.tsx";
import { SaveFooter } from "../export/SaveFooter.tsx";
import { useSaving } from "../export/useSaving.ts";
import { useExplorer } from "../query/useExplorer.ts";
import { useTable } from "../stores/table.ts";
import { showDialog } from "../stores/view.ts";
import { useStructure } from "../structure/store.ts";
import { NoTable } from "../table/Table.tsx";
import { useTableView } from "../table/view.ts";
import { Dialog } from "../ui/Dialog.tsx";
import "../export/export.css";
import "./split.css";

export default function SplitDialog() {
  const { saving, save, stop, reset } = useSaving();
  const explorer = useExplorer();
  const view = useTableView(useTable());
  const { status } = useStructure();
  const [typed, setTyped] = useState("1000");
  const every = Number(typed);
  const isValid = Number.isInteger(every) && every > 0;
  // The likeliest record may change until the structure is whole.
  const model = status === "running" || status === "unread" ? undefined : view?.model;
  const file = model && fileOf({ format: "parts", rows: model.rows, every, stem: stemOfDocument() }, "parts");
  const isRunning = saving.is === "running";

  const footer = (
    <SaveFooter
      saving={saving}
      file={isValid ? file : undefined}
      onSave={(chosen) => explorer && save(chosen, explorer)}
      onStop={stop}
    />
  );
  return (
    <Dialog
      title="Split into parts"
      className="export split"
      onClose={() => showDialog(null)}
      footer={footer}
    >
      {model ? (
        <fieldset className="export-form" disabled={isRunning} onChange={reset}>
          <dl className="export-facts">
            <dt>Records</dt>
            <dd>
              <code>{model.rows}</code>
              <small>
                These are the rows of the Table tab.
                {(model.filters.length > 0 || model.sort || model.only) &&
                  " Its filters and order do not apply, so the parts hold every record."}
              </small>
            </dd>
          </dl>
          <label className="export-choice">
            Records per part
            <input
              type="number"
              min={1}
              value={typed}
              aria-invalid={!isValid}
              data-autofocus
              autoFocus
              onChange={({ target }) => setTyped(target.value)}
            />
          </label>
          <p className="export-explanation">
            {isValid
              ? "Each part is a well-formed file with the DTD, the namespaces and the fields around its records. Other kinds of record stay in the part where they stood. The parts are saved as one zip."
              : "Enter a whole number from 1."}
          </p>
        </fieldset>
      ) : (
        <NoTable />
      )}
      <Outcome saving={saving} />
    </Dialog>
  );
}
