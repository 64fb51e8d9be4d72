import { CATALOGUE } from "../problems/catalogue.ts";
import { placed, type XmlProblem } from "../problems/problem.ts";
import { endDoctype } from "../scan/doctype.ts";
import { closeElement } from "../scan/end-tag.ts";
import { Input, type Insertion } from "../scan/input.ts";
import { Kind } from "../scan/kinds.ts";
import { endDocument } from "../scan/prolog.ts";
import { Mode, type ScanState, type Trip } from "../scan/state.ts";
import type { PaddedBytes } from "../scan/utf8.ts";
import { mend } from "./menders.ts";
import { patchedBytes } from "./patch.ts";
import { type Finding, GIVE_UP, Scene, TOO_SHORT } from "./scene.ts";

// How far past a fault the menders see, unless one asks for more.
const LOOKAHEAD_BYTES = 64 * 1024;

/**
 * Goes on after a fault. A mender studies the broken token and says how to edit it; the scanner then
 * reads the edited token in its place. So there is still one grammar, the events stay balanced, and the
 * same edits make the repaired copy.
 *
 * Returns zero, or how many bytes from the token's start have to arrive first.
 */
export function recover(state: ScanState, trip: Trip): number {
  const { input } = state;
  const inExternalSubset = state.mode === Mode.Declarations && state.doctype?.closing && state.dtd;
  if (trip.fault.code === "limit-exceeded") stop(state, trip);
  else if (inExternalSubset) {
    state.report(Kind.FatalError, state.problemOf(trip));
    state.entities.incomplete = true;
    state.doctype?.parser.abandon();
  } else if (input.insertion?.entityName) abandonEntities(state, trip);
  else if (input.insertion) stop(state, trip);
  else return mendToken(state, trip);
  return 0;
}

function mendToken(state: ScanState, trip: Trip): number {
  const { input } = state;
  for (let length = trip.index - input.index + LOOKAHEAD_BYTES; ; length *= 2) {
    // A few bytes more, so that a character at the edge of the scene is whole.
    if (!input.final && input.index + length + 4 > input.end) return length + 4;
    const scene = new Scene(state, trip, length);
    try {
      apply(scene, mend(scene));
      return 0;
    } catch (signal) {
      if (signal !== TOO_SHORT) throw signal;
    }
  }
}

function apply(scene: Scene, end: number): void {
  const { state, findings, followUps, trip } = scene;
  const { input } = state;
  const isIdle = findings.length === 0 && followUps.length === 0;
  // Scanning an unchanged token again would only trip again.
  if (isIdle && end !== 0) {
    stop(state, trip);
    return;
  }
  const start = scene.positionOf(0);
  report(scene, Math.max(end, 0));
  if (end === GIVE_UP) {
    closeAll(state);
    return;
  }
  const content = mendedToken(scene, end);
  const insertion = { entityName: null, start, end: scene.positionOf(end), elementDepth: 0 };
  state.checkedEnd = input.index;
  input.index += end;
  if (content.length > 0) state.input = new Input(content, input, insertion);
}

const indexOf = ({ at }: Finding): number => (typeof at === "number" ? at : 0);

function report(scene: Scene, end: number): void {
  const { state, findings, followUps } = scene;
  const ordered = findings.length > 1 ? findings.toSorted((a, b) => indexOf(a) - indexOf(b)) : findings;
  for (const finding of ordered) {
    state.report(
      CATALOGUE[finding.fault.code].severity === "fatal" ? Kind.FatalError : Kind.Warning,
      problemOf(scene, finding),
      state.input.index + Math.min(indexOf(finding), end),
    );
  }
  for (const { code, changes } of followUps)
    state.tape.followUps.push({ code, edits: scene.editsOf(changes) });
}

function mendedToken(scene: Scene, end: number): PaddedBytes {
  const isSkipped = scene.scanFrom === end && end > 0;
  return patchedBytes(scene.bytes, scene.scanFrom, end, isSkipped ? [] : scene.changes());
}

function problemOf(scene: Scene, { fault, at, remedy, related, fix }: Finding): XmlProblem {
  const problem = placed(fault, typeof at === "number" ? scene.positionOf(at) : at);
  if (scene.trip.within) problem.within = scene.trip.within;
  if (related) problem.related = related;
  if (fix) problem.fix = fix;
  else if (remedy)
    problem.fix = { effect: remedy.effect, summary: remedy.summary, edits: scene.editsOf(remedy.changes) };
  return problem;
}

/** A fault in the text of an entity: leaves the rest of it out, and goes on after the reference. */
function abandonEntities(state: ScanState, trip: Trip): void {
  const problem = state.problemOf(trip);
  const edits = [{ byteOffset: problem.at.byteOffset, byteLength: 1, text: "&amp;" }];
  // An external entity is a file of its own, which the copy does not change.
  if (!problem.within) problem.fix = { effect: "drop", summary: "Keep the reference as plain text", edits };
  state.report(Kind.FatalError, problem);
  leaveInsertions(state);
}

function leaveInsertions(state: ScanState): void {
  const { tape } = state;
  const { index } = state.input;
  if (state.mode === Mode.Cdata) {
    tape.add(Kind.EndCDATA, 0, index, index);
    state.enter(Mode.Content);
  }
  for (; state.input.parent; state.input = state.input.parent) {
    const { entityName, elementDepth } = state.input.insertion as Insertion;
    if (entityName === null) continue;
    while (state.open.top.depth > elementDepth) closeElement(state, 0, index, index);
    tape.addDetailed(Kind.EndEntity, index, index, { name: entityName });
  }
}

function stop(state: ScanState, trip: Trip): void {
  state.report(Kind.FatalError, state.problemOf(trip));
  closeAll(state);
}

/** Ends the scan with every start event matched. */
function closeAll(state: ScanState): void {
  const { input } = state;
  const { index } = input;
  leaveInsertions(state);
  // The events of this batch all refer to the input that it began with.
  state.input = input;
  if (state.doctype && state.dtd) {
    state.doctype.parser.abandon();
    endDoctype(state, index, index);
  }
  while (state.open.top.depth > 0) closeElement(state, 0, index, index);
  endDocument(state);
}
