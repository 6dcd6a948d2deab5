// The cICP chunk of PNG's third edition: primaries, transfer, matrix and range, a byte each.

import { concatInSlices } from '../pacing/slices.js';
import { type Chunk, chunkOf, findChunk } from '../png-chunks.js';
import type { Cicp } from './cicp.js';

/** The only matrix that a PNG may state. */
const RGB_MATRIX = 0;
const FULL_RANGE = 1;

export function cicpOfPng(file: Buffer): (Cicp & { fullRange: boolean }) | undefined {
  const data = findChunk(file, 'cICP')?.data;
  if (data?.length !== 4) return undefined;
  const [primaries, transfer, matrix, range] = data;
  return matrix === RGB_MATRIX ? { primaries, transfer, fullRange: range !== 0 } : undefined;
}

export function withCicp(png: Buffer, { primaries, transfer }: Cicp): Promise<Buffer> {
  const { end } = findChunk(png, 'IHDR') as Chunk;
  const chunk = chunkOf('cICP', Uint8Array.of(primaries, transfer, RGB_MATRIX, FULL_RANGE));
  return concatInSlices([png.subarray(0, end), chunk, png.subarray(end)]);
}
