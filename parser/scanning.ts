// Entry file for the worker: the scanner, and what it takes to read its tape. Its scanner has every extension.

export { Catalog } from "./catalog/catalog.ts";
export type { EntityRequest } from "./dtd/options.ts";
export { CALLBACK_NAMES, KIND_COUNT, Kind } from "./events/kinds.ts";
export {
  COMPUTED,
  CUT,
  EMPTY_TAG,
  EVENT_CELLS,
  EVENT_KIND,
  EVENT_SLOT_COUNT,
  HAS_REFERENCE,
  HAS_RETURN,
  HAS_TAB_OR_LINE_FEED,
} from "./events/tape-layout.ts";
export { FullScanner as Scanner, FullTapeReader as TapeReader } from "./full/scanner.ts";
export type { InputSource } from "./input/source.ts";
export { byteOrderMarkLength, lastOfXmlDeclaration, startsXmlDeclaration } from "./input/xml-declaration.ts";
export { DEFAULT_LIMITS, type Limits } from "./problems/limits.ts";
export type { Plan } from "./problems/plan.ts";
export { isText, lastOfEntityToken, startsReference, textBetween, textTokenEnd } from "./pull/tokens.ts";
export { XML_NAMESPACE } from "./scan/names/bindings.ts";
export { type Name, NameTable } from "./scan/names/names.ts";
export type { ScanSettings } from "./scan/options.ts";
export type { Snapshot } from "./scan/snapshot.ts";
export { argumentsOf, attributeRecords } from "./scan/tape/arguments.ts";
export type { AttributeTape } from "./scan/tape/attribute-tape.ts";
export { chain, type OpenElement } from "./scan/tape/open-elements.ts";
export type { Tape } from "./scan/tape/tape.ts";
export { SURVEY_PLAN, Survey } from "./survey/survey.ts";
