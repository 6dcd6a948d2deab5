// Premultiplied colour above its alpha, which only floats can hold once it is straight.

import { loadFloats } from './floats';

/** How far each byte of four pixels lies above its alpha. */
function excessAt(pixels: usize): v128 {
  const block = v128.load(pixels);
  const alphas = i8x16(3, 3, 3, 3, 7, 7, 7, 7, 11, 11, 11, 11, 15, 15, 15, 15);
  return i8x16.sub_sat_u(block, i8x16.swizzle(block, alphas));
}

/** A mask that leaves out what lies past a row's end. */
function firstLanes(count: usize): v128 {
  return i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(<i32>count));
}

/** Whether any of `count` pixels, of four bytes with alpha last, has a colour above its alpha. */
export function pixelsGlow(pixels: usize, count: usize): bool {
  let excess = i8x16.splat(0);
  for (; count > 4; count -= 4) {
    excess = v128.or(excess, excessAt(pixels));
    pixels += 16;
  }
  return v128.any_true(v128.or(excess, v128.and(excessAt(pixels), firstLanes(count))));
}

/** Whether any of `count` samples lies further above `zero` than `slope` times its alpha, plus `slack`, or as far below. */
export function samplesGlow(
  samples: usize,
  alpha: usize,
  count: usize,
  bytes: usize,
  zero: f32,
  slope: f32,
  slack: f32,
): bool {
  for (let x: usize = 0; x < count; x += 4) {
    const light = f32x4.abs(f32x4.sub(loadFloats(samples + x * bytes, bytes), f32x4.splat(zero)));
    const room = f32x4.mul(loadFloats(alpha + x * bytes, bytes), f32x4.splat(slope));
    const isOver = f32x4.gt(light, f32x4.add(room, f32x4.splat(slack)));
    if (v128.any_true(v128.and(isOver, firstLanes(count - x)))) return true;
  }
  return false;
}

/** Copies words of alpha. Where a word of `samples` isn't `zero`, an alpha of 0 becomes 1, to divide by. */
export function liftAlpha(
  target: usize,
  count: usize,
  alpha: usize,
  samples: usize,
  zero: i32,
): void {
  for (let at: usize = 0; at < 2 * count; at += 16) {
    const isLit = i16x8.ne(v128.load(samples + at), i16x8.splat(<i16>zero));
    v128.store(target + at, i16x8.max_u(v128.load(alpha + at), i16x8.shr_u(isLit, 15)));
  }
}

/** (sample − `zero`) · `gain` / alpha + `targetZero`, from words to floats, with no clipping. */
export function straightenGlow(
  target: usize,
  count: usize,
  samples: usize,
  alpha: usize,
  zero: f32,
  gain: f32,
  targetZero: f32,
): void {
  for (let x: usize = 0; x < count; x += 4) {
    const light = f32x4.sub(loadFloats(samples + 2 * x, 2), f32x4.splat(zero));
    const divisor = f32x4.pmax(loadFloats(alpha + 2 * x, 2), f32x4.splat(1));
    const straight = f32x4.div(f32x4.mul(light, f32x4.splat(gain)), divisor);
    v128.store(target + 4 * x, f32x4.add(straight, f32x4.splat(targetZero)));
  }
}
