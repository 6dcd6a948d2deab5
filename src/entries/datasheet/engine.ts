import kernels from '../../../build/wasm/kernels-datasheet.js';
import type { Engine } from '../../engine/engine.js';
import { wholeJob } from '../../engine/plan/job.js';
import { describePlan } from '../../engine/plan/plan.js';
import type { Step } from '../../engine/plan/step.js';
import type { Request } from '../../engine/request/request.js';
import { FULL_VOCABULARY } from '../../engine/request/vocabulary.js';
import { KernelModule } from '../../engine/wasm/module.js';
import { formulasOf } from '../../ops/color/plan/formulas.js';
import { colorStep } from '../../ops/color/step.js';
import { ANY_PACKING } from '../../ops/pack/packing.js';
import { wrapSteps } from '../../ops/pack/wrap.js';

/** Frames are only repacked here, which takes no option and no arithmetic. */
function planSteps(request: Request): Step[] {
  const job = wholeJob(request);
  const repack = colorStep(job, { fused: [], channel: [] }, formulasOf(job));
  return [repack, ...wrapSteps({ ...job, source: job.target })];
}

export const DATASHEET_ENGINE: Engine = {
  vocabulary: FULL_VOCABULARY,
  planSteps,
  describePlan,
  packing: ANY_PACKING,
  kernels: /* @__PURE__ */ new KernelModule(kernels),
};
