import { flushSync } from "react-dom";
import { create } from "zustand";
import {
  type AttributeChoice,
  clamp,
  countRows,
  type EventDetails,
  Kind,
  type LogPlace,
  rowsOf,
} from "../../worker/index.ts";
import type { RemoteInspector } from "../connection/connection.ts";
import { messageOf } from "../ui/errors.ts";
import { toast } from "../ui/toast.tsx";
import { useDocument } from "./document.ts";
import { prepareFollowers } from "./followers.ts";
import { findPlace, type Place } from "./place.ts";
import { logQuery } from "./settings.ts";

interface CursorState {
  /** The current event, from zero. */
  event: number;
  /** Which of its rows in the log, where a view makes several of one event. */
  part: number;
  /** What was pointed at within the event: an attribute by its name, or a byte, which the source then shows. */
  focus: AttributeChoice;
  /** Counts moves, also to the same event, since each one brings the cursor into view. Zero: not yet moved. */
  moveCount: number;
  /** Follows `event` once the panels are ready for it. A new object after each move and each parse. */
  details: EventDetails | null;
}

const AT_START: CursorState = { event: 0, part: 0, focus: null, moveCount: 0, details: null };

/** The one cursor that every panel follows. */
export const useCursor = create<CursorState>(() => AT_START);

/** Where the cursor was before a re-parse, until a parse finds it again or the user moves on. */
let heldPlace: Place | null = null;
let lastNavigation: Promise<unknown> = Promise.resolve();
let isLoadingDetails = false;

export function moveCursor(event: number, part = 0, focus: AttributeChoice = null): void {
  const lastEvent = (useDocument.getState().summary?.events ?? 1) - 1;
  heldPlace = null;
  useCursor.setState(({ moveCount }) => ({
    event: clamp(event, 0, lastEvent),
    part,
    focus,
    moveCount: moveCount + 1,
  }));
  void loadDetails();
}

/** Makes an attribute the value that the value pane shows. */
export function selectAttribute(element: number, name: string): void {
  moveCursor(element, 0, name);
}

type FindEvent = (
  inspector: RemoteInspector,
  fromEvent: number,
) => Promise<number | (LogPlace & { focus?: AttributeChoice }) | undefined>;

/**
 * Moves the cursor to an event that the worker has to find. Moves run in turn, so ten quick key presses make
 * exactly ten steps. Resolves to whether the cursor is now on another event.
 */
export function navigate(findEvent: FindEvent, focus: AttributeChoice = null): Promise<boolean> {
  const { documentId } = useDocument.getState();
  const navigation = lastNavigation.then(async () => {
    if (documentId !== useDocument.getState().documentId) return false;
    const from = useCursor.getState();
    const found = await useDocument.getState().ask((inspector) => findEvent(inspector, from.event));
    const isOvertaken = useCursor.getState().moveCount !== from.moveCount;
    if (found === undefined || isOvertaken) return false;
    const place = typeof found === "number" ? { event: found, part: 0, focus } : { focus, ...found };
    const { event, part } = place;
    moveCursor(event, part, place.focus);
    return event !== from.event || part !== from.part;
  });
  const settled = navigation.catch(reportFailedMove);
  lastNavigation = settled;
  return settled;
}

/** Resolves when the moves that have been asked for so far are made. */
export async function untilCursorRests(): Promise<void> {
  await lastNavigation;
}

/** Moves by rows of the log, so hidden kinds of event are passed over. */
export function stepCursor(rows: number): Promise<boolean> {
  return navigate((inspector, event) =>
    inspector.step(logQuery(), { event, part: useCursor.getState().part }, rows),
  );
}

export function moveCursorToRow(row: number): Promise<boolean> {
  return navigate(async (inspector) => rowsOf(await inspector.events(logQuery(), row, 1)).at(0));
}

/** Goes to the last row. While the first pass runs, it goes there again when the pass ends. */
export async function moveCursorToEnd(): Promise<void> {
  const { summary } = useDocument.getState();
  if (!summary) return;
  if (summary.state === "indexing") {
    moveCursor(summary.events - 1);
    heldPlace = { kind: Kind.EndDocument, byteOffset: summary.sourceBytes };
  } else {
    await moveCursorToRow(countRows(summary, logQuery()) - 1);
  }
}

export function isHoldingPlace(): boolean {
  return heldPlace !== null;
}

export function isWaitingForEnd(): boolean {
  return heldPlace?.kind === Kind.EndDocument;
}

export function moveCursorToOffset(byteOffset: number): Promise<boolean> {
  return navigate((inspector) => inspector.eventAtOffset(byteOffset), byteOffset);
}

/**
 * Goes to the byte at which a problem is to be mended. The event that reported it serves if it is on that line.
 * It does not for a fault in a start tag, which is reported before the element begins, and so within its parent.
 */
export function moveCursorToFault(reportingEvent: number, byteOffset: number): Promise<boolean> {
  return navigate(async (inspector) => {
    const [report, there] = await Promise.all([
      inspector.details(reportingEvent),
      inspector.eventAtOffset(byteOffset).then((event) => inspector.details(event)),
    ]);
    const holdsFault = there.start.byteOffset <= byteOffset && byteOffset < there.end.byteOffset;
    const isReportedThere = report.end.line >= there.start.line && report.start.line <= there.end.line;
    const isInStartTag = there.kind === Kind.StartElement && !there.inEntity;
    return holdsFault && (isInStartTag || !isReportedThere) ? there.event : reportingEvent;
  }, byteOffset);
}

/** Remembers the cursor's place in the text, because the next parse may number its events differently. */
export function holdPlace(byteOffset?: number): void {
  const { details, moveCount } = useCursor.getState();
  const place = heldPlace ?? (details && { kind: details.kind, byteOffset: details.start.byteOffset });
  if (place && moveCount > 0) heldPlace = { ...place, byteOffset: byteOffset ?? place.byteOffset };
}

/** Sends the cursor of a document that has just been opened to a place, as soon as the first pass gets there. */
export function awaitPlace(place: Place): void {
  heldPlace = place;
}

function reportFailedMove(error: unknown): false {
  toast(`Could not move there: ${messageOf(error)}`);
  return false;
}

/** One request at a time, for the newest position, so that dragging the scrubber queues no work. */
async function loadDetails(): Promise<void> {
  if (isLoadingDetails) return;
  isLoadingDetails = true;
  const { ask, parseId } = useDocument.getState();
  const { event, moveCount } = useCursor.getState();
  const details = await ask((inspector) => inspector.details(event)).catch(reportFailedMove);
  const showInPanels = details && (await ask(() => prepareFollowers(details)));
  isLoadingDetails = false;
  if (showInPanels) {
    flushSync(() => {
      useCursor.setState({ details });
      showInPanels();
    });
  }
  if (moveCount !== useCursor.getState().moveCount || parseId !== useDocument.getState().parseId)
    await loadDetails();
}

async function returnTo(place: Place): Promise<void> {
  const { ask, summary } = useDocument.getState();
  const found = summary && (await ask((inspector) => findPlace(inspector, place, summary)));
  if (!found || heldPlace !== place) return;
  moveCursor(found.event, 0, place.attribute);
  // Half-typed markup can swallow the event for a moment, so a later parse looks for it again.
  if (!found.isExact && useDocument.getState().summary?.state !== "indexing") heldPlace = place;
}

export function resetCursor(): void {
  heldPlace = null;
  useCursor.setState(AT_START);
}

export function returnToHeldPlace(): void {
  // A step taken meanwhile waits for this, or the return would overtake it.
  if (heldPlace) lastNavigation = Promise.all([lastNavigation, returnTo(heldPlace).catch(reportFailedMove)]);
}

/** A held place brings its own details when the cursor returns there. */
export function reloadDetails(): void {
  if (!heldPlace) void loadDetails();
}
