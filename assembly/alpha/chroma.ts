// Chroma as a mean weighted by alpha, so that transparent pixels leave no fringe. Pixels are four
// words, with alpha last, in scratch rows. Every sum is exact.

@unmanaged
export class ChromaWeightParams {
  /** Pairs of doubles: the weights of the first two channels, and then the third's and the constant. */
  blueFront: v128;
  blueBack: v128;
  redFront: v128;
  redBack: v128;
  maximum: v128;
  width: usize;
  writesWords: i32;
}

/** Chroma lies between two pixels, with taps [1 1], or on the even ones, with [1 2 1]. */
export enum SitingVariant {
  Centred,
  Cosited,
}

/** Whether a sum of weighted products fits 31 bits. If not, it is taken in two parts. */
export enum ProductVariant {
  Narrow,
  Wide,
}

function repeatEdges(row: usize, width: usize): void {
  store<u64>(row - 8, load<u64>(row));
  store<u64>(row + 8 * width, load<u64>(row + 8 * width - 8));
}

/** The bits by which the pixels of one sample in a row differ from `alpha`. */
function differences(pixel: usize, alpha: v128, siting: SitingVariant): v128 {
  const pair = v128.xor(v128.load(pixel), alpha);
  return siting ? v128.or(pair, v128.xor(v128.load(pixel - 8), alpha)) : pair;
}

/** A pixel's channels, and a 1, times a part of its alpha. */
function products(pixel: usize, shift: i32, mask: u32): v128 {
  const channels = i32x4.replace_lane(v128.load16x4_u(pixel), 3, 1);
  return i32x4.mul(channels, i32x4.splat((<u32>load<u16>(pixel, 6) >> shift) & mask));
}

function rowSum(pixel: usize, weight: v128, siting: SitingVariant, shift: i32, mask: u32): v128 {
  const own = products(pixel, shift, mask);
  let sum = i32x4.add(own, products(pixel + 8, shift, mask));
  if (siting) sum = i32x4.add(sum, i32x4.add(own, products(pixel - 8, shift, mask)));
  return i32x4.mul(sum, weight);
}

/** Writes the samples whose pixels differ in alpha, and leaves the rest. A row with no weight repeats another. */
export function weighChroma(
  siting: SitingVariant,
  product: ProductVariant,
  params: ChromaWeightParams,
  cb: usize,
  cr: usize,
  top: usize,
  topWeight: i32,
  middle: usize,
  middleWeight: i32,
  bottom: usize,
  bottomWeight: i32,
): void {
  const width = params.width;
  repeatEdges(top, width);
  repeatEdges(middle, width);
  repeatEdges(bottom, width);
  const upper = i32x4.splat(topWeight);
  const inner = i32x4.splat(middleWeight);
  const lower = i32x4.splat(bottomWeight);
  const mask: u32 = product ? 0xff : 0xffff;
  for (let at: usize = 0; at < width * 8; at += 16) {
    const alpha = v128.load16_splat(top + at, 6);
    const uneven = v128.or(
      v128.or(differences(top + at, alpha, siting), differences(middle + at, alpha, siting)),
      differences(bottom + at, alpha, siting),
    );
    if (!v128.any_true(v128.and(uneven, i16x8(0, 0, 0, -1, 0, 0, 0, -1)))) continue;

    let front = f64x2.splat(0);
    let back = front;
    for (let shift: i32 = 0; shift <= 8 * product; shift += 8) {
      let sum = i32x4.add(
        rowSum(top + at, upper, siting, shift, mask),
        rowSum(middle + at, inner, siting, shift, mask),
      );
      if (bottomWeight) sum = i32x4.add(sum, rowSum(bottom + at, lower, siting, shift, mask));
      const place = f64x2.splat(shift ? 256 : 1);
      front = f64x2.add(front, f64x2.mul(f64x2.convert_low_i32x4_s(sum), place));
      back = f64x2.add(
        back,
        f64x2.mul(f64x2.convert_low_i32x4_s(v128.shuffle<i64>(sum, sum, 1, 1)), place),
      );
      if (!product) break;
    }
    const blue = f64x2.add(f64x2.mul(front, params.blueFront), f64x2.mul(back, params.blueBack));
    const red = f64x2.add(f64x2.mul(front, params.redFront), f64x2.mul(back, params.redBack));
    const sums = f64x2.add(v128.shuffle<f64>(blue, red, 0, 2), v128.shuffle<f64>(blue, red, 1, 3));
    const means = f64x2.div(sums, v128.shuffle<f64>(back, back, 1, 1));
    const clipped = f64x2.pmin(params.maximum, f64x2.pmax(f64x2.splat(0), means));
    // Adding 2^52 leaves a whole number in the low bits.
    const codes = f64x2.add(f64x2.floor(clipped), f64x2.splat(4503599627370496));
    if (params.writesWords) {
      v128.store16_lane(cb + (at >> 3), codes, 0);
      v128.store16_lane(cr + (at >> 3), codes, 4);
    } else {
      v128.store8_lane(cb + (at >> 4), codes, 0);
      v128.store8_lane(cr + (at >> 4), codes, 8);
    }
  }
}
