import { expect, test } from "vitest";
import { NameTable } from "../../../parser/scan/names.ts";
import { NameCache } from "./name-cache.ts";

test("works each answer out once, and again when the name's namespace changes", () => {
  const name = new NameTable(true, undefined).internText("a");
  const asked = [];
  const cache = new NameCache((_name, uri) => asked.push(uri));
  expect(["x", "x", "y", "y"].map((uri) => cache.get(name, uri))).toEqual([1, 1, 2, 2]);
});

test("answers rightly for more names than it has room for", () => {
  const table = new NameTable(true, undefined);
  const cache = new NameCache(({ qName }) => qName);
  const qNames = Array.from({ length: 10_000 }, (_, number) => `n${(number * number) % 5003}`);
  expect(qNames.map((qName) => cache.get(table.internText(qName), ""))).toEqual(qNames);
});
