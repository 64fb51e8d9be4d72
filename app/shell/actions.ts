// Loads with the first screen, since a document can be ahead of its panels. An action whose code loads later
// presses its panel's button, with `pressIn`.

import {
  Download,
  FolderOpen,
  GraduationCap,
  type LucideIcon,
  SlidersHorizontal,
  SquareChevronRight,
} from "lucide-react";
import { LOG_VIEWS } from "../../worker/index.ts";
import { compareWithNext, pickComparedFile } from "../compare/start.ts";
import { canGo } from "../document/edits.ts";
import { cancelPass, chooseAnotherMember, closeDocument, reparse, setOptions } from "../document/open.ts";
import { copyValue } from "../events/copyValue.ts";
import { stepMatch } from "../find/search.ts";
import { useFind } from "../find/store.ts";
import type { KeyActions } from "../keyboard/keys.ts";
import { showLessons } from "../lessons/store.ts";
import { VIEWS } from "../log/views.ts";
import { pickCompanions, pickDocument } from "../opening/pick.ts";
import { forgetRecent, hasRecentFiles } from "../opening/recent.ts";
import { stepProblem } from "../problems/stepping.ts";
import { useProblems } from "../problems/store.ts";
import { canRepair } from "../repair/RepairButton.tsx";
import { hasSchemas, pickSchemas, removeSchemas } from "../schema/schemas.ts";
import { editHere, saveEditedCopy, stopEditing, undoOrRedo } from "../source/editing.ts";
import {
  copySelection,
  hasSelection,
  selectAll,
  toggleFolding,
  togglePretty,
  toggleWrapping,
} from "../source/store.ts";
import { moveCursorToEnd, moveCursorToRow, stepCursor, useCursor } from "../stores/cursor.ts";
import { hasOtherMembers, hasOwnText, isUnderWay, problemCount, useDocument } from "../stores/document.ts";
import { useSettings } from "../stores/settings.ts";
import { LAYOUT_NAMES, THEMES } from "../stores/settingsFormat.ts";
import { showCommands, showDialog, showExport, useView } from "../stores/view.ts";
import { skipElement, togglePlaying } from "../transport/playback.ts";
import { copyPath, copyPortablePath, copyXml } from "../tree/copying.ts";
import { isEmbedded, openOuter } from "../value/outer.ts";
import { focusIn, focusPanel, focusTools, maximiseFocused, pressIn } from "./commands/focus.ts";
import { chooseLayout, resetLayout } from "./room/arranging.ts";

export interface Action {
  /** As the command menu and the sheet of shortcuts list it. */
  name: string;
  run(): unknown;
  /** Such as "j", "N" (with Shift) or "Ctrl+K". */
  keys?: string[];
  /** Whether it can be done now. Left out, it needs an open document. */
  when?(): boolean;
  /** Further words by which the command menu finds it. */
  words?: string;
  /** It acts on the current event, so the context menu of a row offers it. */
  isForRows?: boolean;
  /** It brings in a document or a file for one, so the menu beside Open offers it. */
  isForOpening?: boolean;
  /** Its keys work while a dialog is open. */
  isForDialogs?: boolean;
  /** Its button in the header. Few actions earn one. */
  button?: { label: string; icon: LucideIcon };
}

const always = () => true;
const hasDocument = () => useDocument.getState().summary !== null;
const hasFixes = () => canRepair(useDocument.getState().summary, useProblems.getState().groups);
const isEditing = () => useView.getState().isEditing;
const isInElement = () => Boolean(useCursor.getState().details?.openElements.length);
const hasProblems = () => problemCount(useDocument.getState().summary) > 0;
const canValidate = () =>
  Boolean(useDocument.getState().summary?.hasDoctype) && !useDocument.getState().isValidated;
const isReading = () =>
  useDocument.getState().summary?.state === "indexing" || isUnderWay(useDocument.getState().checking);
const hasMatches = () => Boolean(useFind.getState().search?.count);

/**
 * Everything that a user can do, for the command menu, the shortcuts, their sheet, the rows' menu and the header.
 * The command menu adds an entry for each panel, tab, sample and recent file by itself.
 */
// biome-ignore format: one line for each action.
export const ACTIONS: Action[] = [
  { name: "Open a file", run: pickDocument, keys: ["o"], when: always, button: { label: "Open", icon: FolderOpen } },
  { name: "Open a URL", run: () => showDialog("address"), when: always, words: "fetch address feed", isForOpening: true },
  { name: "Paste XML", run: () => showDialog("paste"), when: always, isForOpening: true },
  { name: "Find text or an XPath", run: () => focusIn(null, "#find"), keys: ["/", "Ctrl+F"], words: "search query" },
  { name: "Next match", run: () => stepMatch(1), keys: ["n"], when: hasMatches },
  { name: "Previous match", run: () => stepMatch(-1), keys: ["N"], when: hasMatches },
  { name: "Go to an event or line", run: () => focusIn("Event log", "#go-to"), keys: ["g"], words: "jump" },
  { name: "Export", run: () => showExport("table"), words: "the rows table save download csv json", button: { label: "Export", icon: Download } },
  { name: "Export the matches", run: () => showExport("matches"), when: hasMatches, words: "these save results" },
  { name: "Show the matches as rows", run: () => pressIn("Results", "Show as rows"), when: hasMatches, words: "table results" },
  { name: "Export an indented copy", run: () => showExport("indented"), words: "save format" },
  { name: "Get the code", run: () => showDialog("code"), words: "table program python java javascript shell" },
  { name: "Split into parts", run: () => showDialog("split"), words: "export save records zip smaller files" },
  { name: "Save a schema", run: () => pressIn("Structure", "Save a schema"), words: "infer xsd export" },
  { name: "Export the events", run: () => showExport("events"), words: "save" },
  { name: "Compare with another file", run: pickComparedFile, words: "diff changes older", isForOpening: true },
  { name: "Compare with a URL, pasted text or recent file", run: compareWithNext, words: "diff changes older", isForOpening: true },
  { name: "Next problem", run: () => stepProblem(1), keys: ["F8"], when: () => hasProblems() || isEditing(), words: "error" },
  { name: "Previous problem", run: () => stepProblem(-1), keys: ["Shift+F8"], when: () => hasProblems() || isEditing(), words: "error" },
  { name: "Repair the document", run: () => pressIn("Problems", "Repair"), when: hasFixes, words: "fix mend download repaired copy" },
  { name: "Copy the problems as text", run: () => pressIn("Problems", "Copy as text"), when: hasProblems, words: "report" },
  { name: "Save the problems as JSON", run: () => pressIn("Problems", "Save as JSON"), when: hasProblems, words: "report" },
  { name: "Validate against the DTD", run: () => setOptions({ validation: true }), when: canValidate, words: "check" },
  { name: "Save a copy of the text", run: saveEditedCopy, when: () => hasOwnText(useDocument.getState()), words: "download edited pasted" },
  { name: "Stop editing", run: stopEditing, when: isEditing, words: "done source" },
  { name: "Undo the last edit", run: () => undoOrRedo("undo"), when: () => canGo("undo") },
  { name: "Redo the edit", run: () => undoOrRedo("redo"), when: () => canGo("redo") },
  { name: "Turn Pretty on or off", run: togglePretty, words: "indent format source minified" },
  { name: "Turn wrapping on or off", run: toggleWrapping, words: "source lines" },
  { name: "Turn folding on or off", run: toggleFolding, words: "source long values" },
  { name: "Select the whole source", run: selectAll, words: "all document" },
  { name: "Go back to the outer document", run: openOuter, when: isEmbedded, words: "embedded parent" },

  { name: "Copy the selection", run: copySelection, when: hasSelection, words: "source", isForRows: true },
  { name: "Copy the value", run: () => copyValue(), when: isInElement, words: "text attribute", isForRows: true },
  { name: "Save the value", run: () => pressIn("Value", "Save value"), when: isInElement, words: "base64 decode attachment" },
  { name: "Copy the path", run: copyPath, when: isInElement, words: "xpath", isForRows: true },
  { name: "Copy the path for other tools", run: copyPortablePath, when: isInElement, words: "xpath xmllint namespace", isForRows: true },
  { name: "Copy the XML", run: copyXml, when: isInElement, words: "element", isForRows: true },
  { name: "Save this element", run: () => showExport("element"), when: isInElement, words: "export", isForRows: true },
  { name: "Edit here", run: editHere, keys: ["e"], words: "the source change fix type", isForRows: true },
  { name: "Skip this element", run: skipElement, keys: ["s"], words: "end tag", isForRows: true },
  { name: "Step forward", run: () => stepCursor(1), keys: ["j"], words: "next event" },
  { name: "Step back", run: () => stepCursor(-1), keys: ["k"], words: "previous event" },
  { name: "Play or pause", run: togglePlaying, keys: ["p"] },
  { name: "Go to the first event", run: () => moveCursorToRow(0), words: "start" },
  { name: "Go to the last event", run: moveCursorToEnd, words: "end" },
  { name: "Collapse the tree", run: () => pressIn("Element tree", "Collapse all") },
  { name: "Show or hide whitespace events", run: () => pressIn("Event log", "Show whitespace events"), words: "filter log" },
  ...LOG_VIEWS.map((logView) => ({ name: `Show events as ${VIEWS[logView].label}`, run: () => useSettings.setState({ logView }), words: `log ${VIEWS[logView].detail}` })),

  { name: "Run the handler", run: () => pressIn("Playground", "Run"), words: "playground code" },
  { name: "Debug the handler", run: () => pressIn("Playground", "Debug"), words: "playground code" },
  { name: "Stress check the handler", run: () => pressIn("Playground", "Stress check"), words: "playground" },
  { name: "Share a link", run: () => pressIn("Playground", "Share"), words: "playground" },
  { name: "Lessons", run: showLessons, when: always, words: "learn sax", button: { label: "Lessons", icon: GraduationCap } },

  ...LAYOUT_NAMES.map((name) => ({ name: `Use the ${name} layout`, run: () => chooseLayout(name) })),
  { name: "Maximise or restore this panel", run: maximiseFocused, keys: ["m"], words: "maximize" },
  { name: "Reset the layout", run: resetLayout },
  { name: "Go to the tree", run: () => focusPanel("Element tree"), keys: ["1"] },
  { name: "Go to the source", run: () => focusPanel("Source"), keys: ["2"], words: "show", isForRows: true },
  { name: "Go to the event log", run: () => focusPanel("Event log"), keys: ["3"] },
  { name: "Go to the tabs", run: focusTools, keys: ["4"] },
  { name: "Go to the locator", run: () => focusPanel("Locator"), keys: ["5"] },
  { name: "Go to the value", run: () => focusPanel("Value"), keys: ["6"] },

  { name: "Forget the recent files", run: () => forgetRecent(), when: hasRecentFiles, words: "clear history" },
  { name: "Add DTD or entity files", run: () => pickCompanions() },
  { name: "Add an XML Schema", run: pickSchemas, words: "xsd validate check", isForOpening: true },
  { name: "Remove the schemas", run: removeSchemas, when: hasSchemas, words: "xsd" },
  { name: "Open another file of the archive", run: chooseAnotherMember, when: () => hasOtherMembers(useDocument.getState()), words: "zip member", isForOpening: true },
  { name: "Cancel reading", run: cancelPass, when: isReading, words: "stop" },
  { name: "Read the document again", run: () => reparse(), words: "reload parse" },
  { name: "Close the document", run: () => closeDocument() },
  { name: "Options", run: () => showDialog("options"), when: always, words: "settings encoding limits validation", button: { label: "Options", icon: SlidersHorizontal } },
  ...THEMES.map((theme) => ({ name: `Use the ${theme} theme`, run: () => useSettings.setState({ theme }), when: always })),
  { name: "Turn presentation on or off", run: () => useSettings.setState(({ isPresenting }) => ({ isPresenting: !isPresenting })), when: always, words: "projector large text class" },
  { name: "Keyboard shortcuts", run: () => showDialog("shortcuts"), keys: ["?"], when: always, words: "help keys" },
  { name: "Commands", run: () => showCommands(true), keys: ["Ctrl+K"], when: always, isForDialogs: true, button: { label: "Commands", icon: SquareChevronRight } },
];

export function isPossible({ when = hasDocument }: Action): boolean {
  return when();
}

export function currentKeys(): KeyActions {
  const isInDialog = document.querySelector("dialog:modal") !== null;
  const bindings = ACTIONS.filter(
    (action) => isPossible(action) && (action.isForDialogs || !isInDialog),
  ).flatMap(({ keys = [], run }) => keys.map((key) => [key, run]));
  return Object.fromEntries(bindings);
}
