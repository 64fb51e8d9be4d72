import { PACKINGS_AT, SPAN_AT, UNITS_AT } from "../layout.ts";
import { below, byteAt, maskOf } from "./vectors.ts";

let hasPackings = false;

/** Whether the span at `SPAN_AT`, which zeros follow, is all ASCII. */
export function isAscii(length: i32): bool {
  for (let at = SPAN_AT; at < SPAN_AT + length; at += 32)
    if (maskOf(v128.or(v128.load(at), v128.load(at, 16))) !== 0) return false;
  return true;
}

/** Converts the span, which is checked UTF-8, to UTF-16 at `UNITS_AT`. Returns its length in units. */
export function convertUnits(length: i32): i32 {
  if (!hasPackings) makePackings();
  let target = UNITS_AT;
  for (let at = SPAN_AT; at < SPAN_AT + length; at += 16) {
    const bytes = v128.load(at);
    if (maskOf(bytes) === 0) {
      v128.store(target, i16x8.extend_low_i8x16_u(bytes));
      v128.store(target, i16x8.extend_high_i8x16_u(bytes), 16);
      target += 32;
      continue;
    }
    const starts = maskOf(i8x16.gt_s(bytes, i8x16.splat(0xbf as i8)));
    if (maskOf(below(bytes, 0xf0)) !== 0xffff) target = convertEach(at, starts, target);
    else target = convertEight(at + 8, starts >> 8, convertEight(at, starts & 0xff, target));
  }
  // Less the zeros that filled the last sixteen bytes.
  return (target - UNITS_AT) / 2 - (-length & 15);
}

/** Decodes a character of up to three bytes at each of eight places, and keeps those at `starts`. */
function convertEight(at: i32, starts: i32, target: i32): i32 {
  const lead = v128.load8x8_u(at);
  const ofTwo = appendSixBits(v128.and(lead, i16x8.splat(0x1f)), at + 1);
  const longer = v128.bitselect(appendSixBits(ofTwo, at + 2), ofTwo, i16x8.gt_s(lead, i16x8.splat(0xdf)));
  const units = v128.bitselect(longer, lead, i16x8.gt_s(lead, i16x8.splat(0x7f)));
  v128.store(target, i8x16.swizzle(units, v128.load(16 * starts, PACKINGS_AT)));
  return target + 2 * popcnt(starts);
}

function appendSixBits(units: v128, at: i32): v128 {
  return v128.or(i16x8.shl(units, 6), v128.and(v128.load8x8_u(at), i16x8.splat(0x3f)));
}

/** For sixteen bytes in which a character needs two units. */
function convertEach(first: i32, starts: i32, firstTarget: i32): i32 {
  let target = firstTarget;
  for (let rest = starts; rest !== 0; rest &= rest - 1) {
    const at = first + ctz(rest);
    const ones = clz(~(byteAt(at) << 24));
    let codePoint = byteAt(at) & (0x7f >> ones);
    for (let offset = 1; offset < ones; offset++) codePoint = (codePoint << 6) | (byteAt(at + offset) & 0x3f);
    if (codePoint > 0xffff) {
      store<u16>(target, 0xd7c0 + (codePoint >> 10));
      target += 2;
      codePoint = 0xdc00 | (codePoint & 0x3ff);
    }
    store<u16>(target, codePoint);
    target += 2;
  }
  return target;
}

/** For each set of eight units, the bytes to pick so that those units come first. */
function makePackings(): void {
  for (let set = 0; set < 256; set++) {
    let pair = PACKINGS_AT + 16 * set;
    for (let rest = set; rest !== 0; rest &= rest - 1, pair += 2)
      store<u16>(pair, 0x0100 + 0x0202 * ctz(rest));
  }
  hasPackings = true;
}
