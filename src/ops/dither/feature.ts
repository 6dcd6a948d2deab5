// `dither`: the later steps keep some fraction bits, and a pattern of thresholds rounds them off.

import type { Feature, Step } from '../../engine/engine.js';
import { tightSamples } from '../../engine/pipeline/line.js';
import { packPlanes } from '../pack/pack.js';
import type { ColorPlan } from '../color/plan/color-plan.js';
import { isResampled, resamplingOf } from '../color/plan/resampling.js';
import { isRgb8 } from '../color/plan/rule.js';
import type { Request } from '../../engine/request/request.js';
import type { Side } from '../../engine/request/side.js';
import type { Channel } from '../../format/formats.js';
import { checkChoice } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ConvertOptions } from '../../types/options.js';
import type { Corner } from './pattern.js';
import { ditherChannels, ditherInverse, ditherTo565 } from './stages.js';

declare module '../../engine/request/request.js' {
  interface Request {
    dithers?: boolean;
  }
}

const DITHERS = ['none', 'ordered'] as const;
const MOST_FRACTION_BITS = 6;

function resolve(request: Request, options: ConvertOptions): void {
  if (checkChoice('INVALID_OPTION', 'dither', options.dither, DITHERS, 'none') === 'none') return;
  const { name, depth } = request.target.format;
  if (request.precision === 'datasheet') {
    const message = 'The data sheet does not define dither. Use precision "exact" or "fast".';
    throw new LumachromaError('UNSUPPORTED_PRECISION', message);
  }
  if (depth === 16) {
    const message = `Nothing is finer than the 16 bits of ${name}, so it can't be dithered. Leave dither out.`;
    throw new LumachromaError('INVALID_OPTION', message);
  }
  request.dithers = true;
}

/** The target with a plane of words for each channel, and with alpha only if it `hasAlpha`. */
function withFraction(target: Side, fractionBits: number, hasAlpha: boolean): Side {
  const { colors, alpha, depth, shiftX, shiftY } = target.format;
  const inPlane = (plane: number, bits: number): Channel => ({
    plane,
    offset: 0,
    step: 2,
    bits,
    shift: 0,
  });
  const planes = Array.from({ length: alpha && hasAlpha ? 4 : colors.length }, (_, index) => ({
    name: 'words',
    elementBytes: 2,
    span: index % 3 ? 1 << shiftX : 1,
    shiftY: index % 3 ? shiftY : 0,
  }));
  const format = {
    ...target.format,
    depth: depth + fractionBits,
    sampleBytes: 2,
    planes,
    colors: colors.map(({ bits }, index) => inPlane(index, bits + fractionBits)),
    alpha: alpha && hasAlpha ? inPlane(3, alpha.bits) : undefined,
    filler: undefined,
    inner: undefined,
  };
  return { ...target, format, fractionBits };
}

/** The bits that a change of colour drops, if that is all that it does. */
function droppedBits({ request, rules }: ColorPlan): number | undefined {
  const bits = request.source.format.depth - request.target.format.depth;
  const onlyDrops = rules.every(
    ({ formula: { weights, constant, denominator } }, to) =>
      !isResampled(resamplingOf(request, to, to)) &&
      weights.every((weight, from) => weight === BigInt(from === to)) &&
      denominator === 1n << BigInt(bits) &&
      constant === denominator / 2n,
  );
  return bits >= 0 && onlyDrops ? bits : undefined;
}

/** A quicker way, for the common jobs that are a change of colour alone. */
function shortcutOf(plain: Step, corner: Corner): Step['stage'] | undefined {
  const { request, inverse, alpha } = plain.color;
  const { source, target, precision } = request;
  const dropped = droppedBits(plain.color);
  if (alpha) return undefined;
  if (dropped === 0) return plain.stage;
  if (dropped)
    return (graph, colors) =>
      packPlanes(graph, ditherChannels(graph, colors, dropped, corner), undefined);
  if (precision !== 'fast' || target.format.planes.length > 1) return undefined;
  if (inverse && !inverse.isExact)
    return (graph, colors) => [ditherInverse(graph, colors.slice(0, 3), corner)];
  if (isRgb8(source) && target.format.depth < 8)
    return (graph, colors) => [ditherTo565(graph, colors.slice(0, 3), corner)];
}

export const dither: Feature = {
  phase: 'round',
  resolve,
  plan(job, { request, next }) {
    if (!request.dithers) return undefined;
    const { source, target } = job;
    const corner = request.fitting?.picture ?? { x: 0, y: 0 };
    // One kernel serves SIMD and LUT here.
    const plain = next({ ...job, kernel: 'auto' });
    const shortcut = plain.color.request.source === source && shortcutOf(plain, corner);
    if (shortcut)
      return { ...plain, stage: (graph, channels) => shortcut(graph.under(plain.color), channels) };

    const fractionBits = Math.min(MOST_FRACTION_BITS, 16 - target.format.depth);
    // Fewer bits leave no margin for the error of 'fast'.
    const precision = fractionBits < MOST_FRACTION_BITS ? 'exact' : job.precision;
    const fine = next({
      ...job,
      precision,
      target: withFraction(target, fractionBits, source.format.alpha !== undefined),
    });
    const color = { ...fine.color, request: { ...fine.color.request, target } };
    return {
      ...fine,
      stage(outer, channels) {
        const samples = fine.stage(outer, channels).map((line) => tightSamples(line, 2));
        const graph = outer.under(color);
        return packPlanes(graph, ditherChannels(graph, samples, fractionBits, corner), samples[3]);
      },
    };
  },
};
