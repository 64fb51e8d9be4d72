import type { Options } from "../stores/settingsFormat.ts";

interface Description {
  /** For a SAX feature, the end of its URI. */
  label: string;
  explanation: string;
}

type NamesOf<Value> = { [Name in keyof Options]: Options[Name] extends Value ? Name : never }[keyof Options];

export type FeatureName = NamesOf<boolean>;
export type LimitName = NamesOf<number>;

export const FEATURES: Record<FeatureName, Description> = {
  namespaces: {
    label: "namespaces",
    explanation: "Split names into a URI and a local name, and report prefix mappings.",
  },
  namespacePrefixes: {
    label: "namespace-prefixes",
    explanation: "Also report xmlns declarations as attributes.",
  },
  xmlnsUris: {
    label: "xmlns-uris",
    explanation: "Put those xmlns attributes in the xmlns namespace instead of in none.",
  },
  validation: {
    label: "validation",
    explanation: "Check the document against its DTD, in a second pass.",
  },
  externalGeneralEntities: {
    label: "external-general-entities",
    explanation: "Include external entities in the content, from the files you add.",
  },
  externalParameterEntities: {
    label: "external-parameter-entities",
    explanation: "Read the external DTD and its modules, from the files you add.",
  },
  reportParameterEntities: {
    label: "lexical-handler/parameter-entities",
    explanation: "Report where parameter entities and the external DTD start and end.",
  },
  resolveDtdUris: {
    label: "resolve-dtd-uris",
    explanation: "Report system ids in declarations resolved against their base, not as written.",
  },
  recover: {
    label: "continue-after-fatal-error",
    explanation: "Go on past a fault, to find every problem. A conforming parser stops at the first.",
  },
};

export const LIMITS: Record<LimitName, Description> = {
  maxDepth: { label: "Nesting depth", explanation: "How many elements may be open at once." },
  maxAttributes: { label: "Attributes", explanation: "How many one element may have." },
  maxNameBytes: { label: "Name length", explanation: "The longest name, in bytes." },
  maxMarkupBytes: {
    label: "Markup length",
    explanation: "The longest tag, comment or instruction, in bytes.",
  },
  maxExpansionRatio: {
    label: "Entity expansion",
    explanation: "Bytes from entities and defaults for each byte of input.",
  },
  freeExpansionBytes: {
    label: "Free expansion",
    explanation: "Bytes of expansion allowed before that ratio applies.",
  },
  maxEntityDepth: { label: "Entity nesting", explanation: "How deep entities may refer to other entities." },
  maxProblems: { label: "Problems kept", explanation: "How many are listed. All are counted." },
  maxUnpackRatio: {
    label: "Unpacking",
    explanation: "How many times its packed size a file may grow, past 256 MiB.",
  },
};
