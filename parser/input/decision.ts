import type { encodingProblems } from "../problems/encoding.ts";
import type { XmlProblem } from "../problems/problem.ts";
import type { FaultOf } from "../problems/wording.ts";
import { canonicalName, isWide } from "./labels.ts";
import type { Signature } from "./signature.ts";

export type EncodingFault = FaultOf<typeof encodingProblems>;

export interface EncodingDecision {
  /** Canonical, such as "UTF-8" or "windows-1251". */
  name: string;
  by: "override" | "byte-order-mark" | "first-bytes" | "declaration" | "default" | "guess";
  /** The label in the declaration, as written. */
  declared: string | null;
  /** Whether the text was converted to UTF-8, so that byte offsets no longer count the file's own bytes. */
  converted: boolean;
  /** Why the encoding is in doubt. The text is decoded with the best reading all the same. */
  fault?: EncodingFault;
  /** Damage to the whole file that the conversion has undone. Only with recovery. */
  damage?: XmlProblem[];
  /** Recovery has taken the document's start for sound, and read on without waiting for the whole head. */
  isEarly?: boolean;
  /** What the whole head then showed. */
  revision?: Revision;
}

/** A decision that holds from an offset in the text on. */
export interface Revision extends EncodingDecision {
  byteOffset: number;
}

export function decided(
  name: string,
  by: EncodingDecision["by"],
  declared: string | null,
  fault?: EncodingFault,
): EncodingDecision {
  return { name, by, declared, converted: name !== "UTF-8", ...(fault && { fault }) };
}

/** The encoding that an override asks for. Where it names no byte order, the bytes or else RFC 2781 do. */
export function overriddenName(label: string, signature: Signature) {
  const name = canonicalName(label);
  if (name !== "UTF-16" && name !== "UTF-32") return name;
  return signature.name.startsWith(name) ? signature.name : `${name}BE`;
}

function contradiction({ name: actual, by }: Signature, declared: string | null): EncodingFault | undefined {
  if (actual === "EBCDIC") return { code: "ebcdic-encoding" };
  if (declared === null) return by === "first-bytes" ? { code: "unmarked-encoding", actual } : undefined;
  const named = canonicalName(declared);
  if (named === undefined) return { code: "unknown-encoding", label: declared, readAs: actual };
  const agrees = by === "default" ? !isWide(named) && named !== "EBCDIC" : actual.startsWith(named);
  if (agrees) return undefined;
  return { code: "encoding-mismatch", declared, actual, evidence: by === "default" ? "first-bytes" : by };
}

/** XML 1.0 §4.3.3: the first bytes give the family, and the label may only choose within it. */
export function decideByLabel(signature: Signature, declared: string | null): EncodingDecision {
  const fault = contradiction(signature, declared);
  const named = declared !== null && !fault && signature.by === "default" && canonicalName(declared);
  if (named) return decided(named, "declaration", declared);
  const by = fault?.code === "encoding-mismatch" ? fault.evidence : signature.by;
  return decided(signature.name, by, declared, fault);
}
