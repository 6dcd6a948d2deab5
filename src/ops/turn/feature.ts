// `flip`, `rotate` and `mirror`. Any turn is three moves, in this order: the rows are reversed, then
// the columns, and then columns become rows.

import type { Feature } from '../../engine/engine.js';
import type { Sited, Siting, Sitings } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import { checkFlag, unexpected } from '../../support/checks.js';
import type { ConvertOptions } from '../../types/options.js';
import { mirrored, transposed } from './stages.js';

declare module '../../engine/request/request.js' {
  interface Request {
    reversesColumns?: boolean;
    transposes?: boolean;
  }
}

function resolve(request: Request, options: ConvertOptions): void {
  const flip = checkFlag('INVALID_OPTION', 'flip', options.flip);
  const mirror = checkFlag('INVALID_OPTION', 'mirror', options.mirror);
  const degrees = options.rotate ?? 0;
  if (typeof degrees !== 'number' || degrees % 90 !== 0) {
    throw unexpected('INVALID_OPTION', 'rotate', 'a multiple of 90', degrees);
  }
  const turns = ((degrees % 360) / 90) & 3;
  const transposes = turns % 2 === 1;
  request.reversesRows = (flip !== (turns === 1 || turns === 2)) !== (mirror && transposes);
  if (turns > 1 !== (mirror && !transposes)) request.reversesColumns = true;
  if (!transposes) return;
  const { target } = request;
  request.transposes = true;
  [target.width, target.height] = [target.height, target.width];
}

function reversed(siting: Siting, pixels: number): Siting {
  return siting.shift
    ? { shift: 1, lead: (pixels + siting.lead) & 1, site: 2 - siting.site }
    : siting;
}

/** A turn moves the source's own samples, so the plan must know where that puts chroma. */
function turnedSource({ source, sitings: [across, vertical] }: Sited, request: Request): Sited {
  const { reversesRows, reversesColumns, transposes } = request;
  const sitings: Sitings = [
    reversesColumns ? reversed(across, source.width) : across,
    reversesRows ? reversed(vertical, source.height) : vertical,
  ];
  if (transposes) sitings.reverse();
  const [width, height] = transposes
    ? [source.height, source.width]
    : [source.width, source.height];
  const planes = transposes || reversesColumns ? [] : source.format.planes;
  const format = { ...source.format, planes, shiftX: sitings[0].shift, shiftY: sitings[1].shift };
  return { source: { ...source, format, width, height }, sitings };
}

export const turn: Feature = {
  phase: 'orient',
  resolve,
  plan(job, { request, next }) {
    const { reversesRows, reversesColumns, transposes } = request;
    if (!reversesRows && !reversesColumns && !transposes) return undefined;
    const rest = next({ ...job, ...turnedSource(job, request) });
    return {
      ...rest,
      movesRows: rest.movesRows || reversesRows || transposes,
      stage(graph, channels) {
        if (transposes) return rest.stage(graph, transposed(graph, job, channels, reversesColumns));
        return rest.stage(graph, reversesColumns ? mirrored(graph, job, channels) : channels);
      },
    };
  },
};
