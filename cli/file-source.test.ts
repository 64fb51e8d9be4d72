import { mkdtempSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { fileSource } from "./file-source.ts";

const folder = mkdtempSync(join(tmpdir(), "saxscope-source-"));
afterAll(() => rmSync(folder, { recursive: true }));

const BYTES = Buffer.from(Uint32Array.from({ length: 900_000 }, (_, index) => index).buffer);

function sourceNamed(name) {
  writeFileSync(join(folder, name), BYTES);
  return fileSource(join(folder, name));
}

test("a chunk stays as it is while the next is read ahead", async () => {
  const copies = [];
  for await (const chunk of sourceNamed("slow").chunks(5)) {
    await new Promise((resolve) => setTimeout(resolve, 20));
    copies.push(Buffer.from(chunk));
  }
  expect(copies.length).toBeGreaterThan(2);
  expect(Buffer.concat(copies).equals(BYTES.subarray(5))).toBe(true);
});

test("a range ends with the file, also one that has shrunk", async () => {
  const source = sourceNamed("shrinking");
  expect(BYTES.subarray(9).equals(await source.read(9, 2 ** 33))).toBe(true);
  truncateSync(join(folder, "shrinking"), 100);
  expect(BYTES.subarray(9, 100).equals(await source.read(9, 1000))).toBe(true);
});

test("a file that has gone is an error that says so", async () => {
  const source = sourceNamed("gone");
  rmSync(join(folder, "gone"));
  await expect(source.read(0, 10)).rejects.toThrow(/no such file/i);
});
