import { type Companion, LIST_MEMBERS } from "../../worker/index.ts";
import { holdPlace } from "../stores/cursor.ts";
import {
  type DocumentInput,
  NO_DOCUMENT,
  type PageFailure,
  useDocument,
  withoutEdits,
} from "../stores/document.ts";
import { logQuery, optionsFor, useSettings } from "../stores/settings.ts";
import { featuresIn, type Options } from "../stores/settingsFormat.ts";
import { abandonParse, cancelParse, parse, parseIfAccepted, worker } from "./parse.ts";
import { keepText } from "./unsaved.ts";

/** The `parseId` when `reparse` was last called. As long as it is still the current one, that parse is owed. */
let reparsedFromId = -1;

function replaceDocument(input: DocumentInput | null, failure: PageFailure | null): void {
  const old = useDocument.getState();
  reparsedFromId = -1;
  useDocument.setState({
    ...NO_DOCUMENT,
    input,
    failure,
    documentId: old.documentId + 1,
    panelsId: old.panelsId + (old.summary ? 1 : 0),
    keptTexts: old.keptTexts.filter((kept) => kept !== input),
  });
  keepText(old.input);
}

/**
 * Opens a document in place of the open one, and calls `onOpened` as it does so. Resolves when it has been
 * parsed, refused or replaced. A document on view stays until the new one has rows to show, so a file that is
 * refused costs the user nothing.
 */
export async function openDocument(input: DocumentInput, onOpened?: () => void): Promise<void> {
  const replace = () => {
    replaceDocument(input, null);
    onOpened?.();
  };
  if (!useDocument.getState().summary) {
    replace();
    return parse(input);
  }
  const incoming = { name: input.name, input, onOpened };
  useDocument.setState({ incoming, archive: null, refusal: null });
  const result = await parseIfAccepted(input, () => {
    // The user may have asked for yet another document by now.
    const newest = useDocument.getState().incoming;
    replace();
    if (newest !== incoming) useDocument.setState({ incoming: newest });
  });
  if (result?.outcome === "opened") return;
  keepText(input);
  if (useDocument.getState().incoming === incoming) {
    const archive = result?.outcome === "choose-member" ? { input, members: result.members } : null;
    useDocument.setState({ incoming: null, archive });
    if (result?.outcome === "failed") refuse(result.failure, input.name);
  }
  const now = useDocument.getState();
  if (reparsedFromId === now.parseId && !now.incoming?.input) await reparse();
}

/** For a document that the user has chosen, dropped, pasted or fetched. A comparison may be waiting for it. */
export async function openGiven(input: DocumentInput, onOpened?: () => void): Promise<void> {
  const { summary, input: open } = useDocument.getState();
  if (!summary || open?.comparedWith !== "next" || input.comparedWith) return openDocument(input, onOpened);
  useDocument.setState({ incoming: null });
  compareWith(input);
  keepText(input);
}

/** Without an argument, it ends the comparison. */
export function compareWith(comparedWith?: DocumentInput["comparedWith"]): void {
  useDocument.setState(({ input }) => ({ input: input && { ...input, comparedWith } }));
}

export async function chooseAnotherMember(): Promise<void> {
  const { input } = useDocument.getState();
  if (input) await openDocument({ ...withoutEdits(input), member: LIST_MEMBERS });
}

export function openPasted(text: string): Promise<void> {
  return openGiven({ name: "pasted.xml", text, file: new Blob([text]), companions: [], isUnsaved: true });
}

/** Says why something was not opened, and leaves a document on view as it is. */
export function refuse(failure: PageFailure, name?: string): void {
  const refusal = name ? `“${name}” was not opened. ${failure.message}` : failure.message;
  if (useDocument.getState().summary) useDocument.setState({ refusal });
  else closeDocument(failure);
}

/** Gives up the incoming document or the choice of a member, and leaves a document on view as it is. */
export function cancelOpening(): void {
  const { summary, incoming } = useDocument.getState();
  if (incoming?.input) void worker().call((inspector) => inspector.cancel());
  if (summary) useDocument.setState({ incoming: null, archive: null });
  else closeDocument();
}

/** Goes back to the first screen, with a message if something could not be opened. */
export function closeDocument(failure: PageFailure | null = null): void {
  abandonParse();
  replaceDocument(null, failure);
  void worker().call((inspector) => inspector.close());
}

/**
 * Parses the same document again, with changes. The cursor keeps its place, which an edit may have
 * moved to `placeByteOffset`.
 */
export async function reparse(changes: Partial<DocumentInput> = {}, placeByteOffset?: number): Promise<void> {
  const { input: previous, incoming, parseId } = useDocument.getState();
  if (!previous) return;
  const input = { ...previous, ...changes };
  holdPlace(placeByteOffset);
  useDocument.setState({ input, archive: null });
  reparsedFromId = parseId;
  // The worker opens one document at a time. An incoming one goes first, with the options as they are now.
  await (incoming?.input ? openDocument(incoming.input, incoming.onOpened) : parse(input));
}

/** Changes options, and parses the open document again if any of them differs. */
export function setOptions(changes: Partial<Options>): void {
  const before = optionsFor();
  if (Object.entries(changes).every(([name, value]) => before[name as keyof Options] === value)) return;
  const { options } = useSettings.getState();
  const features = useDocument.getState().input?.features;
  // A document that brought its own features takes the change, and the user's stay as they were.
  useSettings.setState({ options: { ...options, ...changes, ...(features && featuresIn(options)) } });
  void reparse({ features: features && { ...features, ...featuresIn(changes) } });
}

/** Adds DTD, entity and schema files; one with the same path as an earlier one replaces it. */
export function addCompanions(added: Companion[]): Promise<void> {
  const earlier = useDocument.getState().input?.companions ?? [];
  const kept = earlier.filter(({ path }) => !added.some((companion) => companion.path === path));
  return reparse({ companions: [...kept, ...added] });
}

/** Stops the first pass or validation. What was read stays on view. */
export function cancelPass(): void {
  if (useDocument.getState().summary) cancelParse();
  else closeDocument();
}

/** Has live updates hold the rows that the log is now showing. */
export function sendLogQuery(): void {
  void useDocument.getState().ask((inspector) => inspector.setLiveQuery(logQuery()));
}
