import type { ByteSource } from "../api/bytes.ts";

/** Reaches the blocks before and after one, which the panels go on to ask for. */
const MARGIN_BYTES = 80 * 1024;
const MAX_READ_BYTES = 256 * 1024;
const MAX_RANGES = 4;

interface Range {
  start: number;
  end: number;
  bytes: Promise<Uint8Array>;
}

/**
 * Reads around each small range, and keeps the last few. A read costs a browser milliseconds whatever its size, and
 * one jump would otherwise make five or more, one after the other.
 */
export function withNearbyBytes(source: ByteSource): ByteSource {
  let ranges: Range[] = [];

  function readAround(start: number, end: number): Range {
    const [from, to] = [Math.max(0, start - MARGIN_BYTES), Math.min(source.size, end + MARGIN_BYTES)];
    const range = { start: from, end: to, bytes: source.read(from, to) };
    range.bytes.catch(() => {
      ranges = [];
    });
    ranges = [range, ...ranges].slice(0, MAX_RANGES);
    return range;
  }

  return {
    // A staged text grows.
    get size() {
      return source.size;
    },
    chunks: (start, end) => source.chunks(start, end),
    async read(start, wantedEnd) {
      const end = Math.min(wantedEnd, source.size);
      if (start >= end || end - start > MAX_READ_BYTES) return source.read(start, end);
      const range = ranges.find((kept) => kept.start <= start && end <= kept.end) ?? readAround(start, end);
      return (await range.bytes).slice(start - range.start, end - range.start);
    },
  };
}
