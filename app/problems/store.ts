import { create } from "zustand";
import type { ProblemGroup, Severity, WordedProblem } from "../../worker/index.ts";
import { isHoldingPlace, moveCursorToFault, useCursor } from "../stores/cursor.ts";
import { type Ask, type DocumentState, problemCount } from "../stores/document.ts";
import { setMarks } from "../stores/marks.ts";
import { useSettings } from "../stores/settings.ts";
import { showPanel, useView } from "../stores/view.ts";
import { messageOf } from "../ui/errors.ts";
import { toast } from "../ui/toast.tsx";

/** `index` is its place among all kept problems, by which its excerpt is asked for. */
export type ListedProblem = Omit<WordedProblem, "excerpt"> & { index: number };

export const SEVERITIES: Record<Severity, { label: string; meaning: string }> = {
  fatal: { label: "Fatal", meaning: "Not well-formed: a conforming parser stops" },
  error: { label: "Errors", meaning: "Breaks the DTD, the schema or the feed format" },
  warning: { label: "Warnings", meaning: "Allowed, but likely to cause trouble" },
  info: { label: "Notes", meaning: "Worth knowing" },
};

export const ALL_SEVERITIES = Object.keys(SEVERITIES) as Severity[];

interface ProblemsState {
  /** The kept problems, in document order. */
  problems: ListedProblem[];
  groups: ProblemGroup[];
}

const NONE: ProblemsState = { problems: [], groups: [] };

/** Loaded whether or not the tab is on show, because the other panels mark them. */
export const useProblems = create<ProblemsState>(() => NONE);

/** The user's place in the list. It outlasts the list, which is empty for a moment after each edit. */
export const useListPlace = create(() => ({
  selectedKey: "",
  /** By code, the groups that the user has opened or closed. */
  chosenOpen: new Map<string, boolean>() as ReadonlyMap<string, boolean>,
}));

export function clearProblems(): void {
  useProblems.setState(NONE);
  useListPlace.setState(useListPlace.getInitialState());
}

export function markProblems({ problems }: ProblemsState): void {
  const marks = problems.map(({ event, at, severity, message }) => ({
    event,
    byteOffset: at.byteOffset,
    byteLength: 0,
    tone: severity,
    label: message,
  }));
  setMarks("problems", marks);
}

/** What the store reflects. */
let loaded = { pass: "", count: 0 };

async function load({ ask, summary, parseId, isValidated }: DocumentState): Promise<void> {
  const wanted = { pass: `${parseId} ${isValidated} ${summary?.state}`, count: problemCount(summary) };
  const isSamePass = wanted.pass === loaded.pass;
  if (isSamePass && wanted.count === loaded.count) return;
  const answer = await ask(async (inspector) => {
    const groups = await inspector.problemGroups();
    const { problems, groups: knownGroups } = useProblems.getState();
    // Once the list is full only the counts grow, and copying it again and again would stall the page.
    const isFull = problems.length >= useSettings.getState().options.maxProblems;
    if (isSamePass && isFull && groups.length === knownGroups.length) return { problems, groups };
    return {
      problems: (await inspector.problemList()).map((problem, index) => ({ ...problem, index })),
      groups,
    };
  });
  if (!answer) return;
  loaded = wanted;
  useProblems.setState(answer);
}

/** Someone who opens a broken file wants the fault first, unless they are already looking at something. */
export function showFirstFault({ summary, ask }: DocumentState): void {
  if (!summary || summary.state === "indexing") return;
  if (useCursor.getState().moveCount > 0 || isHoldingPlace() || useView.getState().isEditing) return;
  if (summary.firstFatalEvent !== null) void goToFirstFatal(ask);
  else if (summary.problems.error === 0) return;
  const { hasChosenTab, front } = useView.getState();
  if (!hasChosenTab && front[0] !== "Problems") showPanel("Problems");
}

async function goToFirstFatal(ask: Ask): Promise<void> {
  const listed = await ask((inspector) => inspector.problems({ severities: ["fatal"] }, 0, 1));
  const first = listed?.problems[0];
  if (first && useCursor.getState().moveCount === 0) await goToProblem(first);
}

export function goToProblem({ event, at }: Pick<WordedProblem, "event" | "at">): Promise<boolean> {
  return moveCursorToFault(event, at.byteOffset);
}

export function loadProblems(state: DocumentState): void {
  load(state).catch((error) => toast(`Could not list the problems: ${messageOf(error)}`));
}
