import { describe, expect, test } from "vitest";
import { buildCli, jsonLines } from "./testing/built-cli.ts";

const cli = await buildCli();

describe("--encoding", () => {
  // "Мир" in windows-1251, under a label that fits any bytes.
  const document = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>\xcc\xe8\xf0 &</a>', "latin1");
  const run = (...args) => cli.run([...args, "-", "--encoding", "cp1251"], document).stdout;

  test("overrides the label in every command", () => {
    expect(run("check")).toMatch(/<a>Мир &<\/a>.*windows-1251/s);
    expect(run("events", "--recover")).toContain("Мир");
    expect(run("repair", "-o", "-")).toBe('<?xml version="1.0" encoding="UTF-8"?><a>Мир &amp;</a>');
  });

  test("refuses an unknown name", () => {
    expect(cli.run(["check", "-", "--encoding", "klingon"], "<a/>")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"klingon"'),
    });
  });
});

describe("--limit", () => {
  const deep = "<a>".repeat(10_001) + "</a>".repeat(10_001);

  test.each(["check --json", "events --json", "repair -o -"])("lets %s past the depth limit", (call) => {
    const args = [...call.split(" "), "-"];
    expect(cli.run(args, deep).status).toBe(1);
    expect(cli.run([...args, "--limit", "maxDepth=Infinity"], deep).status).toBe(0);
  });

  test("sets how many problems are listed", () => {
    const [report] = jsonLines(
      cli.run(["check", "--json", "--limit", "maxProblems=2", "-"], "<a>& & &</a>").stdout,
    );
    expect([report.counts.fatal, report.problems.length]).toEqual([3, 2]);
  });

  test.each([
    ["depth=3", "The limits are maxUnpackRatio,"],
    ["maxDepth", "needs a number"],
    ["maxDepth=-1", "needs a number"],
    ["maxDepth=many", "needs a number"],
  ])("refuses %s", (setting, message) => {
    expect(cli.run(["check", "-", "--limit", setting], "<a/>")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
  });
});
