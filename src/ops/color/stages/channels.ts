// The general path: a job for each target channel, and the jobs that need no arithmetic.

import { floorDivide } from '../../../color/formula.js';
import type { Graph } from '../../../engine/pipeline/graph.js';
import { type Line, type Samples, tightSamples } from '../../../engine/pipeline/line.js';
import { channelWidth, shiftX } from '../../../engine/plan/picture.js';
import { greatestCode, subsampled } from '../../../format/size.js';
import type { Kernel } from '../../../types/options.js';
import type { ColorGraph } from '../plan/color-plan.js';
import { isResampled, resamplingOf, scaleOf, UNMOVED } from '../plan/resampling.js';
import { inputsOf, type Rule } from '../plan/rule.js';
import { type Input, repeatSamples, sumsOf } from './resample.js';

/** Where a scaler hands on Cb and Cr a second time, at luma's places, for a new matrix's luma. */
export const [CB_ON_PIXELS, CR_ON_PIXELS] = [4, 5];

export interface ChannelJob {
  kernel: Kernel;
  rule: Rule;
  inputs: Input[];
  /** The indexes of the inputs that have weight. */
  used: number[];
  /** Samples in a row of the result, and their greatest value. */
  count: number;
  maximum: number;
}

export type ChannelStage = (graph: Graph, job: ChannelJob) => Samples;

/** The integers of a job with one input: its code is the floor of (weight · sum + constant) / denominator. */
export function soleTerm({
  rule,
  used,
  inputs,
}: ChannelJob): [weight: number, constant: number, denominator: number, input?: Input] {
  if (used.length !== 1 || rule.terms) return [0, 0, 0];
  const { weights, constant, denominator } = rule.formula;
  return [Number(weights[used[0]]), Number(constant), Number(denominator), inputs[used[0]]];
}

/** A line of sums for each input that has weight. */
export function usedSums(graph: Graph, { inputs, used }: ChannelJob, sumBytes: number): Line[] {
  return used.map((at) => sumsOf(graph, inputs[at], sumBytes));
}

export function constantStage(graph: Graph, { rule, maximum }: ChannelJob): Samples {
  const { constant, denominator } = rule.formula;
  return graph.constant(Number(floorDivide(constant, denominator)), maximum > 255 ? 2 : 1);
}

export function isIdentity(job: ChannelJob): boolean {
  const [weight, constant, denominator] = soleTerm(job);
  return (
    weight === 1 &&
    constant === 0 &&
    denominator === 1 &&
    job.rule.maxima[job.used[0]] <= job.maximum
  );
}

/** The job's one input, filtered if it has to be. */
export function soleSamples(graph: Graph, { inputs, used }: ChannelJob): Samples {
  const input = inputs[used[0]];
  return isResampled(input.resampling) ? tightSamples(sumsOf(graph, input, 2), 2) : input.samples;
}

export function isOnlyRepeated(job: ChannelJob): boolean {
  const [, , , input] = soleTerm(job);
  return input !== undefined && isResampled(input.resampling) && scaleOf(input.resampling) === 1;
}

/** Does the arithmetic before the samples are repeated, where there are fewer. */
export function repeatedStage(graph: Graph, job: ChannelJob, stage: ChannelStage): Samples {
  const { count, resampling } = job.inputs[job.used[0]];
  const inputs = job.inputs.map((input) => ({ ...input, resampling: UNMOVED }));
  return repeatSamples(graph, {
    samples: stage(graph, { ...job, inputs, count }),
    count,
    resampling,
  });
}

function jobOf(
  { job }: ColorGraph,
  rule: Rule,
  inputs: Input[],
  count: number,
  bits: number,
): ChannelJob {
  return {
    kernel: job.kernel,
    rule,
    inputs,
    used: inputsOf(rule),
    count,
    maximum: greatestCode(bits),
  };
}

/** A scaler adds `chromaOnPixels` where the target's luma takes chroma too. */
export function targetChannels(
  graph: ColorGraph,
  stored: Samples[],
  stage: ChannelStage,
  chromaOnPixels: Samples[],
): Samples[] {
  const { rules, target, isPlaced } = graph.job;
  const jobsOf = (colors: Samples[]): ChannelJob[] =>
    rules.map((rule, to) => {
      const count = subsampled(graph.width, to && shiftX(target));
      const inputs = colors.map((samples, from) => ({
        samples: (to === 0 && from > 0 && chromaOnPixels[from - 1]) || samples,
        count: isPlaced ? count : channelWidth(graph.job.source, from),
        resampling: resamplingOf(graph.job, from, to),
      }));
      return jobOf(graph, rule, inputs, count, target.bits[to]);
    });
  let jobs = jobsOf(stored);
  // YUYV macropixels stay whole only where they go on as macropixels, or as luma alone.
  const staysWhole =
    graph.layout.planes.length === 1 &&
    jobs.every((job) => isIdentity(job) && !isOnlyRepeated(job));
  const split =
    !staysWhole &&
    graph.packing.splitMacropixels?.(graph, stored, channelWidth(graph.job.source, 1));
  if (split) jobs = jobsOf(split);

  const areAlike =
    stored.length === 1 && target.isRgb && target.bits.every((bits) => bits === target.depth);
  return areAlike ? Array(3).fill(stage(graph, jobs[0])) : jobs.map((job) => stage(graph, job));
}

/** The source's alpha at the target's depth; undefined unless both have alpha. */
export function targetAlpha(
  graph: ColorGraph,
  samples: Samples | undefined,
  stage: ChannelStage,
): Samples | undefined {
  const { alpha: rule, target } = graph.job;
  if (!samples || !rule) return undefined;
  const { width: count } = graph;
  return stage(
    graph,
    jobOf(graph, rule, [{ samples, count, resampling: UNMOVED }], count, target.alphaBits),
  );
}
