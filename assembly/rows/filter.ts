// Chroma filters over scratch rows of sums, which have room before and after them. A sum takes
// `sumBytes`: 2 or 4. Nothing is divided: the matrix takes the weights' total into account.

import { evenLanes, oddLanes, zipHigh, zipLow } from '../simd/lanes';

export function repeatEdges(row: usize, count: usize, sumBytes: usize): void {
  const end = row + count * sumBytes;
  if (sumBytes === 2) {
    store<u16>(row - 2, load<u16>(row));
    store<u16>(end, load<u16>(end - 2));
  } else {
    store<u32>(row - 4, load<u32>(row));
    store<u32>(end, load<u32>(end - 4));
  }
}

// No sum of words passes 16 bits, so two in a 32-bit lane add and multiply as one number does.

/** The weighted sum of two rows, or of three unless `thirdWeight` is 0, in whole vectors. */
export function blendRows(
  target: usize,
  bytes: usize,
  first: usize,
  firstWeight: i32,
  second: usize,
  secondWeight: i32,
  third: usize,
  thirdWeight: i32,
): void {
  const firstWeights = i32x4.splat(firstWeight);
  const secondWeights = i32x4.splat(secondWeight);
  const thirdWeights = i32x4.splat(thirdWeight);
  for (let at: usize = 0; at < bytes; at += 16) {
    let sum = i32x4.add(
      i32x4.mul(v128.load(first + at), firstWeights),
      i32x4.mul(v128.load(second + at), secondWeights),
    );
    if (thirdWeight) sum = i32x4.add(sum, i32x4.mul(v128.load(third + at), thirdWeights));
    v128.store(target + at, sum);
  }
}

function doubleSums(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  before: i32,
  after: i32,
): void {
  const previousWeight = i32x4.splat(before);
  const nextWeight = i32x4.splat(after);
  for (const end = source + count * sumBytes; source < end; source += 16, target += 32) {
    const own = v128.load(source);
    const whole = i32x4.shl(own, 2);
    const even = i32x4.add(
      whole,
      i32x4.mul(i32x4.sub(v128.load(source - sumBytes), own), previousWeight),
    );
    const odd = i32x4.add(
      whole,
      i32x4.mul(i32x4.sub(v128.load(source + sumBytes), own), nextWeight),
    );
    v128.store(target, zipLow(even, odd, sumBytes));
    v128.store(target, zipHigh(even, odd, sumBytes), 16);
  }
}

/**
 * Two outputs of weight 4 for each of `count` inputs. Of that, the first takes `before` from the
 * input before, and the second `after` from the one after.
 */
export function doubleRow(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  before: i32,
  after: i32,
): void {
  repeatEdges(source, count, sumBytes);
  if (sumBytes === 2) doubleSums(target, source, count, 2, before, after);
  else doubleSums(target, source, count, 4, before, after);
}

function pairSums(source: usize, sumBytes: usize): v128 {
  const left = v128.load(source);
  const right = v128.load(source, 16);
  if (sumBytes === 4) return i32x4.add(evenLanes(left, right), oddLanes(left, right));
  return i16x8.narrow_i32x4_u(
    i32x4.extadd_pairwise_i16x8_u(left),
    i32x4.extadd_pairwise_i16x8_u(right),
  );
}

/** One output for each two of `count` inputs: [1 1] when centred, [1 2 1] when co-sited. */
export function halveRow(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  cosited: bool,
): void {
  repeatEdges(source, count, sumBytes);
  for (const end = source + count * sumBytes; source < end; source += 32, target += 16) {
    let sum = pairSums(source, sumBytes);
    if (cosited) sum = i32x4.add(sum, pairSums(source - sumBytes, sumBytes));
    v128.store(target, sum);
  }
}
