// The fused path from YCbCr to packed 10-bit RGB, where the weights are short enough for 32-bit lanes.

import { type Formula, floorDivide } from '../../../color/formula.js';
import { LANE_FRACTION_BITS, reachOf } from '../../../color/limb-arithmetic.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { channelWidth } from '../../../engine/plan/picture.js';
import { type Address, Packed10Params } from '../../../engine/wasm/kernels.js';
import { BLOCK, sumVector, wordVector } from '../../../engine/wasm/vectors.js';
import { roundUp } from '../../../format/size.js';
import { isolate, unclamped } from '../../pack/repack.js';
import type { ColorGraph } from '../plan/color-plan.js';
import { resamplingOf, scaleOf } from '../plan/resampling.js';
import type { Rule } from '../plan/rule.js';
import { nearestRows } from '../stages/resample.js';
import { chromaSums } from './enlarge.js';

const ONE = 1n << BigInt(LANE_FRACTION_BITS);

function fitsLane({ formula, maxima }: Rule): boolean {
  return (
    formula.weights.every((weight) => (weight * ONE) % formula.denominator === 0n) &&
    reachOf(formula, maxima) + 1 < 2 ** (31 - LANE_FRACTION_BITS)
  );
}

/** Whether rules for R, G and B with one weight for luma suit `packed10Stage`. */
export function fitsLanes(rules: Rule[]): boolean {
  const [red, , blue] = rules.map(({ formula }) => formula.weights);
  return red[1] === 0n && blue[2] === 0n && rules.every(fitsLane);
}

/** The weights and then the constant, whose further fraction bits can't change a code. */
function laneVectors({ weights, constant, denominator }: Formula): Packed10Params['lumaWeight'][] {
  return [...weights, constant].map((value) =>
    sumVector(Number(BigInt.asIntN(32, floorDivide(value * ONE, denominator)))),
  );
}

/** `lowChroma` is 1 for Cb and 2 for Cr, and `stored` says how its samples lie. */
function storeParams(
  graph: ColorGraph,
  lowChroma: number,
  stored: Samples,
): Address<Packed10Params> {
  const { rules } = graph.job;
  const highChroma = 3 - lowChroma;
  const [red, green, blue] = rules.map(({ formula }) => laneVectors(formula));
  const [low, high] = lowChroma === 1 ? [blue, red] : [red, blue];
  const [lumaMaximum, chromaMaximum] = rules[0].maxima.map(wordVector);
  return graph.workspace.storeBlock(Packed10Params, {
    lumaWeight: green[0],
    lowWeight: low[lowChroma],
    highWeight: high[highChroma],
    greenLowWeight: green[lowChroma],
    greenHighWeight: green[highChroma],
    lowOffset: low[3],
    greenOffset: green[3],
    highOffset: high[3],
    lumaMaximum,
    chromaMaximum,
    chromaPicks: new Uint8Array(16).map((_, at) =>
      at % 4 < stored.bytes ? (at >> 2) * stored.step + (at % 4) : 0xff,
    ),
    chromaStep: stored.step,
  });
}

export function packed10Stage(graph: ColorGraph, colors: Samples[]): Line {
  const resampling = resamplingOf(graph.job, 1, 0);
  const { up } = resampling.across;
  const isRepeated = scaleOf(resampling) === 1;
  const isHigh = colors[0].field?.shift === 6;
  const bytes = Math.min(colors[0].bytes, 2);
  const plain = (samples: Samples): Samples =>
    isHigh ? { ...samples, field: undefined } : unclamped(samples);
  const luma = isolate(graph, plain(colors[0]), bytes, graph.width).line;

  const isHalved = isRepeated && up !== undefined && !up.lead;
  const count = channelWidth(graph.job.source, 1);
  const chromaOf = (samples: Samples): Samples => {
    if (!isHalved) {
      const input = { samples: isRepeated ? unclamped(samples) : samples, count, resampling };
      return tightSamples(chromaSums(graph, input), 2);
    }
    const own = plain(samples);
    return own.step <= 4 && own.bytes === bytes && !own.field
      ? own
      : isolate(graph, own, bytes, count);
  };
  const lowChroma = graph.layout.colors[0].plane > 0 ? 1 : 2;
  const [low, high] = [lowChroma, 3 - lowChroma].map((at) => chromaOf(colors[at]));
  const params = storeParams(graph, lowChroma, low);

  const chromaRow = nearestRows(resampling.vertical);
  const shift = +(isHalved && chromaRow(1) === 0);
  const [lows, highs] = [low, high].map(({ line }) =>
    isHalved && !shift && resampling.vertical.up ? graph.remap(line, chromaRow) : line,
  );
  const storage = isHigh ? 'HighWords' : bytes === 1 ? 'Bytes' : 'Words';
  const sharing = shift ? 'Quartered' : isHalved ? 'Halved' : 'Full';
  const kernel = graph.kernels[`packed10From${storage}${sharing}`];
  const width = Math.max(BLOCK, roundUp(graph.width, isHalved ? 2 : 1));
  const reads = [graph.rowPairs(luma, shift), lows, highs];
  const [pixels] = graph.jointStage(
    [{ rowBytes: 4 * width, shift }],
    reads,
    (step, top, bottom) => {
      kernel(
        params,
        width,
        lows.row(step) + low.offset,
        highs.row(step) + high.offset,
        luma.row(top),
        pixels.claim(top),
        luma.row(bottom),
        pixels.claim(bottom),
      );
    },
  );
  return pixels;
}
