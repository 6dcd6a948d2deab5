// Between 8-bit codes and the values of a tensor.

const TABLE_BYTES = 256 * 4;

function copyValue(target: usize, entry: usize, bytes: usize): void {
  if (bytes === 4) store<u32>(target, load<u32>(entry));
  else if (bytes === 2) store<u16>(target, load<u16>(entry));
  else store<u8>(target, load<u8>(entry));
}

function lookUpPixels(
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
  for (let at: usize = 0, end = count * step; at < end; at += step, source += pixelBytes) {
    const pixel = load<u32>(source);
    copyValue(third + at, tables + 2 * TABLE_BYTES + ((pixel >> 16) & 255) * 4, bytes);
    copyValue(second + at, tables + TABLE_BYTES + ((pixel >> 8) & 255) * 4, bytes);
    copyValue(first + at, tables + (pixel & 255) * 4, bytes);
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
  if (bytes === 4) lookUpPixels(tables, count, source, pixelBytes, first, second, third, step, 4);
  else lookUpPixels(tables, count, source, pixelBytes, first, second, third, step, bytes);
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
