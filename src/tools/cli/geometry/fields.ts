// What a conversion does to an interlaced clip's fields, and when it resamples them apart.

import { sameWeights, weightsOf } from '../../../color/color-space.js';
import type { Request } from '../../../engine/request/request.js';
import { resolveRequest } from '../../../engine/request/resolve.js';
import { createConverter } from '../../../entries/main/api.js';
import { ENGINE } from '../../../entries/main/engine.js';
import { warningsOf } from '../../../entries/y4m/parse.js';
import type { Interlacing } from '../../../entries/y4m/types.js';
import { LumachromaError } from '../../../support/errors.js';
import type { FrameShape, TargetShape } from '../../../types/frames.js';
import type { ConvertOptions } from '../../../types/options.js';
import type { Flags } from '../flags.js';
import type { Reporter } from '../reporter.js';

const OTHER_ORDER: Partial<Record<Interlacing, Interlacing>> = {
  'top-first': 'bottom-first',
  'bottom-first': 'top-first',
};
const OTHER_FIELD: Record<string, string> = { It: 'Ib', IT: 'IB', Ib: 'It', IB: 'IT' };

/**
 * The source's row boundary that lies at the top of the target, or undefined where the target's
 * rows are not whole rows of the source.
 */
function topEdge({ rect, fitting, transposes, reversesRows }: Request): number | undefined {
  if (transposes || fitting?.window.height !== fitting?.picture.height) return undefined;
  const skipped = fitting ? fitting.window.y - fitting.picture.y : 0;
  if (!Number.isInteger(skipped)) return undefined;
  return reversesRows ? rect.y + rect.height - skipped : rect.y + skipped;
}

function fateOfFields(request: Request): 'kept' | 'swapped' | 'lost' {
  // Fields that are resampled apart stay in their places, whatever the fit.
  const edge = topEdge(request.interlaced ? { ...request, fitting: undefined } : request);
  if (edge === undefined) return 'lost';
  const topRow = request.reversesRows ? edge - 1 : edge;
  return topRow & 1 ? 'swapped' : 'kept';
}

function isInterlaced(interlacing: Interlacing | undefined): interlacing is Interlacing {
  return interlacing === 'mixed' || (interlacing !== undefined && interlacing in OTHER_ORDER);
}

export function interlacingAfter(
  interlacing: Interlacing | undefined,
  request: Request,
): Interlacing | undefined {
  // --interlaced says that there are fields, but not which comes first.
  if (request.interlaced && !isInterlaced(interlacing)) return 'unknown';
  const fate = fateOfFields(request);
  if (!isInterlaced(interlacing) || fate === 'kept') return interlacing;
  return fate === 'lost' ? 'progressive' : (OTHER_ORDER[interlacing] ?? interlacing);
}

/** In a mixed clip, each FRAME line has an I parameter, whose first letter names the first field. */
export function frameParametersAfter(parameters: string[], request: Request): string[] {
  const fate = fateOfFields(request);
  if (fate === 'kept') return parameters;
  if (fate === 'lost') return parameters.filter((word) => word[0] !== 'I');
  return parameters.map((word) => word.replace(/^I[tTbB]/, (start) => OTHER_FIELD[start]));
}

/** Whether 4:2:0 chroma would pass between the fields, were the picture taken as progressive. */
function mixesChroma(request: Request, edge: number): boolean {
  const { source, target, mapping, linearLight } = request;
  if (!source.format.shiftY && !target.format.shiftY) return false;
  // In 4:2:0 the fields share out the chroma rows in a pattern that repeats every four rows.
  const keepsChromaRows =
    edge % 4 === 0 &&
    target.format.shiftY === source.format.shiftY &&
    target.chromaLocation === source.chromaLocation &&
    sameWeights(weightsOf(target.colorSpace), weightsOf(source.colorSpace));
  return !keepsChromaRows || Boolean(mapping || linearLight);
}

/**
 * Whether to add `interlaced` unasked: where it helps, is not refused, and leaves the rows whole. A
 * mixed clip has progressive frames too, which it would harm.
 */
export function headerCallsForFields(
  interlacing: Interlacing | undefined,
  source: FrameShape,
  target: TargetShape,
  options: ConvertOptions,
): boolean {
  if (!isInterlaced(interlacing) || interlacing === 'mixed') return false;
  const progressive = resolveRequest(ENGINE, source, target, options);
  const edge = topEdge(progressive);
  if (edge === undefined || !mixesChroma(progressive, edge)) return false;
  const conversion = [source, target, { ...options, interlaced: true }] as const;
  try {
    createConverter(...conversion).dispose();
  } catch (error) {
    if (error instanceof LumachromaError) return false;
    throw error;
  }
  return topEdge(resolveRequest(ENGINE, ...conversion)) !== undefined;
}

export function reportInterlacing(
  interlacing: Interlacing | undefined,
  request: Request,
  { rotate, resize }: Flags,
  reporter: Reporter,
): void {
  if (!isInterlaced(interlacing)) return;
  if (fateOfFields(request) === 'lost') {
    const harm = request.transposes ? 'turning it makes columns of' : 'scaling it blends';
    reporter.warn(
      `This video is interlaced, and ${harm} its two fields, so motion will look combed or doubled. Deinterlace it first, as with ffmpeg's -vf yadif.`,
    );
    return;
  }
  const after = interlacingAfter(interlacing, request);
  if (!request.interlaced && (rotate || resize)) {
    reporter.warn(`This video is interlaced. Its rows stay whole, and the output is ${after}.`);
  } else if (after !== interlacing) {
    reporter.note(`The two fields change places, so the output is ${after}.`);
  }
  if (request.interlaced || !mixesChroma(request, topEdge(request) as number)) return;
  const { source, target } = request;
  const format = (source.format.shiftY ? source : target).format.name;
  const advice = interlacing === 'mixed' ? ' If all its frames are, give --interlaced.' : '';
  for (const warning of warningsOf({ format, interlacing })) reporter.warn(warning + advice);
}
