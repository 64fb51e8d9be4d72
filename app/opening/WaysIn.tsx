import { ClipboardPaste, FolderOpen, Link } from "lucide-react";
import { showDialog } from "../stores/view.ts";
import { Button } from "../ui/Button.tsx";
import { pickDocument } from "./pick.ts";

export function WaysIn() {
  return (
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
    </>
  );
}
