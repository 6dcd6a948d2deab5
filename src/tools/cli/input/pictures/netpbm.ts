import { headerOf, MOST_HEADER_BYTES, rasterBytes } from '../../../netpbm/header.js';
import type { Extent } from './extent.js';
import type { Lookahead } from './lookahead.js';

/** A file of decimal text holds only one picture. */
export async function netpbmExtent(input: Lookahead): Promise<Extent> {
  try {
    do {
      const header = headerOf(input.bytes);
      if (header?.isPlain) return { length: Infinity };
      if (header)
        return { length: header.length + rasterBytes(header), isUnmarked: true, isUnchecked: true };
    } while (input.bytes.length < MOST_HEADER_BYTES && (await input.has(input.bytes.length + 1)));
  } catch {
    // The decoder gives the reason.
  }
  return { length: MOST_HEADER_BYTES };
}
