// The sandbox keeps within these, and the page refuses a message that does not.

import { clipEnd } from "../../parser/text.ts";

/** The screen shows the first and the last entries of the output; a download has them all. */
export const HEAD_ENTRIES = 500;
export const TAIL_ENTRIES = 200;
export const MAX_TEXT_LENGTH = 2000;

export const clip = (text: string, maxLength = MAX_TEXT_LENGTH) => clipEnd(text, maxLength - 1);

/** An entry's text for the screen. A value loses the ends of its longest strings, so that it still fills a table's row. */
export function clipEntry(level: string, text: string): string {
  if (level !== "value" || text.length < MAX_TEXT_LENGTH) return clip(text);
  const value: unknown = JSON.parse(text);
  for (const maxLength of [1000, 250, 60]) {
    const json = JSON.stringify(value, (_key, member) =>
      typeof member === "string" ? clip(member, maxLength) : member,
    );
    if (json.length < MAX_TEXT_LENGTH) return json;
  }
  return clip(text);
}

/** An endless loop that prints would otherwise fill the disk. */
export const MAX_OUTPUT_LENGTH = 2 ** 30;

export const MAX_WARNINGS = 20;
/** A review ends at this event, so that it takes a moment on a document of any size. */
export const REVIEWED_EVENTS = 20_000;
/** In a plain run, `Attributes` are watched for misuse at this many start tags of each name. */
export const WATCHED_TAGS = 1000;
/** Up to this size, a run is followed by a stress check. */
export const MAX_STRESSED_BYTES = 100_000;
/** A loop that stays at one event for this long is taken for endless. */
export const ENDLESS_LOOP_MS = 4000;
export const MAX_FIELD_ROWS = 200;
export const MAX_CALLS_PER_FRAME = 24;
export const MAX_ARGUMENTS = 8;
export const FRAMES_BEFORE = 200;
export const FRAMES_AFTER = 300;

/** Entries to a hash, and the most that a digest reports in full. */
export const DIGEST_BLOCK_ENTRIES = 500;

export const MAX_MESSAGE_LENGTH = 24 * 2 ** 20;
/** Reports come less often as a job goes on, since the page takes some 25 ms to draw each. */
export const reportIntervalMs = (elapsedMs: number) => Math.min(Math.max(100, elapsedMs / 2), 1000);
/** The first lines are sent at once, so that they show even if the handler then hangs. */
export const PROMPT_REPORTS = 40;
