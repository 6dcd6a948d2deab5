// The vertical half of bilinear chroma: two rows, weighted, as (Cb, Cr) pairs of words less neutral.
// The first and last pairs are repeated beyond the row, for the filter across.

import { loadBytePairs } from './inverse-load';

function blend(top: v128, topWeight: v128, bottom: v128, bottomWeight: v128, neutral: v128): v128 {
  return i16x8.sub(i16x8.add(i16x8.mul(top, topWeight), i16x8.mul(bottom, bottomWeight)), neutral);
}

function repeatEdges(target: usize, count: usize): void {
  store<u32>(target - 4, load<u32>(target));
  store<u32>(target + count * 4, load<u32>(target + count * 4 - 4));
}

export function blendChroma(
  target: usize,
  count: usize,
  topCb: usize,
  topCr: usize,
  topWeight: i16,
  bottomCb: usize,
  bottomCr: usize,
  bottomWeight: i16,
): void {
  const upper = i16x8.splat(topWeight);
  const lower = i16x8.splat(bottomWeight);
  const neutral = i16x8.shl(i16x8.add(upper, lower), 7);
  for (let x: usize = 0; x < count; x += 8) {
    const top = loadBytePairs(topCb, topCr, x);
    const bottom = loadBytePairs(bottomCb, bottomCr, x);
    const left = blend(
      i16x8.extend_low_i8x16_u(top),
      upper,
      i16x8.extend_low_i8x16_u(bottom),
      lower,
      neutral,
    );
    const right = blend(
      i16x8.extend_high_i8x16_u(top),
      upper,
      i16x8.extend_high_i8x16_u(bottom),
      lower,
      neutral,
    );
    v128.store(target + x * 4, left);
    v128.store(target + x * 4, right, 16);
  }
  repeatEdges(target, count);
}
