// Samples as floats.

export function lowFloats(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(words));
}

export function highFloats(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.extend_high_i16x8_u(words));
}

/** Four bytes, words or floats that lie side by side. */
export function loadFloats(address: usize, bytes: usize): v128 {
  if (bytes === 4) return v128.load(address);
  return lowFloats(bytes === 1 ? v128.load8x8_u(address) : v128.load(address));
}
