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

function storeZipped(target: usize, even: v128, odd: v128, sumBytes: usize): void {
  v128.store(target, zipLow(even, odd, sumBytes));
  v128.store(target, zipHigh(even, odd, sumBytes), 16);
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
    storeZipped(target, even, odd, sumBytes);
  }
}

/** Two outputs of weight 4 for each of `count` inputs, which lies `site` half pixels past the first. */
export function doubleRow(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  site: i32,
): void {
  repeatEdges(source, count, sumBytes);
  if (sumBytes === 2) doubleSums(target, source, count, 2, site, 2 - site);
  else doubleSums(target, source, count, 4, site, 2 - site);
}

/** Inputs, of weight 8, moved `distance` eighths of the way to the next ones or back to those before. */
function eighthsAlong(source: usize, sumBytes: usize, distance: i32): v128 {
  const own = v128.load(source);
  const neighbors = v128.load(distance < 0 ? source - sumBytes : source + sumBytes);
  const change = i32x4.mul(i32x4.sub(neighbors, own), i32x4.splat(abs(distance)));
  return i32x4.add(i32x4.shl(own, 3), change);
}

/** As `doubleRow`, with four outputs of weight 8. */
export function quadrupleRow(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  site: i32,
): void {
  repeatEdges(source, count, sumBytes);
  for (const end = source + count * sumBytes; source < end; source += 16, target += 64) {
    const first = eighthsAlong(source, sumBytes, -site);
    const second = eighthsAlong(source, sumBytes, 2 - site);
    const third = eighthsAlong(source, sumBytes, 4 - site);
    const fourth = eighthsAlong(source, sumBytes, 6 - site);
    storeZipped(target, zipLow(first, third, sumBytes), zipLow(second, fourth, sumBytes), sumBytes);
    storeZipped(
      target + 32,
      zipHigh(first, third, sumBytes),
      zipHigh(second, fourth, sumBytes),
      sumBytes,
    );
  }
}

function addPairs(left: v128, right: v128, sumBytes: usize): v128 {
  if (sumBytes === 4) return i32x4.add(evenLanes(left, right), oddLanes(left, right));
  return i16x8.narrow_i32x4_u(
    i32x4.extadd_pairwise_i16x8_u(left),
    i32x4.extadd_pairwise_i16x8_u(right),
  );
}

function pairSums(source: usize, sumBytes: usize): v128 {
  return addPairs(v128.load(source), v128.load(source, 16), sumBytes);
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

function sumsOfFour(source: usize, sumBytes: usize): v128 {
  return addPairs(pairSums(source, sumBytes), pairSums(source + 32, sumBytes), sumBytes);
}

function quarterSums(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  cosited: bool,
): void {
  for (let edge: usize = 0; edge < 3; edge++)
    repeatEdges(source - edge * sumBytes, count + 2 * edge, sumBytes);
  for (const end = source + count * sumBytes; source < end; source += 64, target += 16) {
    let sum = sumsOfFour(source, sumBytes);
    // Four boxes, each an input further back, add up to the triangle.
    if (cosited) {
      for (let back: usize = 1; back < 4; back++)
        sum = i32x4.add(sum, sumsOfFour(source - back * sumBytes, sumBytes));
    }
    v128.store(target, sum);
  }
}

/** One output for each four of `count` inputs: [1 1 1 1] when centred, [1 2 3 4 3 2 1] when co-sited. */
export function quarterRow(
  target: usize,
  source: usize,
  count: usize,
  sumBytes: usize,
  cosited: bool,
): void {
  if (sumBytes === 2) quarterSums(target, source, count, 2, cosited);
  else quarterSums(target, source, count, 4, cosited);
}
