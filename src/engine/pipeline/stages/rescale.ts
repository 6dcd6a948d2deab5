import { floorDivide, roundDivide } from '../../../color/formula.js';
import type { Rule } from '../../plan/rule.js';
import { RescaleParams } from '../../wasm/kernels.js';
import { BLOCK } from '../../wasm/vectors.js';
import type { Graph } from '../graph.js';
import { type Samples, tightSamples } from '../line.js';
import { isolate, unclamped } from './repack.js';

/** Past this, trying every input would make planning slow. */
const MOST_INPUTS = 4096;

/** A change of depth or range in 16-bit lanes, if that is exact for every value of the one input. */
export function rescaleStage(
  graph: Graph,
  { formula, maxima }: Rule,
  input: number,
  samples: Samples,
  count: number,
  maximum: number,
): Samples | undefined {
  const most = maxima[input];
  if (graph.plan.kernel !== 'simd' || most >= MOST_INPUTS || Math.min(most, maximum) < 255)
    return undefined;
  const { constant, denominator } = formula;
  const weight = formula.weights[input];
  const scale = Number(roundDivide(weight << 15n, denominator));
  const black = Number(roundDivide(denominator - 2n * constant, 2n * weight));
  if (black < 0 || most * scale >= 2 ** 15 * (maximum === 255 ? 2 ** 15 - 1 : 2 ** 16 - 1))
    return undefined;
  const clip = (code: number): number => Math.max(0, Math.min(code, maximum));
  for (let value = 0; value <= most; value++) {
    const exact = Number(floorDivide(weight * BigInt(value) + constant, denominator));
    if (clip(Math.round(((value - black) * scale) / 2 ** 15)) !== clip(exact)) return undefined;
  }

  const source = isolate(graph, unclamped(samples), most > 255 ? 2 : 1, count).line;
  const params = graph.workspace.storeBlock(RescaleParams, {
    inputMaximum: most,
    black,
    whole: scale >> 15,
    fraction: scale & 0x7fff,
    maximum,
  });
  const { rescaleSimd } = graph.kernels;
  const bytes = maximum > 255 ? 2 : 1;
  const width = Math.max(count, BLOCK);
  const line = graph.stage(width * bytes, [source], (target, y) =>
    rescaleSimd(params, width, target, source.row(y)),
  );
  return tightSamples(line, bytes);
}
