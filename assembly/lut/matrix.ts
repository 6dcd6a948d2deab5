// One output channel of any conversion, by table. src/engine/stages/matrix-lut.ts writes the
// parameters.

import { lookUp } from './tables';

const CONSTANT = 0;
const FRACTION_BITS = 8;
const MAXIMUM = 12;
const DOUBT = 16;
const SPLITS = 20;
const LOW_TABLES = 24;
const HIGH_TABLES = 36;
const LIMB_COUNT = 48;
const LIMBS = 52;

const DIGIT_BITS = 12;
const LIMB_BITS = 24;

/** Whether the true value is below `code`: the sign of a long integer, found limb by limb. */
function isBelow(params: usize, a: u32, b: u32, c: u32, code: i64): bool {
  let total: i64 = 0;
  let limb = params + LIMBS;
  for (let left = load<i32>(params, LIMB_COUNT); left > 0; left--, limb += 20) {
    total >>= LIMB_BITS;
    total += <i64>load<i32>(limb) * a + <i64>load<i32>(limb, 4) * b + <i64>load<i32>(limb, 8) * c;
    total += <i64>load<i32>(limb, 12) - <i64>load<i32>(limb, 16) * code;
  }
  return total < 0;
}

function partialProduct(low: usize, high: usize, input: u32, splits: bool): i64 {
  if (!splits) return lookUp(low, input);
  return lookUp(low, input & ((1 << DIGIT_BITS) - 1)) + lookUp(high, input >> DIGIT_BITS);
}

function sumRow(
  params: usize,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  splits: bool,
): void {
  const constant = load<i64>(params, CONSTANT);
  const fractionBits = <i64>load<i32>(params, FRACTION_BITS);
  const fractionMask = ((<i64>1) << fractionBits) - 1;
  const maximum = load<i32>(params, MAXIMUM);
  const doubt = <i64>load<i32>(params, DOUBT);
  const firstLow = load<usize>(params, LOW_TABLES);
  const secondLow = load<usize>(params, LOW_TABLES + 4);
  const thirdLow = load<usize>(params, LOW_TABLES + 8);
  for (let at: usize = 0; at < count * 4; at += 4) {
    const a = load<u32>(first + at);
    const b = load<u32>(second + at);
    const c = load<u32>(third + at);
    const sum =
      constant +
      partialProduct(firstLow, load<usize>(params, HIGH_TABLES), a, splits) +
      partialProduct(secondLow, load<usize>(params, HIGH_TABLES + 4), b, splits) +
      partialProduct(thirdLow, load<usize>(params, HIGH_TABLES + 8), c, splits);
    let code = <i32>(sum >> fractionBits);
    // The sum is never too low, and too high by at most `doubt`.
    if ((sum & fractionMask) < doubt && isBelow(params, a, b, c, code)) code--;
    store<i32>(target + at, max(0, min(maximum, code)));
  }
}

export function matrixLut(
  params: usize,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): void {
  if (load<i32>(params, SPLITS)) sumRow(params, target, count, first, second, third, true);
  else sumRow(params, target, count, first, second, third, false);
}
