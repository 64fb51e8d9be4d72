import { create } from "zustand";
import type { DocumentFile, TextEdits, TextWindow } from "../../worker/index.ts";
import { type Basis, basisOf, go } from "../document/edits.ts";
import { requestFor, worker } from "../document/parse.ts";
import { baseName, unpackedName } from "../opening/files.ts";
import { useCursor } from "../stores/cursor.ts";
import { editsOf, isEdited, useDocument } from "../stores/document.ts";
import { showPanel, useView } from "../stores/view.ts";
import { messageOf } from "../ui/errors.ts";
import { toast } from "../ui/toast.tsx";

/** A file up to this size is held in memory under its edits, which then outlive a change to it on disk. */
const HELD_BYTES = 16_000_000;

/** Where the editor has been asked to go. Each request is a new object. */
export const useEditorPlace = create(() => ({ byteOffset: 0, takesFocus: true }));
export const useIsSaving = create(() => false);

/** A window of the text as these edits leave it. */
export interface EditableText extends TextWindow {
  edits: TextEdits;
  basis: Basis;
}

export function editAt(byteOffset: number): void {
  useEditorPlace.setState({ byteOffset, takesFocus: true });
  useView.setState({ isEditing: true });
  showPanel("Source");
}

export function editHere(): void {
  const { focus, details } = useCursor.getState();
  editAt(typeof focus === "number" ? focus : (details?.start.byteOffset ?? 0));
}

export function stopEditing(): void {
  useView.setState({ isEditing: false });
}

export function undoOrRedo(way: "undo" | "redo"): void {
  const byteOffset = go(way);
  if (byteOffset !== undefined) useEditorPlace.setState({ byteOffset, takesFocus: true });
}

async function held(file: DocumentFile): Promise<DocumentFile> {
  return file instanceof File && file.size <= HELD_BYTES ? new Blob([await file.arrayBuffer()]) : file;
}

export async function readAround(byteOffset: number): Promise<EditableText | undefined> {
  const { input, summary } = useDocument.getState();
  if (!input) return;
  const file = isEdited(input) ? input.file : await held(input.file);
  const basis = basisOf(input, file, unpackedName(baseName(summary?.container?.member ?? input.name)));
  const text = await worker().call((inspector) => inspector.textWindow(requestFor(input), byteOffset));
  return text && { ...text, edits: editsOf(input), basis };
}

export async function saveEditedCopy(): Promise<void> {
  const { input, documentId } = useDocument.getState();
  if (!input || useIsSaving.getState()) return;
  const request = requestFor(input);
  // A pasted text is saved as it was pasted, even where recovery would unwrap it.
  if (!isEdited(input)) request.options = { ...request.options, recover: false };
  useIsSaving.setState(true);
  try {
    const { saveOutput } = await import("../saving/saveOutput.ts");
    const outcome = await saveOutput(input.version?.name ?? input.name, "application/xml", (write) =>
      worker().call((inspector) => inspector.saveText(request, write).then(() => true)),
    );
    if (!outcome) return;
    const { name, note, release } = outcome.saved;
    release();
    toast(`Saved ${name}. ${note ?? ""}`.trim());
    const now = useDocument.getState();
    if (now.input && now.documentId === documentId)
      useDocument.setState({ input: { ...now.input, isUnsaved: false, savedEdits: editsOf(input) } });
  } catch (error) {
    toast(`No copy was saved. ${messageOf(error)}`);
  } finally {
    useIsSaving.setState(false);
  }
}
