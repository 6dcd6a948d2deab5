// A channel's samples, read and written where they lie among a target's other bytes.

import { zipHighWords, zipLowWords } from '../simd/lanes';

/** A sample is `min((word & bits) >> shift, maximum)` of a word that lies every `step` bytes. */
@unmanaged
export class BlendedChannel {
  bits: v128;
  maximum: v128;
  /** Floats: the target's codes for one of the layer's. */
  gain: v128;
  step: i32;
  shift: i32;
  /** The size of the layer's samples, which lie side by side. */
  layerBytes: i32;
}

/** A step that a kernel can count on, or 0 for any. */
export enum StepVariant {
  Planar = 1,
  Pairs = 2,
  Quads = 4,
  Spaced = 0,
}

function lowWords(address: usize): v128 {
  return v128.and(v128.load(address), i32x4.splat(0xffff));
}

/** Eight words that lie `step` apart, or bytes that lie side by side. */
export function loadEight(variant: i32, address: usize, step: usize): v128 {
  if (variant === StepVariant.Planar) return v128.load8x8_u(address);
  if (variant === StepVariant.Pairs) return v128.load(address);
  if (variant === StepVariant.Quads)
    return i16x8.narrow_i32x4_u(lowWords(address), lowWords(address + 16));
  let words = v128.load16_splat(address);
  words = v128.load16_lane(address + step, words, 1);
  words = v128.load16_lane(address + 2 * step, words, 2);
  words = v128.load16_lane(address + 3 * step, words, 3);
  words = v128.load16_lane(address + 4 * step, words, 4);
  words = v128.load16_lane(address + 5 * step, words, 5);
  words = v128.load16_lane(address + 6 * step, words, 6);
  return v128.load16_lane(address + 7 * step, words, 7);
}

function storeLowWords(address: usize, words: v128): void {
  v128.store(address, v128.or(v128.andnot(v128.load(address), i32x4.splat(0xffff)), words));
}

export function storeEight(variant: i32, address: usize, step: usize, words: v128): void {
  if (variant === StepVariant.Planar) {
    v128.store64_lane(address, i8x16.narrow_i16x8_u(words, words), 0);
  } else if (variant === StepVariant.Pairs) {
    v128.store(address, words);
  } else if (variant === StepVariant.Quads) {
    storeLowWords(address, zipLowWords(words, i16x8.splat(0)));
    storeLowWords(address + 16, zipHighWords(words, i16x8.splat(0)));
  } else {
    v128.store16_lane(address, words, 0);
    v128.store16_lane(address + step, words, 1);
    v128.store16_lane(address + 2 * step, words, 2);
    v128.store16_lane(address + 3 * step, words, 3);
    v128.store16_lane(address + 4 * step, words, 4);
    v128.store16_lane(address + 5 * step, words, 5);
    v128.store16_lane(address + 6 * step, words, 6);
    v128.store16_lane(address + 7 * step, words, 7);
  }
}

/** Closes the gaps between `count` elements of `bytes` each. */
export function gatherElements(
  target: usize,
  source: usize,
  sourceStep: usize,
  bytes: usize,
  count: usize,
): void {
  for (let byte: usize = 0; byte < bytes; byte++) {
    for (let index: usize = 0; index < count; index++)
      store<u8>(target + index * bytes + byte, load<u8>(source + index * sourceStep + byte));
  }
}

/** Copies the three 10-bit samples of each 32 bits, and leaves the target's two spare bits. */
export function copyPacked10(target: usize, bytes: usize, source: usize): void {
  const samples = i32x4.splat(0x3fffffff);
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(
      target + at,
      v128.bitselect(v128.load(source + at), v128.load(target + at), samples),
    );
}

/** The bits that are set anywhere in 64 bytes, by lane. */
export function anyBitsOf(block: usize): v128 {
  const left = v128.or(v128.load(block), v128.load(block, 16));
  return v128.or(left, v128.or(v128.load(block, 32), v128.load(block, 48)));
}

/** Whether any 32 bits of a row, taken in blocks of 64 bytes, have one of `bits` set. */
export function hasBits(row: usize, bytes: usize, bits: i32): bool {
  const wanted = i32x4.splat(bits);
  for (const end = row + bytes; row < end; row += 64)
    if (v128.any_true(v128.and(anyBitsOf(row), wanted))) return true;
  return false;
}
