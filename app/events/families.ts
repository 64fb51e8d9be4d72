import { Kind } from "../../worker/index.ts";

/** Each has a colour token, `--family-<name>`. */
type Family =
  "element" | "text" | "namespace" | "comment" | "instruction" | "entity" | "dtd" | "document" | "problem";

interface KindGroup {
  label: string;
  family: Family;
  kinds: Kind[];
}

export const WHITESPACE_KINDS = [Kind.Whitespace, Kind.IgnorableWhitespace];

/** Every kind of event, grouped as the log's filter offers them. */
export const KIND_GROUPS: KindGroup[] = [
  { label: "Element starts", family: "element", kinds: [Kind.StartElement] },
  { label: "Element ends", family: "element", kinds: [Kind.EndElement] },
  { label: "Text", family: "text", kinds: [Kind.Characters] },
  { label: "Whitespace", family: "text", kinds: WHITESPACE_KINDS },
  { label: "CDATA boundaries", family: "text", kinds: [Kind.StartCDATA, Kind.EndCDATA] },
  { label: "Prefix mappings", family: "namespace", kinds: [Kind.StartPrefixMapping, Kind.EndPrefixMapping] },
  { label: "Comments", family: "comment", kinds: [Kind.Comment] },
  { label: "Processing instructions", family: "instruction", kinds: [Kind.ProcessingInstruction] },
  {
    label: "Entity boundaries",
    family: "entity",
    kinds: [Kind.StartEntity, Kind.EndEntity, Kind.SkippedEntity],
  },
  {
    label: "DTD and declarations",
    family: "dtd",
    kinds: [
      Kind.StartDTD,
      Kind.EndDTD,
      Kind.ElementDecl,
      Kind.AttributeDecl,
      Kind.InternalEntityDecl,
      Kind.ExternalEntityDecl,
      Kind.NotationDecl,
      Kind.UnparsedEntityDecl,
    ],
  },
  { label: "Document start and end", family: "document", kinds: [Kind.StartDocument, Kind.EndDocument] },
  { label: "Warnings and errors", family: "problem", kinds: [Kind.Warning, Kind.FatalError, Kind.Invalid] },
];

export function familyColour(family: Family): string {
  return `var(--family-${family})`;
}

export function colourOf(kind: Kind): string {
  if (kind === Kind.Warning) return "var(--warning)";
  return familyColour(KIND_GROUPS.find(({ kinds }) => kinds.includes(kind))?.family ?? "document");
}
