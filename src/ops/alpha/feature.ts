// `alphaMode` and `flatten`. Each is an operation on the source's pixels, before any scaling.

import { realFormulas } from '../../color/matrix.js';
import type { Feature, Planning, Step } from '../../engine/engine.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { tightSamples } from '../../engine/pipeline/line.js';
import type { ColorRequest } from '../../engine/plan/step.js';
import { isResampled, resamplingOf } from '../color/plan/resampling.js';
import { isRgb8 } from '../color/plan/rule.js';
import type { Sitings } from '../../engine/plan/siting.js';
import { ON_PIXELS } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import type { Side } from '../../engine/request/side.js';
import { LumachromaError } from '../../support/errors.js';
import type { RgbColor } from '../../types/options.js';
import { scaleStep } from '../scale/feature.js';
import { checkColor } from '../../engine/request/fitting.js';
import { scaledReals, sourceReals, wordsOfRgb } from '../scale/in-reals.js';
import { unroundedCodes } from '../reals/codes.js';
import type { Reals } from '../reals/reals.js';
import { upsampling } from '../scale/scaling.js';
import type { Operation } from './stages.js';
import { operateOnBytes, operateOnReals } from './stages.js';

declare module '../../engine/request/request.js' {
  interface Request {
    flatten?: RgbColor;
  }
}

type Planner = (job: ColorRequest) => Step;

function operationOf(
  { source, target }: ColorRequest,
  { flatten }: Request,
): Operation | undefined {
  if (!source.format.alpha) return undefined;
  if (flatten) return { name: 'flatten', behind: flatten };
  // Without its alpha, a premultiplied picture lies over black as it is.
  if (!target.format.alpha || source.alphaMode === target.alphaMode) return undefined;
  return { name: target.alphaMode ? 'premultiply' : 'straighten' };
}

/** A side once the operation has been done to it. */
function sideAfter(side: Side, { name }: Operation): Side {
  if (name !== 'flatten')
    return { ...side, alphaMode: name === 'premultiply' ? 'premultiplied' : undefined };
  return { ...side, alphaMode: undefined, format: { ...side.format, alpha: undefined } };
}

function bytesStep(job: ColorRequest, operation: Operation, next: Planner): Step {
  const rest = next({ ...job, source: sideAfter(job.source, operation) });
  return {
    ...rest,
    stage: (graph, channels) => rest.stage(graph, operateOnBytes(graph, job, operation, channels)),
  };
}

function realsStep(job: ColorRequest, operation: Operation, next: Planner): Step {
  const { source, target, precision } = job;
  const reals = precision === 'fast' ? 'floats' : 'doubles';
  const type = reals === 'floats' ? 'Floats' : 'Doubles';
  // Subsampled chroma was premultiplied by the mean alpha of its pixels, and is straightened by that.
  const keepsChroma =
    operation.name === 'straighten' ||
    (target.format.shiftX > 0 && !isResampled(resamplingOf(job, 1, 1)));
  // A canvas clips colours to RGB before it lays them on anything.
  const goesToRgb = !keepsChroma && target.format.isRgb && !source.format.isRgb;
  const onPixels = { ...source, format: { ...source.format, shiftX: 0, shiftY: 0 } };
  const side = keepsChroma
    ? source
    : goesToRgb
      ? wordsOfRgb(source, source.format.alpha?.bits)
      : onPixels;
  const sitings: Sitings = keepsChroma ? job.sitings : [ON_PIXELS, ON_PIXELS];
  const rest = next({ ...job, source: sideAfter(side, operation), sitings, reals });

  const colorsOf = (graph: Graph, channels: Samples[]): ((index: number) => Reals) => {
    const placed = scaledReals(graph, upsampling({ ...job, target: onPixels, reals }), channels);
    if (!goesToRgb) return (index) => placed(index, 0);
    const formulas = realFormulas(source, side);
    return (index) => unroundedCodes(graph, formulas[index], (from) => placed(from, 0), 16);
  };
  return {
    ...rest,
    stage(graph, channels) {
      const { stored, alphaAt } = sourceReals(graph, job, type, channels);
      const colorOf = keepsChroma ? stored : colorsOf(graph, channels);
      const colors = [0, 1, 2].map((index) => {
        const { line } = operateOnReals(
          graph,
          side,
          operation,
          index,
          colorOf(index),
          alphaAt(keepsChroma ? index : 0),
        );
        return tightSamples(line, reals === 'floats' ? 4 : 8);
      });
      return rest.stage(graph, [...colors, channels[3]]);
    },
  };
}

/** `inner`, to straight RGB of 16 bits at `size`, and then `outer` from that. */
function throughRgb(job: ColorRequest, size: Side, inner: Planner, outer: Planner): Step {
  const between = { ...wordsOfRgb(size, 16), alphaMode: undefined };
  const first = inner({ ...job, target: between });
  const second = outer({ ...job, source: between, sitings: [ON_PIXELS, ON_PIXELS] });
  return {
    ...second,
    movesRows: first.movesRows || second.movesRows,
    stage: (graph, channels) =>
      second.stage(
        graph,
        first.stage(graph, channels).map((line) => tightSamples(line, 2)),
      ),
  };
}

function alphaStep(job: ColorRequest, planning: Planning, next: Planner): Step {
  const { source, target, precision } = job;
  const operation = operationOf(job, planning.request);
  if (!operation) return next(job);
  if (precision === 'datasheet') {
    const message =
      'The data sheet does not define alphaMode or flatten. Use precision "exact" or "fast".';
    throw new LumachromaError('UNSUPPORTED_PRECISION', message);
  }
  const isLast = isRgb8(target) && source.width === target.width && source.height === target.height;
  const roundsEarly = isLast || (precision === 'fast' && target.format.depth <= 8);
  return (isRgb8(source) && roundsEarly ? bytesStep : realsStep)(job, operation, next);
}

/** Colours are mapped straight, and then laid over a colour of the target's. */
function mappedStep(job: ColorRequest, planning: Planning): Step {
  const { next, recolor } = planning;
  const unflattened = { ...planning, request: { ...planning.request, flatten: undefined } };
  const round = (rest: ColorRequest): Step =>
    rest.reals ? scaleStep(rest, upsampling(rest), planning) : recolor(rest);
  const map = (rest: ColorRequest): Step =>
    rest.source.alphaMode
      ? throughRgb(rest, rest.source, (own) => alphaStep(own, unflattened, round), next)
      : next(rest);
  if (!planning.request.flatten && !job.target.alphaMode) return map(job);
  return throughRgb(job, job.target, map, (rest) => alphaStep(rest, planning, round));
}

export const alpha: Feature = {
  phase: 'alpha',
  resolve(request, { flatten }) {
    if (flatten === undefined || flatten === null) return;
    const behind = checkColor('flatten', flatten);
    request.flatten = behind;
    if (!request.fitting) return;
    // The bars are laid over it too.
    const { background } = request.fitting;
    for (const key of ['r', 'g', 'b'] as const)
      background[key] = Math.round(
        behind[key] + background.alpha * (background[key] - behind[key]),
      );
    background.alpha = 1;
  },
  plan(job, planning) {
    const { source, target } = job;
    const { heedsLabels, linearLight, flatten } = planning.request;
    // Light is filtered straight, too.
    const isMapped =
      (linearLight && source.format.alpha && target.alphaMode && !flatten) ||
      (heedsLabels &&
        source.format.alpha &&
        (flatten || target.alphaMode || (source.alphaMode && target.format.alpha)));
    return isMapped ? mappedStep(job, planning) : alphaStep(job, planning, planning.next);
  },
};
