// How each part of the page reacts to a change in another. No module subscribes to anything on import.

import type { StoreApi } from "zustand";
import { comparedInput, showComparison } from "../compare/start.ts";
import { sendLogQuery } from "../document/open.ts";
import { hasUnsavedText } from "../document/unsaved.ts";
import { clearSearch, repeatSearch } from "../find/search.ts";
import { markMatch, useFind } from "../find/store.ts";
import { closeLesson, useLesson } from "../lessons/store.ts";
import { rememberFile } from "../opening/recent.ts";
import { clearProblems, loadProblems, markProblems, showFirstFault, useProblems } from "../problems/store.ts";
import { clearSelection } from "../source/store.ts";
import { reloadDetails, resetCursor, returnToHeldPlace, useCursor } from "../stores/cursor.ts";
import { useDocument } from "../stores/document.ts";
import { forgetFollowedEvent } from "../stores/followers.ts";
import { storeSettings, useSettings } from "../stores/settings.ts";
import { clearTable, forgetSelectedEvents } from "../stores/table.ts";
import { useView } from "../stores/view.ts";
import { clearStructure, outdateStructure } from "../structure/store.ts";
import { pause } from "../transport/playback.ts";
import { focusNewDocument } from "./commands/focus.ts";
import { bringFirstTabForward, uncoverFront } from "./room/arranging.ts";

/** Runs the reactions, in order, whenever the picked value of a store changes. */
function on<State>(
  store: StoreApi<State>,
  pick: (state: State) => unknown,
  reactions: ((state: State, previous: State) => void)[],
): void {
  store.subscribe((state, previous) => {
    if (pick(state) !== pick(previous)) for (const react of reactions) react(state, previous);
  });
}

/** Has the browser ask before the page is reloaded or closed. */
function askBeforeLeaving(wouldLoseWork: () => boolean): void {
  addEventListener("beforeunload", (event) => wouldLoseWork() && event.preventDefault());
}

export function wirePage(): void {
  on(useDocument, ({ documentId }) => documentId, [
    pause,
    resetCursor,
    forgetFollowedEvent,
    clearProblems,
    clearSearch,
    clearStructure,
    clearTable,
    closeLesson,
    () => useView.setState({ isEditing: false, exportKind: null, hasChosenTab: false }),
  ]);
  on(useDocument, ({ parseId }) => parseId, [
    reloadDetails,
    clearSelection,
    rememberFile,
    repeatSearch,
    outdateStructure,
    forgetSelectedEvents,
  ]);
  on(useDocument, ({ ask }) => ask, [returnToHeldPlace, loadProblems, showFirstFault]);
  on(useDocument, ({ summary, documentId }) => summary && documentId, [focusNewDocument]);
  on(useDocument, ({ failure }) => failure, [pause]);
  on(useDocument, comparedInput, [showComparison]);

  on(useSettings, (settings) => settings, [storeSettings]);
  on(useSettings, ({ hiddenKinds }) => hiddenKinds, [sendLogQuery]);
  on(useSettings, ({ logView }) => logView, [() => useCursor.setState({ part: 0 }), sendLogQuery]);

  on(useView, ({ front }) => front, [uncoverFront]);

  on(useProblems, ({ problems }) => problems, [markProblems]);
  on(useFind, ({ search }) => search?.current, [markMatch]);
  askBeforeLeaving(hasUnsavedText);
  bringFirstTabForward();
}

function wirePlayground(playground: typeof import("../playground/index.ts")): void {
  const { useHandlers, cancelActivity, endDebugging, forgetOutcome, replayAfresh } = playground;
  const endAll = [cancelActivity, forgetOutcome, endDebugging];
  on(useDocument, ({ documentId }) => documentId, endAll);
  on(useDocument, ({ parseId }) => parseId, [playground.cancelOutdatedActivity, forgetOutcome, replayAfresh]);
  on(useCursor, ({ moveCount }) => moveCount, [playground.followCursor]);

  // Another handler may have come from a link, and must wait for a click.
  on(useHandlers, ({ current }) => current.id, [...endAll, playground.storePreferences]);
  on(useHandlers, ({ current }) => current.code, [playground.replayAfterTyping]);
  on(useHandlers, ({ splitting }) => splitting, [replayAfresh, playground.storePreferences]);
  on(useLesson, ({ lesson }) => lesson, [({ lesson }) => lesson ?? playground.putAnswerAway()]);
  // The last visit may have ended in a lesson.
  playground.putAnswerAway();
  addEventListener("storage", playground.takeStoredHandler);
  askBeforeLeaving(() => useHandlers.getState().unsavedIds.length > 0);
}

let isPlaygroundWired = false;

/** Gives a part that is loaded on demand and uses the playground, once that is loaded and wired too. */
export async function withPlayground<Part>(part: Promise<Part>): Promise<Part> {
  const [loaded, playground] = await Promise.all([part, import("../playground/index.ts")]);
  if (!isPlaygroundWired) wirePlayground(playground);
  isPlaygroundWired = true;
  return loaded;
}
