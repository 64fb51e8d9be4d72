import { create } from "zustand";
import type { Splitting } from "../../../worker/playground/index.ts";
import { readStored, removeStored, storedKeys, withChange, writeStored } from "../../stores/storage.ts";
import {
  decodeHandler,
  decodePreferences,
  encodeHandler,
  encodePreferences,
  HANDLER_KEY_PREFIX,
  type Handler,
  PREFERENCES_KEY,
} from "./format.ts";
import { TEMPLATES } from "./templates.ts";

interface HandlersState {
  handlers: Handler[];
  /** The one in the editor; always among `handlers`. */
  current: Handler;
  splitting: Splitting;
  /** Handlers whose last change the storage refused. */
  unsavedIds: string[];
  /** The handler that came from a link, until the user has run it. */
  fromLinkId: string | null;
}

type HandlerFields = Omit<Handler, "id">;

function withNewId(fields: HandlerFields): Handler {
  // Ids sort in order of creation.
  return { ...fields, id: `${Date.now().toString(36)}-${Math.random().toString(36).slice(2, 8)}` };
}

function firstHandler(): Handler {
  return withNewId({ name: "My handler", code: TEMPLATES[0].code, lesson: null });
}

function initialState(): HandlersState {
  const stored = storedKeys()
    .sort()
    .flatMap((key) => decodeHandler(key, readStored(key)) ?? []);
  const handlers = stored.length > 0 ? stored : [firstHandler()];
  const { current, splitting } = decodePreferences(readStored(PREFERENCES_KEY));
  return {
    handlers,
    current: handlers.find(({ id }) => id === current) ?? handlers[0],
    splitting,
    unsavedIds: [],
    fromLinkId: null,
  };
}

/** The user's handlers. Every change is saved at once. */
export const useHandlers = create<HandlersState>(initialState);

function show(handler: Handler): void {
  useHandlers.setState(({ handlers, current }) => ({
    handlers: handlers.some(({ id }) => id === handler.id)
      ? handlers.map((known) => (known.id === handler.id ? handler : known))
      : [...handlers, handler],
    current: current.id === handler.id ? handler : current,
  }));
}

function save(handler: Handler): void {
  const isSaved = writeStored(HANDLER_KEY_PREFIX + handler.id, encodeHandler(handler));
  const others = useHandlers.getState().unsavedIds.filter((id) => id !== handler.id);
  useHandlers.setState({ unsavedIds: isSaved ? others : [...others, handler.id] });
  show(handler);
}

export function changeHandler(changes: Partial<HandlerFields>): void {
  save({ ...useHandlers.getState().current, ...changes });
}

export function selectHandler(current: Handler): void {
  useHandlers.setState({ current });
}

let idBeforeLesson: string | undefined;

export function noteHandlerBeforeLesson(): void {
  idBeforeLesson = useHandlers.getState().current.id;
}

/** Outside its lesson an answer leaves the editor, or work on another document would be typed over it. */
export function putAnswerAway(): void {
  const { handlers, current } = useHandlers.getState();
  if (current.lesson === null) return;
  const others = handlers.filter(({ lesson }) => lesson === null);
  const handler = others.find(({ id }) => id === idBeforeLesson) ?? others.at(0) ?? firstHandler();
  show(handler);
  selectHandler(handler);
}

/** Puts code into the editor as a handler of its own, so that nothing the user wrote is replaced. */
export function openAsHandler(fields: HandlerFields): void {
  const { handlers } = useHandlers.getState();
  const same = handlers.find(({ code, lesson }) => code === fields.code && lesson === fields.lesson);
  const handler = same ?? withNewId({ ...fields, name: unusedName(fields.name, handlers) });
  save(handler);
  selectHandler(handler);
}

function unusedName(wanted: string, handlers: Handler[]): string {
  let name = wanted;
  for (let number = 2; handlers.some((handler) => handler.name === name); number++)
    name = `${wanted} (${number})`;
  return name;
}

export function deleteCurrentHandler(): void {
  const { handlers, current, unsavedIds } = useHandlers.getState();
  removeStored(HANDLER_KEY_PREFIX + current.id);
  const others = handlers.filter(({ id }) => id !== current.id);
  const remaining = others.length > 0 ? others : [firstHandler()];
  useHandlers.setState({
    handlers: remaining,
    current: remaining[0],
    unsavedIds: unsavedIds.filter((id) => id !== current.id),
  });
}

export function setSplitting(splitting: Splitting): void {
  useHandlers.setState({ splitting });
}

export function noteHandlerRun(): void {
  const { current, fromLinkId } = useHandlers.getState();
  if (current.id === fromLinkId) useHandlers.setState({ fromLinkId: null });
}

export function storePreferences(state: HandlersState, previous: HandlersState): void {
  const preferencesOf = ({ current, splitting }: HandlersState) => ({ current: current.id, splitting });
  const stored = decodePreferences(readStored(PREFERENCES_KEY));
  writeStored(
    PREFERENCES_KEY,
    encodePreferences(withChange(stored, preferencesOf(previous), preferencesOf(state))),
  );
}

/**
 * Takes up what another tab has saved, or the next key pressed here would undo it. A handler that it has
 * deleted goes too, unless it is in the editor.
 */
export function takeStoredHandler({ key, newValue }: StorageEvent): void {
  const { handlers, current, unsavedIds } = useHandlers.getState();
  if (!key?.startsWith(HANDLER_KEY_PREFIX)) return;
  const id = key.slice(HANDLER_KEY_PREFIX.length);
  if (unsavedIds.includes(id)) return;
  const handler = decodeHandler(key, readStored(key));
  if (handler) show(handler);
  else if (newValue === null && id !== current.id)
    useHandlers.setState({ handlers: handlers.filter((known) => known.id !== id) });
}
