import { Download } from "lucide-react";
import { JobProgress } from "../query/JobProgress.tsx";
import { Button } from "../ui/Button.tsx";
import type { ExportFile, Saving } from "./useSaving.ts";

interface SaveFooterProps {
  saving: Saving;
  /** Undefined while there is nothing to save. */
  file: ExportFile | undefined;
  onSave(file: ExportFile): unknown;
  onStop(): void;
}

export function SaveFooter({ saving, file, onSave, onStop }: SaveFooterProps) {
  if (saving.is === "running")
    return <JobProgress label="Saving" progress={saving.progress} onCancel={onStop} />;
  return (
    <>
      <span className="truncate muted">{file?.name}</span>
      <Button
        variant="primary"
        icon={Download}
        disabled={!file}
        // It had the focus before the progress took its place.
        autoFocus={saving.is !== "idle"}
        onClick={() => file && onSave(file)}
      >
        Save
      </Button>
    </>
  );
}
