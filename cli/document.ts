// How the commands that take data out of a document get at it.

import { type ListedProblem, StreamedDocument } from "../worker/command-line.ts";
import { type FlagValues, noteStatus, Status } from "./command.ts";
import type { InputFile } from "./input-file.ts";
import { OPENING_FLAGS, openingOf } from "./opening-options.ts";
import { READING_FLAGS, readingSettings } from "./reading-options.ts";
import { complain } from "./terminal/output.ts";

export const DOCUMENT_FLAGS = {
  ...OPENING_FLAGS,
  external: READING_FLAGS.external,
  catalog: READING_FLAGS.catalog,
} as const;

/** Ends a reading that `assumesWellFormed`, which spares a sound file the scan for a plan. */
export class NotWellFormed extends Error {}

/**
 * A broken document is read as recovery mends it. Its first fault is named on standard error and noted as the
 * exit status, so end with `worstStatus()`. To `run` a pipe more than once, call `input.keep()` before this.
 */
export async function openDocument(
  input: InputFile,
  flags: FlagValues<typeof DOCUMENT_FLAGS>,
  { keepsReferences = false, onStop = () => {}, assumesWellFormed = false } = {},
): Promise<StreamedDocument> {
  const opening = openingOf(flags);
  const placeOf = ({ at }: ListedProblem) => `${input.name}:${at.line}:${at.column}`;
  const given = readingSettings(flags, opening)(input);
  const settings = assumesWellFormed ? given : await input.planAhead(opening, given);
  return StreamedDocument.open(() => input.open(opening), settings, {
    onFirstFault(fault) {
      if (assumesWellFormed) throw new NotWellFormed();
      noteStatus(Status.ProblemsFound);
      complain(
        `${placeOf(fault)}: ${fault.message} The output is what recovery reads; saxscope check lists every problem.`,
      );
    },
    onRoughReading: () =>
      complain(
        `${input.name}: It was read only once, so elements near a missing or stray tag may be misplaced. For the best reading, use the copy from saxscope repair.`,
      ),
    onSkippedEntity(name) {
      if (keepsReferences) return;
      complain(
        `${input.name}: The text of &${name}; is missing, because its file or DTD was not read. See --external and --catalog.`,
      );
    },
    onStop(fault) {
      onStop();
      complain(`${placeOf(fault)}: Reading stopped here. ${fault.message} ${fault.hint}`);
    },
  });
}
