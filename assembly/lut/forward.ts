// 8-bit RGB to 8-bit 4:2:0 by table, one 2×2 block at a time.

const TABLE_BYTES = 256 * 8;
const LUMA_TABLES = 0;
// Chroma tables are indexed by the sum of four samples.
const SUM_TABLE_BYTES = 1024 * 8;
const CB_TABLES = LUMA_TABLES + 3 * TABLE_BYTES;
const CR_TABLES = CB_TABLES + 3 * SUM_TABLE_BYTES;
const FRACTION_BITS = 50;

/**
 * A luma entry has its partial product in the top 34 bits, and below it the input itself in a
 * 10-bit field. So one sum gives a pixel's luma, and adding four gives the sums that chroma needs.
 */
function convertPixel(tables: usize, pixel: usize, luma: usize): u32 {
  const sum =
    load<i64>(tables + <usize>load<u8>(pixel) * 8, LUMA_TABLES) +
    load<i64>(tables + <usize>load<u8>(pixel, 1) * 8, LUMA_TABLES + TABLE_BYTES) +
    load<i64>(tables + <usize>load<u8>(pixel, 2) * 8, LUMA_TABLES + 2 * TABLE_BYTES);
  store<u8>(luma, <u8>(sum >> 56));
  return <u32>sum;
}

function storeChroma(tables: usize, sums: u32, cb: usize, cr: usize): void {
  const first = tables + (sums & 1023) * 8;
  const second = tables + ((sums >> 10) & 1023) * 8;
  const third = tables + ((sums >> 20) & 1023) * 8;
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
  tables: usize,
  pixelBytes: usize,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
): void {
  for (let x: usize = 0; x < width; x += 2, top += 2 * pixelBytes, bottom += 2 * pixelBytes) {
    const sums =
      convertPixel(tables, top, lumaTop + x) +
      convertPixel(tables, top + pixelBytes, lumaTop + x + 1) +
      convertPixel(tables, bottom, lumaBottom + x) +
      convertPixel(tables, bottom + pixelBytes, lumaBottom + x + 1);
    storeChroma(tables, sums, cb + (x >> 1), cr + (x >> 1));
  }
}
