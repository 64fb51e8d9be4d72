import { Kind } from "../../events/kinds.ts";
import {
  byteOrderMarkLength,
  lastOfXmlDeclaration,
  parseXmlDeclaration,
  startsXmlDeclaration,
} from "../../input/xml-declaration.ts";
import { describe } from "../../problems/catalogue.ts";
import { attempt, FaultSignal } from "../../problems/fault-signal.ts";
import { BANG, LESS_THAN, matchLength, QUESTION, SLASH, startsWith } from "../../text/bytes.ts";
import { decodeUtf8 } from "../../text/utf8.ts";
import { offerExternalSubset, scanDoctype } from "./doctype.ts";
import { skipName, skipSpace } from "./lexing.ts";
import { DOCTYPE_START, scanExclamation, scanInstruction, strayContent } from "./markup.ts";
import { scanStartTag } from "./start-tag.ts";
import { FAILED, Mode, type ScanState } from "./state.ts";

/** The byte-order mark and the XML declaration. `startDocument` waits for them, so that it knows the version. */
export function scanStart(state: ScanState): number {
  const { bytes, input, recovery } = state;
  const start = byteOrderMarkLength(bytes);
  const declared = startsXmlDeclaration(bytes, start);
  const examined = declared ? lastOfXmlDeclaration(bytes, start) : start + matchLength(bytes, start, "<?xml");
  const tooLong = examined - start > state.limits.maxMarkupBytes;
  if (examined >= input.end && !input.final && !tooLong) return state.needMore();

  input.index = start;
  input.lines.setOrigin(start, 1, 1);
  state.tape.add(Kind.StartDocument, 0, start, start);
  state.enter(Mode.Prolog);
  const { encodingFault, damage = [] } = state.start;
  for (const problem of damage) state.report(problem);
  if (encodingFault) {
    if (!recovery && describe(encodingFault).severity === "fatal")
      return state.fail(start, encodingFault, -1);
    const problem = state.problemOf({ fault: encodingFault, index: start });
    recovery?.noteEncodingProblem(problem);
    state.report(problem);
  }
  if (tooLong) return state.exceed(start, "maxMarkupBytes");
  state.start.declared = declared;
  state.start.pending = declared || (recovery !== undefined && !state.start.isEarly);
  return start;
}

/** The first token. It is scanned apart from `scanStart`, which must not run twice. */
function scanFirstToken(state: ScanState, start: number): number {
  // Recovery looks ahead for a declaration, since what precedes one may itself pass for a document.
  if (!state.start.declared)
    return state.fail(start, { code: "content-before-declaration", kind: "text" }, -1);
  const last = lastOfXmlDeclaration(state.bytes, start);
  const parsed = attempt(() => parseXmlDeclaration(decodeUtf8(state.bytes, start, last + 1), "document"));
  if (parsed instanceof FaultSignal) return state.fail(start + parsed.index, parsed.fault, last);
  state.declare(parsed);
  state.start.pending = false;
  return last + 1;
}

/** XML 1.0 §2.8 [22], [27]: one token before or after the root element, or the root's start tag. */
export function scanOutsideRoot(state: ScanState, start: number): number {
  const { bytes } = state;
  if (state.start.pending) return scanFirstToken(state, start);
  if (state.options.fragment) {
    state.enter(Mode.Content);
    return start;
  }
  if (bytes[start] !== LESS_THAN) {
    const end = skipSpace(state, start);
    return end > start ? end : strayContent(state, start);
  }
  const second = bytes[start + 1];
  if (second === QUESTION) return scanInstruction(state, start);
  if (second === BANG) {
    const inPlace = state.mode === Mode.Prolog && !state.dtd && startsWith(bytes, start, DOCTYPE_START);
    return inPlace ? scanDoctype(state, start) : scanExclamation(state, start);
  }
  const nameStart = second === SLASH ? start + 2 : start + 1;
  const nameEnd = skipName(bytes, nameStart);
  if (nameEnd - nameStart > state.limits.maxNameBytes) return state.exceed(nameStart, "maxNameBytes");
  if (nameEnd >= state.input.end) return state.needMore();
  const name = decodeUtf8(bytes, nameStart, nameEnd);
  if (second === SLASH) return state.fail(start, { code: "unexpected-end-tag", name });
  if (name === "")
    return state.mode === Mode.Epilog ? strayContent(state, start) : scanStartTag(state, start);
  const accepted = state.recovery?.acceptsRoot(name, start);
  if (state.mode === Mode.Epilog && !accepted) return state.fail(start, { code: "second-root", name });
  if (accepted === false) return strayContent(state, start);
  return offerExternalSubset(state, name, start) ? start : scanRoot(state, start, name, nameEnd);
}

function scanRoot(state: ScanState, start: number, name: string, nameEnd: number): number {
  const { mode, input } = state;
  if (!input.insertion) state.recovery?.noteRoot(name, start, nameEnd);
  state.enter(Mode.Content);
  const end = scanStartTag(state, start);
  if (end === FAILED) state.enter(mode);
  return end;
}

export function endDocument(state: ScanState): void {
  state.tape.add(Kind.EndDocument, 0, state.input.index, state.input.index);
  state.enter(Mode.Done);
  state.endBatch();
}
