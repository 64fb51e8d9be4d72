import type { DtdOptions } from "../dtd/options.ts";
import { DEFAULT_LIMITS, type Limits } from "../problems/limits.ts";
import type { Plan } from "../problems/plan.ts";
import type { LaneUse } from "./lane/fast-lane.ts";
import type { Invalidity, Tape } from "./tape/tape.ts";

/** What the scanner needs of a `Schema`, which is bundled apart. `check` gives the errors in the present batch. */
export interface SchemaValidation {
  checkTape(tape: Tape): { check(): Invalidity[] };
}

export interface ScanOptions extends DtdOptions {
  /** `dynamic` validates only a document that has a DOCTYPE. */
  validation: boolean | "dynamic";
  schema?: SchemaValidation;
  /** Go on after a fatal problem, with start and end events kept balanced. */
  recover: boolean;
  /** With recovery, a sound start is not held back until the whole head has shown its encoding and damage. */
  readsEarly?: boolean;
  /** What a survey has found, for recovery. It says that the document is broken. */
  plan?: Plan;
  publicId: string | null;
  /** The name table may come from an earlier document and go to a later one. Not for a reader that marks names. */
  sharesNames?: boolean;
  fastLane: LaneUse;
  /** The input is the content of an element (XML 1.0 §4.3.2). Not with recovery or validation. */
  fragment?: boolean;
  /** As XmlPull's default: the DOCTYPE is checked and then forgotten, and references in content are skipped. */
  ignoreDtd?: boolean;
  /** Takes, piece by piece, what no event holds: the DOCTYPE as written, and white space outside the root. */
  outerText?: (part: "doctype" | "space", text: string, nextEventNumber: number) => void;
}

export type ScanSettings = Partial<Omit<ScanOptions, "limits">> & { limits?: Partial<Limits> };

export function withDefaults(settings: ScanSettings): ScanOptions {
  const limits = { ...DEFAULT_LIMITS, ...settings.limits };
  // Recovery goes by which names the document has used, and a known name is not held against the limit again.
  const mayShareNames = !settings.recover && limits.maxNameBytes === DEFAULT_LIMITS.maxNameBytes;
  // Spelt out, since an object that is spread and then added to takes microseconds to make.
  return {
    schema: settings.schema,
    plan: settings.plan,
    sharesNames: settings.sharesNames && mayShareNames,
    fragment: settings.fragment,
    readsEarly: settings.readsEarly,
    ignoreDtd: settings.ignoreDtd,
    outerText: settings.outerText,
    resolveEntity: settings.resolveEntity,
    externalSubset: settings.externalSubset,
    undeclaredEntityText: settings.undeclaredEntityText,
    assumedEntityText: settings.assumedEntityText,
    namespaces: settings.namespaces ?? true,
    validation: settings.validation ?? false,
    recover: settings.recover ?? false,
    externalGeneralEntities: settings.externalGeneralEntities ?? true,
    externalParameterEntities: settings.externalParameterEntities ?? true,
    reportParameterEntities: settings.reportParameterEntities ?? true,
    resolveDtdUris: settings.resolveDtdUris ?? true,
    systemId: settings.systemId ?? null,
    publicId: settings.publicId ?? null,
    fastLane: settings.fastLane ?? "where-it-pays",
    limits,
  } satisfies Record<keyof ScanOptions, unknown>;
}
