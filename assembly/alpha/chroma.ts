// Chroma as a mean weighted by alpha, so that transparent pixels leave no fringe. Pixels are four
// words, with alpha last. Sums of words times alphas are exact in doubles.

@unmanaged
export class ChromaWeightParams {
  /** Pairs of doubles: the weights of the first two channels, and then the third's and the constant. */
  blueFront: v128;
  blueBack: v128;
  redFront: v128;
  redBack: v128;
  maximum: v128;
  /** Pixels in a row, and whether chroma lies on the even ones, with taps [1 2 1] in place of [1 1]. */
  width: usize;
  cosited: i32;
  writesWords: i32;
}

function alphaAt(row: usize, offset: usize): u32 {
  return load<u16>(row + offset, 6);
}

/** Whether any alpha in a column of the three rows is not `alpha`. */
function differs(top: usize, middle: usize, bottom: usize, offset: usize, alpha: u32): u32 {
  return (
    (alphaAt(top, offset) ^ alpha) |
    (alphaAt(middle, offset) ^ alpha) |
    (alphaAt(bottom, offset) ^ alpha)
  );
}

/** Two of a pixel's channels times its alpha and a weight. Alpha's own place gets just those two. */
function weighed(pixel: usize, weight: u32, isBack: bool): v128 {
  const words = v128.load16x4_u(pixel);
  const channels = isBack ? v128.shuffle<i32>(words, i32x4.splat(1), 2, 4, 2, 4) : words;
  const factor = f64x2.convert_low_i32x4_s(i32x4.splat(alphaAt(pixel, 0) * weight));
  return f64x2.mul(f64x2.convert_low_i32x4_s(channels), factor);
}

function rowSum(
  row: usize,
  weight: u32,
  before: usize,
  own: usize,
  after: usize,
  cosited: bool,
  isBack: bool,
): v128 {
  const sum = f64x2.add(
    weighed(row + own, weight << (<u32>cosited), isBack),
    weighed(row + after, weight, isBack),
  );
  return cosited ? f64x2.add(sum, weighed(row + before, weight, isBack)) : sum;
}

/** Writes the samples whose pixels differ in alpha, and leaves the rest. A row with no weight repeats another. */
export function weighChroma(
  params: ChromaWeightParams,
  cb: usize,
  cr: usize,
  top: usize,
  topWeight: u32,
  middle: usize,
  middleWeight: u32,
  bottom: usize,
  bottomWeight: u32,
): void {
  const cosited = params.cosited !== 0;
  const last: usize = (params.width - 1) * 8;
  for (let own: usize = 0; own <= last; own += 16) {
    const before = cosited && own ? own - 8 : own;
    const after = min(own + 8, last);
    const alpha = alphaAt(top, own);
    let uneven =
      differs(top, middle, bottom, own, alpha) | differs(top, middle, bottom, after, alpha);
    if (cosited) uneven |= differs(top, middle, bottom, before, alpha);
    if (!uneven) continue;

    let front = f64x2.add(
      rowSum(top, topWeight, before, own, after, cosited, false),
      rowSum(middle, middleWeight, before, own, after, cosited, false),
    );
    let back = f64x2.add(
      rowSum(top, topWeight, before, own, after, cosited, true),
      rowSum(middle, middleWeight, before, own, after, cosited, true),
    );
    if (bottomWeight) {
      front = f64x2.add(front, rowSum(bottom, bottomWeight, before, own, after, cosited, false));
      back = f64x2.add(back, rowSum(bottom, bottomWeight, before, own, after, cosited, true));
    }
    const blue = f64x2.add(f64x2.mul(front, params.blueFront), f64x2.mul(back, params.blueBack));
    const red = f64x2.add(f64x2.mul(front, params.redFront), f64x2.mul(back, params.redBack));
    const sums = f64x2.add(v128.shuffle<f64>(blue, red, 0, 2), v128.shuffle<f64>(blue, red, 1, 3));
    const means = f64x2.div(sums, v128.shuffle<f64>(back, back, 1, 1));
    const codes = i32x4.trunc_sat_f64x2_s_zero(
      f64x2.pmin(params.maximum, f64x2.pmax(f64x2.splat(0), means)),
    );
    if (params.writesWords) {
      v128.store16_lane(cb + (own >> 3), codes, 0);
      v128.store16_lane(cr + (own >> 3), codes, 2);
    } else {
      v128.store8_lane(cb + (own >> 4), codes, 0);
      v128.store8_lane(cr + (own >> 4), codes, 4);
    }
  }
}
