import { DocumentError } from "../api/failure.ts";
import { Job } from "../passes/job.ts";
import type { DiffExplorer } from "./diff/api.ts";
import type { Explorer } from "./explorer.ts";
import { SECTION_BYTES } from "./matches/match-list.ts";
import { QUERY_PACE, QueryDocument } from "./query-document.ts";
import { SearchRun } from "./search-run.ts";
import { StructurePass } from "./structure/structure-pass.ts";
import { summarize } from "./structure/summarize.ts";
import type { TableExplorer } from "./table/api.ts";

// A search should not wait for the writers to load.
const loadExports = () => import("./export/save.ts");

/** The explorer as plain code, which Node can run too. Tests pass tiny sections. */
export function createExplorer(sectionBytes = SECTION_BYTES): Explorer {
  let opened: QueryDocument | undefined;
  let search: SearchRun | undefined;
  let running = new Job();
  let tableExplorer: Promise<TableExplorer> | undefined;
  let diffExplorer: Promise<DiffExplorer> | undefined;

  /** Makes this the one job that runs. */
  function start(job: Job): Job {
    running.cancel();
    running = job;
    return job;
  }

  function document(): QueryDocument {
    if (!opened) throw new DocumentError("closed", "No document is open.");
    return opened;
  }

  function tables(): Promise<TableExplorer> {
    tableExplorer ??= import("./table/table-explorer.ts").then(({ createTableExplorer }) =>
      // Sorted rows lie far apart, and each costs its section.
      createTableExplorer(document(), sectionBytes / 4, start),
    );
    return tableExplorer;
  }

  function diffs(): Promise<DiffExplorer> {
    diffExplorer ??= import("./diff/diff-explorer.ts").then((code) => code.createDiffExplorer(document()));
    return diffExplorer;
  }

  return {
    async open(input) {
      start(new Job());
      search = tableExplorer = diffExplorer = undefined;
      opened = await QueryDocument.open(input);
    },
    cancel: async () => void start(new Job()),

    async search(query, onUpdate) {
      search = new SearchRun(document(), sectionBytes, onUpdate);
      start(search.job);
      return search.run(query);
    },
    matches: async (firstRow, rowCount) => search?.list?.window(firstRow, rowCount) ?? [],
    rowAt: async (event) => search?.list?.countBefore(event) ?? 0,

    async structure(onUpdate) {
      const pass = new StructurePass();
      const { prefixes } = document().input;
      const structure = () => ({
        progress: job.progress,
        paths: summarize(pass, prefixes),
        unlistedCount: pass.unlistedCount,
      });
      const job: Job = start(new Job(() => onUpdate(structure()), QUERY_PACE));
      await document().run(pass, job);
      return { ...structure(), isComplete: !job.isCancelled };
    },

    async inferSchema(onProgress) {
      const job = start(new Job(onProgress, QUERY_PACE));
      return (await import("./inferred-schema/infer-schema.ts")).inferSchema(document(), job);
    },

    listRows: async (...request) => (await tables()).listRows(...request),
    rows: async (...request) => (await tables()).rows(...request),
    rowOf: async (...request) => (await tables()).rowOf(...request),
    profile: async (...request) => (await tables()).profile(...request),

    programs: async (model, paths, file) =>
      (await import("./programs/programs.ts")).programsOf(model, paths, document().input.prefixes, file),
    compare: async (...request) => (await diffs()).compare(...request),
    changes: async (...request) => (await diffs()).changes(...request),
    change: async (...request) => (await diffs()).change(...request),
    saveChanges: async (...request) => (await diffs()).saveChanges(...request),

    async save(request, write, onProgress) {
      const job = start(new Job(onProgress, QUERY_PACE));
      if (request.format === "parts")
        return (await import("./split/zip.ts")).zipParts(document(), request, write, job);
      const matched = request.format === "matches" ? await search?.list?.elements(job) : undefined;
      return (await loadExports()).save(document(), request, matched, write, job);
    },
  };
}
