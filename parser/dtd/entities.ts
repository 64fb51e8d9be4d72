import type { InputSource } from "../input/source.ts";
import type { Fault } from "../problems/catalogue.ts";
import { FaultSignal } from "../problems/fault-signal.ts";
import type { Limits } from "../problems/limits.ts";
import { encodeUtf8, type PaddedBytes, padded } from "../text/utf8.ts";
import { type ExternalEntity, readExternalEntity } from "./external-entity.ts";
import { resolveSystemId } from "./external-id.ts";
import type { Dtd, Entity, ExternalId } from "./model.ts";
import type { DtdOptions, EntityRequest } from "./options.ts";

export const EXTERNAL_SUBSET = "[dtd]";

/** Takes a validity error. */
export type Invalid = (fault: Fault) => void;

const internalContents = new WeakMap<Entity, PaddedBytes>();

/** Finds and loads entities for the scanner and the DTD parser alike, and keeps their growth in bounds. */
export class Entities {
  options: DtdOptions;
  dtd: Dtd | undefined = undefined;
  xml11 = false;
  standalone = false;
  /** Up to the end of the markup being expanded, so that a limit fails at one place however input is cut. */
  documentBytesRead = 0;
  /** Some part of the DTD or some entity was not available. */
  incomplete = false;
  private expandedBytes = 0;
  private externalBytesRead = 0;
  /** Replaced, never changed, so that copies can share it. */
  private loaded: ReadonlyMap<string, ExternalEntity | null> = new Map();
  private offered: InputSource | null | undefined = undefined;
  private lastFrozen: Entities | undefined = undefined;

  constructor(options: DtdOptions) {
    this.options = options;
  }

  /** A copy that will not change, shared between snapshots for as long as nothing is expanded. */
  frozen(): Entities {
    const last = this.lastFrozen;
    const current =
      last?.expandedBytes === this.expandedBytes && last.loaded === this.loaded && last.dtd === this.dtd;
    if (!current) this.lastFrozen = this.fork(this.options);
    return this.lastFrozen as Entities;
  }

  fork(options: DtdOptions): Entities {
    return Object.assign(new Entities(options), this, { options, lastFrozen: undefined });
  }

  /** Counts bytes that did not stand in the input. False once there are too many. */
  allows(byteCount: number): boolean {
    this.expandedBytes += byteCount;
    return this.expansionLeft >= 0;
  }

  /** How many more such bytes there may be at this place in the document. */
  get expansionLeft(): number {
    const { freeExpansionBytes, maxExpansionRatio } = this.options.limits;
    const earned = maxExpansionRatio * (this.documentBytesRead + this.externalBytesRead);
    return Math.max(freeExpansionBytes, earned || 0) - this.expandedBytes;
  }

  charge(byteCount: number): void {
    if (!this.allows(byteCount)) throw this.exceeded("maxExpansionRatio");
  }

  exceeded(limit: keyof Limits): FaultSignal {
    return new FaultSignal({ code: "limit-exceeded", limit, value: this.options.limits[limit] });
  }

  /** XML 1.0 §4.1, WFC: No Recursion. */
  checkNesting(name: string, openNames: readonly (string | null)[]): void {
    if (openNames.includes(name)) throw new FaultSignal({ code: "recursive-entity", name });
    if (openNames.length >= this.options.limits.maxEntityDepth) throw this.exceeded("maxEntityDepth");
  }

  /**
   * §4.1, WFC and VC: Entity Declared; WFC: Parsed Entity. Undefined for one that may be declared in a
   * part of the DTD that was not read.
   */
  general(name: string, inExternalMarkup: boolean, invalid: Invalid): Entity | undefined {
    if (this.options.namespaces && name.includes(":"))
      throw new FaultSignal({ code: "colon-in-name", name, role: "entity" });
    const entity = this.dtd?.entities.get(name) ?? this.supplied(name);
    const standsAlone = this.standalone && !inExternalMarkup;
    if (!entity) {
      if (standsAlone || !this.dtd?.mayDeclareElsewhere)
        throw new FaultSignal({ code: "undeclared-entity", name });
      if (!this.incomplete) invalid({ code: "entity-not-in-dtd", name });
    } else if (entity.external && standsAlone) throw new FaultSignal({ code: "standalone-entity", name });
    else if (entity.notation) throw new FaultSignal({ code: "unparsed-entity-reference", name });
    return entity;
  }

  private supplied(name: string): Entity | undefined {
    const text = this.options.undeclaredEntityText?.(name);
    if (text !== undefined) return plainTextEntity(name, text);
    const assumed = this.incomplete && !this.standalone ? this.options.assumedEntityText?.(name) : undefined;
    return assumed === undefined ? undefined : { ...plainTextEntity(name, assumed), assumed: true };
  }

  internalContent(entity: Entity): PaddedBytes {
    const content = internalContents.get(entity) ?? padded([encodeUtf8(entity.text ?? "")]);
    internalContents.set(entity, content);
    return content;
  }

  /** The external subset that the caller offers to a document that names none. Asked for once. */
  offeredSubset(rootName: string, validating: boolean): InputSource | null {
    if (this.offered === undefined) {
      const allowed = this.options.externalParameterEntities || validating;
      this.offered = (allowed && this.options.externalSubset?.(rootName, this.options.systemId)) || null;
    }
    return this.offered;
  }

  /** Null if the entity is to be skipped. The resolver is asked once for each. */
  load(name: string, id: ExternalId, validating: boolean, invalid: Invalid): ExternalEntity | null {
    const known = this.loaded.get(name);
    if (known !== undefined) return known;
    const resolvedSystemId = resolveSystemId(id.systemId, id.baseUri);
    const source = this.resolve({ name, ...id, resolvedSystemId }, validating);
    const identity = {
      publicId: source?.publicId ?? id.publicId,
      systemId: source?.systemId ?? resolvedSystemId,
    };
    const entity = source && readExternalEntity(source, identity, this.xml11);
    this.loaded = new Map(this.loaded).set(name, entity);
    this.externalBytesRead += entity?.content.length ?? 0;
    if (!entity) {
      this.incomplete = true;
      invalid({ code: "entity-not-available", name, systemId: id.systemId });
    }
    return entity;
  }

  private resolve(request: EntityRequest, validating: boolean): InputSource | null {
    const { options } = this;
    const { name } = request;
    if (name === EXTERNAL_SUBSET && this.offered) return this.offered;
    const inDtd = name === EXTERNAL_SUBSET || name.startsWith("%");
    const wanted =
      validating || (inDtd ? options.externalParameterEntities : options.externalGeneralEntities);
    const source = wanted ? options.resolveEntity?.(request) : null;
    return typeof source?.text === "string" || source?.bytes ? source : null;
  }
}

function plainTextEntity(name: string, text: string): Entity {
  return { name, text: text.replace(/[&<>]/g, (markup) => `&#${markup.charCodeAt(0)};`), external: false };
}
