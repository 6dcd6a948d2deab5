// Turning and mirroring.

import { byteIndexes, firstHop, zipHigh, zipLow } from '../simd/lanes';

/** Stores the next 32 bytes of a block whose columns have eight elements each. Returns where more go. */
function storeColumns(target: usize, stride: usize, a: v128, b: v128, bytes: usize): usize {
  const low = zipLow(a, b, bytes);
  const high = zipHigh(a, b, bytes);
  if (bytes === 1) {
    v128.store64_lane(target, low, 0);
    v128.store64_lane(target + stride, low, 1);
    v128.store64_lane(target + 2 * stride, high, 0);
    v128.store64_lane(target + 3 * stride, high, 1);
  } else {
    v128.store(target, low);
    v128.store(target + (bytes === 2 ? stride : 16), high);
  }
  return target + (4 / bytes) * stride;
}

/** Three rounds of zipping each row with the one four below put eight rows in the order of columns. */
function transposeBlocks(
  target: usize,
  stride: usize,
  source: usize,
  sourceStride: usize,
  count: usize,
  bytes: usize,
): void {
  const last = count - 8;
  for (let y: usize = 0, hop = firstHop(last, 8); ; y += hop, hop = 8) {
    const upper = source + y * sourceStride;
    const lower = upper + 4 * sourceStride;
    const a = v128.load(upper);
    const b = v128.load(upper + sourceStride);
    const c = v128.load(upper + 2 * sourceStride);
    const d = v128.load(upper + 3 * sourceStride);
    const e = v128.load(lower);
    const f = v128.load(lower + sourceStride);
    const g = v128.load(lower + 2 * sourceStride);
    const h = v128.load(lower + 3 * sourceStride);
    let at = target + y * bytes;
    let even = zipLow(a, e, bytes);
    let nextEven = zipLow(c, g, bytes);
    let odd = zipLow(b, f, bytes);
    let nextOdd = zipLow(d, h, bytes);
    at = storeColumns(
      at,
      stride,
      zipLow(even, nextEven, bytes),
      zipLow(odd, nextOdd, bytes),
      bytes,
    );
    at = storeColumns(
      at,
      stride,
      zipHigh(even, nextEven, bytes),
      zipHigh(odd, nextOdd, bytes),
      bytes,
    );
    even = zipHigh(a, e, bytes);
    nextEven = zipHigh(c, g, bytes);
    odd = zipHigh(b, f, bytes);
    nextOdd = zipHigh(d, h, bytes);
    at = storeColumns(
      at,
      stride,
      zipLow(even, nextEven, bytes),
      zipLow(odd, nextOdd, bytes),
      bytes,
    );
    storeColumns(at, stride, zipHigh(even, nextEven, bytes), zipHigh(odd, nextOdd, bytes), bytes);
    if (y === last) break;
  }
}

/** The columns in 16 bytes of `count` rows, 8 or more, each as a row. Elements have 1, 2 or 4 bytes. */
export function transpose(
  target: usize,
  stride: usize,
  source: usize,
  sourceStride: usize,
  count: usize,
  bytes: usize,
): void {
  if (bytes === 1) transposeBlocks(target, stride, source, sourceStride, count, 1);
  else if (bytes === 2) transposeBlocks(target, stride, source, sourceStride, count, 2);
  else transposeBlocks(target, stride, source, sourceStride, count, 4);
}

/** The bytes of an element. */
export enum ReverseVariant {
  reverseBytes = 1,
  reversePairs = 2,
  reverseQuads = 4,
  reverseOctets = 8,
}

/** A row of 16 bytes or more, backwards. */
export function reverse(
  bytes: ReverseVariant,
  target: usize,
  rowBytes: usize,
  source: usize,
): void {
  const picks = v128.xor(byteIndexes(), i8x16.splat(<i8>(16 - bytes)));
  const last = rowBytes - 16;
  let x: usize = 0;
  // One vector is too little work for a pass of a loop.
  for (; x + 48 < last; x += 64) {
    const block = source + last - x - 48;
    v128.store(target + x, i8x16.swizzle(v128.load(block, 48), picks));
    v128.store(target + x, i8x16.swizzle(v128.load(block, 32), picks), 16);
    v128.store(target + x, i8x16.swizzle(v128.load(block, 16), picks), 32);
    v128.store(target + x, i8x16.swizzle(v128.load(block), picks), 48);
  }
  for (; x < last; x += 16)
    v128.store(target + x, i8x16.swizzle(v128.load(source + last - x), picks));
  v128.store(target + last, i8x16.swizzle(v128.load(source), picks));
}

/** Elements of up to 16 bytes that lie any `step` apart, as a row. It writes up to 7 bytes more. */
export function gather(
  target: usize,
  count: usize,
  source: usize,
  step: usize,
  bytes: usize,
): void {
  for (const end = target + count * bytes; target < end; target += bytes, source += step) {
    if (bytes > 8) v128.store(target, v128.load(source));
    else store<u64>(target, load<u64>(source));
  }
}
