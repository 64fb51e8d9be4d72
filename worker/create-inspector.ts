import { DocumentError } from "./api/failure.ts";
import { clamp } from "./document/clamp.ts";
import { detailsOf } from "./document/log/details.ts";
import type { OpenDocument } from "./document/open-document.ts";
import { validation } from "./document/passes/validation.ts";
import { wordProblem } from "./document/problem-store.ts";
import { Session } from "./document/session.ts";
import { excerptAt } from "./document/source/excerpt.ts";
import { copyXml } from "./document/tree/copy.ts";
import { pathOf } from "./document/tree/path.ts";
import type { Inspector } from "./inspector.ts";

/** The inspector as plain code, which Node can run too. Tests pass a tiny spacing for the checkpoints. */
export function createInspector(checkpointBytes?: number): Inspector {
  let session: Session | undefined;

  /** Answers from the open document, unless another has taken its place in the meantime. */
  async function ask<Answer>(
    question: (document: OpenDocument) => Answer | Promise<Answer>,
  ): Promise<Answer> {
    const document = session?.document;
    if (!document) throw new DocumentError("closed", "No document is open.");
    const answer = await question(document);
    if (session?.document !== document) throw new DocumentError("closed", "The document has been closed.");
    return answer;
  }

  async function sandboxInput(document: OpenDocument) {
    const { name, text, options } = document.input;
    const companions = session?.companions ?? [];
    return { utf8: await document.wholeText(), name, encoding: text.decision.name, options, companions };
  }

  return {
    open(request, onUpdate) {
      session?.close();
      session = new Session(request, checkpointBytes);
      return session.run(onUpdate);
    },
    cancel: async () => session?.cancel(),
    async close() {
      session?.close();
      session = undefined;
    },
    summary: () => ask((document) => document.summary()),
    async setLiveQuery(query) {
      if (session) session.liveQuery = query;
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
    path: (element) => ask(async ({ blocks, tree }) => pathOf(blocks, await tree.nodeAt(element))),
    copyXml: (element) => ask(async ({ blocks, tree }) => copyXml(blocks, await tree.nodeAt(element))),

    source: (query) => ask(({ source }) => source.rows(query)),

    problems: (query, first, count) =>
      ask(async ({ problems, blocks }) => {
        const matching = problems.matching(query);
        const start = clamp(first, 0, matching.length);
        const worded = matching.slice(start, start + clamp(count, 0, matching.length)).map(wordProblem);
        const withExcerpts = worded.map(async (problem) => ({
          ...problem,
          excerpt: await excerptAt(blocks.spool, problem.at.byteOffset),
        }));
        return { problems: await Promise.all(withExcerpts), kept: matching.length };
      }),
    problemList: () => ask(({ problems }) => problems.matching({}).map(wordProblem)),
    problemGroups: () => ask(({ problems }) => problems.groups()),
    validate: (onProgress) => ask((document) => document.runPass(validation, onProgress)),

    checkFeed: (onUpdate) => ask((document) => document.checkFeed(onUpdate)),
    feedItems: (firstItem, itemCount) => ask(({ feed }) => feed?.window(firstItem, itemCount) ?? []),
    feedItemAt: (event) => ask(({ feed }) => feed?.itemAt(event) ?? -1),

    planRepair: (onProgress) => ask(async () => session?.repair?.overview(onProgress) ?? null),
    fixPreviews: (code, first, count) => ask(async () => session?.repair?.previews(code, first, count) ?? []),
    saveRepair: (skippedCodes, write, onProgress) =>
      ask(async () => session?.repair?.save(skippedCodes, write, onProgress) ?? null),
    cancelRepair: async () => session?.repair?.cancel(),

    sandboxInput: () => ask(sandboxInput),
    queryInput: () =>
      ask(async (document) => ({ ...(await document.extent()), ...(await sandboxInput(document)) })),
  };
}
