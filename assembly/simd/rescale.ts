import { inOrder, wordOrder } from '../rows/byte-order';
import { firstHop } from './lanes';
import { timesFraction } from './relaxed';

@unmanaged
export class RescaleParams {
  inputMaximum: i32;
  zero: i32;
  base: i32;
  whole: i32;
  fraction: i32;
  maximum: i32;
  /** Only `StoredWords` reads these: how its words lie, and the fraction bits of its results. */
  swaps: i32;
  inputShift: i32;
  shift: i32;
}

export enum ReadVariant {
  Bytes,
  Words,
  StoredWords,
}

export enum WriteVariant {
  ToBytes,
  ToWords,
}

function rescaled(samples: v128, zero: v128, base: v128, whole: v128, fraction: v128): v128 {
  const lifted = i16x8.sub(samples, zero);
  // The fraction is from 0 to 32,767.
  return i16x8.add(i16x8.add(i16x8.mul(lifted, whole), base), timesFraction(lifted, fraction));
}

/** Computes a `RescaleArithmetic`, whose values are under 2^15, for 16 or more bytes or words. */
export function rescale(
  reads: ReadVariant,
  writes: WriteVariant,
  params: RescaleParams,
  count: usize,
  target: usize,
  source: usize,
): void {
  const inputLimit = i16x8.splat(<i16>params.inputMaximum);
  const zero = i16x8.splat(<i16>params.zero);
  const base = i16x8.splat(<i16>params.base);
  const whole = i16x8.splat(<i16>params.whole);
  const fraction = i16x8.splat(<i16>params.fraction);
  const limit = i16x8.splat(<i16>params.maximum);
  const byteLimit = i8x16.splat(<i8>params.maximum);
  const order = wordOrder(params.swaps !== 0);
  const inputShift = params.inputShift;
  const shift = params.shift;
  const last = count - 16;
  for (let x: usize = 0, hop = firstHop(last, 16); ; x += hop, hop = 16) {
    let left: v128;
    let right: v128;
    if (reads !== ReadVariant.Bytes) {
      left = v128.load(source + x * 2);
      right = v128.load(source + x * 2, 16);
      if (reads === ReadVariant.StoredWords) {
        left = i16x8.shr_u(inOrder(left, order), inputShift);
        right = i16x8.shr_u(inOrder(right, order), inputShift);
      }
      left = i16x8.min_u(left, inputLimit);
      right = i16x8.min_u(right, inputLimit);
    } else {
      left = v128.load8x8_u(source + x);
      right = v128.load8x8_u(source + x + 8);
    }
    left = rescaled(left, zero, base, whole, fraction);
    right = rescaled(right, zero, base, whole, fraction);
    if (reads === ReadVariant.StoredWords) {
      left = i16x8.shr_s(left, shift);
      right = i16x8.shr_s(right, shift);
    }
    if (writes === WriteVariant.ToWords) {
      v128.store(target + x * 2, i16x8.min_s(i16x8.max_s(left, i16x8.splat(0)), limit));
      v128.store(target + x * 2, i16x8.min_s(i16x8.max_s(right, i16x8.splat(0)), limit), 16);
    } else {
      v128.store(target + x, i8x16.min_u(i8x16.narrow_i16x8_u(left, right), byteLimit));
    }
    if (x === last) break;
  }
}
