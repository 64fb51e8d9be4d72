import { openDocument } from "../../document/open.ts";
import { moveCursor, useCursor } from "../../stores/cursor.ts";
import { isDecoded, isEdited, useDocument } from "../../stores/document.ts";
import { optionsFor } from "../../stores/settings.ts";
import { changedOptions, decodeFeatures, featuresIn } from "../../stores/settingsFormat.ts";
import { makeRoomForTabs, showTab, useView } from "../../stores/view.ts";
import { openAsHandler, setSplitting, useHandlers } from "../handlers/store.ts";
import { endDebugging } from "../session/debugger.ts";
import { decodeLink, encodeLink, type LessonReference } from "./format.ts";

let lastLesson: LessonReference | undefined;

/** Links name this lesson for as long as it is open. */
export function setSharedLesson(lesson: LessonReference): void {
  lastLesson = lesson;
}

export async function createLessonLink(lesson: LessonReference): Promise<string> {
  const fragment = await encodeLink({
    document: { name: "", isText: true },
    file: new Blob(),
    companions: [],
    handler: { name: "", code: "" },
    options: {},
    splitting: "references",
    event: 0,
    lesson,
  });
  return location.origin + location.pathname + fragment;
}

/** A link to what the page shows now. */
export async function createLink(): Promise<string> {
  const { input, ask } = useDocument.getState();
  if (!input) throw new Error("Open a document first.");
  const edited = isEdited(input) && (await ask((inspector) => inspector.sandboxInput()));
  if (edited === undefined) throw new Error("The edited text has not been read yet. Try again.");
  const { name, member, encoding, file } = edited
    ? { name: input.version?.name ?? input.name, member: undefined, encoding: undefined, file: edited.utf8 }
    : input;
  const { companions } = input;
  if (!(file instanceof Blob))
    throw new Error("The document is too large for a link. Share a small part of it.");
  const { current, splitting } = useHandlers.getState();
  const fragment = await encodeLink({
    document: { name, isText: isDecoded(input), member, encoding },
    file,
    companions,
    handler: { name: current.name, code: current.code },
    options: featuresIn(changedOptions(optionsFor())),
    splitting,
    event: useCursor.getState().event,
    lesson: useView.getState().variant === "lesson" ? lastLesson : undefined,
  });
  return location.origin + location.pathname + fragment;
}

/** Shows what a link holds. It runs nothing, and gives the lesson that is still to be opened, if any. */
export async function openLink(
  fragment: string,
): Promise<{ lesson: LessonReference; isAnswer: boolean } | undefined> {
  const { document, file, companions, handler, options, splitting, event, lesson } =
    await decodeLink(fragment);
  if (lesson && handler.code === "") return { lesson, isAnswer: false };
  const { isText, ...naming } = document;
  const text = isText ? await file.text() : undefined;
  endDebugging();
  openAsHandler({ name: `${handler.name.slice(0, 60)} (from a link)`, code: handler.code, lesson: null });
  useHandlers.setState(({ current }) => ({ fromLinkId: current.id }));
  setSplitting(splitting);

  showTab("Playground");
  makeRoomForTabs();
  let documentId: number | undefined;
  await openDocument({ ...naming, file, companions, text, features: decodeFeatures(options) }, () => {
    documentId = useDocument.getState().documentId;
  });
  if (useDocument.getState().documentId !== documentId) return;
  moveCursor(event);
  return lesson && { lesson, isAnswer: true };
}
