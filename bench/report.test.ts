import { expect, test } from "vitest";
import { judge, median, report } from "./report.mjs";

test("takes the middle timing, or the mean of the middle two", () => {
  expect([median([10, 2, 3]), median([10, 2, 3, 5])]).toEqual([3, 4]);
});

test("gives no speed to a contestant that fails or finds other elements than the rest", () => {
  const timing = (elements) => [{ milliseconds: 10, elements }];
  const heats = {
    odd: timing(6),
    a: timing(7),
    b: timing(7),
    native: timing(),
    broken: [{ failure: "Error" }],
  };
  const { speeds, complaints } = judge({ name: "f", sizeBytes: 1e6, heats });
  expect(speeds).toEqual({ a: 100, b: 100, native: 100 });
  expect(complaints.map(({ name }) => name)).toEqual(["odd", "broken"]);
});

test("gives geometric means to both baselines, and whole processes with their start-up", () => {
  const verdict = (milliseconds) =>
    judge({
      name: "f",
      sizeBytes: 1e6,
      heats: {
        "saxscope-check": [{ milliseconds, wholeMilliseconds: 300 }],
        saxes: [{ milliseconds: 100 }],
        xmlwf: [{ milliseconds: 40, wholeMilliseconds: 50 }],
      },
    });
  const text = report([verdict(10), verdict(40)], ["saxscope-check", "saxes", "xmlwf"], 1);
  expect(text).toMatch(/saxscope-check .* 5\.00x \| +2\.00x \|\n/);
  expect(text).toMatch(/Time beside xmlwf +\| 6\.00x/);
});
