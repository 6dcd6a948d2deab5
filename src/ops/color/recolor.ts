// A change of colour with every fast path.

import type { Job } from '../../engine/plan/job.js';
import { describePicture } from '../../engine/plan/picture.js';
import type { Step } from '../../engine/plan/step.js';
import { memo } from '../../support/memo.js';
import { FAST_PATHS } from './fast-paths/routes.js';
import type { ColorPlan } from './plan/color-plan.js';
import { formulasOf } from './plan/formulas.js';
import { weightedByAlpha } from './stages/weighted-chroma.js';
import { colorStep } from './step.js';

/** What follows scaling doesn't depend on the source's size, so crops of any size share it. */
const kept = memo<Step<ColorPlan>>(64);

export function recolorStep(job: Job): Step<ColorPlan> {
  const { source, target, ...settings } = job;
  return kept(
    `${describePicture(source)} ${describePicture(target)} ${JSON.stringify(settings)}`,
    () => weightedByAlpha(colorStep(job, FAST_PATHS, formulasOf(job))),
  );
}
