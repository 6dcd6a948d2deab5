// One target channel from 32-bit sums, whatever its weights: in doubles.

import { toNumber } from '../../../color/formula.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { DoubleParams } from '../../../engine/wasm/kernels.js';
import { doubleVector } from '../../../engine/wasm/vectors.js';
import { roundUp } from '../../../format/size.js';
import { type ChannelJob, usedSums } from '../stages/channels.js';
import { tableFill } from '../stages/matrix-lut.js';

/** Adding this leaves a double with 32 fraction bits. */
export const FIXED_POINT_BIAS = 1.5 * 2 ** 20;

/** The SIMD sum is within 3 units of 2^-32 of the truth. Lifted by 4, it is never too low. */
const LIFT = 4;

export function doubleStage(graph: Graph, job: ChannelJob): Samples {
  const { used, count, maximum } = job;
  const { weights, constant, denominator } = job.rule.formula;
  const isExact = BigInt(2 * LIFT) * denominator < 1n << 32n;
  const [firstWeight, secondWeight, thirdWeight] = [0, 1, 2].map((slot) =>
    doubleVector(toNumber(weights[used[slot]] ?? 0n, denominator)),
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
  const sums = usedSums(graph, job, 4);
  const [first, second = first, third = first] = sums;
  const settle = isExact ? undefined : tableFill(graph, job, sums);
  const { matrixSimd } = graph.kernels;
  const line = graph.stage(roundUp(count, 4) * 4, sums, (target, y) => {
    if (matrixSimd(params, target, count, first.row(y), second.row(y), third.row(y)))
      settle?.(target, y);
  });
  return tightSamples(line, 4);
}
