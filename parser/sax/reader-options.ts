import type { InputSource } from "../input/source.ts";
import type { Limits } from "../problems/limits.ts";
import { SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.ts";
import {
  DYNAMIC_VALIDATION,
  type Features,
  NAMESPACE_PREFIXES,
  NAMESPACES,
  RECOVERY,
  VALIDATION,
} from "./features.ts";
import type { ContentHandler, EntityResolver, ErrorHandler, LexicalHandler } from "./handlers.ts";

/** What an `InputSource` says beside its content. */
export type SourceInfo = Pick<InputSource, "systemId" | "publicId" | "encoding">;

export interface StreamOptions extends SourceInfo {
  /** Ends the parse with the signal's reason, and cancels the source. */
  signal?: AbortSignal;
  /** Waits for a promise that a handler returns before the next event. A rejection ends the parse. */
  awaitHandlers?: boolean;
}

export interface ReaderOptions {
  /** Resolve and check prefixes. True by default. */
  namespaces?: boolean;
  /** Report `xmlns` attributes too. */
  namespacePrefixes?: boolean;
  /** Check the document against its DTD; for `dynamic`, only one that has a DOCTYPE. */
  validate?: boolean | "dynamic";
  /** Go on after a fatal error. */
  recover?: boolean;
  /** Plain text for entities that the document does not declare, by name. */
  entities?: Readonly<Record<string, string>> | ReadonlyMap<string, string>;
  /** Read what may stand inside an element: any number of elements, and text between them. */
  fragment?: boolean;
  limits?: Partial<Limits>;
  contentHandler?: ContentHandler;
  lexicalHandler?: LexicalHandler;
  errorHandler?: ErrorHandler;
  entityResolver?: EntityResolver;
}

const NAMES =
  "namespaces namespacePrefixes validate recover entities fragment limits contentHandler lexicalHandler errorHandler entityResolver".split(
    " ",
  );

/** Sets the features that `options` stand for. */
export function setFeatures(features: Features, options: ReaderOptions): void {
  for (const name of Object.keys(options))
    if (!NAMES.includes(name)) throw new SAXNotRecognizedException(`There is no option named ${name}.`);
  const { namespaces, namespacePrefixes, validate, recover, entities, fragment } = options;
  if (namespaces === false) features.set(NAMESPACES, false, false);
  if (namespacePrefixes) features.set(NAMESPACE_PREFIXES, true, false);
  if (validate) features.set(validate === "dynamic" ? DYNAMIC_VALIDATION : VALIDATION, true, false);
  if (recover) features.set(RECOVERY, true, false);
  if (entities) features.entityText = lookUpIn(entities);
  features.fragment = Boolean(fragment);
}

/** The table is not copied, since HTML's has two thousand names and a reader may be made for each message. */
function lookUpIn(entities: NonNullable<ReaderOptions["entities"]>) {
  const table = entities as Record<string, unknown>;
  return (name: string): string | undefined => {
    const text =
      entities instanceof Map ? entities.get(name) : Object.hasOwn(table, name) ? table[name] : undefined;
    if (text === undefined || typeof text === "string") return text;
    throw new SAXNotSupportedException(`The text of the entity ${name} has to be a string.`);
  };
}
