import { toNumber } from '../../../color/formula.js';
import { roundUp } from '../../../format/geometry.js';
import type { Rule } from '../../plan/rule.js';
import { DoubleParams } from '../../wasm/kernels.js';
import { doubleVector } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';
import { type Fill, type Line, type Samples, tightSamples } from '../line.js';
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
  const isExact = BigInt(2 * LIFT) * denominator < 1n << 32n;
  const usesSimd = graph.plan.kernel === 'simd';
  const used = inputs.filter((input) => input !== undefined);

  let byTable: Fill = () => {};
  if (!usesSimd || !isExact) {
    const tables = matrixTables(graph, rule, maximum);
    const [first, second, third] = inputs.map((input) => input ?? graph.constant(0, 4).line);
    byTable = (target, y) =>
      matrixLut(tables, target, count, first.row(y), second.row(y), third.row(y));
  }
  let fill = byTable;

  if (usesSimd) {
    const scales = weights.filter((_, at) => inputs[at]).map((each) => toNumber(each, denominator));
    const [firstWeight, secondWeight, thirdWeight] = [0, 1, 2].map((at) =>
      doubleVector(scales[at] ?? 0),
    );
    const params = graph.workspace.storeBlock(DoubleParams, {
      firstWeight,
      secondWeight,
      thirdWeight,
      constant: doubleVector(toNumber(constant, denominator) + LIFT / 2 ** 32 + FIXED_POINT_BIAS),
      maximum,
      doubt: isExact ? 0 : 2 * LIFT,
      inputs: used.length,
    });
    const [first, second = first, third = first] = used;
    fill = (target, y) => {
      if (matrixSimd(params, target, count, first.row(y), second.row(y), third.row(y)))
        byTable(target, y);
    };
  }
  return tightSamples(graph.stage(roundUp(count, 4) * 4, used, fill), 4);
}
