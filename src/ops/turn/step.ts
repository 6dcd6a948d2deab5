// `flip`, `rotate` and `mirror`. A turn moves the source's own samples, and chroma's places with them.

import type { Job } from '../../engine/plan/job.js';
import { changed, type Picture } from '../../engine/plan/picture.js';
import { centreOf, type Siting, type Sitings } from '../../engine/plan/siting.js';
import type { Step } from '../../engine/plan/step.js';
import type { Turn } from '../../engine/request/request.js';
import { phaseOf } from '../../format/size.js';
import { mirrored, transposed } from './stages.js';

function reversed({ shift, lead, site }: Siting, pixels: number): Siting {
  return { shift, lead: phaseOf(-(pixels + lead), shift), site: 2 * centreOf(shift) - site };
}

function turned(picture: Picture, { reversesRows, reversesColumns, transposes }: Turn): Picture {
  const { width, height } = picture;
  const sitings: Sitings = [...picture.sitings];
  if (reversesColumns) sitings[0] = reversed(sitings[0], width);
  if (reversesRows) sitings[1] = reversed(sitings[1], height);
  if (transposes)
    return changed(picture, { width: height, height: width, sitings: [sitings[1], sitings[0]] });
  return reversesColumns ? changed(picture, { sitings }) : { ...picture, sitings };
}

export function turnStep(job: Job, turn: Turn): Step {
  const { reversesRows, reversesColumns, transposes } = turn;
  const moves = [reversesRows && 'flip', reversesColumns && 'mirror', transposes && 'transpose'];
  return {
    name: moves.filter(Boolean).join(', '),
    job: { ...job, target: turned(job.source, turn) },
    movesRows: reversesRows || transposes,
    stage(graph, channels) {
      if (transposes) return transposed(graph, channels, reversesColumns);
      return reversesColumns ? mirrored(graph, channels) : channels;
    },
  };
}
