// Changes of depth or range: one input, in 16-bit lanes.

import { type RescaleArithmetic, rescaleArithmetic } from '../../../color/rescale-arithmetic.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import type { Samples } from '../../../engine/pipeline/line.js';
import { RescaleParams } from '../../../engine/wasm/kernels.js';
import { readEitherOrder } from '../../pack/byte-order.js';
import { elementwise } from '../../pack/elementwise.js';
import { adjust, eachLane, isolate, widen } from '../../pack/repack.js';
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
    (line, count) => {
      const [source, swaps] = readEitherOrder(line);
      return elementwise(graph, count, [source], 2 * count, (target, y, rows = 1) =>
        narrowWords(target, count * rows, source.row(y), shift, swaps),
      );
    },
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
  const { zero, base, scale, shift } = rescaleOf(job) as RescaleArithmetic;
  const given = soleSamples(graph, job);
  // The kernel shifts a field down and clamps it, but doesn't mask it.
  const needsMask = (given.field?.mask ?? 0xffff) !== 0xffff;
  const { field, ...samples } = needsMask ? isolate(graph, given, 2, job.count) : given;
  const bytes = maximum > 255 ? 2 : 1;
  const fields = {
    inputMaximum: rule.maxima[used[0]],
    zero,
    base,
    whole: scale >> 15,
    fraction: scale & 0x7fff,
    maximum,
    inputShift: field?.shift ?? 0,
    shift,
  };
  return eachLane(graph, samples, job.count, JSON.stringify(fields), bytes, (line, count) => {
    const [source, swaps] = samples.bytes === 1 ? [line, 0] : readEitherOrder(line);
    const isPlain = !swaps && !shift && !fields.inputShift;
    const from = samples.bytes === 1 ? 'Bytes' : isPlain ? 'Words' : 'StoredWords';
    const kernel = graph.kernels[`rescale${from}To${bytes === 1 ? 'Bytes' : 'Words'}`];
    const params = graph.workspace.storeBlock(RescaleParams, { ...fields, swaps });
    return graph.stage(count * bytes, [source], (target, y) =>
      kernel(params, count, target, source.row(y)),
    );
  });
}

/** Undefined unless `rescaleStage` can compute the job. */
export function rescaleOf({ rule, maximum }: ChannelJob): RescaleArithmetic | undefined {
  const inputs = inputsOf(rule);
  if (inputs.length !== 1 || maximum >= 2 ** 15) return undefined;
  return rescaleArithmetic(rule.formula, inputs[0], rule.maxima[inputs[0]]);
}
