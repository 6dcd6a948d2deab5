// From the source's pixels to rows of floats.

import { evenLanes, oddLanes } from '../simd/lanes';
import { differencesAt, lumaOf, lumasAt, SharpModel, SharpPixelVariant } from './model';

/** For words, each channel's value is `gain · code + offset`. */
@unmanaged
export class SharpDecoding {
  lumaGain: v128;
  lumaOffset: v128;
  blueGain: v128;
  blueOffset: v128;
  redGain: v128;
  redOffset: v128;
}

function storeBytes(differences: usize, lumas: usize, pixels: v128, kr: v128, kb: v128): void {
  const mask = i32x4.splat(0xff);
  const red = f32x4.convert_i32x4_s(v128.and(pixels, mask));
  const green = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 8), mask));
  const blue = f32x4.convert_i32x4_s(v128.and(i32x4.shr_u(pixels, 16), mask));
  const luma = lumaOf(red, green, blue, kr, kb);
  v128.store(differences, f32x4.sub(blue, luma));
  v128.store(differences, f32x4.sub(red, luma), 32);
  v128.store(lumas, luma);
}

function decoded(codes: v128, gain: v128, offset: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.convert_i32x4_s(codes), gain), offset);
}

/** Every other one of the eight pixels from `source` on. */
function storeWords(
  decoding: SharpDecoding,
  differences: usize,
  lumas: usize,
  source: usize,
): void {
  const left = v128.load64_lane(source + 16, v128.load64_zero(source), 1);
  const right = v128.load64_lane(source + 48, v128.load64_zero(source + 32), 1);
  const mask = i32x4.splat(0xffff);
  const fronts = evenLanes(left, right);
  const cr = v128.and(oddLanes(left, right), mask);
  v128.store(differences, decoded(i32x4.shr_u(fronts, 16), decoding.blueGain, decoding.blueOffset));
  v128.store(differences, decoded(cr, decoding.redGain, decoding.redOffset), 32);
  v128.store(lumas, decoded(v128.and(fronts, mask), decoding.lumaGain, decoding.lumaOffset));
}

/** Copies an even pixel's float to the odd pixel beside it. */
function repeatEven(address: usize): void {
  store<f32>(address, load<f32>(address), 16);
}

export function toDifferences(
  pixels: SharpPixelVariant,
  model: SharpModel,
  decoding: SharpDecoding,
  target: usize,
  source: usize,
): void {
  const filled = model.filled;
  const kr = model.redWeight;
  const kb = model.blueWeight;
  for (let at: usize = 0; at < filled; at += 16) {
    const differences = differencesAt(target, at);
    const lumas = lumasAt(target, filled, at);
    if (pixels === SharpPixelVariant.RgbBytes) {
      const left = v128.load(source + 2 * at);
      const right = v128.load(source + 2 * at, 16);
      storeBytes(differences, lumas, evenLanes(left, right), kr, kb);
      storeBytes(differences + 16, lumas + 16, oddLanes(left, right), kr, kb);
    } else {
      storeWords(decoding, differences, lumas, source + 4 * at);
      storeWords(decoding, differences + 16, lumas + 16, source + 4 * at + 8);
    }
  }
  if (model.width & 1) {
    const lane: usize = (model.width & 6) << 1;
    repeatEven(differencesAt(target, filled - 16) + lane);
    repeatEven(differencesAt(target, filled - 16) + lane + 32);
    repeatEven(lumasAt(target, filled, filled - 16) + lane);
  }
}
