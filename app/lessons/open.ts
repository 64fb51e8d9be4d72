import { findHints } from "../../worker/playground/index.ts";
import { openDocument } from "../document/open.ts";
import {
  noteHandlerBeforeLesson,
  openAsHandler,
  selectHandler,
  useHandlers,
} from "../playground/handlers/store.ts";
import { runActivity } from "../playground/session/activity.ts";
import { endDebugging } from "../playground/session/debugger.ts";
import { forgetOutcome } from "../playground/session/outcome.ts";
import type { LessonReference } from "../playground/share/format.ts";
import { setSharedLesson } from "../playground/share/link.ts";
import { useDocument } from "../stores/document.ts";
import { decodeFeatures } from "../stores/settingsFormat.ts";
import { showInAddress, showTab, useView } from "../stores/view.ts";
import { LESSONS } from "./catalogue.ts";
import { checkAnswer, documentName, lessonSetup } from "./check.ts";
import { addLessonFile, fileLessons, storedFile } from "./files.ts";
import type { Lesson } from "./lesson.ts";
import { notePassed } from "./progress.ts";
import { LESSON_PREFIX, type LessonState, useLesson } from "./store.ts";

function inputOf(lesson: Lesson, document: number) {
  const text = lesson.documents[document];
  const features = decodeFeatures(lesson.options);
  return { name: documentName(lesson, document), text, file: new Blob([text]), companions: [], features };
}

function showLesson(lesson: Lesson, state: Partial<LessonState>): void {
  useLesson.setState({
    lesson,
    document: 0,
    checked: null,
    isChoosing: false,
    sharedAnswerId: null,
    ...state,
  });
  useView.setState({ variant: "lesson" });
  setSharedLesson(referenceTo(lesson));
  showTab("Playground");
}

export function referenceTo({ id }: Lesson): LessonReference {
  return { id, file: storedFile(id) };
}

function showAddressOf({ id }: Lesson): void {
  showInAddress(LESSON_PREFIX + encodeURIComponent(id));
}

/** Opens the lesson's document, and the user's answer so far or else the starter code. It runs none of it. */
export async function openLesson(lesson: Lesson): Promise<void> {
  if (!useLesson.getState().lesson) noteHandlerBeforeLesson();
  await openDocument(inputOf(lesson, 0), () => {
    const answer = useHandlers.getState().handlers.findLast((handler) => handler.lesson === lesson.id);
    if (answer) selectHandler(answer);
    else startOver(lesson);
    showLesson(lesson, {});
    showAddressOf(lesson);
  });
}

/** Changes to another of the lesson's documents, and keeps the code and the verdict. */
export async function openLessonDocument(lesson: Lesson, document: number): Promise<void> {
  const { checked, sharedAnswerId } = useLesson.getState();
  const { id } = useHandlers.getState().current;
  await openDocument(inputOf(lesson, document), () => {
    // The change of document has closed the lesson, and so put its answer away.
    const answer = useHandlers.getState().handlers.find((handler) => handler.id === id);
    if (answer) selectHandler(answer);
    showLesson(lesson, { document, checked, sharedAnswerId });
    showAddressOf(lesson);
  });
}

/** For a link that holds a lesson, or an answer to one whose document and code are open already. */
export async function openSharedLesson({ id, file }: LessonReference, isAnswer: boolean): Promise<void> {
  // An answer is checked against the copy that is here, not against one that its sender could have changed.
  const known = isAnswer || !file ? findLesson(id) : undefined;
  const lesson = known ?? (file && addLessonFile(file));
  if (!lesson) throw new Error(`There is no lesson called “${id.slice(0, 60)}”.`);
  if (!isAnswer) return openLesson(lesson);
  const document = lesson.documents.indexOf(useDocument.getState().input?.text ?? "");
  showLesson(lesson, { document, sharedAnswerId: useHandlers.getState().current.id });
}

function findLesson(id: string): Lesson | undefined {
  return [...LESSONS, ...fileLessons()].find((known) => known.id === id);
}

export async function openLessonById(encodedId: string): Promise<void> {
  const id = decodeURIComponent(encodedId);
  const lesson = findLesson(id);
  if (lesson) return openLesson(lesson);
  useLesson.setState({ isChoosing: true });
  if (id !== "") throw new Error(`There is no lesson called “${id.slice(0, 60)}”.`);
}

/** The earlier answer stays among the user's handlers. */
export function startOver({ id, title, starter }: Lesson): void {
  openAsHandler({ name: title, code: starter, lesson: id });
}

export function openSolution({ title, solution }: Lesson): void {
  openAsHandler({ name: `${title}: solution`, code: solution, lesson: null });
}

export function checkCurrentHandler(lesson: Lesson): Promise<void> {
  endDebugging();
  return runActivity("Checking", async (runJob) => {
    useLesson.setState({ checked: null });
    forgetOutcome();
    const { id, code } = useHandlers.getState().current;
    const verdict = await checkAnswer(lesson, code, runJob);
    const isSaved = !verdict.passed || id === useLesson.getState().sharedAnswerId || notePassed(lesson.id);
    const setup = lessonSetup(lesson, verdict.passed ? 0 : verdict.document, code, "references");
    useLesson.setState({ checked: { verdict, code, isSaved, hints: [] } });
    useLesson.setState({ checked: { verdict, code, isSaved, hints: await findHints(setup, runJob) } });
  });
}
