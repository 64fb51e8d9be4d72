// What the page may import. Nothing here may pull in the scanner.

export type {
  CsvOptions,
  ExportReport,
  ExportRequest,
  Match,
  PathSummary,
  Programs,
  Query,
  QueryFault,
  Scopes,
  SearchResult,
  SearchUpdate,
  Structure,
  TableRequest,
  TextQuery,
} from "./api.ts";
export type {
  Both,
  Change,
  ChangeHeading,
  DiffJob,
  DiffListing,
  DiffRequest,
  FieldChange,
} from "./diff/api.ts";
export { fieldPhrase, keyWarnings } from "./diff/wording.ts";
export type { Explorer } from "./explorer.ts";
export { readColumnPath } from "./records/columns.ts";
export { type InferredColumn, inferColumns, suggestRecords, unusedName } from "./records/infer.ts";
export type {
  Cell,
  Column,
  Condition,
  Filter,
  ReadRecord,
  RecordModel,
  Restriction,
  Sort,
} from "./records/model.ts";
export { recordPathsOf } from "./records/record-paths.ts";
export { gapsOf, labelOf, xpathOf } from "./structure/paths.ts";
export {
  type Bar,
  MAX_DISTINCT_VALUES,
  MAX_SORTED_ROWS,
  type Profile,
  type RowQuery,
  type RowsResult,
  type RowsUpdate,
} from "./table/api.ts";
