// One output channel of any conversion, by table.

import { endOf } from '../blocks';
import { lookUp } from './tables';

/** The formula's integers follow: for each limb, three weights, the constant and the denominator. */
@unmanaged
export class TableParams {
  constant: i64;
  fractionBits: i32;
  maximum: i32;
  doubt: i32;
  /** Whether inputs have a high digit, with tables of its own. */
  splits: i32;
  firstLow: usize;
  secondLow: usize;
  thirdLow: usize;
  firstHigh: usize;
  secondHigh: usize;
  thirdHigh: usize;
  limbCount: i32;
}

const DIGIT_BITS = 12;
const LIMB_BITS = 24;

/** Whether the true value is below `code`: the sign of a long integer, found limb by limb. */
function isBelow(params: TableParams, a: u32, b: u32, c: u32, code: i64): bool {
  let total: i64 = 0;
  let limb = endOf(params);
  for (let left = params.limbCount; left > 0; left--, limb += 20) {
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
  params: TableParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
  splits: bool,
): void {
  const constant = params.constant;
  const fractionBits = <i64>params.fractionBits;
  const fractionMask = ((<i64>1) << fractionBits) - 1;
  const maximum = params.maximum;
  const doubt = <i64>params.doubt;
  const firstLow = params.firstLow;
  const secondLow = params.secondLow;
  const thirdLow = params.thirdLow;
  for (let at: usize = 0; at < count * 4; at += 4) {
    const a = load<u32>(first + at);
    const b = load<u32>(second + at);
    const c = load<u32>(third + at);
    const sum =
      constant +
      partialProduct(firstLow, params.firstHigh, a, splits) +
      partialProduct(secondLow, params.secondHigh, b, splits) +
      partialProduct(thirdLow, params.thirdHigh, c, splits);
    let code = <i32>(sum >> fractionBits);
    // The sum is never too low, and too high by at most `doubt`.
    if ((sum & fractionMask) < doubt && isBelow(params, a, b, c, code)) code--;
    store<i32>(target + at, max(0, min(maximum, code)));
  }
}

export function matrixLut(
  params: TableParams,
  target: usize,
  count: usize,
  first: usize,
  second: usize,
  third: usize,
): void {
  if (params.splits) sumRow(params, target, count, first, second, third, true);
  else sumRow(params, target, count, first, second, third, false);
}
