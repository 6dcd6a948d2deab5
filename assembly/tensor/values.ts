// Between 8-bit codes and the values of a tensor.

import { firstHop } from '../simd/lanes';

const TABLE_BYTES = 256 * 4;

function copyValue(target: usize, entry: usize, bytes: usize): void {
  if (bytes === 4) store<u32>(target, load<u32>(entry));
  else if (bytes === 2) store<u16>(target, load<u16>(entry));
  else store<u8>(target, load<u8>(entry));
}

/** One channel of pixels of four bytes, as a row of 4 floats or more. */
function lookUpFloats(target: usize, count: usize, source: usize, table: usize): void {
  const last = count - 4;
  for (let x: usize = 0, hop = firstHop(last, 4); ; x += hop, hop = 4) {
    const pixels = source + x * 4;
    let values = v128.load32_zero(table + 4 * <usize>load<u8>(pixels));
    values = v128.load32_lane(table + 4 * <usize>load<u8>(pixels, 4), values, 1);
    values = v128.load32_lane(table + 4 * <usize>load<u8>(pixels, 8), values, 2);
    v128.store(
      target + x * 4,
      v128.load32_lane(table + 4 * <usize>load<u8>(pixels, 12), values, 3),
    );
    if (x === last) break;
  }
}

/**
 * Looks up each pixel's first three bytes, in three tables of 32-bit entries, and stores `bytes` of
 * each entry. The first is stored last, so one channel can give its row for all three.
 */
export function toValues(
  tables: usize,
  count: usize,
  source: usize,
  pixelBytes: usize,
  first: usize,
  second: usize,
  third: usize,
  step: usize,
  bytes: usize,
): void {
  if (step === 4 && pixelBytes === 4 && count >= 4) {
    for (let channel: usize = 0; channel < 3; channel++) {
      lookUpFloats(
        channel === 0 ? first : channel === 1 ? second : third,
        count,
        source + channel,
        tables + channel * TABLE_BYTES,
      );
    }
    return;
  }
  for (let at: usize = 0, end = count * step; at < end; at += step, source += pixelBytes) {
    copyValue(third + at, tables + 2 * TABLE_BYTES + 4 * <usize>load<u8>(source, 2), bytes);
    copyValue(second + at, tables + TABLE_BYTES + 4 * <usize>load<u8>(source, 1), bytes);
    copyValue(first + at, tables + 4 * <usize>load<u8>(source), bytes);
  }
}

/**
 * One channel of pixels of four bytes, as a row of 4 floats or more. `terms` has a gain and a bias, and
 * then what rounding took from each.
 */
export function toFloatValues(target: usize, count: usize, source: usize, terms: usize): void {
  const gain = v128.load32_splat(terms);
  const bias = v128.load32_splat(terms, 4);
  const fineGain = v128.load32_splat(terms, 8);
  const fineBias = v128.load32_splat(terms, 12);
  const last = 4 * (count - 4);
  for (let at: usize = 0, hop = firstHop(last, 16); ; at += hop, hop = 16) {
    const codes = f32x4.convert_i32x4_s(v128.and(v128.load(source + at), i32x4.splat(0xff)));
    const coarse = f32x4.add(f32x4.mul(codes, gain), bias);
    v128.store(target + at, f32x4.add(coarse, f32x4.add(f32x4.mul(codes, fineGain), fineBias)));
    if (at === last) break;
  }
}

export enum ValueType {
  Float32,
  Float16,
  Uint8,
  Int8,
}

function valueAt(address: usize, type: ValueType): f64 {
  if (type === ValueType.Float32) return load<f32>(address);
  if (type !== ValueType.Float16)
    return type === ValueType.Int8 ? <f64>load<i8>(address) : <f64>load<u8>(address);
  // A half's bits, moved to a float's places, lack only 2^112. Its top exponent must stay the top one.
  const half = <i32>load<i16>(address);
  const top: i32 = (half & 0x7c00) === 0x7c00 ? 0x7f800000 : 0;
  return <f64>reinterpret<f32>(((half << 13) & 0x8fffe000) | top) * 5.192296858534828e33;
}

/** Each value as the floor of `value · gain + bias`, saturated. NaN gives 0. */
export function fromValues(
  target: usize,
  targetStep: usize,
  count: usize,
  source: usize,
  step: usize,
  type: ValueType,
  gain: f64,
  bias: f64,
): void {
  for (; count > 0; count--, target += targetStep, source += step) {
    const code = valueAt(source, type) * gain + bias;
    store<u8>(target, code >= 255 ? 255 : code > 0 ? <u8>code : 0);
  }
}
