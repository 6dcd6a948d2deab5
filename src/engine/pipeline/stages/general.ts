// The path that serves every conversion: unpack, resample, matrix.

import { floorDivide, simplify } from '../../../color/formula.js';
import { alphaFormula } from '../../../color/matrix.js';
import { subsampled } from '../../../format/geometry.js';
import { isResampled, resamplingOf } from '../../plan/resampling.js';
import type { Rule } from '../../plan/rule.js';
import type { Graph } from '../graph.js';
import { type Line, type Samples, tightSamples } from '../line.js';
import { matrixStage } from './matrix.js';
import { isolate } from './repack.js';
import { nearestRows, resample } from './resample.js';
import { rescaleStage } from './rescale.js';

/** A source channel at the positions of a target channel. */
interface Input {
  /** As they lie in the source, if no filter has to run. */
  samples: Samples | undefined;
  sums: () => Line;
}

function applyRule(
  graph: Graph,
  rule: Rule,
  inputs: Input[],
  count: number,
  bits: number,
): Samples {
  const { weights, constant, denominator } = rule.formula;
  const maximum = 2 ** bits - 1;
  const used = [0, 1, 2].filter((at) => weights[at] !== 0n || (at === 0 && rule.lumaTerm));
  if (used.length === 0) {
    return graph.constant(Number(floorDivide(constant, denominator)), bits > 8 ? 2 : 1);
  }
  if (used.length === 1 && !rule.lumaTerm) {
    const [only] = used;
    const { samples, sums } = inputs[only];
    const isIdentity = weights[only] === denominator && constant === 0n;
    if (isIdentity && rule.maxima[only] <= maximum) return samples ?? tightSamples(sums(), 4);
    const rescaled = samples && rescaleStage(graph, rule, only, samples, count, maximum);
    if (rescaled) return rescaled;
  }
  const lines = [0, 1, 2].map((at) => (used.includes(at) ? inputs[at].sums() : undefined));
  return matrixStage(graph, rule, lines, count, maximum);
}

export function generalColors(graph: Graph, colors: Samples[]): Samples[] {
  const { request, rules } = graph.plan;
  const { source, target } = request;
  const made = new Map<string, Line>();
  const once = (key: string, make: () => Line): Line => {
    const line = made.get(key) ?? make();
    made.set(key, line);
    return line;
  };

  const channelOf = (rule: Rule, to: number): Samples => {
    const inputs = colors.map((samples, from): Input => {
      const resampling = resamplingOf(request, from, to);
      const { across, vertical } = resampling;
      const count = subsampled(graph.width, from > 0 ? source.format.shiftX : 0);
      const unpacked = (): Line => once(`${from}`, () => isolate(graph, samples, 4, count).line);
      if (!isResampled(resampling)) return { samples, sums: unpacked };
      const onlyRepeatsRows = !across.up && !across.down && vertical.scale === 1;
      return {
        samples: onlyRepeatsRows
          ? { ...samples, line: graph.remap(samples.line, nearestRows(graph, vertical)) }
          : undefined,
        sums: () =>
          once(from + JSON.stringify(resampling), () => resample(graph, unpacked(), resampling)),
      };
    });
    const count = subsampled(graph.width, to > 0 ? target.format.shiftX : 0);
    return applyRule(graph, rule, inputs, count, target.format.colors[to].bits);
  };

  const isGreyToRgb = colors.length === 1 && target.format.isRgb && target.format.depth >= 8;
  return isGreyToRgb ? Array(3).fill(channelOf(rules[0], 0)) : rules.map(channelOf);
}

/** The source's alpha at the target's depth; undefined unless both have alpha. */
export function alphaStage(graph: Graph, samples: Samples | undefined): Samples | undefined {
  const from = graph.plan.request.source.format.alpha;
  const to = graph.plan.request.target.format.alpha;
  if (!samples || !from || !to) return undefined;
  const formula = simplify(alphaFormula(from.bits, to.bits));
  const input = { samples, sums: () => isolate(graph, samples, 4, graph.width).line };
  const rule = { formula, maxima: [2 ** from.bits - 1, 0, 0] };
  return applyRule(graph, rule, [input], graph.width, to.bits);
}
