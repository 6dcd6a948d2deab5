// 8-bit YCbCr with halved chroma to opaque 32-bit RGB by table, one 2×2 block at a time.
// src/engine/stages/fused-lut.ts writes the parameters.

const CHROMA_STEP = 0;
const TABLE_BYTES = 256 * 8;
const LUMA_TABLE = 16;
// A Cb and a Cr table for each output byte.
const CHROMA_TABLES = LUMA_TABLE + TABLE_BYTES;
// Saturation is a look-up too. The sums carry an offset that keeps its index positive.
const CLIP_TABLE = CHROMA_TABLES + 6 * TABLE_BYTES;
const FRACTION_BITS = 50;

function chromaTerm(cbEntry: usize, crEntry: usize, slot: usize): i64 {
  const tables = CHROMA_TABLES + slot * 2 * TABLE_BYTES;
  return load<i64>(cbEntry + tables) + load<i64>(crEntry + tables, TABLE_BYTES);
}

function clip(params: usize, sum: i64): u32 {
  return load<u8>(params + <usize>(sum >>> FRACTION_BITS), CLIP_TABLE);
}

function pixelOf(params: usize, luma: usize, first: i64, second: i64, third: i64): u32 {
  const term = load<i64>(params + luma * 8, LUMA_TABLE);
  return (
    clip(params, term + first) |
    (clip(params, term + second) << 8) |
    (clip(params, term + third) << 16) |
    0xff000000
  );
}

function storeTwo(
  params: usize,
  target: usize,
  luma: usize,
  first: i64,
  second: i64,
  third: i64,
): void {
  store<u32>(target, pixelOf(params, load<u8>(luma), first, second, third));
  store<u32>(target, pixelOf(params, load<u8>(luma, 1), first, second, third), 4);
}

/** Converts a row, and with it a second one unless `nextTarget` is 0. */
export function inverseLut(
  params: usize,
  width: usize,
  target: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  nextTarget: usize,
  nextLuma: usize,
): void {
  const step = load<usize>(params, CHROMA_STEP);
  for (let x: usize = 0; x < width; x += 2, cb += step, cr += step) {
    const cbEntry = params + <usize>load<u8>(cb) * 8;
    const crEntry = params + <usize>load<u8>(cr) * 8;
    const first = chromaTerm(cbEntry, crEntry, 0);
    const second = chromaTerm(cbEntry, crEntry, 1);
    const third = chromaTerm(cbEntry, crEntry, 2);
    storeTwo(params, target + x * 4, luma + x, first, second, third);
    if (nextTarget) storeTwo(params, nextTarget + x * 4, nextLuma + x, first, second, third);
  }
}
