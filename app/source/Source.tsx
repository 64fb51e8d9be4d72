import { Check, Download, Pencil, Redo2, Undo2 } from "lucide-react";
import type { ClipboardEvent, KeyboardEvent } from "react";
import { flushSync } from "react-dom";
import { canGo } from "../document/edits.ts";
import { shortcutOf } from "../keyboard/keys.ts";
import { hasOwnText, useDocument } from "../stores/document.ts";
import { useView } from "../stores/view.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { Button, IconButton } from "../ui/Button.tsx";
import { panelOnDemand } from "../ui/onDemand.tsx";
import { Panel } from "../ui/Panel.tsx";
import { editHere, saveEditedCopy, stopEditing, undoOrRedo, useIsSaving } from "./editing.ts";
import { PrettyOffer, SourceTools } from "./SourceTools.tsx";
import { SourceView } from "./SourceView.tsx";
import { copySelection, hasSelection, selectAll } from "./store.ts";
import "./source.css";

const SourceEditor = panelOnDemand(() => import("./SourceEditor.tsx"));

function onKeyDown(event: KeyboardEvent) {
  const shortcut = shortcutOf(event.nativeEvent);
  if (shortcut === "Ctrl+C") onCopy(event);
  if (shortcut !== "Ctrl+A") return;
  event.preventDefault();
  getSelection()?.removeAllRanges();
  selectAll();
}

/** The editor takes a first Escape for itself if text is selected. */
function onEditorKeyDown({ key, defaultPrevented, currentTarget }: KeyboardEvent) {
  if (key !== "Escape" || defaultPrevented) return;
  flushSync(stopEditing);
  currentTarget.querySelector<HTMLElement>('[tabindex="0"]')?.focus();
}

function onCopy(event: KeyboardEvent | ClipboardEvent) {
  if (!hasSelection()) return;
  event.preventDefault();
  copySelection();
}

export function Source() {
  const isEditing = useView((view) => view.isEditing);
  const isOwnText = useDocument(hasOwnText);
  const canUndo = useDocument((state) => canGo("undo", state));
  const canRedo = useDocument((state) => canGo("redo", state));
  const isSaving = useIsSaving();
  const tools = (
    <>
      {isEditing ? (
        <>
          <IconButton icon={Undo2} label="Undo" disabled={!canUndo} onClick={() => undoOrRedo("undo")} />
          <IconButton icon={Redo2} label="Redo" disabled={!canRedo} onClick={() => undoOrRedo("redo")} />
        </>
      ) : (
        <SourceTools />
      )}
      {isOwnText && (
        <Button icon={Download} disabled={isSaving} onClick={saveEditedCopy}>
          {isSaving ? "Saving…" : "Save a copy"}
        </Button>
      )}
      <Button
        icon={isEditing ? Check : Pencil}
        title={
          isEditing
            ? "Go back to reading (Esc)"
            : "The document is checked again as you type. The file is not changed. (E)"
        }
        onClick={isEditing ? stopEditing : editHere}
      >
        {isEditing ? "Done" : "Edit"}
      </Button>
    </>
  );
  return (
    <Panel
      name="Source"
      tools={tools}
      {...(isEditing ? { onKeyDown: onEditorKeyDown } : { onKeyDown, onCopy })}
    >
      {isEditing ? (
        <Boundary name="The editor">
          <SourceEditor />
        </Boundary>
      ) : (
        <>
          <SourceView />
          <PrettyOffer />
        </>
      )}
    </Panel>
  );
}
