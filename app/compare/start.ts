// The part of comparing that loads with the first screen.

import { compareWith } from "../document/open.ts";
import { pickFiles } from "../opening/PageInputs.tsx";
import { type DocumentState, useDocument } from "../stores/document.ts";
import { makeRoomForTabs, showTab } from "../stores/view.ts";

/** What the document on view is being compared with. */
export const comparedInput = ({ input, summary }: DocumentState) =>
  summary ? input?.comparedWith : undefined;

export function compareWithNext(): void {
  compareWith("next");
  showComparison(useDocument.getState());
}

export function pickComparedFile(): void {
  pickFiles(([file]) => compareWith({ file, name: file.name, companions: [] }));
}

export function showComparison(state: DocumentState): void {
  if (!comparedInput(state)) return;
  showTab("Changes");
  makeRoomForTabs();
}
