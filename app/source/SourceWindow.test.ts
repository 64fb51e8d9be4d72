import { expect, test } from "vitest";
import { SourceWindow } from "./SourceWindow.ts";

const ROW_BYTES = 10;
const PAGE_ROWS = 20;

/** A window on `total` equal rows. `topRow` waits for it to settle. */
function windowOn(total) {
  let snapshot: { rows: { byteOffset: number }[]; top: number };
  const source = new SourceWindow((next) => {
    snapshot = next;
  }, expect.unreachable);
  async function fetch({ byteOffset, rowOffset, rowCount }) {
    const first = Math.max(0, Math.min(total - 1, Math.floor(byteOffset / ROW_BYTES)) + rowOffset);
    return Array.from({ length: Math.min(rowCount, total - first) }, (_, index) => ({
      byteOffset: (first + index) * ROW_BYTES,
      endByteOffset: (first + index + 1) * ROW_BYTES,
    }));
  }
  source.setLayout({ columns: 80, pageRows: PAGE_ROWS, fetch });
  async function topRow() {
    await new Promise((resume) => setImmediate(resume));
    return snapshot.rows[0].byteOffset / ROW_BYTES + snapshot.top;
  }
  return { source, topRow };
}

test("scrolls by exact rows, far beyond the rows it holds", async () => {
  const { source, topRow } = windowOn(1e9);
  source.scrollBy(1000.5);
  expect(await topRow()).toBe(1000.5);
  source.scrollBy(-400);
  source.scrollBy(-0.5);
  expect(await topRow()).toBe(600);
});

test("stops at both ends", async () => {
  const { source, topRow } = windowOn(500);
  source.scrollBy(9999);
  expect(await topRow()).toBe(500 - PAGE_ROWS);
  source.scrollBy(-9999);
  expect(await topRow()).toBe(0);
});

test("does not scroll a text that fits", async () => {
  const { source, topRow } = windowOn(5);
  (await source.prepareReveal(4 * ROW_BYTES))();
  source.scrollBy(3);
  expect(await topRow()).toBe(0);
});

test("reveals a byte past 2^32, and stays put for one in view", async () => {
  const { source, topRow } = windowOn(1e9);
  (await source.prepareReveal(9e9))();
  const top = await topRow();
  expect(9e8 - top).toBeGreaterThan(0);
  expect(9e8 - top).toBeLessThan(PAGE_ROWS);
  (await source.prepareReveal(9e9 + ROW_BYTES))();
  expect(await topRow()).toBe(top);
});

test("fetches a distant place first, and moves there in one step", async () => {
  const { source, topRow } = windowOn(1e6);
  await topRow();
  const show = await source.prepareReveal(5000 * ROW_BYTES);
  expect(await topRow()).toBe(0);
  // The window that this scroll calls for arrives after the move, and must not undo it.
  source.scrollBy(300);
  show();
  expect(await topRow()).toBe(5000 - 7);
});
