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

/** Stores a pixel's luma, and returns its samples in 16-bit fields that can be summed at once. */
function convertPixel(params: usize, pixel: usize, luma: usize): u64 {
  const first = <usize>load<u8>(pixel);
  const second = <usize>load<u8>(pixel, 1);
  const third = <usize>load<u8>(pixel, 2);
  const sum =
    load<i64>(params + first * 8, LUMA_TABLES) +
    load<i64>(params + second * 8, LUMA_TABLES + TABLE_BYTES) +
    load<i64>(params + third * 8, LUMA_TABLES + 2 * TABLE_BYTES);
  store<u8>(luma, <u8>(sum >> FRACTION_BITS));
  return <u64>first | ((<u64>second) << 16) | ((<u64>third) << 32);
}

function chromaOf(tables: usize, sums: u64): u32 {
  const sum =
    load<i64>(tables + <usize>(sums & 0xffff) * 8) +
    load<i64>(tables + (<usize>sums >> 16) * 8, SUM_TABLE_BYTES) +
    load<i64>(tables + <usize>(sums >> 32) * 8, 2 * SUM_TABLE_BYTES);
  // Full-range blue and red round up to 256.
  return min<u32>(255, <u32>(sum >> FRACTION_BITS));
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
    store<u8>(cb + (x >> 1), <u8>chromaOf(params + CB_TABLES, sums));
    store<u8>(cr + (x >> 1), <u8>chromaOf(params + CR_TABLES, sums));
  }
}
