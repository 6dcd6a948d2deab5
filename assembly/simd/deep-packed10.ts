// YCbCr to three 10-bit colours in each 32 bits, where every sum fits a 32-bit lane. The outer
// colours, red and blue, each take one chroma. The "low" chroma is that of the one stored lowest.

import { bottomWords, storePacked10, topWords } from '../rows/store-words';
import { firstHop, zipHighSums, zipHighWords, zipLowSums, zipLowWords } from './lanes';
import { pickedBytes } from './relaxed';

/** Weights and offsets have 19 fraction bits. Lanes may wrap on the way: the planner sees that the total fits. */
@unmanaged
export class Packed10Params {
  lumaWeight: v128;
  lowWeight: v128;
  highWeight: v128;
  greenLowWeight: v128;
  greenHighWeight: v128;
  lowOffset: v128;
  greenOffset: v128;
  highOffset: v128;
  /** Stray high bits are clamped to these. */
  lumaMaximum: v128;
  chromaMaximum: v128;
  /** Puts four samples of halved chroma in a lane each. */
  chromaPicks: v128;
  /** The bytes from one of those to the next. */
  chromaStep: usize;
}

/** How luma is stored, and halved chroma too. Chroma at full size is always plain words. */
export enum StorageVariant {
  Bytes,
  Words,
  /** The top 10 bits of each word. */
  HighWords,
}

export enum SharingVariant {
  Full,
  Halved,
  /** Two rows of luma have the same chroma. */
  Quartered,
}

function codesIn(words: v128, maximum: v128, storage: StorageVariant): v128 {
  if (storage === StorageVariant.Bytes) return words;
  return storage === StorageVariant.Words ? i16x8.min_u(words, maximum) : i16x8.shr_u(words, 6);
}

function loadEight(row: usize, x: usize, maximum: v128, storage: StorageVariant): v128 {
  if (storage === StorageVariant.Bytes) return v128.load8x8_u(row + x);
  return codesIn(v128.load(row + x * 2), maximum, storage);
}

function term(samples: v128, weight: v128, offset: v128): v128 {
  return i32x4.add(i32x4.mul(samples, weight), offset);
}

/** Eight codes. Narrowing clips those below 0. */
function clipped(firstLuma: v128, firstChroma: v128, restLuma: v128, restChroma: v128): v128 {
  const words = i16x8.narrow_i32x4_u(
    i32x4.shr_s(i32x4.add(firstLuma, firstChroma), 19),
    i32x4.shr_s(i32x4.add(restLuma, restChroma), 19),
  );
  return i16x8.min_u(words, i16x8.splat(1023));
}

/** Eight pixels, of which each two share a lane of the chroma terms. */
function storeShared(
  target: usize,
  lumas: v128,
  lumaWeight: v128,
  lowTerm: v128,
  greenTerm: v128,
  highTerm: v128,
): void {
  const even = i32x4.mul(v128.and(lumas, i32x4.splat(0xffff)), lumaWeight);
  const odd = i32x4.mul(i32x4.shr_u(lumas, 16), lumaWeight);
  const low = clipped(even, lowTerm, odd, lowTerm);
  const green = clipped(even, greenTerm, odd, greenTerm);
  const high = clipped(even, highTerm, odd, highTerm);
  const bottom = bottomWords(low, green);
  const top = topWords(green, high);
  const evenPixels = zipLowWords(bottom, top);
  const oddPixels = zipHighWords(bottom, top);
  v128.store(target, zipLowSums(evenPixels, oddPixels));
  v128.store(target, zipHighSums(evenPixels, oddPixels), 16);
}

/** Takes 16 pixels or more: an even number if they share chroma. */
export function packed10From(
  storage: StorageVariant,
  sharing: SharingVariant,
  params: Packed10Params,
  width: usize,
  lowChroma: usize,
  highChroma: usize,
  luma: usize,
  target: usize,
  nextLuma: usize,
  nextTarget: usize,
): void {
  const lumaWeight = params.lumaWeight;
  const lowWeight = params.lowWeight;
  const highWeight = params.highWeight;
  const greenLowWeight = params.greenLowWeight;
  const greenHighWeight = params.greenHighWeight;
  const lowOffset = params.lowOffset;
  const greenOffset = params.greenOffset;
  const highOffset = params.highOffset;
  const lumaMaximum = params.lumaMaximum;
  const chromaMaximum = params.chromaMaximum;
  const picks = params.chromaPicks;
  const step = params.chromaStep;
  const zero = i32x4.splat(0);
  const last = width - 8;
  for (let x: usize = 0, hop = firstHop(last, 8); ; x += hop, hop = 8) {
    const lumas = loadEight(luma, x, lumaMaximum, storage);
    if (sharing === SharingVariant.Full) {
      const lows = loadEight(lowChroma, x, chromaMaximum, StorageVariant.Words);
      const highs = loadEight(highChroma, x, chromaMaximum, StorageVariant.Words);
      const left = i32x4.mul(zipLowWords(lumas, zero), lumaWeight);
      const right = i32x4.mul(zipHighWords(lumas, zero), lumaWeight);
      const leftLows = zipLowWords(lows, zero);
      const rightLows = zipHighWords(lows, zero);
      const leftHighs = zipLowWords(highs, zero);
      const rightHighs = zipHighWords(highs, zero);
      const low = clipped(
        left,
        term(leftLows, lowWeight, lowOffset),
        right,
        term(rightLows, lowWeight, lowOffset),
      );
      const green = clipped(
        left,
        term(leftLows, greenLowWeight, term(leftHighs, greenHighWeight, greenOffset)),
        right,
        term(rightLows, greenLowWeight, term(rightHighs, greenHighWeight, greenOffset)),
      );
      const high = clipped(
        left,
        term(leftHighs, highWeight, highOffset),
        right,
        term(rightHighs, highWeight, highOffset),
      );
      storePacked10(target + x * 4, low, green, high);
    } else {
      const at = (x >> 1) * step;
      // Samples lie at most 4 bytes apart, so each pick is under 16, or else 255.
      const lows = codesIn(pickedBytes(v128.load(lowChroma + at), picks), lumaMaximum, storage);
      const highs = codesIn(pickedBytes(v128.load(highChroma + at), picks), lumaMaximum, storage);
      const low = term(lows, lowWeight, lowOffset);
      const green = term(lows, greenLowWeight, term(highs, greenHighWeight, greenOffset));
      const high = term(highs, highWeight, highOffset);
      storeShared(target + x * 4, lumas, lumaWeight, low, green, high);
      if (sharing === SharingVariant.Quartered) {
        const next = loadEight(nextLuma, x, lumaMaximum, storage);
        storeShared(nextTarget + x * 4, next, lumaWeight, low, green, high);
      }
    }
    if (x === last) break;
  }
}
