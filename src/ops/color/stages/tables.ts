import { floorDivide } from '../../../color/formula.js';
import type { Kernels } from '../../../engine/wasm/kernels.js';
import type { Rule } from '../plan/rule.js';

export const ENTRY_BYTES = 8;

/**
 * Entries are rounded down, so a sum of six and a constant is low by under this many units. The
 * constant adds them back: a sum is then never too low, and too high by at most this.
 */
export const TABLE_DOUBT = 8;

/** Whether that error is too small ever to change a code. */
export function tablesAreExact({ formula }: Rule, fractionBits: number): boolean {
  return BigInt(TABLE_DOUBT) * formula.denominator < 1n << BigInt(fractionBits);
}

export function tableConstant({ formula }: Rule, fractionBits: number): bigint {
  const scaled = floorDivide(formula.constant << BigInt(fractionBits), formula.denominator);
  return scaled + BigInt(TABLE_DOUBT);
}

export interface Table {
  rule: Rule;
  input: number;
  fractionBits: number;
  count: number;
  /** Added to every entry. */
  constant?: bigint;
  /** Entry x stands for input `x << digitShift`. */
  digitShift?: number;
}

/** Writes one input's partial products. */
export function fillTable(kernels: Kernels, address: number, table: Table): void {
  const { rule, input, fractionBits, count, constant = 0n, digitShift = 0 } = table;
  const term = rule.terms?.[input];
  if (term) {
    const { weight, bias, shift, bits } = term;
    const unit = BigInt(fractionBits - bits - shift);
    const keep = -1n << BigInt(fractionBits - bits);
    kernels.fillTable(address, count, BigInt(bias) << unit, BigInt(weight) << unit, 0, keep);
    return;
  }
  const { weights, denominator } = rule.formula;
  const step = floorDivide(weights[input] << BigInt(fractionBits + digitShift + 32), denominator);
  kernels.fillTable(address, count, constant, step >> 32n, Number(BigInt.asUintN(32, step)), -1n);
}
