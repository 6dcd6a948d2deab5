// Scaling in 16-bit lanes: down first, then across. Values have 14 bits, and weights 14 fraction
// bits. The planner sees that a filter's positive weights add up to under 2, so overshoot fits a lane.

import { zipHighBytes, zipHighWords, zipLowBytes, zipLowWords } from '../simd/lanes';

/** Adds a quarter of 16 samples of two rows, by their two weights. */
function addQuarter(
  sum: v128,
  upper: usize,
  lower: usize,
  quarter: i32,
  weights: v128,
  isBytes: bool,
): v128 {
  let pairs: v128;
  if (isBytes) {
    const a = quarter < 4 ? v128.load(upper) : v128.load(upper, 16);
    const b = quarter < 4 ? v128.load(lower) : v128.load(lower, 16);
    const zipped = quarter & 2 ? zipHighBytes(a, b) : zipLowBytes(a, b);
    pairs =
      quarter & 1 ? zipHighBytes(zipped, i8x16.splat(0)) : zipLowBytes(zipped, i8x16.splat(0));
  } else {
    const a = loadVector(upper, quarter >> 1);
    const b = loadVector(lower, quarter >> 1);
    pairs = quarter & 1 ? zipHighWords(a, b) : zipLowWords(a, b);
  }
  return i32x4.add(sum, i32x4.dot_i16x8_s(pairs, weights));
}

function loadVector(block: usize, index: i32): v128 {
  if (index < 2) return index ? v128.load(block, 16) : v128.load(block);
  return index === 2 ? v128.load(block, 32) : v128.load(block, 48);
}

function narrowed(left: v128, right: v128, shift: i32): v128 {
  return i16x8.narrow_i32x4_s(i32x4.shr_s(left, shift), i32x4.shr_s(right, shift));
}

function filterRows(
  target: usize,
  count: usize,
  rows: usize,
  weights: usize,
  pairs: usize,
  isBytes: bool,
): void {
  const shift: i32 = isBytes ? 8 : 14;
  const half = i32x4.splat(1 << (shift - 1));
  for (let x: usize = 0; x < count; x += 32, target += 64) {
    let a = half;
    let b = half;
    let c = half;
    let d = half;
    let e = half;
    let f = half;
    let g = half;
    let h = half;
    let pair: usize = 0;
    do {
      const upper = load<usize>(rows + pair * 8) + (isBytes ? x : x * 2);
      const lower = load<usize>(rows + pair * 8, 4) + (isBytes ? x : x * 2);
      const both = v128.load32_splat(weights + pair * 4);
      a = addQuarter(a, upper, lower, 0, both, isBytes);
      b = addQuarter(b, upper, lower, 1, both, isBytes);
      c = addQuarter(c, upper, lower, 2, both, isBytes);
      d = addQuarter(d, upper, lower, 3, both, isBytes);
      e = addQuarter(e, upper, lower, 4, both, isBytes);
      f = addQuarter(f, upper, lower, 5, both, isBytes);
      g = addQuarter(g, upper, lower, 6, both, isBytes);
      h = addQuarter(h, upper, lower, 7, both, isBytes);
    } while (++pair < pairs);
    v128.store(target, narrowed(a, b, shift));
    v128.store(target, narrowed(c, d, shift), 16);
    v128.store(target, narrowed(e, f, shift), 32);
    v128.store(target, narrowed(g, h, shift), 48);
  }
}

/** Up to four rows of bytes, as for mild ratios. With no inner loop, all but the samples stays in registers. */
function filterFour(target: usize, count: usize, rows: usize, weights: usize): void {
  const first = load<usize>(rows);
  const second = load<usize>(rows, 4);
  const third = load<usize>(rows, 8);
  const fourth = load<usize>(rows, 12);
  const upper = v128.load32_splat(weights);
  const lower = v128.load32_splat(weights, 4);
  const half = i32x4.splat(1 << 7);
  for (let x: usize = 0; x < count; x += 16, target += 32) {
    const a = addQuarter(
      addQuarter(half, first + x, second + x, 0, upper, true),
      third + x,
      fourth + x,
      0,
      lower,
      true,
    );
    const b = addQuarter(
      addQuarter(half, first + x, second + x, 1, upper, true),
      third + x,
      fourth + x,
      1,
      lower,
      true,
    );
    const c = addQuarter(
      addQuarter(half, first + x, second + x, 2, upper, true),
      third + x,
      fourth + x,
      2,
      lower,
      true,
    );
    const d = addQuarter(
      addQuarter(half, first + x, second + x, 3, upper, true),
      third + x,
      fourth + x,
      3,
      lower,
      true,
    );
    v128.store(target, narrowed(a, b, 8));
    v128.store(target, narrowed(c, d, 8), 16);
  }
}

/** One row from pairs of rows of bytes or of 14-bit words, in blocks of 32. `rows` lists their addresses. */
export function scaleDown(
  target: usize,
  count: usize,
  rows: usize,
  weights: usize,
  pairs: usize,
  isBytes: bool,
): void {
  if (isBytes && pairs === 2) filterFour(target, count, rows, weights);
  else if (isBytes) filterRows(target, count, rows, weights, pairs, true);
  else filterRows(target, count, rows, weights, pairs, false);
}

/** Two pairs of samples, each by its weights in four outputs. */
function twoPairs(sum: v128, samples: usize, weights: usize): v128 {
  const first = i32x4.dot_i16x8_s(v128.load32_splat(samples), v128.load(weights));
  const second = i32x4.dot_i16x8_s(v128.load32_splat(samples, 4), v128.load(weights, 16));
  return i32x4.add(sum, i32x4.add(first, second));
}

function filterAcross(
  target: usize,
  count: usize,
  source: usize,
  table: usize,
  quads: usize,
  floor: v128,
  ceiling: v128,
  bytes: usize,
  hasTwo: bool,
): void {
  const half = i32x4.splat(1 << 13);
  for (const end = target + count * bytes; target < end; target += 8 * bytes, table += 12) {
    let leftSamples = source + load<usize>(table);
    let rightSamples = source + load<usize>(table, 4);
    let weights = load<usize>(table, 8);
    let left = twoPairs(half, leftSamples, weights);
    let right = twoPairs(half, rightSamples, weights + 32);
    if (hasTwo) {
      left = twoPairs(left, leftSamples + 8, weights + 64);
      right = twoPairs(right, rightSamples + 8, weights + 96);
    } else {
      const last = weights + quads * 64;
      for (weights += 64; weights < last; weights += 64) {
        leftSamples += 8;
        rightSamples += 8;
        left = twoPairs(left, leftSamples, weights);
        right = twoPairs(right, rightSamples, weights + 32);
      }
    }
    const words = i16x8.min_s(i16x8.max_s(narrowed(left, right, 14), floor), ceiling);
    if (bytes === 2) {
      v128.store(target, words);
    } else {
      const codes = i16x8.shr_u(i16x8.add(words, i16x8.splat(32)), 6);
      v128.store64_lane(target, i8x16.narrow_i16x8_u(codes, codes), 0);
    }
  }
}

/**
 * One row across, in blocks of 8, as words or rounded to `bytes` of 1. Four outputs share a stretch
 * of `2 · quads` pairs of samples, so no lane has to be shuffled or summed. For each block, `table`
 * has its two stretches' offsets and the address of its weights: for each two pairs, those of the
 * first four outputs and then the others'.
 */
export function scaleAcross(
  target: usize,
  count: usize,
  source: usize,
  table: usize,
  quads: usize,
  lowest: i32,
  highest: i32,
  bytes: usize,
): void {
  const floor = i16x8.splat(<i16>lowest);
  const ceiling = i16x8.splat(<i16>highest);
  if (quads === 2) filterAcross(target, count, source, table, 2, floor, ceiling, bytes, true);
  else filterAcross(target, count, source, table, quads, floor, ceiling, bytes, false);
}
