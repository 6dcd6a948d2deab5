// What the kernels of a comparison share.

import { byteIndexes } from '../simd/lanes';

/** The size of a sample. */
export enum ComparedVariant {
  OfBytes = 1,
  OfWords = 2,
}

/** The sums for one channel, to which each row is added. */
@unmanaged
export class ChannelTotals {
  squares: f64;
  differing: f64;
  maxDifference: f64;
  /** The sum of the windows' SSIM. */
  scores: f64;
}

/** A mask of the first `bytes` of a vector. */
export function firstBytes(bytes: usize): v128 {
  return i8x16.lt_s(byteIndexes(), i8x16.splat(<i8>min<usize>(bytes, 16)));
}
