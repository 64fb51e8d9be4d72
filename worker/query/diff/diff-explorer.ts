import type { Listener, PassProgress } from "../../api/summary.ts";
import { Job } from "../../passes/job.ts";
import { CsvFormat } from "../export/csv.ts";
import { Output } from "../export/output.ts";
import { QUERY_PACE, QueryDocument } from "../query-document.ts";
import type { Change, DiffExplorer, DiffJob } from "./api.ts";
import { Comparison, type Entry } from "./compare.ts";
import type { Side } from "./side.ts";

const MOST_NAMED_FIELDS = 100;
const COLUMNS = ["change", "key", "field", "old", "new"].map((name) => ({ name, path: name }));

/** A comparison is stopped by ending its worker. It keeps a number for each change, and reads those on view again. */
export function createDiffExplorer(open: QueryDocument): DiffExplorer {
  let comparison: Comparison;
  let outside: Change | undefined;
  let entries: Record<Change["change"] | "all", Entry[]>;

  async function start(job: DiffJob, onProgress?: Listener<PassProgress>) {
    const sideOf = (document: QueryDocument): Side => ({
      document,
      resume: document.resume.bind(document),
      newJob: () => new Job(onProgress, QUERY_PACE),
    });
    const [own, other] = [open, await QueryDocument.open(job.other)].map(sideOf);
    return Comparison.of(job.openSide === "new" ? { old: other, new: own } : { old: own, new: other }, job);
  }

  const outsideRows = (kind?: Change["change"]) => (outside && !kind ? 1 : 0);

  return {
    async compare(job, onProgress) {
      comparison = await start(job, onProgress);
      outside = undefined;
      entries = { all: [], added: [], removed: [], changed: [] };
      const outsideFields = new Set<string>();
      const summary = await comparison.list((change, entry) => {
        if (entry === undefined) {
          outside = change;
          for (const { field } of change.fields) outsideFields.add(field);
        } else for (const list of [entries.all, entries[change.change]]) list.push(entry);
      });
      return { ...summary, outsideFields: [...outsideFields].slice(0, MOST_NAMED_FIELDS) };
    },

    async changes(kind, firstRow, rowCount) {
      const first = firstRow - outsideRows(kind);
      const headings = await comparison.headings(
        entries[kind ?? "all"].slice(Math.max(0, first), first + rowCount),
      );
      return first < 0 ? [{ change: "changed", key: null }, ...headings] : headings;
    },

    async change(kind, row, isWhole) {
      const at = row - outsideRows(kind);
      if (at >= 0) return comparison.change(entries[kind ?? "all"][at], isWhole);
      return isWhole ? comparison.outside(true) : (outside as Change);
    },

    async saveChanges(job, write) {
      const csv = new CsvFormat(COLUMNS, { delimiter: ",", joiner: " | ", guardsFormulas: true });
      const output = new Output(write);
      let rowCount = 0;
      output.write(csv.head);
      await (await start(job)).list(({ change, key, fields }) => {
        for (const field of fields)
          output.write(csv.row([[change], [key], [field.path], [field.old], [field.new]]));
        rowCount += fields.length;
        return output.drain();
      });
      await output.flush();
      return { rowCount };
    },
  };
}
