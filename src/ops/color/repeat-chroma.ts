// Nearest upsampling by four, begun with a doubling, so that the kernels for 4:2:2 and 4:2:0 do the rest.

import type { Job } from '../../engine/plan/job.js';
import { ALPHA, changed, channelWidth } from '../../engine/plan/picture.js';
import type { Sitings } from '../../engine/plan/siting.js';
import type { Step } from '../../engine/plan/step.js';
import { type AxisFilter, UNMOVED } from './plan/resampling.js';
import { repeatSamples } from './stages/resample.js';

/** Undefined unless the job repeats chroma that four pixels share, for a target with finer chroma. */
export function repeatChromaStep(job: Job): Step | undefined {
  const { source, target, upsample } = job;
  const doubles = source.sitings.map(
    ({ shift }, axis) => shift > 1 && target.sitings[axis].shift < shift,
  );
  if (upsample !== 'nearest' || target.bits.length === 1 || !doubles.includes(true))
    return undefined;
  // A lead of up to three pixels is some whole pairs, which are skipped here, and what is left.
  const [across, vertical] = source.sitings.map(({ lead }, axis): AxisFilter => {
    const up = doubles[axis] ? { shift: 1, lead: lead >> 1, site: 1 } : undefined;
    return { ...UNMOVED.across, up };
  });
  const sitings = source.sitings.map((siting, axis) =>
    doubles[axis] ? { shift: 1, lead: siting.lead & 1, site: 1 } : siting,
  ) as Sitings;
  const input = { count: channelWidth(source, 1), resampling: { across, vertical } };
  return {
    name: 'repeat chroma',
    job: { ...job, target: changed(source, { sitings }) },
    stage: (graph, channels) =>
      channels.map((samples, index) =>
        index % ALPHA ? repeatSamples(graph, { ...input, samples }) : samples,
      ),
  };
}
