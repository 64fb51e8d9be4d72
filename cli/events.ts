import { JsonEvents } from "../worker/commands/event-lines.ts";
import { listEvents } from "../worker/commands/events.ts";
import { type EventFamily, ReadableEvents } from "../worker/commands/readable-events.ts";
import { defineCommand, noteStatus, Status, soleFile, worstStatus } from "./command.ts";
import { InputFile } from "./input-file.ts";
import { OPENING_FLAGS, openingOf } from "./opening-options.ts";
import { READING_FLAGS, readingSettings } from "./reading-options.ts";
import { paint, print, type Style } from "./terminal/output.ts";
import { unpackedFile } from "./unpacked-file.ts";

const STYLES: Record<EventFamily, Style> = {
  position: "dim",
  element: "blue",
  text: "green",
  problem: "red",
  other: "magenta",
};

export const events = defineCommand({
  operands: "FILE",
  summary: "Print the SAX events of a file",
  flags: {
    json: { help: "Print one JSON object for each event" },
    recover: { help: "Go on past fatal problems" },
    "no-namespaces": { help: "Turn namespace processing off" },
    ...OPENING_FLAGS,
    ...READING_FLAGS,
  },
  async run(operands, flags) {
    const opening = openingOf(flags);
    const input = new InputFile(soleFile(operands));
    const settings = {
      ...readingSettings(flags, opening)(input),
      encoding: opening.encoding,
      recover: flags.recover,
      namespaces: !flags["no-namespaces"],
    };
    const format = flags.json
      ? new JsonEvents()
      : new ReadableEvents((family, text) => paint(STYLES[family], text));
    const { chunks } = await unpackedFile(input, opening);
    for await (const { text, hasError } of listEvents(chunks, settings, format)) {
      if (hasError) noteStatus(Status.ProblemsFound);
      await print(text);
    }
    return worstStatus();
  },
});
