import { expect, test } from "vitest";
import { bytesOf } from "../../testing/events.ts";
import { randomIntegers } from "../../testing/mutation.ts";
import { padded } from "../../text/utf8.ts";
import { Input } from "../buffer/input.ts";
import { BlockText } from "./block-text.ts";

test.each(["ab", "aé", "a東é😀", "😀"])("gives any span of a long batch of %s, in any order", (alphabet) => {
  const random = randomIntegers(3);
  const choices = [...alphabet];
  const characters = Array.from({ length: 60_000 }, () => choices[random(choices.length)]);
  const offsets = [0];
  for (const character of characters) offsets.push(offsets.at(-1) + bytesOf(character).length);
  const strings = new BlockText(new Input(padded([bytesOf(characters.join(""))])));
  for (const first of [0, 1, 2]) {
    strings.cover(offsets[first], offsets.at(-1));
    for (let round = 0; round < 60; round++) {
      const start = first + random(characters.length - first);
      const end = Math.min(start + random(round % 2 ? 10 : 60_000), characters.length);
      expect(strings.slice(offsets[start], offsets[end])).toBe(characters.slice(start, end).join(""));
    }
  }
});
