import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { LIST_MEMBERS } from "../api/opening.ts";
import { archived } from "../input/testing/archives.ts";
import { createInspector } from "./create-inspector.ts";
import { fileOf, watchChunks } from "./testing/inspect.ts";

test("says how far it has come while it lists a packed tar archive", async () => {
  const inspector = createInspector();
  const bytes = gzipSync(archived("tar -cf", { "a.bin": randomBytes(1_000_000), "b.xml": "<b/>" }));
  const fractions = [];
  const file = watchChunks(fileOf(bytes, 100_000), async () => {
    fractions.push(await inspector.openingFraction());
  });
  const result = await inspector.open({ file, name: "a.tgz", member: LIST_MEMBERS }, () => {});
  expect(result.outcome).toBe("choose-member");
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions).toContainEqual(expect.closeTo(0.5, 1));
  expect(await inspector.openingFraction()).toBeNull();
});
