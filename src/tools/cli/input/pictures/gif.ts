// The blocks of a GIF.

import type { Extent } from './extent.js';
import type { Lookahead } from './lookahead.js';

export const [EXTENSION, PICTURE, TRAILER] = [0x21, 0x2c, 0x3b];
export const HEADER_BYTES = 13;

export interface GifBlock {
  type: number;
  at: number;
  /** Lies past the input's end if the block was cut. */
  end: number;
}

export function paletteBytes(flags: number): number {
  return flags & 0x80 ? 6 << (flags & 7) : 0;
}

/** Stops after the trailer, or before anything that is no block. */
export async function* gifBlocks(input: Lookahead): AsyncGenerator<GifBlock> {
  await input.has(HEADER_BYTES);
  let at = HEADER_BYTES + paletteBytes(input.bytes[10]);
  while (await input.has(at + 1)) {
    const type = input.bytes[at];
    if (type === TRAILER) yield { type, at, end: at + 1 };
    if (type !== EXTENSION && type !== PICTURE) return;
    if (type === PICTURE) await input.has(at + 10);
    let piece = at + (type === PICTURE ? 11 + paletteBytes(input.bytes[at + 9]) : 2);
    while ((await input.has(piece + 1)) && input.bytes[piece] > 0) piece += 1 + input.bytes[piece];
    yield { type, at, end: piece + 1 };
    at = piece + 1;
  }
}

export async function gifExtent(input: Lookahead): Promise<Extent> {
  let reach = HEADER_BYTES;
  for await (const { type, end } of gifBlocks(input)) {
    if (type === TRAILER) return { length: end };
    reach = end;
  }
  return { length: Infinity, reach };
}
