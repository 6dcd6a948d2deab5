// One output channel of any conversion, in fixed point held in the mantissa of a double: the
// constant includes 1.5·2^20, so a sum's high word holds the code and its low word the fraction.

@unmanaged
export class DoubleParams {
  firstWeight: v128;
  secondWeight: v128;
  thirdWeight: v128;
  constant: v128;
  maximum: i32;
  /** A fraction below this, in units of 2^-32, can't be trusted. */
  doubt: i32;
  inputs: i32;
}

/** The high word of 1.5·2^20. */
export const ZERO_CODE = 0x41380000;

function addProduct(sum: v128, samples: usize, weight: v128): v128 {
  return f64x2.add(sum, f64x2.mul(f64x2.convert_low_i32x4_s(v128.load64_zero(samples)), weight));
}

function sumRow(
  params: DoubleParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  inputs: i32,
): bool {
  const firstWeight = params.firstWeight;
  const secondWeight = params.secondWeight;
  const thirdWeight = params.thirdWeight;
  const constant = params.constant;
  const zero = i32x4.splat(ZERO_CODE);
  const maximum = i32x4.splat(params.maximum);
  let leastFraction = i32x4.splat(-1);
  for (let at: usize = 0; at < count * 4; at += 16) {
    let left = addProduct(constant, first + at, firstWeight);
    let right = addProduct(constant, first + at + 8, firstWeight);
    if (inputs > 1) {
      left = addProduct(left, second + at, secondWeight);
      right = addProduct(right, second + at + 8, secondWeight);
    }
    if (inputs > 2) {
      left = addProduct(left, third + at, thirdWeight);
      right = addProduct(right, third + at + 8, thirdWeight);
    }
    leastFraction = i32x4.min_u(leastFraction, v128.shuffle<i32>(left, right, 0, 2, 4, 6));
    const codes = i32x4.max_s(v128.shuffle<i32>(left, right, 1, 3, 5, 7), zero);
    v128.store(target + at, i32x4.min_s(i32x4.sub(codes, zero), maximum));
  }
  return v128.any_true(i32x4.lt_u(leastFraction, i32x4.splat(params.doubt)));
}

/** Returns true if a sum lay too near a rounding boundary to trust. The tables then redo the row. */
export function matrixSimd(
  params: DoubleParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): bool {
  const inputs = params.inputs;
  if (inputs === 1) return sumRow(params, target, count, first, second, third, 1);
  if (inputs === 2) return sumRow(params, target, count, first, second, third, 2);
  return sumRow(params, target, count, first, second, third, 3);
}
