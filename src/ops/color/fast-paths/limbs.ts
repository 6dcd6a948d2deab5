import { type LimbArithmetic, LOW_LIMB_BITS } from '../../../color/limb-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { LimbParams } from '../../../engine/wasm/kernels.js';
import { BLOCK, pairVector, sumVector, wordVector } from '../../../engine/wasm/vectors.js';
import type { Rule } from '../plan/rule.js';
import { type ChannelJob, usedSums } from '../stages/channels.js';

/** A value's high limb, which may wrap, and its low one. */
export function splitLimbs(value: bigint, limbs: number): [high: number, low: number] {
  const low = limbs === 1 ? 0n : BigInt.asIntN(LOW_LIMB_BITS, value);
  const high = (value - low) >> BigInt(LOW_LIMB_BITS * (limbs - 1));
  return [Number(BigInt.asIntN(32, high)), Number(low)];
}

/** Dot products are signed, so words that may use this bit have it turned over. */
export const SIGN_BIT = 2 ** 15;

/** The parameters of a rule over the `used` inputs, whose words have the bits of `flip` turned over. */
export function limbFields(rule: Rule, used: number[], maximum: number, flip: number): LimbParams {
  const { limbs, shift, fixed } = rule.limbs as LimbArithmetic;
  const constant = used.reduce((sum, at) => sum + fixed.weights[at] * BigInt(flip), fixed.constant);
  const [a, b, c] = [0, 1, 2].map((slot) => splitLimbs(fixed.weights[used[slot]] ?? 0n, limbs));
  const [offset, lowOffset] = splitLimbs(constant, limbs).map(sumVector);
  return {
    weights: pairVector(a[0], b[0]),
    thirdWeights: pairVector(c[0], 0),
    offset,
    lowWeights: pairVector(a[1], b[1]),
    lowThirdWeights: pairVector(c[1], 0),
    lowOffset,
    flip: wordVector(flip),
    maximum: wordVector(maximum),
    shift,
    limbs,
    writesWords: +(maximum > 255),
  };
}

/** One target channel from sums of up to 16 bits, in dot products. */
export function limbStage(graph: Graph, job: ChannelJob): Samples {
  const { rule, used, maximum } = job;
  const flip = used.some((at) => rule.maxima[at] >= SIGN_BIT) ? SIGN_BIT : 0;
  const params = graph.workspace.storeBlock(LimbParams, limbFields(rule, used, maximum, flip));
  const bytes = maximum > 255 ? 2 : 1;
  const lines = usedSums(graph, job, 2);
  const [first, second = first, third = graph.absent] = lines;
  const count = Math.max(job.count, BLOCK);
  const { matrixLimbs } = graph.kernels;
  const line = graph.stage(count * bytes, lines, (target, y) =>
    matrixLimbs(params, target, count, first.row(y), second.row(y), third.row(y)),
  );
  return tightSamples(line, bytes);
}
