import { expect, test } from "vitest";
import { memorySource } from "../input/byte-source.ts";
import { Lookahead } from "./lookahead.ts";

const BYTES = Buffer.from(Uint8Array.from({ length: 3_000_000 }, (_, index) => index % 251));

test.each([50_000, 1_000_000])(
  "gives chunks of %i bytes unchanged, with the bytes around each",
  async (size) => {
    const lookahead = new Lookahead();
    let at = 0;
    for await (const chunk of lookahead.chunksOf(memorySource(BYTES, size))) {
      const [from, to] = [Math.max(0, at - 512), Math.min(BYTES.length, at + size + 280_000)];
      expect(BYTES.subarray(from, to).equals(lookahead.read(from, to))).toBe(true);
      expect(BYTES.subarray(at, at + size).equals(chunk)).toBe(true);
      at += size;
    }
    expect(at).toBe(BYTES.length);
    expect(lookahead.read(at - 1, at + 1)).toBeUndefined();
  },
);
