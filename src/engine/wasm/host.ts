// Where engines need different code for the same bytes.

import type { SumsVariant } from './kernels.js';

/** Only JavaScriptCore gives an error a `line`. */
const isJavaScriptCore = 'line' in new Error();

/** Only x86 sets the sign of a NaN that it makes. */
function isX86(): boolean {
  const value = Float32Array.of(Number.POSITIVE_INFINITY);
  value[0] -= value[0];
  return new Int32Array(value.buffer)[0] < 0;
}

/** There a zip takes three instructions and two masks, and a pairwise add six; elsewhere each is one. */
export const PREFERS_SWIZZLES: boolean = isJavaScriptCore && isX86();

export const BYTE_SUMS: SumsVariant = PREFERS_SWIZZLES ? 'BySwizzles' : 'Pairwise';
