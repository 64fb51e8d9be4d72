import type { WriteBytes } from "../../api/bytes.ts";
import type { QueryInput } from "../../api/opening.ts";
import type { Listener, PassProgress } from "../../api/summary.ts";

/** The field that stands for the order of an element's children. */
export const ORDER_FIELD = "order()";
/** Those that stand for a namespace that has taken another's place, and for the name of the root. */
export const NAMESPACE_FIELD = "namespace-uri()";
export const ROOT_FIELD = "name(/*)";

export type Both<Value> = { old: Value; new: Value };

/** What is left out is inferred. */
export interface DiffRequest {
  /** An XPath for the records; null to compare the documents as trees. */
  rows?: string | null;
  /** An XPath that starts at the record; null to match by content. */
  key?: string | null;
  ignored: string[];
}

export interface FieldChange {
  /** With a name or a position for each element that has namesakes, as in `tag[@k='ref']/@v` and `nd[2]/@ref`. */
  path: string;
  /** The same without those, which is what the summary counts and what can be ignored. */
  field: string;
  /** Null where the field is absent. */
  old: string | null;
  new: string | null;
  /** The start of its element in each document, or of the nearest one that is there. */
  events: Partial<Both<number>>;
}

export interface Change {
  change: "added" | "removed" | "changed";
  /** Null for what lies outside the records. A record without a key has its position, as in `#12`. */
  key: string | null;
  events: Partial<Both<number>>;
  fields: FieldChange[];
}

export type ChangeHeading = Pick<Change, "change" | "key">;

/** In how many of the records that both documents have a field was changed, added and removed. */
export type FieldSummary = { field: string } & Record<Change["change"], number>;

export interface DiffModel {
  rows: string | null;
  key: string | null;
  /** Other good answers, likeliest first. */
  rowChoices: string[];
  keyChoices: string[];
}

export interface DiffSummary extends DiffModel {
  counts: Record<Change["change"] | "same", number>;
  /** How many fields differ outside the records. */
  outsideCount: number;
  fields: FieldSummary[];
  /** Records whose key an earlier one has too. */
  duplicateKeys: Both<number>;
  missingKeys: Both<number>;
}

export interface DiffListing extends DiffSummary {
  /** The first of those that differ outside the records. */
  outsideFields: string[];
}

export interface DiffJob extends DiffRequest {
  other: QueryInput;
  /** Which of the two the explorer's own document is. */
  openSide: keyof Both<unknown>;
}

export interface DiffExplorer {
  compare(job: DiffJob, onProgress: Listener<PassProgress>): Promise<DiffListing>;
  /** Rows of the last comparison's changes of one kind, or else of all, with what differs outside the records first. */
  changes(kind: Change["change"] | undefined, firstRow: number, rowCount: number): Promise<ChangeHeading[]>;
  /** One of those rows. With `isWhole`, it also has the fields that are the same. */
  change(kind: Change["change"] | undefined, row: number, isWhole: boolean): Promise<Change>;
  /** Writes CSV with a row for each field that differs, and gives the number of rows. */
  saveChanges(job: DiffJob, write: WriteBytes): Promise<{ rowCount: number }>;
}
