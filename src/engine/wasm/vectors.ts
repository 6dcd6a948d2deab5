// Constants as the SIMD kernels load them.

/** The pixels that a fused kernel takes at a time. */
export const BLOCK = 16;

export function wordVector(value: number): Int16Array {
  return new Int16Array(8).fill(value);
}

export function pairVector(first: number, second: number): Int16Array {
  return wordVector(first).map((value, lane) => (lane & 1 ? second : value));
}

export function sumVector(value: number): Int32Array {
  return new Int32Array(4).fill(value);
}

export function doubleVector(value: number): Float64Array {
  return Float64Array.of(value, value);
}
