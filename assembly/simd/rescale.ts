import { nextBlock } from './lanes';

@unmanaged
export class RescaleParams {
  inputMaximum: i32;
  black: i32;
  whole: i32;
  fraction: i32;
  maximum: i32;
}

function rescale(samples: v128, black: v128, whole: v128, fraction: v128): v128 {
  const lifted = i16x8.sub_sat_u(samples, black);
  return i16x8.add(i16x8.mul(lifted, whole), i16x8.q15mulr_sat_s(lifted, fraction));
}

/**
 * A change of depth or range in 16-bit lanes: x·whole + round(x·fraction / 2^15), with x counted
 * from black. The caller has checked that this is exact for every input. Samples are bytes or
 * words, as their maximum says, and there are 16 or more.
 */
export function rescaleSimd(
  params: RescaleParams,
  count: usize,
  target: usize,
  source: usize,
): void {
  const inputLimit = i16x8.splat(<i16>params.inputMaximum);
  const black = i16x8.splat(<i16>params.black);
  const whole = i16x8.splat(<i16>params.whole);
  const fraction = i16x8.splat(<i16>params.fraction);
  const limit = i16x8.splat(<i16>params.maximum);
  const readsWords = params.inputMaximum > 255;
  const writesWords = params.maximum > 255;
  const last = count - 16;
  for (let x: usize = 0; ; x = nextBlock(x, last)) {
    let left: v128;
    let right: v128;
    if (readsWords) {
      left = i16x8.min_u(v128.load(source + x * 2), inputLimit);
      right = i16x8.min_u(v128.load(source + x * 2, 16), inputLimit);
    } else {
      left = v128.load8x8_u(source + x);
      right = v128.load8x8_u(source + x + 8);
    }
    left = rescale(left, black, whole, fraction);
    right = rescale(right, black, whole, fraction);
    if (writesWords) {
      v128.store(target + x * 2, i16x8.min_u(left, limit));
      v128.store(target + x * 2, i16x8.min_u(right, limit), 16);
    } else {
      v128.store(target + x, i8x16.narrow_i16x8_u(left, right));
    }
    if (x === last) break;
  }
}
