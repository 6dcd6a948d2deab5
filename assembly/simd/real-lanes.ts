// Vectors of floats or of doubles: values of 4 or 8 `bytes`.

export function splat(bytes: i32, value: f64): v128 {
  return bytes === 4 ? f32x4.splat(<f32>value) : f64x2.splat(value);
}

/** The first four or two 32-bit lanes. */
export function fromIntegers(bytes: i32, integers: v128): v128 {
  return bytes === 4 ? f32x4.convert_i32x4_s(integers) : f64x2.convert_low_i32x4_s(integers);
}

export function plus(bytes: i32, a: v128, b: v128): v128 {
  return bytes === 4 ? f32x4.add(a, b) : f64x2.add(a, b);
}

export function times(bytes: i32, a: v128, b: v128): v128 {
  return bytes === 4 ? f32x4.mul(a, b) : f64x2.mul(a, b);
}

export function over(bytes: i32, a: v128, b: v128): v128 {
  return bytes === 4 ? f32x4.div(a, b) : f64x2.div(a, b);
}

/** From `minimum` to `maximum`. A NaN becomes the minimum. */
export function between(bytes: i32, values: v128, minimum: v128, maximum: v128): v128 {
  return bytes === 4
    ? f32x4.pmin(maximum, f32x4.pmax(minimum, values))
    : f64x2.pmin(maximum, f64x2.pmax(minimum, values));
}

export function clipped(bytes: i32, values: v128, maximum: v128): v128 {
  return between(bytes, values, i32x4.splat(0), maximum);
}

/** The floors of values from 0 to 65,535, in the first four or two words. The other words are 0. */
export function toWords(bytes: i32, values: v128): v128 {
  // Adding 2^23 or 2^52 leaves a whole number in the low bits.
  if (bytes === 4) {
    const codes = f32x4.add(f32x4.floor(values), f32x4.splat(8388608));
    return i8x16.swizzle(codes, i8x16(0, 1, 4, 5, 8, 9, 12, 13, -1, -1, -1, -1, -1, -1, -1, -1));
  }
  const codes = f64x2.add(f64x2.floor(values), f64x2.splat(4503599627370496));
  return i8x16.swizzle(codes, i8x16(0, 1, 8, 9, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1));
}

/** A mask of the lanes where `a` is the greater. */
export function exceeds(bytes: i32, a: v128, b: v128): v128 {
  return bytes === 4 ? f32x4.gt(a, b) : f64x2.gt(a, b);
}
