import { expect, test } from "vitest";
import { withUpdates } from "./updates.ts";

test.each([
  ["result", () => Promise.resolve("done")],
  ["failure", () => Promise.reject("done")],
])("an update that arrives after the %s is dropped", async (_name, end) => {
  const seen = [];
  const note = (what) => seen.push(what);
  let report = note;
  await withUpdates(note, (listener) => {
    report = listener;
    report("half");
    return end();
  }).then(note, note);
  report("nearly all");
  expect(seen).toEqual(["half", "done"]);
});
