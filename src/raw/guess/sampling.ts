// Where to look in a dump, and what a difference between two samples counts for.

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Roughly the bits that code a difference, so that a few sharp edges can't outvote the rest. */
export const BITS = Float32Array.from({ length: 1024 }, (_, gap) => Math.log2(1 + gap));

/** Positions below `end`, evenly spread yet in step with no row length. */
export function scattered(count: number, end: number): number[] {
  const fractions = Array.from({ length: count }, (_, index) => ((index + 1) * GOLDEN) % 1);
  return fractions.map((fraction) => Math.floor(fraction * end)).sort((a, b) => a - b);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}
