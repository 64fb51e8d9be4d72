import { create } from "zustand";

export type ExportKind = "table" | "matches" | "element" | "indented" | "events";

export interface ViewState {
  /** Panels and tabs, the last one asked for first. Each set of tabs shows the first of its own. */
  front: string[];
  /** The page picks a tab for the user only until they have picked one for this document. */
  hasChosenTab: boolean;
  dialog: "options" | "shortcuts" | "paste" | "address" | "split" | "code" | null;
  /** The command menu, which may lie on top of a dialog. */
  isChoosingCommand: boolean;
  /** What the export dialog opens on; null while it is closed. */
  exportKind: ExportKind | null;
  isEditing: boolean;
  /** A passing change to the chosen layout: that of a lesson, or more room for the tabs. */
  variant: "lesson" | "roomy" | null;
  /** Counts the times that the sizes of the panels were reset. */
  resetCount: number;
}

/** What is in front; not stored. */
export const useView = create<ViewState>(() => ({
  front: [],
  hasChosenTab: false,
  dialog: null,
  isChoosingCommand: false,
  exportKind: null,
  isEditing: false,
  variant: null,
  resetCount: 0,
}));

/** Brings a panel or a tab into view, even a hidden one. */
export function showPanel(name: string): void {
  useView.setState(({ front }) => ({ front: [name, ...front.filter((other) => other !== name)] }));
}

/** The same for a tab that the user has asked for. */
export function showTab(name: string): void {
  useView.setState({ hasChosenTab: true });
  showPanel(name);
}

/** For a table or an editor. It matters only in the layout where the tabs are small. */
export function makeRoomForTabs(): void {
  if (!useView.getState().variant) useView.setState({ variant: "roomy" });
}

export function showDialog(dialog: ViewState["dialog"]): void {
  useView.setState({ dialog });
}

export function showCommands(isChoosingCommand: boolean): void {
  useView.setState({ isChoosingCommand });
}

export function showExport(exportKind: ExportKind | null): void {
  useView.setState({ exportKind });
}

/** Changes the fragment of the page's address without opening it. */
export function showInAddress(fragment: string): void {
  history.replaceState(null, "", location.pathname + location.search + fragment);
}
