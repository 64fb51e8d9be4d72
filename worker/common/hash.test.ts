import { expect, test } from "vitest";
import { Hash } from "./hash.ts";

const BYTES = Uint8Array.from({ length: 24 }, (_, index) => 251 - 7 * index);
const VIEW = new DataView(BYTES.buffer);

function hashOf(...cuts) {
  const hash = new Hash().reset();
  for (let at = 1; at < cuts.length; at++) hash.addBytes(VIEW, cuts[at - 1], cuts[at]);
  const { high, low } = hash.finish();
  return `${high} ${low}`;
}

test("gives one hash wherever the bytes are cut, and another for each length", () => {
  const seen = new Set();
  for (let end = 1; end <= BYTES.length; end++) {
    const singly = hashOf(...Array.from({ length: end }, (_, index) => index + 1));
    for (let cut = 1; cut <= end; cut++) expect(hashOf(1, cut, end), `${cut} of ${end}`).toBe(singly);
    seen.add(singly);
  }
  expect(seen.size).toBe(BYTES.length);
});
