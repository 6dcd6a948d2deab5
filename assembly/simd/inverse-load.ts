// Samples as they lie in a source's rows. A `cr` of 0 means that `cb` holds (Cb, Cr) pairs.

import { InverseParams } from './inverse-params';
import { zipLowBytes, zipLowWords } from './lanes';

/** Eight pairs of bytes, from `index` on. */
export function loadBytePairs(cb: usize, cr: usize, index: usize): v128 {
  return cr
    ? zipLowBytes(v128.load64_zero(cb + index), v128.load64_zero(cr + index))
    : v128.load(cb + index * 2);
}

export function deepSamples(params: InverseParams, words: v128): v128 {
  return i16x8.min_u(i16x8.shr_u(words, params.wordShift), params.wordMaximum);
}

/** Eight deep samples of a plane, lifted to 16 bits and centred. A plane's values lie lowest. */
export function loadCentredWords(params: InverseParams, words: usize): v128 {
  const samples = i16x8.min_u(v128.load(words), params.wordMaximum);
  return v128.xor(i16x8.mul(samples, params.wordLift), i16x8.splat(-32768));
}

/** Four pairs of deep samples, from `index` on. */
export function loadDeepPairs(params: InverseParams, cb: usize, cr: usize, index: usize): v128 {
  const words = cr
    ? zipLowWords(v128.load64_zero(cb + index * 2), v128.load64_zero(cr + index * 2))
    : v128.load(cb + index * 4);
  return deepSamples(params, words);
}
