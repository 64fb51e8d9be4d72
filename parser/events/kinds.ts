import type { XmlProblem } from "../problems/problem.ts";
import type { Named } from "../problems/wording.ts";

/** What a tape event is. All but `Whitespace` and `Invalid` are named after their SAX callback. */
export const Kind = {
  StartElement: 0,
  EndElement: 1,
  Characters: 2,
  /** `characters` that are only literal white space, outside CDATA. Apart, so a log can hide them. */
  Whitespace: 3,
  IgnorableWhitespace: 4,
  StartCDATA: 5,
  EndCDATA: 6,
  Comment: 7,
  ProcessingInstruction: 8,
  StartPrefixMapping: 9,
  EndPrefixMapping: 10,
  StartEntity: 11,
  EndEntity: 12,
  SkippedEntity: 13,
  StartDocument: 14,
  EndDocument: 15,
  StartDTD: 16,
  EndDTD: 17,
  ElementDecl: 18,
  AttributeDecl: 19,
  InternalEntityDecl: 20,
  ExternalEntityDecl: 21,
  NotationDecl: 22,
  UnparsedEntityDecl: 23,
  Warning: 24,
  FatalError: 25,
  /**
   * A validity error, for the `error` callback. It takes no event number, so a validating pass numbers
   * its events as the index pass does.
   */
  Invalid: 26,
} as const;

export type Kind = (typeof Kind)[keyof typeof Kind];

/** The SAX callback for each kind. */
export const CALLBACK_NAMES: readonly string[] = /* @__PURE__ */ Object.entries(Kind).map(([name, kind]) => {
  if (kind === Kind.Whitespace) return "characters";
  return kind === Kind.Invalid ? "error" : name[0].toLowerCase() + name.slice(1);
});

export const KIND_COUNT = 27;

interface Identified extends Named {
  publicId: string | null;
  systemId: string | null;
}

/** The callback arguments of the rarer events, which the tape holds as objects. */
export interface DetailsByKind {
  [Kind.Comment]: { text: string };
  [Kind.ProcessingInstruction]: { target: string; data: string };
  [Kind.StartPrefixMapping]: { prefix: string; uri: string };
  [Kind.EndPrefixMapping]: { prefix: string };
  [Kind.StartEntity]: Named;
  [Kind.EndEntity]: Named;
  [Kind.SkippedEntity]: Named;
  [Kind.StartDTD]: Identified;
  [Kind.ElementDecl]: Named & { model: string };
  [Kind.AttributeDecl]: Named & { element: string; type: string; mode: string | null; value: string | null };
  [Kind.InternalEntityDecl]: Named & { value: string };
  [Kind.ExternalEntityDecl]: Identified;
  [Kind.NotationDecl]: Identified;
  [Kind.UnparsedEntityDecl]: Identified & { notationName: string };
  [Kind.Warning]: XmlProblem;
  [Kind.FatalError]: XmlProblem;
  [Kind.Invalid]: XmlProblem;
}

export type DetailedKind = keyof DetailsByKind;

export type Details = DetailsByKind[DetailedKind];
