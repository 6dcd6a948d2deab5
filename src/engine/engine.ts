// What an entry point hands to the engine.

import type { Formula } from '../color/formula.js';
import type { FrameShape, TargetShape } from '../types/frames.js';
import type { ConvertOptions, Kernel } from '../types/options.js';
import type { Graph, Packing } from './pipeline/graph.js';
import type { Line, Samples } from './pipeline/line.js';
import type { Routes } from '../ops/color/routes.js';
import type { ColorPlan } from '../ops/color/plan/color-plan.js';
import type { ColorRequest } from './plan/step.js';
import type { Request } from './request/request.js';
import type { KernelModule } from './wasm/module.js';

/**
 * The order of the features' work. Each phase wraps those after it: it may ask them for another
 * picture than it was asked for, and add stages before and after theirs. The last wraps every
 * change of colour, and the engine's own step for that lies within it.
 */
const PHASES = [
  'output',
  'orient',
  'frame',
  'round',
  'fields',
  'subsample',
  'alpha',
  'light',
  'tone',
  'resize',
  'color',
] as const;

/** The rest of a conversion, planned. It holds no memory. */
export interface Step {
  kernel: Kernel;
  /** The last change of colour. */
  color: ColorPlan;
  /** Whether a row of the target takes other rows of the source than its own. */
  movesRows?: boolean;
  /** The target's first row that has any of the picture. */
  top?: number;
  /** The target's planes, from the source's colours and then any alpha. */
  stage(graph: Graph, channels: Samples[]): Line[];
}

export interface Planning {
  request: Request;
  /** Plans the later phases, and then colour. */
  next(job: ColorRequest): Step;
  /** Plans the last phase alone. */
  recolor(job: ColorRequest): Step;
}

export interface Feature {
  phase: (typeof PHASES)[number];
  /** Checks its options, and writes what they mean into the request. */
  resolve?(
    request: Request,
    options: ConvertOptions,
    target: TargetShape,
    source: FrameShape,
  ): void;
  /** Undefined where it has nothing to do. */
  plan?(job: ColorRequest, planning: Planning): Step | undefined;
}

/** What an entry can do: enough to check and plan a conversion. */
export interface Offer {
  features: Feature[];
  routes: Routes;
  packing: Packing;
  formulasOf(job: ColorRequest): Formula[];
}

export interface Engine extends Offer {
  kernels: KernelModule;
}

export function offerOf(features: Feature[], rest: Omit<Offer, 'features'>): Offer {
  const rank = ({ phase }: Feature): number => PHASES.indexOf(phase);
  return { ...rest, features: [...features].sort((a, b) => rank(a) - rank(b)) };
}
