// What an entry point hands to the engine. A small entry brings less, and so bundles less.

import type { TargetShape } from '../types/frames.js';
import type { ConvertOptions } from '../types/options.js';
import type { Packing } from './pipeline/graph.js';
import type { Step } from './plan/step.js';
import type { Request } from './request/request.js';
import type { Vocabulary } from './request/vocabulary.js';
import type { KernelModule } from './wasm/module.js';

/** Enough to check and plan a conversion. */
export interface Planner {
  vocabulary: Vocabulary;
  /** Checks the options beyond a change of colour, and writes what they mean into the request. */
  resolveOptions?(request: Request, options: ConvertOptions, target: TargetShape): void;
  planSteps(request: Request): Step[];
  describePlan(plan: { request: Request; steps: Step[] }): string;
  packing: Packing;
}

export interface Engine extends Planner {
  kernels: KernelModule;
}
