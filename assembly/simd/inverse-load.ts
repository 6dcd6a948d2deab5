// Samples as they lie in a source's rows. A `cr` of 0 means that `cb` holds (Cb, Cr) pairs.

import { InverseParams } from './inverse-params';
import { zipLowBytes } from './lanes';

/** Eight pairs of bytes, from `index` on. */
export function loadBytePairs(cb: usize, cr: usize, index: usize): v128 {
  return cr
    ? zipLowBytes(v128.load64_zero(cb + index), v128.load64_zero(cr + index))
    : v128.load(cb + index * 2);
}

/** Eight deep samples, times `lift`. Only pairs, and the luma beside them, may lie high in a word. */
export function loadDeep(
  params: InverseParams,
  address: usize,
  lift: v128,
  mayLieHigh: bool,
): v128 {
  const words = v128.load(address);
  const samples = mayLieHigh ? i16x8.shr_u(words, params.wordShift) : words;
  return i16x8.mul(i16x8.min_u(samples, params.wordMaximum), lift);
}

/** Eight deep samples of a plane, lifted to 16 bits and centred. */
export function loadCentredWords(params: InverseParams, address: usize): v128 {
  return v128.xor(loadDeep(params, address, params.wordLift, false), i16x8.splat(-32768));
}
