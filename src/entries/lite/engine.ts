import kernels from '../../../build/wasm/kernels-lite.js';
import { realFormulasWith } from '../../color/matrix.js';
import type { Engine } from '../../engine/engine.js';
import { wholeJob } from '../../engine/plan/job.js';
import type { Step } from '../../engine/plan/step.js';
import { OPTION_KEYS, OPTIONS } from '../../engine/request/option-table.js';
import type { Request } from '../../engine/request/request.js';
import { KernelModule } from '../../engine/wasm/module.js';
import type { ColorPlan } from '../../ops/color/plan/color-plan.js';
import { planNarrowInverse } from '../../ops/color/plan/inverse.js';
import { isCosited } from '../../ops/color/plan/resampling.js';
import { forwardSimd } from '../../ops/color/stages/forward.js';
import { halvedInverseStage } from '../../ops/color/stages/inverse.js';
import { colorStep, packed, type Routes } from '../../ops/color/step.js';
import { PLAIN_PACKING } from '../../ops/pack/packing.js';
import { show } from '../../support/checks.js';
import type { TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { refuse } from './refuse.js';
import { LITE_VOCABULARY } from './vocabulary.js';

const FORMATS = 'I420 YV12 NV12 NV21 RGBA RGBX BGRA BGRX RGB BGR'.split(' ');

/** Refuses what lite leaves out. An option may be stated, as long as it asks for nothing. */
function resolveOptions(
  { source, target }: Request,
  options: ConvertOptions,
  stated: TargetShape,
): void {
  for (const { format, alphaMode } of [source, target]) {
    if (alphaMode) refuse('INVALID_OPTION', 'has no alphaMode');
    if (!FORMATS.includes(format.name))
      refuse('UNSUPPORTED_FORMAT', `converts ${FORMATS.join(', ')}, but not ${format.name}`);
  }
  for (const key of OPTION_KEYS) {
    const idle = OPTIONS[key].values?.[0];
    if ((options[key] ?? idle) !== idle)
      refuse('INVALID_OPTION', `has no ${key}: ${show(options[key])}`);
  }
  const [width, height] = [stated.width ?? target.width, stated.height ?? target.height];
  if (width !== target.width || height !== target.height)
    refuse(
      'FRAME_MISMATCH',
      `does not scale ${target.width}×${target.height} to ${width}×${height}`,
    );
}

function isPlainForward({ forward, target }: ColorPlan): boolean {
  return forward?.limbs === 1 && !isCosited(target.sitings[0]);
}

function isPlainInverse({ inverse, source }: ColorPlan): boolean {
  return !!inverse && source.sitings.every(({ lead }) => !lead);
}

/** What these routes leave, such as a custom matrix, runs on the tables. */
const ROUTES: Routes = {
  planInverse: planNarrowInverse,
  fused: [
    [isPlainInverse, halvedInverseStage],
    [isPlainForward, packed(forwardSimd)],
  ],
  channel: [],
};

function planSteps(request: Request): Step[] {
  const job = wholeJob(request);
  const formulas = realFormulasWith(LITE_VOCABULARY.weightsOf, job.source, job.target);
  return [colorStep(job, ROUTES, formulas)];
}

export const LITE_ENGINE: Engine = {
  vocabulary: LITE_VOCABULARY,
  resolveOptions,
  planSteps,
  describePlan: () => refuse('INVALID_ARGUMENT', 'has no describe()'),
  packing: PLAIN_PACKING,
  kernels: new KernelModule(kernels),
};
