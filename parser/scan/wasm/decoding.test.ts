import { expect, test } from "vitest";
import { bytesOf } from "../../testing/events.ts";
import { padded } from "../../text/utf8.ts";
import { programWith } from "./counting.ts";
import { throughBuiltins } from "./decoding.ts";
import { SPAN_BYTES } from "./layout.ts";
import { sharedProgram } from "./program.ts";

const hasBuiltins = Number.parseInt(process.versions.node, 10) >= 24;

test.runIf(hasBuiltins)(
  "the engine's string builtins give the text, from the longest span to a short one",
  () => {
    const decode = throughBuiltins(sharedProgram());
    for (const text of [
      "a".repeat(SPAN_BYTES),
      "é".repeat(999),
      "\ufeffa東é😀".repeat(3000),
      "😀".repeat(128),
    ]) {
      const input = padded([bytesOf(text)]);
      programWith(input, 0, input.length);
      expect(decode(input.length)).toBe(text);
    }
  },
);

test.runIf(process.versions.node.startsWith("20."))("an engine without them does not fail", () => {
  expect(throughBuiltins(sharedProgram())).toBeNull();
});
