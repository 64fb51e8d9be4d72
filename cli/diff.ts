import {
  type ByteSource,
  type Change,
  Comparison,
  counted,
  type DiffSummary,
  fieldPhrase,
  harmless,
  harmlessJson,
  keyWarnings,
  Refusal,
  type Side,
} from "../worker/command-line.ts";
import { CommandError, defineCommand, noteStatus, Status, UsageError, worstStatus } from "./command.ts";
import { DOCUMENT_FLAGS, NotWellFormed, openDocument } from "./document.ts";
import { InputFile } from "./input-file.ts";
import { openingOf } from "./opening-options.ts";
import { complain, print } from "./terminal/output.ts";

const FLAGS = {
  rows: { value: "XPATH", help: "The elements that are records; '' compares the trees" },
  key: { value: "XPATH", help: "What identifies a record; '' matches by content" },
  ignore: { value: "XPATH", multiple: true, help: "Leave out a field; may be repeated" },
  json: { help: "Print a line of JSON for each record that differs" },
  ...DOCUMENT_FLAGS,
} as const;

const SIGNS = { added: "+", removed: "-", changed: "~" };

const asLines = (lines: string[]) => lines.map((line) => `${harmless(line)}\n`).join("");

function asJson({ change, key, fields }: Change): string {
  const listed = fields.map(({ path, old, new: now }) => ({ path, old, new: now }));
  return `${harmlessJson({ change, key, fields: listed })}\n`;
}

function asText({ change, key, fields }: Change, hasRecords: boolean): string {
  const shown = (value: string | null) => (value === null ? "(absent)" : JSON.stringify(value));
  const details = fields.map((field) => `    ${field.path}: ${shown(field.old)} -> ${shown(field.new)}`);
  return asLines([
    `${SIGNS[change]} ${key ?? (hasRecords ? "(outside the records)" : "(the document)")}`,
    ...(change === "changed" ? details : []),
  ]);
}

function summaryLines(summary: DiffSummary): string[] {
  const { rows, key, counts, fields, outsideCount } = summary;
  if (!rows) return [`Compared as trees: ${counted(outsideCount, "difference")}.`];
  const totals = Object.entries(counts).map(([kind, count]) => `${count.toLocaleString("en-US")} ${kind}`);
  return [
    `Records are ${rows}, matched by ${key ?? "content"}: ${totals.join(", ")}.`,
    ...fields.map((each) => `  ${each.field} ${fieldPhrase(each, summary)}`),
    ...(outsideCount > 0 ? [`  ${counted(outsideCount, "difference")} outside the records`] : []),
  ];
}

export const diff = defineCommand({
  operands: "OLD NEW",
  summary: "Compare two files by their records",
  flags: FLAGS,
  async run(operands, flags) {
    if (operands.length !== 2) throw new UsageError("Name two files: the old one, and then the new one.");
    if (operands.every((operand) => operand === "-"))
      throw new UsageError("Only one of the two files can be standard input.");
    const [old, now] = operands.map((operand) => new InputFile(operand));
    let isPartial = false;
    const given = (xpath?: string) => (xpath === "" ? null : xpath);
    const request = { rows: given(flags.rows), key: given(flags.key), ignored: flags.ignore ?? [] };
    const onStop = () => {
      isPartial = true;
    };
    async function sideOf(input: InputFile, assumesWellFormed: boolean): Promise<Side> {
      await input.keep();
      const document = await openDocument(input, flags, { onStop, assumesWellFormed });
      let text: ByteSource | undefined;
      return {
        document,
        newJob: () => input.newJob(),
        async resume(...request) {
          text ??= await input.text(openingOf(flags));
          return document.resume(...request, text);
        },
      };
    }
    const compare = async (assumesWellFormed: boolean) =>
      Comparison.of(
        { old: await sideOf(old, assumesWellFormed), new: await sideOf(now, assumesWellFormed) },
        request,
      );
    let differs = false;
    const report = (change: Change, hasRecords: boolean) => {
      differs = true;
      noteStatus(Status.ProblemsFound);
      return print(flags.json ? asJson(change) : asText(change, hasRecords));
    };
    // Nothing is printed until both have been read through, so a fault can make it start again.
    const summary = await compare(true)
      .catch((error) => (error instanceof NotWellFormed ? compare(false) : Promise.reject(error)))
      .then((comparison) => comparison.list((change) => report(change, comparison.hasRecords)))
      .catch((error) => {
        throw error instanceof Refusal ? new CommandError(error.message) : error;
      });
    for (const warning of keyWarnings(summary, { old: old.name, new: now.name })) complain(warning);
    if (!flags.json) await print(asLines([...(differs ? [""] : []), ...summaryLines(summary)]));
    // A fault that recovery has mended is no difference, but a document that was not read to its end is trouble.
    process.exitCode = isPartial ? Status.CouldNotRun : differs ? Status.ProblemsFound : Status.Fine;
    return worstStatus();
  },
});
