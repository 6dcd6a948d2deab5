// 8-bit RGB to 8-bit 4:2:0 by table, one 2×2 block at a time.
// src/engine/stages/fused-lut.ts writes the parameters.

const PIXEL_BYTES = 0;
const TABLE_BYTES = 256 * 8;
const LUMA_TABLES = 16;
// Chroma tables are indexed by the sum of four samples.
const SUM_TABLE_BYTES = 1024 * 8;
const CB_TABLES = LUMA_TABLES + 3 * TABLE_BYTES;
const CR_TABLES = CB_TABLES + 3 * SUM_TABLE_BYTES;
const FRACTION_BITS = 50;

/**
 * A luma entry has its partial product in the top 34 bits, and below it the input itself in a
 * 10-bit field. So one sum gives a pixel's luma, and adding four gives the sums that chroma needs.
 */
function convertPixel(params: usize, pixel: usize, luma: usize): u32 {
  const sum =
    load<i64>(params + <usize>load<u8>(pixel) * 8, LUMA_TABLES) +
    load<i64>(params + <usize>load<u8>(pixel, 1) * 8, LUMA_TABLES + TABLE_BYTES) +
    load<i64>(params + <usize>load<u8>(pixel, 2) * 8, LUMA_TABLES + 2 * TABLE_BYTES);
  store<u8>(luma, <u8>(sum >> 56));
  return <u32>sum;
}

function storeChroma(params: usize, sums: u32, cb: usize, cr: usize): void {
  const first = params + (sums & 1023) * 8;
  const second = params + ((sums >> 10) & 1023) * 8;
  const third = params + ((sums >> 20) & 1023) * 8;
  const blue =
    load<i64>(first, CB_TABLES) +
    load<i64>(second, CB_TABLES + SUM_TABLE_BYTES) +
    load<i64>(third, CB_TABLES + 2 * SUM_TABLE_BYTES);
  const red =
    load<i64>(first, CR_TABLES) +
    load<i64>(second, CR_TABLES + SUM_TABLE_BYTES) +
    load<i64>(third, CR_TABLES + 2 * SUM_TABLE_BYTES);
  // Full-range blue and red round up to 256.
  store<u8>(cb, <u8>min<u32>(255, <u32>(blue >> FRACTION_BITS)));
  store<u8>(cr, <u8>min<u32>(255, <u32>(red >> FRACTION_BITS)));
}

export function forwardLut(
  params: usize,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
): void {
  const step = load<usize>(params, PIXEL_BYTES);
  for (let x: usize = 0; x < width; x += 2, top += 2 * step, bottom += 2 * step) {
    const sums =
      convertPixel(params, top, lumaTop + x) +
      convertPixel(params, top + step, lumaTop + x + 1) +
      convertPixel(params, bottom, lumaBottom + x) +
      convertPixel(params, bottom + step, lumaBottom + x + 1);
    storeChroma(params, sums, cb + (x >> 1), cr + (x >> 1));
  }
}
