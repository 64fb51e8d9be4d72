import { closed, DocumentError } from "../api/failure.ts";
import type { OpenRequest } from "../api/opening.ts";
import { clamp } from "../common/numbers.ts";
import { detailsOf } from "../document/log/details.ts";
import type { OpenDocument } from "../document/open-document.ts";
import { excerptAt } from "../document/source/excerpt.ts";
import { copyXml } from "../document/tree/copy.ts";
import { pathOf } from "../document/tree/path.ts";
import { FeedPass } from "../feeds/feed-check.ts";
import { itemMarksAt, itemsAffected } from "../feeds/item-marks.ts";
import { StagedFile } from "../input/staging/staged-file.ts";
import { Job } from "../passes/job.ts";
import { wordKept } from "../problems/problem-store.ts";
import { previewFix } from "../repair/preview.ts";
import { declarationAt } from "./document-schema.ts";
import { EditedFile } from "./edited-file.ts";
import { GivenFile } from "./given-file.ts";
import type { Inspector } from "./inspector.ts";
import { Session, type SessionOptions } from "./session.ts";

const feedOf = ({ checks }: Session) => checks?.passes.find((pass) => pass instanceof FeedPass);

/** The inspector as plain code, which Node can run too. */
export function createInspector(setup: SessionOptions = {}): Inspector {
  let current: Session | undefined;
  /** One that has no rows to show yet. */
  let opening: Session | undefined;
  const outputs: (StagedFile | undefined)[] = [];

  /** Answers from the open document, unless another has taken its place in the meantime. */
  async function ask<Answer>(
    question: (document: OpenDocument, session: Session) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    const session = current;
    if (!session) throw new DocumentError("closed", "No document is open.");
    const answer = await question(session.document, session);
    if (current !== session) throw closed();
    return answer;
  }

  const originalOf = (request: OpenRequest) =>
    opening?.share(request) ?? current?.share(request) ?? new GivenFile(request, setup.store);

  /** Unlike `ask`, this goes on when the next edit replaces the open document. */
  async function withText<Answer>(request: OpenRequest, use: (file: EditedFile) => Promise<Answer>) {
    const file = new EditedFile(originalOf(request), request.edits ?? []);
    try {
      await current?.whenStaged();
      return await use(file);
    } finally {
      await file.close();
    }
  }

  function giveUpOpening() {
    const session = opening;
    opening = undefined;
    return session?.close();
  }

  function outputOf(output: number): StagedFile {
    if (!outputs[output]) throw closed();
    return outputs[output];
  }

  return {
    async open(request, onUpdate) {
      const session = new Session(request, setup, request.edits?.length ? originalOf(request) : undefined);
      void giveUpOpening();
      opening = session;
      function show() {
        if (opening !== session) return;
        void current?.close();
        [current, opening] = [session, undefined];
      }
      const result = await session.open((update) => {
        show();
        return onUpdate(update);
      });
      if (result.outcome === "opened") show();
      else if (opening === session) await giveUpOpening();
      return result;
    },
    openingFraction: async () => opening?.original.fractionRead ?? null,
    async cancel() {
      if (opening && current) await giveUpOpening();
      else (opening ?? current)?.cancel("index", "check");
    },
    async close() {
      const session = current;
      current = undefined;
      await Promise.all([giveUpOpening(), session?.close()]);
    },
    summary: () => ask((_, session) => session.summary()),
    async setLiveQuery(query) {
      for (const session of [current, opening]) if (session) session.liveQuery = query;
    },

    events: (query, firstRow, rowCount) => ask(({ log }) => log.window(query, firstRow, rowCount)),
    rowOfEvent: (query, event, part) => ask(({ log }) => log.rowOfEvent(query, event, part)),
    step: (query, place, rows) => ask(({ log }) => log.step(query, place, rows)),
    eventAtLine: (line) => ask(({ log }) => log.eventAtLine(line)),
    eventAtOffset: (byteOffset) => ask(({ log }) => log.eventAtOffset(byteOffset)),
    details: (event) => ask(({ blocks, input }) => detailsOf(blocks, input.name, event)),

    children: (parent, firstIndex, count) => ask(({ tree }) => tree.children(parent, firstIndex, count)),
    element: (element) => ask(async ({ tree }) => tree.describe(await tree.nodeAt(element))),
    ancestors: (event) => ask(({ tree }) => tree.ancestors(event)),
    endOfElement: (event) => ask(({ tree }) => tree.endOfElement(event)),
    path: (element, form) =>
      ask(async ({ blocks, tree }) => pathOf(blocks, await tree.nodeAt(element), form)),
    copyXml: (element) => ask(async ({ blocks, tree }) => copyXml(blocks, await tree.nodeAt(element))),

    source: (query) => ask(({ source }) => source.rows(query)),
    copySource: (start, end) => ask(({ source }) => source.copy(start, end)),
    textWindow: (request, byteOffset) => withText(request, (file) => file.windowAt(byteOffset)),
    saveText: (request, write) => withText(request, (file) => file.save(write)),

    value: (query) => ask(({ values }) => values.describe(query)),
    copyValue: (target) => ask(({ values }) => values.copy(target)),
    saveValue: (target, form, write) => ask(({ values }) => values.save(target, form, write)),

    problems: (query, first, count) =>
      ask(async ({ problems, blocks }) => {
        const matching = problems.matching(query);
        const start = clamp(first, 0, matching.length);
        const worded = matching.slice(start, start + clamp(count, 0, matching.length)).map(wordKept);
        const withExcerpts = worded.map(async (problem) => ({
          ...problem,
          excerpt: await excerptAt(blocks.utf8, problem.at.byteOffset),
        }));
        return { problems: await Promise.all(withExcerpts), kept: matching.length };
      }),
    problemList: () => ask(({ problems }) => problems.matching({}).map(wordKept)),
    problemGroups: () => ask(({ problems }) => problems.groups()),
    check: (options, onUpdate) => ask((_, session) => session.check(options, onUpdate)),

    declaration: (element) => ask((document, { schema }) => declarationAt(document, schema, element)),
    schemaFile: (systemId) =>
      ask((_, { schema }) => {
        const file = schema?.fileAt(systemId);
        return file && new Blob([file.bytes.slice()]);
      }),

    feedItemMarks: (events) =>
      ask((_, session) => {
        const feed = feedOf(session);
        return events.map((event) => (feed ? itemMarksAt(feed, event) : []));
      }),
    feedItemsAffected: (reader) => ask((_, session) => itemsAffected(feedOf(session), reader)),

    planRepair: (onProgress) =>
      ask((_, session) => session.repair.overview(session.start("repair", new Job(onProgress)))),
    fixPreviews: (code, first, count) =>
      ask(({ blocks }, { repair }) => {
        const fixes = repair.fixes.fixesOf(code).slice(first, first + count);
        return Promise.all(fixes.map((fix) => previewFix(blocks.utf8, fix)));
      }),
    saveRepair: (skippedCodes, write, onProgress, choices) =>
      ask((_, session) =>
        session.repair.save(skippedCodes, write, session.start("repair", new Job(onProgress)), choices),
      ),
    cancelRepair: async () => current?.cancel("repair"),

    sandboxInput: () => ask((_, session) => session.sandboxInput()),
    queryInput: () => ask((_, session) => session.queryInput()),

    startOutput: async () => outputs.push(new StagedFile(setup.store)) - 1,
    writeOutput: async (output, chunk) => outputOf(output).append(chunk),
    finishOutput: async (output, mediaType) => outputOf(output).toBlob(mediaType),
    async removeOutput(output) {
      const file = outputs[output];
      outputs[output] = undefined;
      await file?.remove();
    },
  };
}
