// One output channel of any conversion, in fixed point held in the mantissa of a double: the
// constant includes 1.5·2^20, so a sum's high word holds the code and its low word the fraction.
// src/engine/stages/matrix.ts writes the parameters.

const WEIGHTS = 0;
const CONSTANT = 24;
const MAXIMUM = 32;
const DOUBT = 36;
const INPUTS = 40;

/** The high word of 1.5·2^20. */
const ZERO_CODE = 0x41380000;

function addProduct(sum: v128, samples: usize, weight: v128): v128 {
  return f64x2.add(sum, f64x2.mul(f64x2.convert_low_i32x4_s(v128.load64_zero(samples)), weight));
}

function sumRow(
  params: usize,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  inputs: i32,
): bool {
  const firstWeight = v128.load64_splat(params, WEIGHTS);
  const secondWeight = v128.load64_splat(params, WEIGHTS + 8);
  const thirdWeight = v128.load64_splat(params, WEIGHTS + 16);
  const constant = v128.load64_splat(params, CONSTANT);
  const zero = i32x4.splat(ZERO_CODE);
  const maximum = v128.load32_splat(params, MAXIMUM);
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
  return v128.any_true(i32x4.lt_u(leastFraction, v128.load32_splat(params, DOUBT)));
}

/** Returns true if a sum lay too near a rounding boundary to trust. The tables then redo the row. */
export function matrixSimd(
  params: usize,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): bool {
  const inputs = load<i32>(params, INPUTS);
  if (inputs === 1) return sumRow(params, target, count, first, second, third, 1);
  if (inputs === 2) return sumRow(params, target, count, first, second, third, 2);
  return sumRow(params, target, count, first, second, third, 3);
}
