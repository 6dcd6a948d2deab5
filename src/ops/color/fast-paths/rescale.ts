// Changes of depth or range: one input, in 16-bit lanes.

import { type RescaleArithmetic, rescaleArithmetic } from '../../../color/rescale-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import type { Samples } from '../../../engine/pipeline/line.js';
import { RescaleParams } from '../../../engine/wasm/kernels.js';
import { elementwise } from '../../pack/elementwise.js';
import { adjust, eachLane, isolate, unclamped, widen } from '../../pack/repack.js';
import { inputsOf } from '../plan/rule.js';
import { type ChannelJob, soleSamples, soleTerm } from '../stages/channels.js';

/** Words to bytes by a rounded division, by a power of two or by 257. */
export function isNarrowing(job: ChannelJob): boolean {
  const [weight, constant, denominator] = soleTerm(job);
  const most = job.rule.maxima[job.used[0]];
  const divides =
    denominator === 257 || (denominator > 1 && Number.isInteger(Math.log2(denominator)));
  return (
    weight === 1 &&
    divides &&
    constant === denominator >> 1 &&
    job.maximum === 255 &&
    most >= 255 * denominator &&
    most < 2 ** 16
  );
}

export function narrowStage(graph: Graph, job: ChannelJob): Samples {
  const [, , denominator] = soleTerm(job);
  const samples = soleSamples(graph, job);
  // Stray high bits saturate, and spare low ones are shifted out with the rest.
  const bits = 31 - Math.clz32(denominator);
  const shift = denominator === 257 ? 0 : bits + (samples.field?.shift ?? 0);
  const { narrowWords } = graph.kernels;
  return eachLane(
    graph,
    { ...samples, field: undefined },
    job.count,
    `narrow ${shift}`,
    1,
    (line, count) =>
      elementwise(graph, count, [line], 2 * count, (target, y, rows = 1) =>
        narrowWords(target, count * rows, line.row(y), shift),
      ),
  );
}

/** A whole factor, with nothing to clip. */
export function isWidening(job: ChannelJob): boolean {
  const [weight, constant, denominator] = soleTerm(job);
  return (
    denominator === 1 &&
    constant === 0 &&
    weight > 0 &&
    job.maximum > 255 &&
    weight * job.rule.maxima[job.used[0]] <= job.maximum
  );
}

export function widenStage(graph: Graph, job: ChannelJob): Samples {
  const [factor] = soleTerm(job);
  const samples = soleSamples(graph, job);
  const { bytes, field } = samples;
  return eachLane(
    graph,
    { ...samples, field: undefined },
    job.count,
    `widen ${factor} ${field?.shift}`,
    2,
    (line, count) =>
      bytes === 1 ? widen(graph, line, count, factor) : adjust(graph, line, field, count, factor),
  );
}

export function rescaleStage(graph: Graph, job: ChannelJob): Samples {
  const { rule, used, maximum } = job;
  const { zero, base, scale } = rescaleOf(job) as RescaleArithmetic;
  const inputMaximum = rule.maxima[used[0]];
  let samples = unclamped(soleSamples(graph, job));
  if (samples.field) samples = isolate(graph, samples, 2, job.count);
  const bytes = maximum > 255 ? 2 : 1;
  const fields = {
    inputMaximum,
    zero,
    base,
    whole: scale >> 15,
    fraction: scale & 0x7fff,
    maximum,
  };
  const [from, to] = [samples.bytes, bytes].map((size) => (size === 1 ? 'Bytes' : 'Words'));
  const kernel = graph.kernels[`rescale${from}To${to}`];
  return eachLane(graph, samples, job.count, JSON.stringify(fields), bytes, (line, count) => {
    const params = graph.workspace.storeBlock(RescaleParams, fields);
    return graph.stage(count * bytes, [line], (target, y) =>
      kernel(params, count, target, line.row(y)),
    );
  });
}

/** Undefined unless `rescaleStage` can compute the job. */
export function rescaleOf({ rule, maximum }: ChannelJob): RescaleArithmetic | undefined {
  const inputs = inputsOf(rule);
  if (inputs.length !== 1 || maximum >= 2 ** 15) return undefined;
  return rescaleArithmetic(rule.formula, inputs[0], rule.maxima[inputs[0]]);
}
