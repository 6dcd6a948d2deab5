// Where to look in a dump, and what a difference between two samples counts for.

const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Only the common gaps, as every command loads this. */
const BITS = Float32Array.from({ length: 1024 }, (_, gap) => Math.log2(1 + gap));

/** Roughly the bits that code a difference, so that a few sharp edges can't outvote the rest. */
export function bitsOf(gap: number): number {
  return gap < BITS.length ? BITS[gap] : Math.fround(Math.log2(1 + gap));
}

/** Positions below `end`, evenly spread yet in step with no row length. */
export function scattered(count: number, end: number): number[] {
  const fractions = Array.from({ length: count }, (_, index) => ((index + 1) * GOLDEN) % 1);
  return fractions.map((fraction) => Math.floor(fraction * end)).sort((a, b) => a - b);
}

export function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / Math.max(1, values.length);
}

/** Field 0, 1 or 2 of the 32-bit word at `at`, which holds three of 10 bits. */
export function tenBitsAt(bytes: Uint8Array, at: number, field: number): number {
  return (wordAt(bytes, at + field) >> (2 * field)) & 1023;
}

export function wordAt(bytes: Uint8Array, at: number): number {
  return bytes[at] | (bytes[at + 1] << 8);
}
