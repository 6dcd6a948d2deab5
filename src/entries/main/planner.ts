import type { Planner } from '../../engine/engine.js';
import { describePlan } from '../../engine/plan/plan.js';
import { planSteps } from '../../engine/plan/planner.js';
import { resolveOptions } from '../../engine/request/options.js';
import { FULL_VOCABULARY } from '../../engine/request/vocabulary.js';
import { ANY_PACKING } from '../../ops/pack/packing.js';

/** The engine apart from its kernels, which a pool's workers are handed. */
export const PLANNER: Planner = {
  vocabulary: FULL_VOCABULARY,
  resolveOptions,
  planSteps,
  describePlan,
  packing: ANY_PACKING,
};
