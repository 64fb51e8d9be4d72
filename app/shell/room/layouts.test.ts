import { expect, test } from "vitest";
import { COMPACT_EVENTS, LAYOUTS, LESSON, ROOMY_EVENTS } from "./layouts.ts";

const namesIn = (part) => (part.parts ? `${part.id}(${part.parts.map(namesIn).join(", ")})` : part.name);

test("layouts keep the names and the order by which version 1 of the settings stores sizes and hidden panels", () => {
  const top = "top(Element tree, Source, Event log)";
  const layouts = [...Object.values(LAYOUTS), COMPACT_EVENTS, ROOMY_EVENTS, LESSON];
  expect(layouts.map(({ name, root }) => `${name}: ${namesIn(root)}`)).toEqual([
    `Events: rows(${top}, bottom(Tools, details(Value, Locator)))`,
    "Data: data(data-left(Element tree, Value), Tools, data-right(Event log, Locator))",
    "Code: code(code-left(Element tree, Value), Tools, code-right(Source, Event log, Locator))",
    `Events: compact-rows(${top}, compact-bottom(Tools, Value))`,
    `Events: roomy-rows(${top}, roomy-bottom(Tools, roomy-details(Value, Locator)))`,
    "Lesson: lesson-rows(lesson-top(Source, Event log, Locator, Element tree, Value), Tools)",
  ]);
});
