// YCbCr to RGB where either side is too deep for 16-bit lanes. It computes what `matrixLimbs` would,
// but for R, G and B at once: they share luma's term, and up to four pixels share chroma's.

import { blockAfter } from '../blocks';
import { swappedWords } from '../rows/byte-order';
import { DeepInverseParams, DeepInverseSlot } from './deep-inverse-params';
import {
  codesOf,
  DeepStoreVariant,
  isLifted,
  mergeWords,
  storeCodes,
  sumOf,
} from './deep-inverse-store';
import { firstHop, zipHighWords, zipLowWords } from './lanes';

/** Chroma is a row of (Cb, Cr) pairs, each for two pixels. Otherwise it is two rows at full size. */
const HALVED = 1;
/** Luma comes as bytes. Chroma is always words. */
const BYTES = 2;
/** Luma and halved chroma are the top 10 bits of their words. */
const HIGH = 4;
/** Words have their bytes swapped. */
const SWAPPED = 8;

export enum DeepLoadVariant {
  FullWords = 0,
  FullBytes = BYTES,
  HalvedWords = HALVED,
  HalvedBytes = HALVED | BYTES,
  HalvedHigh = HALVED | HIGH,
  FullSwapped = SWAPPED,
  HalvedSwapped = HALVED | SWAPPED,
}

function loadWords(address: usize, maximum: v128, variant: i32): v128 {
  const words = v128.load(address);
  // Only sources of 16 bits are read that way, and they have no stray bits.
  if (variant & SWAPPED) return swappedWords(words);
  return variant & HIGH ? i16x8.shr_u(words, 6) : i16x8.min_u(words, maximum);
}

function signed(words: v128, lift: v128, middle: v128, store: DeepStoreVariant): v128 {
  return i16x8.sub(isLifted(store) ? i16x8.mul(words, lift) : words, middle);
}

function loadLuma(row: usize, x: usize, maximum: v128, variant: i32): v128 {
  return variant & BYTES ? v128.load8x8_u(row + x) : loadWords(row + x * 2, maximum, variant);
}

function dot(pairs: v128, weights: v128): v128 {
  return i32x4.dot_i16x8_s(pairs, weights);
}

function term(pairs: v128, weights: v128, offset: v128): v128 {
  return i32x4.add(dot(pairs, weights), offset);
}

/** Eight pixels of one row, from each slot's two chroma terms. */
function convertHalved(
  params: DeepInverseParams,
  x: usize,
  lumas: v128,
  alpha: usize,
  target: usize,
  second: usize,
  third: usize,
  a: v128,
  lowA: v128,
  b: v128,
  lowB: v128,
  c: v128,
  lowC: v128,
  shift: i32,
  store: DeepStoreVariant,
): void {
  const maximum = params.maximum;
  const y = dot(lumas, params.evenWeights);
  const lowY = dot(lumas, params.lowEvenWeights);
  const z = dot(lumas, params.oddWeights);
  const lowZ = dot(lumas, params.lowOddWeights);
  storeCodes(
    params,
    target,
    second,
    third,
    alpha,
    x,
    codesOf(sumOf(y, lowY, a, lowA), sumOf(z, lowZ, a, lowA), true, maximum, shift, store),
    codesOf(sumOf(y, lowY, b, lowB), sumOf(z, lowZ, b, lowB), true, maximum, shift, store),
    codesOf(sumOf(y, lowY, c, lowC), sumOf(z, lowZ, c, lowC), true, maximum, shift, store),
    store,
  );
}

/** One colour of eight pixels, from the luma terms and the chroma pairs of each four. */
function fullColor(
  weights: v128,
  lowWeights: v128,
  y: v128,
  lowY: v128,
  pairs: v128,
  z: v128,
  lowZ: v128,
  rest: v128,
  maximum: v128,
  shift: i32,
  store: DeepStoreVariant,
): v128 {
  const first = sumOf(y, lowY, dot(pairs, weights), dot(pairs, lowWeights));
  const second = sumOf(z, lowZ, dot(rest, weights), dot(rest, lowWeights));
  return codesOf(first, second, isLifted(store), maximum, shift, store);
}

/**
 * Takes 16 pixels or more: an even number if chroma is halved. Only planes use `second` and `third`.
 * Other stores may have a second row share halved chroma, unless `nextTarget` is 0.
 */
export function deepInverse(
  variant: DeepLoadVariant,
  store: DeepStoreVariant,
  params: DeepInverseParams,
  width: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  alpha: usize,
  target: usize,
  second: usize,
  third: usize,
  nextLuma: usize,
  nextAlpha: usize,
  nextTarget: usize,
): void {
  const firstSlot = blockAfter<DeepInverseParams, DeepInverseSlot>(params);
  const secondSlot = blockAfter<DeepInverseSlot, DeepInverseSlot>(firstSlot);
  const thirdSlot = blockAfter<DeepInverseSlot, DeepInverseSlot>(secondSlot);
  // V8 does a block's loads first and spills them, so all that the loop can share is loaded here.
  const aWeights = firstSlot.weights;
  const aLowWeights = firstSlot.lowWeights;
  const bWeights = secondSlot.weights;
  const bLowWeights = secondSlot.lowWeights;
  const cWeights = thirdSlot.weights;
  const cLowWeights = thirdSlot.lowWeights;
  const weights = params.evenWeights;
  const lowWeights = params.lowEvenWeights;
  const offset = params.offset;
  const lowOffset = params.lowOffset;
  const neutral = params.neutral;
  const lumaMaximum = params.lumaMaximum;
  const chromaMaximum = params.chromaMaximum;
  const maximum = params.maximum;
  const lift = params.lift;
  const shift = params.shift;
  const middle = i16x8.splat(-32768);
  const last = width - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const chroma = signed(loadWords(cb + x * 2, chromaMaximum, variant), lift, neutral, store);
    const lumas = signed(loadLuma(luma, x, lumaMaximum, variant), lift, middle, store);
    if (variant & HALVED) {
      const a = term(chroma, aWeights, offset);
      const lowA = term(chroma, aLowWeights, lowOffset);
      const b = term(chroma, bWeights, offset);
      const lowB = term(chroma, bLowWeights, lowOffset);
      const c = term(chroma, cWeights, offset);
      const lowC = term(chroma, cLowWeights, lowOffset);
      convertHalved(
        params,
        x,
        lumas,
        alpha,
        target,
        second,
        third,
        a,
        lowA,
        b,
        lowB,
        c,
        lowC,
        shift,
        store,
      );
      if (store !== DeepStoreVariant.ToPlanes && nextTarget) {
        const next = signed(loadLuma(nextLuma, x, lumaMaximum, variant), lift, middle, store);
        convertHalved(
          params,
          x,
          next,
          nextAlpha,
          nextTarget,
          0,
          0,
          a,
          lowA,
          b,
          lowB,
          c,
          lowC,
          shift,
          store,
        );
      }
    } else {
      const red = signed(loadWords(cr + x * 2, chromaMaximum, variant), lift, neutral, store);
      const alternate = isLifted(store);
      const pairs = alternate ? mergeWords(chroma, i32x4.shl(red, 16)) : zipLowWords(chroma, red);
      const rest = alternate ? mergeWords(i32x4.shr_u(chroma, 16), red) : zipHighWords(chroma, red);
      const firstLumas = alternate ? lumas : zipLowWords(lumas, red);
      const restLumas = alternate ? i32x4.shr_u(lumas, 16) : zipHighWords(lumas, red);
      const y = term(firstLumas, weights, offset);
      const lowY = term(firstLumas, lowWeights, lowOffset);
      const z = term(restLumas, weights, offset);
      const lowZ = term(restLumas, lowWeights, lowOffset);
      const a = fullColor(
        aWeights,
        aLowWeights,
        y,
        lowY,
        pairs,
        z,
        lowZ,
        rest,
        maximum,
        shift,
        store,
      );
      const b = fullColor(
        bWeights,
        bLowWeights,
        y,
        lowY,
        pairs,
        z,
        lowZ,
        rest,
        maximum,
        shift,
        store,
      );
      const c = fullColor(
        cWeights,
        cLowWeights,
        y,
        lowY,
        pairs,
        z,
        lowZ,
        rest,
        maximum,
        shift,
        store,
      );
      storeCodes(params, target, second, third, alpha, x, a, b, c, store);
    }
    if (x === last) break;
  }
}
