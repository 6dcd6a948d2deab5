import type { Planner } from '../../engine/engine.js';
import { planSteps } from '../../engine/plan/planner.js';
import { resolveOptions } from '../../engine/request/options.js';
import { ANY_PACKING } from '../../ops/pack/packing.js';

/** The engine apart from its kernels, which a pool's workers are handed. */
export const PLANNER: Planner = { resolveOptions, planSteps, packing: ANY_PACKING };
