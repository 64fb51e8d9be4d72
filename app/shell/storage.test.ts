import { afterEach, expect, test, vi } from "vitest";
import PROGRESS from "../lessons/testing/progress-v1.json";
import SAVED from "../playground/testing/storage-v1.json";

const HANDLER_KEY = "saxscope.handler.mjd0kq2x-4fz81a";

/** Loads the stores as a new visit does, over storage that holds these values. */
async function visit(values) {
  const stored = Object.fromEntries(
    Object.entries(values).map(([key, value]) => [key, JSON.stringify(value)]),
  );
  const methods = {
    getItem: (key) => stored[key] ?? null,
    setItem: (key, text) => Object.assign(stored, { [key]: text }),
  };
  vi.stubGlobal("localStorage", Object.setPrototypeOf(stored, methods));
  vi.stubGlobal("addEventListener", () => {});
  vi.resetModules();
  await (await import("./wiring.ts")).withPlayground(Promise.resolve());
  const read = () => Object.fromEntries(Object.entries(stored).map(([key, text]) => [key, JSON.parse(text)]));
  return {
    read,
    ...(await import("../playground/handlers/store.ts")),
    ...(await import("../lessons/progress.ts")),
    ...(await import("../lessons/files.ts")),
  };
}

afterEach(() => vi.unstubAllGlobals());

test("a visit starts with the handler that was last in the editor, unless it is an answer to a lesson", async () => {
  const handler = { ...SAVED[HANDLER_KEY], lesson: null };
  const earlier = { "saxscope.handler.a": { ...handler, name: "Earlier" } };
  const nameInEditor = async (values) => (await visit(values)).useHandlers.getState().current.name;
  expect(await nameInEditor({ ...SAVED, ...earlier, [HANDLER_KEY]: handler })).toBe("Mine");
  expect(await nameInEditor({ ...SAVED, ...earlier })).toBe("Earlier");
  expect(await nameInEditor(SAVED)).toBe("My handler");
});

test("handlers, preferences and progress saved in version 1 are read, and written the same way", async () => {
  const { useHandlers, selectHandler, hasPassed, changeHandler, setSplitting, notePassed, read } =
    await visit(SAVED);
  // An answer to a lesson is not left in the editor, so it has to be chosen again.
  selectHandler(useHandlers.getState().handlers[0]);
  expect(useHandlers.getState()).toMatchObject({
    current: { name: "Mine", code: "export default {};", lesson: "events" },
    splitting: "whole",
  });
  expect([hasPassed("events"), hasPassed("locator")]).toEqual([true, false]);
  changeHandler({});
  setSplitting("characters");
  setSplitting("whole");
  notePassed("events");
  expect(read()).toEqual(SAVED);
});

const LESSON_FILE = { "saxscope.lesson-file.file-counting": { version: 1, ...PROGRESS.lessons[0] } };

test("a lesson file stored in version 1 is listed", async () => {
  const { fileLessons } = await visit(LESSON_FILE);
  expect(fileLessons()).toMatchObject([{ id: "file-counting", title: "Counting", documents: { length: 2 } }]);
});

test("a file of progress in version 1 is loaded whole, and saved the same way", async () => {
  const { importProgress, exportProgress, read } = await visit({});
  importProgress("saved.json", JSON.stringify(PROGRESS));
  expect(read()).toMatchObject(LESSON_FILE);
  expect(JSON.parse((await visit(read())).exportProgress())).toEqual(PROGRESS);
  const newer = JSON.stringify({ ...PROGRESS, version: 2, passed: ["locator"] });
  expect(() => importProgress("newer.json", newer)).toThrow("newer version");
  expect(JSON.parse(exportProgress())).toEqual(PROGRESS);
});

test("a handler from a newer version is left as it is", async () => {
  const newer = { version: 2, source: "precious" };
  const { changeHandler, read } = await visit({ ...SAVED, [HANDLER_KEY]: newer });
  changeHandler({ code: "new work" });
  expect(read()[HANDLER_KEY]).toEqual(newer);
  expect(Object.values(read())).toContainEqual(expect.objectContaining({ code: "new work" }));
});

test("opening code adds a handler once, under a name of its own", async () => {
  const { openAsHandler, useHandlers } = await visit({
    [HANDLER_KEY]: { ...SAVED[HANDLER_KEY], lesson: null },
  });
  openAsHandler({ name: "Mine", code: "other", lesson: null });
  openAsHandler({ name: "Mine", code: "other", lesson: null });
  expect(useHandlers.getState().handlers.map(({ name, code }) => [name, code])).toEqual([
    ["Mine", "export default {};"],
    ["Mine (2)", "other"],
  ]);
});

test("choosing a handler keeps the splitting that another tab has stored", async () => {
  const { openAsHandler, useHandlers, read } = await visit(SAVED);
  const others = { ...SAVED["saxscope.playground"], splitting: "characters" };
  localStorage.setItem("saxscope.playground", JSON.stringify(others));
  openAsHandler({ name: "New", code: "other", lesson: null });
  expect(read()["saxscope.playground"]).toEqual({ ...others, current: useHandlers.getState().current.id });
});

test("a handler that another tab deletes goes, unless it is in the editor", async () => {
  const { openAsHandler, takeStoredHandler, useHandlers } = await visit(SAVED);
  openAsHandler({ name: "New", code: "other", lesson: null });
  for (const { id } of useHandlers.getState().handlers) {
    delete localStorage[`saxscope.handler.${id}`];
    takeStoredHandler({ key: `saxscope.handler.${id}`, newValue: null });
  }
  expect(useHandlers.getState().handlers.map(({ name }) => name)).toEqual(["New"]);
});
