// Which kernels serve which plan. The first row that serves is taken.

import type { Plan } from '../plan/plan.js';
import type { Graph } from './graph.js';
import type { Line, Samples } from './line.js';
import { forwardSimd } from './stages/forward.js';
import { fitsForwardLut, fitsInverseLut, forwardLut, inverseLutStage } from './stages/fused-lut.js';
import { generalColors } from './stages/general.js';
import { inverseStage } from './stages/inverse.js';
import { packPlanes } from './stages/pack.js';

interface Route {
  serves: (plan: Plan) => unknown;
  /** The target's planes, from the source's colours and from alpha at the target's depth. */
  build: (graph: Graph, colors: Samples[], alpha: Samples | undefined) => Line[];
}

function packed(colorStage: (graph: Graph, colors: Samples[]) => Samples[]): Route['build'] {
  return (graph, colors, alpha) => packPlanes(graph, colorStage(graph, colors), alpha);
}

const ROUTES: Route[] = [
  { serves: (plan) => plan.inverse, build: inverseStage },
  { serves: (plan) => plan.forward, build: packed(forwardSimd) },
  { serves: fitsInverseLut, build: inverseLutStage },
  { serves: fitsForwardLut, build: packed(forwardLut) },
  { serves: () => true, build: packed(generalColors) },
];

export function routeOf(plan: Plan): Route {
  return ROUTES.find((route) => route.serves(plan)) as Route;
}
