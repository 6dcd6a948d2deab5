// 8-bit RGB to planar YCbCr. A pixel's even and odd bytes each make a pair of 16-bit lanes, so two
// dot products give its sum, and channel order is only a matter of where the weights stand.
// src/engine/stages/forward.ts writes the parameters.

// A channel's parameters: even-byte weights, odd-byte weights and offset; then their low limbs.
const LOW_LIMB = 48;
const LUMA = 0;
const CB = 96;
const CR = 192;
const LUMA_SHIFT = 288;
const CHROMA_SHIFT = 292;
const MAXIMUM = 296;
const COSITED = 300;

// A variant is a set of these flags.
/** Two rows share their chroma. */
export const TWO_ROWS = 1;
/** Pixels are three bytes. */
export const PACKED = 2;
/** Depth and siting are read from the parameters; otherwise they are 8 bits and centred. */
export const FLEXIBLE = 4;
/** Weights have a second limb. */
export const EXACT = 8;

function loadPixels(row: usize, x: usize, variant: i32): v128 {
  if (!(variant & PACKED)) return v128.load(row + x * 4);
  const spread = i8x16(0, 1, 2, -1, 3, 4, 5, -1, 6, 7, 8, -1, 9, 10, 11, -1);
  return i8x16.swizzle(v128.load(row + x * 3), spread);
}

function evenBytes(pixels: v128): v128 {
  return v128.and(pixels, i16x8.splat(0xff));
}

function oddBytes(pixels: v128): v128 {
  return i16x8.shr_u(pixels, 8);
}

function weigh(even: v128, odd: v128, evenWeights: v128, oddWeights: v128, offset: v128): v128 {
  const products = i32x4.add(
    i32x4.dot_i16x8_s(even, evenWeights),
    i32x4.dot_i16x8_s(odd, oddWeights),
  );
  return i32x4.add(products, offset);
}

/** Four codes. `shift` is the fraction bits of the high limb. */
function codesOf(
  even: v128,
  odd: v128,
  evenWeights: v128,
  oddWeights: v128,
  offset: v128,
  channel: usize,
  shift: i32,
  variant: i32,
): v128 {
  let sum = weigh(even, odd, evenWeights, oddWeights, offset);
  if (variant & EXACT) {
    // Inputs are at most 2,040, so three products with 16-bit limbs stay under 2^28.
    const low = weigh(
      even,
      odd,
      v128.load(channel, LOW_LIMB),
      v128.load(channel, LOW_LIMB + 16),
      v128.load(channel, LOW_LIMB + 32),
    );
    sum = i32x4.add(sum, i32x4.shr_s(low, 16));
  }
  return i32x4.shr_s(sum, shift);
}

function chromaOf(even: v128, odd: v128, channel: usize, shift: i32, variant: i32): v128 {
  const evenWeights = v128.load(channel);
  const oddWeights = v128.load(channel, 16);
  const offset = v128.load(channel, 32);
  return codesOf(even, odd, evenWeights, oddWeights, offset, channel, shift, variant);
}

/** One channel of eight pixels, in 16-bit lanes. */
function eightCodes(
  left: v128,
  right: v128,
  evenWeights: v128,
  oddWeights: v128,
  offset: v128,
  channel: usize,
  shift: i32,
  variant: i32,
): v128 {
  return i16x8.narrow_i32x4_s(
    codesOf(
      evenBytes(left),
      oddBytes(left),
      evenWeights,
      oddWeights,
      offset,
      channel,
      shift,
      variant,
    ),
    codesOf(
      evenBytes(right),
      oddBytes(right),
      evenWeights,
      oddWeights,
      offset,
      channel,
      shift,
      variant,
    ),
  );
}

function isDeep(params: usize, variant: i32): bool {
  return (variant & FLEXIBLE) !== 0 && load<i32>(params, MAXIMUM) > 255;
}

/** Only chroma can pass the maximum: full-range blue and red round up. */
function limited(params: usize, codes: v128): v128 {
  return i16x8.min_s(codes, v128.load16_splat(params, MAXIMUM));
}

function storeEight(params: usize, row: usize, x: usize, codes: v128, deep: bool): void {
  if (deep) v128.store(row + x * 2, limited(params, codes));
  else v128.store64_lane(row + x, i8x16.narrow_i16x8_u(codes, codes), 0);
}

/** One channel of sixteen pixels. */
function storeChannel(
  params: usize,
  channel: usize,
  row: usize,
  x: usize,
  a: v128,
  b: v128,
  c: v128,
  d: v128,
  variant: i32,
): void {
  const evenWeights = v128.load(channel);
  const oddWeights = v128.load(channel, 16);
  const offset = v128.load(channel, 32);
  const shift = variant & FLEXIBLE ? load<i32>(params, LUMA_SHIFT) : 15;
  const left = eightCodes(a, b, evenWeights, oddWeights, offset, channel, shift, variant);
  const right = eightCodes(c, d, evenWeights, oddWeights, offset, channel, shift, variant);
  if (isDeep(params, variant)) {
    v128.store(row + x * 2, limited(params, left));
    v128.store(row + x * 2, limited(params, right), 16);
  } else {
    v128.store(row + x, i8x16.narrow_i16x8_u(left, right));
  }
}

/** 4:4:4, or luma alone if `cb` is 0. The width is 16 or more. */
export function forwardFull(
  params: usize,
  width: usize,
  source: usize,
  luma: usize,
  cb: usize,
  cr: usize,
  variant: i32,
): void {
  for (let next: usize = 0; next < width; next += 16) {
    // The last block steps back to end with the row.
    const x = min(next, width - 16);
    const a = loadPixels(source, x, variant);
    const b = loadPixels(source, x + 4, variant);
    const c = loadPixels(source, x + 8, variant);
    const d = loadPixels(source, x + 12, variant);
    storeChannel(params, params + LUMA, luma, x, a, b, c, d, variant);
    if (cb) {
      storeChannel(params, params + CB, cb, x, a, b, c, d, variant);
      storeChannel(params, params + CR, cr, x, a, b, c, d, variant);
    }
  }
}

function evenPixels(left: v128, right: v128): v128 {
  return v128.shuffle<i32>(left, right, 0, 2, 4, 6);
}

function oddPixels(left: v128, right: v128): v128 {
  return v128.shuffle<i32>(left, right, 1, 3, 5, 7);
}

/** What [1 2 1] has more than [1 1]: each even pixel again, and the odd pixel before it. */
function cositedTaps(left: v128, right: v128, previous: v128): v128 {
  const before = v128.shuffle<i32>(previous, oddPixels(left, right), 3, 4, 5, 6);
  return i16x8.add(evenPixels(left, right), before);
}

/** 4:2:0 or 4:2:2. The width is even and 8 or more; a multiple of 8 for co-sited chroma. */
export function forwardHalved(
  params: usize,
  width: usize,
  top: usize,
  bottom: usize,
  lumaTop: usize,
  lumaBottom: usize,
  cb: usize,
  cr: usize,
  variant: i32,
): void {
  const evenWeights = v128.load(params, LUMA);
  const oddWeights = v128.load(params, LUMA + 16);
  const offset = v128.load(params, LUMA + 32);
  const flexible = (variant & FLEXIBLE) !== 0;
  const lumaShift = flexible ? load<i32>(params, LUMA_SHIFT) : 15;
  const chromaShift = flexible ? load<i32>(params, CHROMA_SHIFT) : variant & TWO_ROWS ? 17 : 16;
  const cosited = flexible && load<i32>(params, COSITED) !== 0;
  const deep = isDeep(params, variant);

  // The pixel before the first is the first again.
  let previousEven = evenBytes(v128.load32_splat(top));
  let previousOdd = oddBytes(v128.load32_splat(top));
  if (variant & TWO_ROWS) {
    previousEven = i16x8.add(previousEven, evenBytes(v128.load32_splat(bottom)));
    previousOdd = i16x8.add(previousOdd, oddBytes(v128.load32_splat(bottom)));
  }

  for (let next: usize = 0; next < width; next += 8) {
    const x = min(next, width - 8);
    const a = loadPixels(top, x, variant);
    const b = loadPixels(top, x + 4, variant);
    const upper = eightCodes(a, b, evenWeights, oddWeights, offset, params, lumaShift, variant);
    storeEight(params, lumaTop, x, upper, deep);
    let leftEven = evenBytes(a);
    let leftOdd = oddBytes(a);
    let rightEven = evenBytes(b);
    let rightOdd = oddBytes(b);
    if (variant & TWO_ROWS) {
      const c = loadPixels(bottom, x, variant);
      const d = loadPixels(bottom, x + 4, variant);
      const lower = eightCodes(c, d, evenWeights, oddWeights, offset, params, lumaShift, variant);
      storeEight(params, lumaBottom, x, lower, deep);
      leftEven = i16x8.add(leftEven, evenBytes(c));
      leftOdd = i16x8.add(leftOdd, oddBytes(c));
      rightEven = i16x8.add(rightEven, evenBytes(d));
      rightOdd = i16x8.add(rightOdd, oddBytes(d));
    }

    let even = i16x8.add(evenPixels(leftEven, rightEven), oddPixels(leftEven, rightEven));
    let odd = i16x8.add(evenPixels(leftOdd, rightOdd), oddPixels(leftOdd, rightOdd));
    if (cosited) {
      even = i16x8.add(even, cositedTaps(leftEven, rightEven, previousEven));
      odd = i16x8.add(odd, cositedTaps(leftOdd, rightOdd, previousOdd));
      previousEven = rightEven;
      previousOdd = rightOdd;
    }
    const chroma = i16x8.narrow_i32x4_s(
      chromaOf(even, odd, params + CB, chromaShift, variant),
      chromaOf(even, odd, params + CR, chromaShift, variant),
    );
    if (deep) {
      const words = limited(params, chroma);
      v128.store64_lane(cb + x, words, 0);
      v128.store64_lane(cr + x, words, 1);
    } else {
      const bytes = i8x16.narrow_i16x8_u(chroma, chroma);
      v128.store32_lane(cb + (x >> 1), bytes, 0);
      v128.store32_lane(cr + (x >> 1), bytes, 1);
    }
  }
}
