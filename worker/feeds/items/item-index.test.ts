import { expect, test } from "vitest";
import { ItemIndex } from "./item-index.ts";

test("gives each item's event and marks back, whether items are short or long", () => {
  const index = new ItemIndex();
  const events = Array.from({ length: 5000 }, (_, item) => 2 ** 32 + Math.floor(item + item ** 2 / 40));
  for (const event of events) index.add(event);
  index.mark(3000, "code", () => ({ severity: "error", title: "Title" }));
  expect(events.map((_, item) => index.eventOf(item))).toEqual(events);
  expect([...events.keys()].filter((item) => index.marksOf(item).length > 0)).toEqual([3000]);
});
