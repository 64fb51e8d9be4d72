// What the command line may import.

export type { Severity } from "../parser/problems.ts";
export type { ScanSettings } from "../parser/scanning.ts";
export type { ByteSource, Chunks, WriteBytes } from "./api/bytes.ts";
export { DocumentError, failureOf } from "./api/failure.ts";
export {
  feedName,
  type HttpResponse,
  mattersTo,
  READER_IDS,
  type ReaderId,
  type ReaderVerdict,
  readersAsJson,
  verdictPhrase,
} from "./api/feeds.ts";
export { DEFAULT_OPTIONS, type ParseOptions } from "./api/opening.ts";
export { type Excerpt, type ListedProblem, problemAsJson } from "./api/problems.ts";
export { type FixKind, fixSummary } from "./api/repair.ts";
export { isSchemaName, SCHEMA_HEAD_BYTES } from "./api/schema.ts";
export { type CheckReport, checkDocument } from "./commands/check.ts";
export { entityAccess } from "./commands/entity-access.ts";
export { JsonEvents } from "./commands/event-lines.ts";
export { listEvents } from "./commands/events.ts";
export { readExcerpts } from "./commands/excerpts.ts";
export { Formatter } from "./commands/format.ts";
export { harmless, harmlessJson } from "./commands/harmless.ts";
export { type EventFamily, ReadableEvents } from "./commands/readable-events.ts";
export { counted, isProblemCode, isReadableEncoding } from "./commands/vocabulary.ts";
export { findFeedFixes } from "./feeds/feed-check.ts";
export { isFeedCode } from "./feeds/problems/catalogue.ts";
export { discard, peek } from "./input/chunks.ts";
export { type DocumentText, openText } from "./input/open-text.ts";
export { limitsOf } from "./input/scan-settings.ts";
export { FREE_BYTES } from "./input/unpack/unpack.ts";
export { Job } from "./passes/job.ts";
export { planAhead } from "./passes/planning.ts";
export { SEVERITIES } from "./problems/problem-store.ts";
export type { PathSummary, TableRequest } from "./query/api.ts";
export type { Change, DiffSummary } from "./query/diff/api.ts";
export { Comparison } from "./query/diff/compare.ts";
export type { Side } from "./query/diff/side.ts";
export { fieldPhrase, keyWarnings } from "./query/diff/wording.ts";
export { Output } from "./query/export/output.ts";
export { writeTable } from "./query/export/table.ts";
export { inferColumns, inferModel } from "./query/records/infer.ts";
export type { Column, Condition, Filter, RecordModel } from "./query/records/model.ts";
export { recordPathsOf } from "./query/records/record-paths.ts";
export { takesOnePass } from "./query/records/records.ts";
export { Refusal } from "./query/refusal.ts";
export { ShellQuery } from "./query/shell-query.ts";
export { type OpenPart, writeParts } from "./query/split/parts.ts";
export { SplitPlan } from "./query/split/plan.ts";
export { StreamedDocument } from "./query/streamed-document.ts";
export { labelOf, xpathOf } from "./query/structure/paths.ts";
export { StructurePass } from "./query/structure/structure-pass.ts";
export { summarize } from "./query/structure/summarize.ts";
export { ValueTally } from "./query/value-tally.ts";
export type { MatchSink } from "./query/xpath/match-reader.ts";
export { suggestXPath } from "./query/xpath/suggestion.ts";
export type { FixList } from "./repair/fix-list.ts";
export { Repair } from "./repair/repair.ts";
export type { LoadedSchema } from "./schema/loaded-schema.ts";

/** The schema engine is large, and most commands have no use for it. */
export const loadSchemaCode = () => import("./schema/named-schemas.ts");
