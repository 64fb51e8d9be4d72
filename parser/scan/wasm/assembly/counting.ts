import { CR, LF } from "../../../text/bytes.ts";
import { SPAN_AT, UNIT_MAP_AT } from "../layout.ts";
import { equalTo, maskOf } from "./vectors.ts";

// Each of these reads the bytes at `SPAN_AT`, which zeros follow.

/** XML 1.0 §2.11. A CR at the very end counts as one. */
export function countLineEnds(length: i32): i32 {
  let count = 0;
  for (let at = SPAN_AT; at < SPAN_AT + length; at += 16) {
    const bytes = v128.load(at);
    const loneReturns = v128.andnot(equalTo(bytes, CR), equalTo(v128.load(at + 1), LF));
    count += popcnt(maskOf(v128.or(equalTo(bytes, LF), loneReturns)));
  }
  return count;
}

/** The length in UTF-16 units. Leaves at `UNIT_MAP_AT` the map that ../counting.ts describes. */
export function mapUnits(length: i32): i32 {
  const zeros = i32x4.splat(0);
  let units = zeros;
  let done = 0;
  for (; done <= length; done += 16) {
    const bytes = v128.load(SPAN_AT + done);
    // A byte that is no continuation begins a unit, and a four-byte lead a second. A test that holds gives -1.
    const begun = i8x16.sub(
      i8x16.neg(i8x16.gt_s(bytes, i8x16.splat(0xbf as i8))),
      i8x16.ge_u(bytes, i8x16.splat(0xf0 as i8)),
    );
    // Each byte gets the sum of its word's bytes up to it.
    const sums = i32x4.mul(begun, i32x4.splat(0x01010101));
    const inWord = i32x4.shr_u(sums, 24);
    const inTwo = i32x4.add(inWord, i32x4.shuffle(zeros, inWord, 3, 4, 5, 6));
    const after = i32x4.add(units, i32x4.add(inTwo, i32x4.shuffle(zeros, inTwo, 2, 3, 4, 5)));
    const fields = v128.or(v128.or(field(sums, 0), field(sums, 1)), field(sums, 2));
    v128.store(UNIT_MAP_AT + done, v128.or(i32x4.shl(i32x4.sub(after, inWord), 12), fields));
    units = i32x4.shuffle(after, after, 3, 3, 3, 3);
  }
  return i32x4.extract_lane(units, 0) - (done - length);
}

function field(sums: v128, byte: i32): v128 {
  return i32x4.shl(i32x4.shr_u(i32x4.shl(sums, 24 - 8 * byte), 24), 3 * (byte + 1));
}
