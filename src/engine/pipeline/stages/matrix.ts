import { toNumber } from '../../../color/formula.js';
import type { Rule } from '../../plan/plan.js';
import type { Graph } from '../graph.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import { matrixTables } from './matrix-lut.js';

/** Adding this leaves a double with 32 fraction bits. */
const FIXED_POINT_BIAS = 1.5 * 2 ** 20;

/** The SIMD sum is within 3 units of 2^-32 of the truth. Lifted by 4, it is never too low. */
const LIFT = 4;

/** One target channel from up to three lines of sums. An input with no weight has no line. */
export function matrixStage(
  graph: Graph,
  rule: Rule,
  inputs: (Line | undefined)[],
  count: number,
  maximum: number,
): Samples {
  const { matrixLut, matrixSimd } = graph.kernels;
  const { weights, constant, denominator } = rule.formula;
  const line = graph.line(count * 4);
  const isExact = BigInt(2 * LIFT) * denominator < 1n << 32n;
  const usesSimd = graph.plan.kernel === 'simd';

  let byTable: (y: number) => void = () => {};
  if (!usesSimd || !isExact) {
    const tables = matrixTables(graph, rule, maximum);
    const [first, second, third] = inputs.map((input) => input ?? graph.constant(0, 4).line);
    byTable = (y) =>
      matrixLut(tables, line.claim(y), count, first.row(y), second.row(y), third.row(y));
  }
  line.fill = byTable;

  if (usesSimd) {
    const used = inputs.filter((input) => input !== undefined);
    const scales = weights.filter((_, at) => inputs[at]).map((each) => toNumber(each, denominator));
    const offset = toNumber(constant, denominator) + LIFT / 2 ** 32 + FIXED_POINT_BIAS;
    const params = graph.workspace.store(
      Float64Array.of(scales[0], scales[1] ?? 0, scales[2] ?? 0, offset),
      Int32Array.of(maximum, isExact ? 0 : 2 * LIFT, used.length),
    );
    const [first, second = first, third = first] = used;
    line.fill = (y) => {
      if (matrixSimd(params, line.claim(y), count, first.row(y), second.row(y), third.row(y))) {
        byTable(y);
      }
    };
  }
  return tightSamples(line, 4);
}
