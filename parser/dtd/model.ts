import type { EntityPlace, Position } from "../problems/problem.ts";

export type Occurrence = "" | "?" | "*" | "+";

/** XML 1.0 §3.2.1 [48]. */
export type Particle = { occurrence: Occurrence } & (
  | { name: string }
  | { separator: "," | "|"; items: Particle[] }
);

/** §3.2 [46]. `text` is the model as declared, without white space. */
export type ContentSpec = { text: string } & (
  | { type: "empty" | "any" }
  | { type: "mixed"; names: ReadonlySet<string> }
  | { type: "children"; particle: Particle }
);

/** Where a declaration stands, for a problem that shows only later. */
export interface DeclarationPlace {
  at: Position;
  within?: EntityPlace;
}

export const TYPE_KEYWORDS = [
  "CDATA",
  "ID",
  "IDREF",
  "IDREFS",
  "ENTITY",
  "ENTITIES",
  "NMTOKEN",
  "NMTOKENS",
  "NOTATION",
] as const;

export type AttributeType = (typeof TYPE_KEYWORDS)[number] | "ENUMERATION";

export interface AttributeDeclaration {
  name: string;
  type: AttributeType;
  /** For `NOTATION` and `ENUMERATION`. */
  choices: ReadonlySet<string> | undefined;
  mode: "#REQUIRED" | "#IMPLIED" | "#FIXED" | null;
  defaultValue: string | null;
  /** The entities that are left out of the default. */
  skipped?: readonly string[];
  /** §2.9: declared in the external subset or a parameter entity, which `standalone="yes"` restricts. */
  external: boolean;
}

/** Everything declared about one element name. */
export interface ElementType {
  /** Undefined if only attributes were declared. */
  content: ContentSpec | undefined;
  contentExternal: boolean;
  attributes: Map<string, AttributeDeclaration>;
  defaults: (AttributeDeclaration & { defaultValue: string })[];
  required: AttributeDeclaration[];
  /** Some attribute is not CDATA, so values may need trimming. */
  hasTokenAttributes: boolean;
}

/** About how many bytes a default would take in a tag. */
export const writtenLength = ({ name, defaultValue }: ElementType["defaults"][number]): number =>
  name.length + defaultValue.length + 4;

export interface ExternalId {
  publicId: string | null;
  systemId: string;
  baseUri: string | null;
}

export interface Entity {
  /** With `%` in front for a parameter entity. */
  name: string;
  /** The replacement text of an internal entity. */
  text?: string;
  id?: ExternalId;
  /** Makes it an unparsed entity. */
  notation?: string;
  /** Not declared: recovery took it for the HTML entity of that name. */
  assumed?: true;
  /** As in `AttributeDeclaration`. */
  external: boolean;
}

/** Complete and unchanging once the root element starts. */
export class Dtd {
  readonly rootName: string;
  readonly elementTypes = new Map<string, ElementType>();
  readonly entities = new Map<string, Entity>();
  readonly notations = new Set<string>();
  /** There is an external subset or a parameter entity reference, so §4.1 forgives undeclared entities. */
  mayDeclareElsewhere = false;

  constructor(rootName: string) {
    this.rootName = rootName;
  }

  elementType(name: string): ElementType {
    let type = this.elementTypes.get(name);
    if (!type) {
      type = {
        content: undefined,
        contentExternal: false,
        attributes: new Map(),
        defaults: [],
        required: [],
        hasTokenAttributes: false,
      };
      this.elementTypes.set(name, type);
    }
    return type;
  }
}
