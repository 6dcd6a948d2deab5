// Rows of floats, made smaller, filtered and made larger. Kernels run past a row's end.

import { evenLanes, oddLanes, zipHighSums, zipLowSums } from '../simd/lanes';

/** Halves a row in place `levels` times, and repeats its original ends for `margin` values beyond it. */
export function shrinkFloats(row: usize, count: usize, levels: i32, margin: usize): void {
  const first = load<f32>(row);
  const last = load<f32>(row + 4 * count - 4);
  for (; levels > 0; levels--) {
    store<f32>(row + 4 * count, last);
    count = (count + 1) >> 1;
    for (let at: usize = 0; at < 4 * count; at += 16) {
      const left = v128.load(row + 2 * at);
      const right = v128.load(row + 2 * at, 16);
      const sums = f32x4.add(evenLanes(left, right), oddLanes(left, right));
      v128.store(row + at, f32x4.mul(sums, f32x4.splat(0.5)));
    }
  }
  for (let at: usize = 0; at < 4 * margin; at += 4) {
    store<f32>(row - 4 - at, first);
    store<f32>(row + 4 * count + at, last);
  }
}

/**
 * Doubles a row in place `levels` times, linearly, which together come close to a quadratic spline.
 * Before and after, the row has one more value at each end. It ends with `count` between those.
 */
export function enlargeFloats(row: usize, count: i32, levels: i32): void {
  while (levels-- > 0) {
    const pairs = ((count - 1) >> (levels + 1)) + 2;
    // From the end, so that no value is overwritten before it is read.
    for (let at = 4 * ((pairs - 1) & ~3); at >= 0; at -= 16) {
      const left = v128.load(row + at);
      const right = v128.load(row + at, 4);
      const quarter = f32x4.mul(f32x4.sub(right, left), f32x4.splat(0.25));
      const even = f32x4.add(left, quarter);
      const odd = f32x4.sub(right, quarter);
      v128.store(row + 2 * at, zipLowSums(even, odd));
      v128.store(row + 2 * at, zipHighSums(even, odd), 16);
    }
  }
}

function addPair(sum: v128, before: v128, after: v128, weight: v128): v128 {
  return f32x4.add(sum, f32x4.mul(f32x4.add(before, after), weight));
}

/**
 * A symmetric filter, in blocks of 32. `centre` points into a list of the rows' addresses, which has
 * `radius` more on each side. `weights` run from the centre outwards.
 */
export function filterSymmetric(
  target: usize,
  count: usize,
  centre: usize,
  weights: usize,
  radius: usize,
): void {
  for (let at: usize = 0; at < 4 * count; at += 128, target += 128) {
    const middle = load<usize>(centre) + at;
    let weight = v128.load32_splat(weights);
    let a = f32x4.mul(v128.load(middle), weight);
    let b = f32x4.mul(v128.load(middle, 16), weight);
    let c = f32x4.mul(v128.load(middle, 32), weight);
    let d = f32x4.mul(v128.load(middle, 48), weight);
    let e = f32x4.mul(v128.load(middle, 64), weight);
    let f = f32x4.mul(v128.load(middle, 80), weight);
    let g = f32x4.mul(v128.load(middle, 96), weight);
    let h = f32x4.mul(v128.load(middle, 112), weight);
    for (let tap: usize = 4; tap <= 4 * radius; tap += 4) {
      const before = load<usize>(centre - tap) + at;
      const after = load<usize>(centre + tap) + at;
      weight = v128.load32_splat(weights + tap);
      a = addPair(a, v128.load(before), v128.load(after), weight);
      b = addPair(b, v128.load(before, 16), v128.load(after, 16), weight);
      c = addPair(c, v128.load(before, 32), v128.load(after, 32), weight);
      d = addPair(d, v128.load(before, 48), v128.load(after, 48), weight);
      e = addPair(e, v128.load(before, 64), v128.load(after, 64), weight);
      f = addPair(f, v128.load(before, 80), v128.load(after, 80), weight);
      g = addPair(g, v128.load(before, 96), v128.load(after, 96), weight);
      h = addPair(h, v128.load(before, 112), v128.load(after, 112), weight);
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
    v128.store(target, e, 64);
    v128.store(target, f, 80);
    v128.store(target, g, 96);
    v128.store(target, h, 112);
  }
}
