import type { ScanSettings, SchemaValidation } from "../scan/options.ts";
import type { AttributeView } from "../scan/tape/arguments.ts";
import { SAXNotRecognizedException, SAXNotSupportedException } from "./exceptions.ts";

export const SAX = "http://xml.org/sax/features/";
const APACHE = "http://apache.org/xml/features/";

export const IS_STANDALONE = `${SAX}is-standalone`;
export const SCHEMA_VALIDATION = `${APACHE}validation/schema`;
// Joined once: a string that is joined anew has to be hashed anew, which showed in small messages.
export const NAMESPACES = `${SAX}namespaces`;
export const NAMESPACE_PREFIXES = `${SAX}namespace-prefixes`;
const XMLNS_URIS = `${SAX}xmlns-uris`;
export const VALIDATION = `${SAX}validation`;
const GENERAL_ENTITIES = `${SAX}external-general-entities`;
const PARAMETER_ENTITIES = `${SAX}external-parameter-entities`;
const REPORT_PARAMETER_ENTITIES = `${SAX}lexical-handler/parameter-entities`;
const RESOLVE_DTD_URIS = `${SAX}resolve-dtd-uris`;
export const USE_RESOLVER_2 = `${SAX}use-entity-resolver2`;
export const DYNAMIC_VALIDATION = `${APACHE}validation/dynamic`;
export const RECOVERY = `${APACHE}continue-after-fatal-error`;

const DEFAULTS: [name: string, value: boolean][] = [
  [NAMESPACES, true],
  [NAMESPACE_PREFIXES, false],
  [XMLNS_URIS, false],
  [VALIDATION, false],
  [GENERAL_ENTITIES, true],
  [PARAMETER_ENTITIES, true],
  [REPORT_PARAMETER_ENTITIES, true],
  [RESOLVE_DTD_URIS, true],
  [USE_RESOLVER_2, true],
  [DYNAMIC_VALIDATION, false],
  [SCHEMA_VALIDATION, false],
  [RECOVERY, false],
];

/** Each of those has a bit in one number, so that a reader sets its own without copying a table. */
const BITS = new Map(DEFAULTS.map(([name], index) => [name, 1 << index]));
const DEFAULT_BITS = DEFAULTS.reduce((bits, [, value], index) => bits | (Number(value) << index), 0);

/** Features that have one value. Setting them to it is allowed. */
const FIXED = new Map([
  [`${SAX}string-interning`, true],
  [`${SAX}use-attributes2`, true],
  [`${SAX}use-locator2`, true],
  [`${SAX}xml-1.1`, true],
  [`${SAX}unicode-normalization-checking`, false],
]);

/** The feature flags of one reader, by their standard URIs. */
export class Features {
  private bits = DEFAULT_BITS;
  /** What the feature `validation/schema` validates against. */
  schema: SchemaValidation | null = null;
  /** These two have no address, and are set by the options of the constructor. */
  entityText: ScanSettings["undeclaredEntityText"] = undefined;
  fragment = false;

  get(name: string): boolean {
    const bit = BITS.get(name);
    const value = bit ? (this.bits & bit) !== 0 : FIXED.get(name);
    if (value === undefined) throw new SAXNotRecognizedException(`The feature ${name} is not recognised.`);
    return value;
  }

  set(name: string, value: boolean, parsing: boolean): void {
    if (name === IS_STANDALONE) throw new SAXNotSupportedException(`The feature ${name} is read-only.`);
    if (this.get(name) === Boolean(value)) return;
    if (FIXED.has(name)) throw new SAXNotSupportedException(`The feature ${name} cannot be set to ${value}.`);
    if (parsing) throw new SAXNotSupportedException(`The feature ${name} cannot be changed during a parse.`);
    if (name === SCHEMA_VALIDATION && value && !this.schema)
      throw new SAXNotSupportedException(`The feature ${name} needs a schema. Call setSchema first.`);
    this.bits ^= BITS.get(name) as number;
  }

  attributeView(): AttributeView {
    return {
      namespacePrefixes: this.get(NAMESPACE_PREFIXES),
      xmlnsUris: this.get(XMLNS_URIS),
    };
  }

  scanSettings(): ScanSettings {
    return {
      fragment: this.fragment,
      undeclaredEntityText: this.entityText,
      namespaces: this.get(NAMESPACES),
      validation: this.get(DYNAMIC_VALIDATION) ? "dynamic" : this.get(VALIDATION),
      recover: this.get(RECOVERY),
      externalGeneralEntities: this.get(GENERAL_ENTITIES),
      externalParameterEntities: this.get(PARAMETER_ENTITIES),
      reportParameterEntities: this.get(REPORT_PARAMETER_ENTITIES),
      resolveDtdUris: this.get(RESOLVE_DTD_URIS),
    };
  }
}
