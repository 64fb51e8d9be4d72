// Tests on sixteen bytes at once. A mask has a bit for each byte, the first byte lowest.

export function equalTo(bytes: v128, byte: i32): v128 {
  return i8x16.eq(bytes, i8x16.splat(byte as i8));
}

export function below(bytes: v128, byte: i32): v128 {
  return i8x16.le_u(bytes, i8x16.splat((byte - 1) as i8));
}

export function maskOf(bytes: v128): i32 {
  return i8x16.bitmask(bytes);
}

export function maskOfAny(bytes: v128, first: i32, second: i32, third: i32): i32 {
  return maskOf(v128.or(v128.or(equalTo(bytes, first), equalTo(bytes, second)), equalTo(bytes, third)));
}

export function byteAt(at: i32): i32 {
  return load<u8>(at) as i32;
}

export function sameBytes(first: i32, second: i32, length: i32): bool {
  let done = 0;
  for (; length - done > 16; done += 16) if (differences(first + done, second + done) !== 0) return false;
  return ctz(differences(first + done, second + done)) >= length - done;
}

function differences(first: i32, second: i32): i32 {
  return maskOf(i8x16.eq(v128.load(first), v128.load(second))) ^ 0xffff;
}

/** The first of three bytes from `start` on, or some address from `limit` on. */
export function findAny(start: i32, limit: i32, first: i32, second: i32, third: i32): i32 {
  for (let at = start; at < limit; at += 16) {
    const hits = maskOfAny(v128.load(at), first, second, third);
    if (hits !== 0) return at + ctz(hits);
  }
  return limit;
}
