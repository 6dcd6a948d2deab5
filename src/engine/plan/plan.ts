// A request becomes a chain of steps: one for each feature that has work, and then colour.

import type { Offer, Step } from '../engine.js';
import type { Packing } from '../pipeline/graph.js';
import { colorPlanes, kernelOf } from '../../ops/color/routes.js';
import type { Request } from '../request/request.js';
import { planColor } from '../../ops/color/plan/color-plan.js';
import type { ColorRequest } from './step.js';
import { chromaSitings } from './siting.js';

/** What to compute and on which kernels. */
export interface Plan extends Step {
  request: Request;
  packing: Packing;
}

/** From the visible part of the source to the target, before any wrapping. */
function wholeJob({ source, rect, target, precision, kernel, upsample }: Request): ColorRequest {
  const sitings = chromaSitings(source, rect.x, rect.y);
  // Samples that have been moved no longer lie in the format's planes.
  const planes = sitings[0].lead ? [] : (source.format.inner ?? source.format).planes;
  return {
    source: {
      ...source,
      format: { ...source.format, planes },
      width: rect.width,
      height: rect.height,
    },
    sitings,
    target: { ...target, format: target.format.inner ?? target.format },
    precision,
    kernel,
    upsample,
  };
}

export function makePlan(offer: Offer, request: Request): Plan {
  const { features, routes, packing, formulasOf } = offer;
  const colorStep = (job: ColorRequest): Step => {
    const color = planColor(job, formulasOf(job));
    return {
      kernel: kernelOf(routes, color),
      color,
      stage: (graph, channels) => colorPlanes(graph.under(color), routes, channels),
    };
  };
  const recolor = (job: ColorRequest): Step =>
    planFrom(features.filter(({ phase }) => phase !== 'color').length, job);
  const planFrom = (index: number, job: ColorRequest): Step => {
    if (index === features.length) return colorStep(job);
    const next = (rest: ColorRequest): Step => planFrom(index + 1, rest);
    return features[index].plan?.(job, { request, next, recolor }) ?? next(job);
  };
  return { ...planFrom(0, wholeJob(request)), request, packing };
}
