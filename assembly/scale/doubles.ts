// Rows of doubles, for what must be exact after a filter with real weights. Kernels work in blocks of 2.

export function toDoubles(target: usize, count: usize, sums: usize): void {
  for (let x: usize = 0; x < count; x += 2) {
    v128.store(target + x * 8, f64x2.convert_low_i32x4_s(v128.load64_zero(sums + x * 4)));
  }
}

/** Adds a row times its weight to the target, or starts the target with it. */
export function addDoubles(
  target: usize,
  count: usize,
  source: usize,
  weight: f64,
  isFirst: bool,
): void {
  const weights = f64x2.splat(weight);
  for (let at: usize = 0; at < count * 8; at += 16) {
    const product = f64x2.mul(v128.load(source + at), weights);
    v128.store(target + at, isFirst ? product : f64x2.add(v128.load(target + at), product));
  }
}

/** One row across. For each output, `table` has doubles: its first sample, how many, and their weights. */
export function filterDoubles(target: usize, count: usize, source: usize, table: usize): void {
  for (const end = target + count * 8; target < end; target += 8) {
    let samples = source + 8 * <usize>load<f64>(table);
    const next = table + 16 + 8 * <usize>load<f64>(table, 8);
    let sum: f64 = 0;
    for (table += 16; table < next; table += 8, samples += 8)
      sum += load<f64>(samples) * load<f64>(table);
    store<f64>(target, sum);
  }
}

/** Colours times their alphas; or over them, and `black` where next to none is left. */
export function weighDoubles(
  target: usize,
  count: usize,
  colors: usize,
  alphas: usize,
  divides: bool,
  black: f64,
): void {
  for (let at: usize = 0; at < count * 8; at += 16) {
    const color = v128.load(colors + at);
    const alpha = v128.load(alphas + at);
    v128.store(
      target + at,
      divides
        ? v128.bitselect(
            f64x2.div(color, alpha),
            f64x2.splat(black),
            f64x2.gt(alpha, f64x2.splat(1e-9)),
          )
        : f64x2.mul(color, alpha),
    );
  }
}

@unmanaged
export class MixParams {
  firstWeight: v128;
  secondWeight: v128;
  thirdWeight: v128;
  constant: v128;
  maximum: v128;
  /** Whether the result is floored to 32-bit codes. */
  floors: i32;
}

/** A weighted sum of three rows, clipped. */
export function mixDoubles(
  params: MixParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): void {
  for (let at: usize = 0; at < count * 8; at += 16) {
    let sum = f64x2.add(params.constant, f64x2.mul(v128.load(first + at), params.firstWeight));
    sum = f64x2.add(sum, f64x2.mul(v128.load(second + at), params.secondWeight));
    sum = f64x2.add(sum, f64x2.mul(v128.load(third + at), params.thirdWeight));
    sum = f64x2.pmin(params.maximum, f64x2.pmax(f64x2.splat(0), sum));
    if (params.floors) v128.store64_lane(target + (at >> 1), i32x4.trunc_sat_f64x2_s_zero(sum), 0);
    else v128.store(target + at, sum);
  }
}
