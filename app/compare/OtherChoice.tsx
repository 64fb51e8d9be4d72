import { ClipboardPaste, FolderOpen, GitCompareArrows, Link } from "lucide-react";
import { compareWith } from "../document/open.ts";
import { pickDocument } from "../opening/pick.ts";
import { showDialog } from "../stores/view.ts";
import { Button } from "../ui/Button.tsx";
import { EmptyState } from "../ui/EmptyState.tsx";

/** While the next document that the user gives is taken for the other one. */
export function OtherChoice() {
  const actions = (
    <>
      <Button variant="primary" icon={FolderOpen} onClick={pickDocument}>
        Choose a file
      </Button>
      <Button variant="outline" icon={ClipboardPaste} onClick={() => showDialog("paste")}>
        Paste XML
      </Button>
      <Button variant="outline" icon={Link} onClick={() => showDialog("address")}>
        Open a URL
      </Button>
      <Button onClick={() => compareWith()}>Cancel</Button>
    </>
  );
  return (
    <EmptyState icon={GitCompareArrows} title="Choose the old document" actions={actions}>
      The next one that you open, drop or paste is compared with this one. Recent files are in the menu beside
      Open.
    </EmptyState>
  );
}
