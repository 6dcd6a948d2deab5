// The cICP chunk of PNG's third edition: primaries, transfer, matrix and range, a byte each.

import { chunkOf, findChunk } from '../../../tools/containers/png.js';
import { concatInSlices } from '../pacing/slices.js';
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

/** The signature and the IHDR chunk. */
const HEADER_BYTES = 33;

export function withChunk(png: Buffer, chunk: Buffer): Promise<Buffer> {
  return concatInSlices([png.subarray(0, HEADER_BYTES), chunk, png.subarray(HEADER_BYTES)]);
}

export function withCicp(png: Buffer, { primaries, transfer }: Cicp): Promise<Buffer> {
  return withChunk(
    png,
    chunkOf('cICP', Uint8Array.of(primaries, transfer, RGB_MATRIX, FULL_RANGE)),
  );
}
