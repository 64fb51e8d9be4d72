import { create } from "zustand";
import type {
  CheckUpdate,
  Companion,
  DocumentFile,
  EventBatch,
  Failure,
  HttpResponse,
  Summary,
  TextEdits,
  ZipMember,
} from "../../worker/index.ts";
import type { RemoteInspector } from "../connection/connection.ts";
import type { Place } from "./place.ts";
import type { Features } from "./settingsFormat.ts";

/** One state of an edited document. Its edits count the text as it was read then, so that reading is kept. */
export interface Version {
  edits: TextEdits;
  file: DocumentFile;
  encoding: string | undefined;
  recover: boolean;
  /** What a saved copy is called. */
  name: string;
  /** The text at the last change, to know it by. */
  sample: string;
}

/** A version to go to, and where it differs. */
interface Step {
  version: Version;
  byteOffset: number;
}

/** What the user gave. */
export interface DocumentInput {
  file: DocumentFile;
  name: string;
  companions: Companion[];
  /** Set for a document that was pasted or typed. */
  text?: string;
  /** These three are there from the first edit on. The next step is the last of its list. */
  version?: Version;
  undo?: Step[];
  redo?: Step[];
  /** The edits that the last saved copy had. */
  savedEdits?: TextEdits;
  /** `text` was typed or pasted here, and no copy has been saved since. */
  isUnsaved?: boolean;
  /** The chosen member of an archive. */
  member?: string;
  /** The user's override. */
  encoding?: string;
  http?: HttpResponse;
  /** Those of a lesson or a link, which stand in for the user's own as long as its document is open. */
  features?: Features;
  /** For a value or schema that was opened as a document: where it came from. A value's `label` names its element or attribute. */
  outer?: { input: DocumentInput; place: Place; label?: string };
  /** What the Changes tab compares this document with, or that it waits for the next that the user gives. */
  comparedWith?: DocumentInput | "next";
  /** Reads the file afresh after it has changed on disk; not every browser gives one. */
  handle?: FileSystemFileHandle;
  /** Does the same for a file that the launcher serves. */
  fetchAgain?(): Promise<DocumentFile>;
}

/**
 * Puts a question to the worker about one parse. Gives undefined when that parse has been replaced or the
 * document has become unreadable, which the page reports by itself.
 */
export type Ask = <T>(question: (inspector: RemoteInspector) => Promise<T>) => Promise<T | undefined>;

export interface PageFailure {
  code: Failure["code"] | "folder" | "download" | "recent" | "worker";
  message: string;
}

/** The checks that follow the first pass. Null until they start. */
type Checking = Omit<CheckUpdate, "summary"> | "complete" | "cancelled" | null;

export function isUnderWay(checking: Checking): checking is Omit<CheckUpdate, "summary"> {
  return checking !== null && typeof checking === "object";
}

export interface DocumentState {
  input: DocumentInput | null;
  /** A document on its way to replace this one. It has no `input` while it is being fetched. */
  incoming: { name: string; input?: DocumentInput; onOpened?(): void } | null;
  /** Changes when another document is opened, but not when the same one is parsed again. */
  documentId: number;
  /** Changes when a document leaves the panels. It takes them along, with their scroll positions. */
  panelsId: number;
  /** Changes when a parse gives its first rows; event numbers from before are then void. */
  parseId: number;
  /** Null until the first rows. During a re-parse it stays that of the old parse until then. */
  summary: Summary | null;
  /** The rows of the last live update. */
  batch: EventBatch | null;
  /** Replaced whenever answers may have changed, so it serves as a hook's dependency. */
  ask: Ask;
  /** An archive of which the user has to choose a member. */
  archive: { input: DocumentInput; members: ZipMember[] } | null;
  checking: Checking;
  /** The checks have ended, and validation was among them. */
  isValidated: boolean;
  /** The edits of the text whose checks ended last. */
  checkedEdits: TextEdits | null;
  failure: PageFailure | null;
  /** Why the last thing that the user tried to open did not take this document's place. */
  refusal: string | null;
  /** Typed or pasted documents that have been replaced, newest first, so that a stray drop loses nothing. */
  keptTexts: DocumentInput[];
}

export const NO_DOCUMENT = {
  input: null,
  incoming: null,
  summary: null,
  batch: null,
  ask: async () => undefined,
  archive: null,
  checking: null,
  isValidated: false,
  checkedEdits: null,
  failure: null,
  refusal: null,
} satisfies Partial<DocumentState>;

/** The open document. The functions that change it are in document/open.ts. */
export const useDocument = create<DocumentState>(() => ({
  ...NO_DOCUMENT,
  documentId: 0,
  panelsId: 0,
  parseId: 0,
  keptTexts: [],
}));

export function useAsk(): Ask {
  return useDocument((state) => state.ask);
}

export function useHasRows(): boolean {
  return useDocument(({ summary }) => summary !== null);
}

export function useIsIndexing(): boolean {
  return useDocument(({ summary, failure }) => summary?.state === "indexing" && !failure);
}

const NO_EDITS: TextEdits = [];

/** The same list for as long as the text is the same. */
export function editsOf(input: DocumentInput | null): TextEdits {
  return input?.version?.edits.length ? input.version.edits : NO_EDITS;
}

export function isEdited(input: DocumentInput | null): boolean {
  return editsOf(input).length > 0;
}

/** Such a text has been decoded already, and is read as UTF-8. */
export function isDecoded(input: DocumentInput): boolean {
  return input.text !== undefined || isEdited(input);
}

export function hasOwnText({ input }: DocumentState): boolean {
  return Boolean(input?.isUnsaved) || isEdited(input);
}

export function withoutEdits(input: DocumentInput): DocumentInput {
  return { ...input, version: undefined, undo: undefined, redo: undefined, savedEdits: undefined };
}

export function hasOtherMembers({ input, summary }: DocumentState): boolean {
  return Boolean(input?.member || summary?.container?.unlisted);
}

export function problemCount(summary: Summary | null): number {
  return Object.values(summary?.problems ?? {}).reduce((sum, count) => sum + count, 0);
}

export function hasErrors(summary: Summary | null): boolean {
  return Boolean(summary?.problems.fatal || summary?.problems.error);
}

/** The encoding and how it was decided, as a sentence. */
export function describeEncoding({ encoding }: Summary, input: DocumentInput): string {
  const reason = isDecoded(input) ? "as all text that is pasted or edited here" : encoding.reason;
  return `Read as ${encoding.name}, ${reason}.`;
}

/** The whole document was checked against its DTD, its schema or both, and nothing was missing or wrong. */
export function isValid({ summary, isValidated }: Pick<DocumentState, "summary" | "isValidated">): boolean {
  if (!summary?.wellFormed || summary.state !== "complete") return false;
  const { schema, hasDoctype, problems } = summary;
  const hasSchema = schema !== undefined && schema.state !== "offered";
  if (hasSchema && !schema.isValid) return false;
  return isValidated && hasDoctype ? !problems.error : hasSchema;
}

/** Resolves at the next change of the store that passes a test. */
export function untilDocument(passes: (state: DocumentState) => boolean = () => true): Promise<void> {
  return new Promise((resolve) => {
    const unsubscribe = useDocument.subscribe((state) => {
      if (!passes(state)) return;
      unsubscribe();
      resolve();
    });
  });
}
