// 8-bit YCbCr with halved chroma to opaque 32-bit RGB by table, one 2×2 block at a time.

const TABLE_BYTES = 256 * 8;
const LUMA_TABLE = 0;
// A Cb and a Cr table for each output byte.
const CHROMA_TABLES = LUMA_TABLE + TABLE_BYTES;
// Saturation is a look-up too. The sums carry an offset that keeps its index positive.
const CLIP_TABLE = CHROMA_TABLES + 6 * TABLE_BYTES;
const FRACTION_BITS = 50;

function chromaTerm(cbEntry: usize, crEntry: usize, slot: usize): i64 {
  const pair = CHROMA_TABLES + slot * 2 * TABLE_BYTES;
  return load<i64>(cbEntry + pair) + load<i64>(crEntry + pair, TABLE_BYTES);
}

function clip(tables: usize, sum: i64): u32 {
  return load<u8>(tables + <usize>(sum >>> FRACTION_BITS), CLIP_TABLE);
}

function pixelOf(tables: usize, luma: usize, first: i64, second: i64, third: i64): u32 {
  const term = load<i64>(tables + luma * 8, LUMA_TABLE);
  return (
    clip(tables, term + first) |
    (clip(tables, term + second) << 8) |
    (clip(tables, term + third) << 16) |
    0xff000000
  );
}

function storeTwo(
  tables: usize,
  target: usize,
  luma: usize,
  first: i64,
  second: i64,
  third: i64,
): void {
  store<u32>(target, pixelOf(tables, load<u8>(luma), first, second, third));
  store<u32>(target, pixelOf(tables, load<u8>(luma, 1), first, second, third), 4);
}

/** Converts a row, and with it a second one unless `nextTarget` is 0. */
export function inverseLut(
  tables: usize,
  chromaStep: usize,
  width: usize,
  target: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  nextTarget: usize,
  nextLuma: usize,
): void {
  for (let x: usize = 0; x < width; x += 2, cb += chromaStep, cr += chromaStep) {
    const cbEntry = tables + <usize>load<u8>(cb) * 8;
    const crEntry = tables + <usize>load<u8>(cr) * 8;
    const first = chromaTerm(cbEntry, crEntry, 0);
    const second = chromaTerm(cbEntry, crEntry, 1);
    const third = chromaTerm(cbEntry, crEntry, 2);
    storeTwo(tables, target + x * 4, luma + x, first, second, third);
    if (nextTarget) storeTwo(tables, nextTarget + x * 4, nextLuma + x, first, second, third);
  }
}
