// The only relaxed instructions that kernels use. Each has one result on every processor within the
// bound that it states, and a caller says why its inputs keep to that. Where an engine lacks them,
// `src/engine/wasm/relaxed.ts` puts the strict instruction in their place.

/** `(a · b + 2^14) >> 15` in each word. The two must never both be −32,768. */
export function timesFraction(a: v128, b: v128): v128 {
  return i16x8.relaxed_q15mulr_s(a, b);
}

/** A swizzle by a mask that is not a constant. Each index must be under 16, or from 128 up to give 0. */
export function pickedBytes(bytes: v128, indexes: v128): v128 {
  return i8x16.relaxed_swizzle(bytes, indexes);
}
