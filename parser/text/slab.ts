// Allocating a typed array costs as much as scanning a few hundred bytes, and a reader needs several. Short
// ones are therefore cut from a shared slab, whose `buffer` must not be read or transferred. No part of a slab
// is handed out twice.

const SLAB_BYTES = 32 * 1024;
const LONGEST_BYTES = SLAB_BYTES / 4;

let slab = new ArrayBuffer(0);
let usedBytes = SLAB_BYTES;

/** The offset of that many bytes in `slab`, which it may replace. */
function reserve(byteCount: number): number {
  if (usedBytes + byteCount > SLAB_BYTES) {
    slab = new ArrayBuffer(SLAB_BYTES);
    usedBytes = 0;
  }
  const offset = usedBytes;
  usedBytes += (byteCount + 3) & ~3;
  return offset;
}

export function smallCells(length: number): Int32Array {
  if (4 * length > LONGEST_BYTES) return new Int32Array(length);
  const offset = reserve(4 * length);
  return new Int32Array(slab, offset, length);
}

export function smallBytes(length: number): Uint8Array {
  if (length > LONGEST_BYTES) return new Uint8Array(length);
  const offset = reserve(length);
  return new Uint8Array(slab, offset, length);
}
