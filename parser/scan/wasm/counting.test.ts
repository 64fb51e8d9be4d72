import fc from "fast-check";
import { expect, test } from "vitest";
import { bytesOf } from "../../testing/events.ts";
import { padded } from "../../text/utf8.ts";
import { countLineEnds, countUnits, mapUnits, unitsBefore } from "./counting.ts";
import { decodeInProgram } from "./decoding.ts";

const piece = fc.constantFrom(
  "a",
  "a longer run",
  "\n",
  "\r",
  "\r\n",
  "é",
  "東",
  "😀",
  "\x80\u07ff\u0800\ufeff\uffff",
  "\u{10000}\u{10ffff}",
);
const text = (minLength, maxLength) =>
  fc.array(piece, { minLength, maxLength, size: "max" }).map((pieces) => pieces.join(""));

test("counts are those of the text, for spans short enough for JavaScript and long enough for WebAssembly", () => {
  fc.assert(
    fc.property(text(0, 3), fc.oneof(text(0, 20), text(550, 600)), text(0, 3), (before, span, after) => {
      const input = padded([bytesOf(before + span + after)]);
      const start = bytesOf(before).length;
      const bytes = bytesOf(span);
      const end = start + bytes.length;
      const endsInsideLineEnd = span.endsWith("\r") && after.startsWith("\n");
      expect(countLineEnds(input, start, end)).toBe(span.split(/\r\n?|\n/).length - 1 - endsInsideLineEnd);
      expect(countUnits(input, start, end)).toBe(span.length);

      const map = new Int32Array((bytes.length >> 2) + 1);
      mapUnits(input, start, end, map);
      const starts = [...bytes.keys(), bytes.length].filter((offset) => (bytes[offset] & 0xc0) !== 0x80);
      let units = 0;
      const expected = [0, ...Array.from(span, (character) => (units += character.length))];
      expect(starts.map((offset) => unitsBefore(map, offset))).toEqual(expected);
    }),
    { seed: 8, numRuns: 300 },
  );
});

test("a long span is decoded to its text", () => {
  const ascii = fc.string({ minLength: 512, maxLength: 600 });
  const mostlyAscii = fc.tuple(ascii, text(0, 2)).map((parts) => parts.join(""));
  fc.assert(
    fc.property(text(0, 3), fc.oneof(mostlyAscii, text(550, 600)), (before, span) => {
      const input = padded([bytesOf(`${before}${span}é`)]);
      expect(decodeInProgram(input, bytesOf(before).length, input.length - 2)).toBe(span);
    }),
    { seed: 8, numRuns: 300 },
  );
});
