/** Past a limit the parse ends with a `limit-exceeded` problem that names it. */
export interface Limits {
  /** Open elements, and open groups in a content model. */
  maxDepth: number;
  /** Attributes on one element. */
  maxAttributes: number;
  maxNameBytes: number;
  /** One tag, comment, instruction or declaration. Phone backups hold whole videos in an attribute. */
  maxMarkupBytes: number;
  /** Bytes from entities and defaulted attributes for each byte read, once past `freeExpansionBytes`. */
  maxExpansionRatio: number;
  freeExpansionBytes: number;
  maxEntityDepth: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  maxDepth: 10_000,
  maxAttributes: 10_000,
  maxNameBytes: 64 * 1024,
  maxMarkupBytes: 256 * 1024 * 1024,
  maxExpansionRatio: 100,
  freeExpansionBytes: 8 * 1024 * 1024,
  maxEntityDepth: 64,
};

/** A document or an external entity, as bytes or as text. */
export interface InputSource {
  bytes?: Uint8Array;
  text?: string;
  systemId?: string | null;
  publicId?: string | null;
  /** Overrides what `bytes` say about their own encoding. */
  encoding?: string | null;
}

export interface EntityRequest {
  /** `name`, `%name`, or `[dtd]` for the external subset. */
  name: string;
  publicId: string | null;
  /** As written in the declaration. */
  systemId: string;
  /** Of the entity that holds the declaration. */
  baseUri: string | null;
  /** `systemId` resolved against `baseUri`. */
  resolvedSystemId: string;
}

export interface ScanOptions {
  namespaces: boolean;
  /** `dynamic` validates only a document that has a DOCTYPE. */
  validation: boolean | "dynamic";
  /** Go on after a fatal problem, with start and end events kept balanced. */
  recover: boolean;
  externalGeneralEntities: boolean;
  externalParameterEntities: boolean;
  /** Report `startEntity` and `endEntity` for parameter entities and the external subset. */
  reportParameterEntities: boolean;
  /** Report system ids in declarations resolved against their base. */
  resolveDtdUris: boolean;
  systemId: string | null;
  publicId: string | null;
  limits: Limits;
  /** The events are the same in every case; the other two are for testing and measuring that. */
  fastLane: "where-it-pays" | "always" | "never";
  /** The only way an external entity is ever read. `null` skips it. */
  resolveEntity?: (request: EntityRequest) => InputSource | null;
  /** Offers an external subset to a document that names none. */
  externalSubset?: (rootName: string, baseUri: string | null) => InputSource | null;
  /** Offers plain text for a reference to an entity that is not declared. */
  undeclaredEntityText?: (name: string) => string | undefined;
  /** As XmlPull's default: the DOCTYPE is checked and then forgotten, and references in content are skipped. */
  ignoreDtd?: boolean;
  /** Takes, piece by piece, what no event holds: the DOCTYPE as written, and white space outside the root. */
  outerText?: (part: "doctype" | "space", text: string, nextEventNumber: number) => void;
}

export type ScanSettings = Partial<Omit<ScanOptions, "limits">> & { limits?: Partial<Limits> };

export function withDefaults(settings: ScanSettings): ScanOptions {
  return {
    ...settings,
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
    limits: { ...DEFAULT_LIMITS, ...settings.limits },
  };
}
