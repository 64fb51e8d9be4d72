import { expect, test } from "vitest";
import { expandBuiltInReferences } from "../../../parser/text.ts";
import { trimSpace } from "../text.ts";
import { plainlyFits } from "./plain-values.ts";
import { widen } from "./value-types.ts";

const PIECES = [
  "0",
  "1",
  "25",
  ".",
  ".5",
  " ",
  " EUR",
  " Eu",
  "true",
  "false",
  "http://",
  "https://",
  "\u00a0",
  "&#32;",
  "2023-01-31",
  "2023-13-01",
  "2023-01-00",
  "T10:00:00",
  " 10:00:00",
  "Z",
  " -0800",
  "+01:00",
];
const extended = (starts) => starts.flatMap((start) => ["", ...PIECES].map((piece) => start + piece));
const VALUES = [...new Set(extended(extended(extended([""]))))];

test.each(["integer", "decimal", "amount", "boolean", "date-time", "URL", "text"])(
  "bytes that plainly fit the type %s are a value that leaves it as it is",
  (type) => {
    const fitting = VALUES.filter((written) => {
      // The digits around it must not be read.
      const bytes = Buffer.from(`1${written}1`);
      return plainlyFits(type, bytes, 1, bytes.length - 1);
    });
    expect(fitting.length).toBeGreaterThan(1);
    for (const written of fitting) {
      const value = trimSpace(expandBuiltInReferences(written));
      expect(value, written).not.toBe("");
      expect(widen(type, value), written).toBe(type);
    }
  },
);
