import { describe } from "../../../parser/problems.ts";
import type { AttributeTape, Tape } from "../../../parser/scanning.ts";
import { Kind } from "../../../parser/scanning.ts";
import { cutText, decodeUtf8 } from "../../../parser/text.ts";
import { RowFlag } from "../../api/events.ts";
import type { ParseOptions } from "../../api/opening.ts";
import type { TreeNode } from "../../api/tree.ts";

export const PREVIEW_UNITS = 200;
const PREVIEW_ATTRIBUTES = 12;
/** A value or comment longer than this is previewed as written, because decoding it could take seconds. */
const HUGE_BYTES = 256 * 1024;

/** What a row of the log or the tree shows of an event. */
export interface Preview {
  name: string;
  preview: string;
  flags: number;
  attributes: TreeNode["attributes"];
  attributeCount: number;
}

const NO_ATTRIBUTES: Preview["attributes"] = [];

/** The indexes of the attributes that a handler gets. */
export function reportedAttributes(attributes: AttributeTape, options: ParseOptions): number[] {
  const visible = options.namespacePrefixes ? undefined : attributes.withoutDeclarations();
  return visible ?? Array.from({ length: attributes.length }, (_, index) => index);
}

export function previewAt(tape: Tape, at: number, options: ParseOptions): Preview {
  const preview =
    tape.kindAt(at) === Kind.StartElement ? previewStartTag(tape, at, options) : previewOther(tape, at);
  if (tape.entityName !== null) preview.flags |= RowFlag.InEntity;
  if (preview.preview.length > PREVIEW_UNITS) {
    preview.preview = cutText(preview.preview, PREVIEW_UNITS);
    preview.flags |= RowFlag.Cut;
  }
  return preview;
}

function previewStartTag(tape: Tape, at: number, options: ParseOptions): Preview {
  const all = tape.attributesAt(at);
  if (all.length === 0) return plain(tape.nameAt(at).qName, "");
  const indexes = reportedAttributes(all, options);
  const attributes = indexes.slice(0, PREVIEW_ATTRIBUTES).map((index) => {
    const start = all.valueStart(index);
    const value = all.valueEnd(index) - start > HUGE_BYTES ? writtenFrom(tape, start) : all.value(index);
    return {
      name: all.name(index).qName,
      value: cutText(value, PREVIEW_UNITS),
      specified: all.specified(index),
    };
  });
  const defaulted = indexes.some((index) => !all.specified(index)) ? RowFlag.HasDefaulted : 0;
  return {
    name: tape.nameAt(at).qName,
    preview: attributes.map(({ name, value }) => `${name}="${value}"`).join(" "),
    flags: defaulted | (indexes.length > attributes.length ? RowFlag.Cut : 0),
    attributes,
    attributeCount: indexes.length,
  };
}

function plain(name: string, preview: string): Preview {
  return { name, preview, flags: 0, attributes: NO_ATTRIBUTES, attributeCount: 0 };
}

function writtenFrom(tape: Tape, start: number): string {
  return decodeUtf8(tape.input.bytes, start, start + 4 * PREVIEW_UNITS);
}

const words = (...parts: (string | null | false)[]) => parts.filter(Boolean).join(" ");
const quoted = (text: string | null) => text !== null && `"${text}"`;

function externalId({ publicId, systemId }: { publicId: string | null; systemId: string | null }): string {
  return words(
    publicId !== null ? "PUBLIC" : systemId !== null && "SYSTEM",
    quoted(publicId),
    quoted(systemId),
  );
}

function previewOther(tape: Tape, at: number): Preview {
  const kind = tape.kindAt(at);
  switch (kind) {
    case Kind.EndElement:
      return plain(tape.nameAt(at).qName, "");
    case Kind.Characters:
    case Kind.Whitespace:
    case Kind.IgnorableWhitespace:
      return plain("", tape.textAt(at));
    case Kind.Comment: {
      const isHuge = tape.endAt(at) - tape.startAt(at) > HUGE_BYTES && tape.dtdPlace === undefined;
      return plain(
        "",
        isHuge ? writtenFrom(tape, tape.startAt(at) + "<!--".length) : tape.detailsAt(at, kind).text,
      );
    }
    case Kind.ProcessingInstruction: {
      const { target, data } = tape.detailsAt(at, kind);
      return plain(target, data);
    }
    case Kind.StartPrefixMapping: {
      const { prefix, uri } = tape.detailsAt(at, kind);
      return plain(prefix, uri);
    }
    case Kind.EndPrefixMapping:
      return plain(tape.detailsAt(at, kind).prefix, "");
    case Kind.StartEntity:
    case Kind.EndEntity:
    case Kind.SkippedEntity:
      return plain(tape.detailsAt(at, kind).name, "");
    case Kind.Warning:
    case Kind.FatalError:
      return plain(tape.problemAt(at).code, describe(tape.problemAt(at)).message);
    default:
      return previewDeclaration(tape, at);
  }
}

function previewDeclaration(tape: Tape, at: number): Preview {
  const kind = tape.kindAt(at);
  switch (kind) {
    case Kind.StartDTD:
    case Kind.ExternalEntityDecl:
    case Kind.NotationDecl: {
      const details = tape.detailsAt(at, kind);
      return plain(details.name, externalId(details));
    }
    case Kind.UnparsedEntityDecl: {
      const details = tape.detailsAt(at, kind);
      return plain(details.name, words(externalId(details), "NDATA", details.notationName));
    }
    case Kind.ElementDecl: {
      const { name, model } = tape.detailsAt(at, kind);
      return plain(name, model);
    }
    case Kind.AttributeDecl: {
      const { element, name, type, mode, value } = tape.detailsAt(at, kind);
      return plain(element, words(name, type, mode, quoted(value)));
    }
    case Kind.InternalEntityDecl: {
      const { name, value } = tape.detailsAt(at, kind);
      return plain(name, `"${value}"`);
    }
    default:
      return plain("", "");
  }
}
