// `convert`, with the same checks and the same bytes, in slices.

import { sourceViews, targetViews } from '../../../engine/convert.js';
import { keyOf, type Request } from '../../../engine/request/request.js';
import { resolveRequest } from '../../../engine/request/resolve.js';
import { sharedPipeline, trimShared } from '../../../engine/run/shared-pipelines.js';
import { stripSteps } from '../../../engine/run/strips.js';
import type { Storage } from '../../../format/planes.js';
import type { PlaneView } from '../../../format/view.js';
import type { Frame, PlanarFrame, Source, TargetShape } from '../../../types/frames.js';
import type { ConvertOptions } from '../../../types/options.js';
import { ENGINE } from '../../main/engine.js';
import { inSlices, type Steps } from './slices.js';

/** These conversions have a workspace of their own, as `convert` may be called between two slices. */
const OWNER = {};

function* conversion(
  request: Request,
  sources: PlaneView[],
  into: Storage,
): Steps<Frame | PlanarFrame> {
  const [targets, frame] = targetViews(request, into);
  const pipeline = sharedPipeline(ENGINE, request, keyOf(request), sources, OWNER);
  yield;
  yield* stripSteps(pipeline, sources, targets);
  trimShared(OWNER);
  return frame;
}

/** The sources must stay as they are until the promise settles. */
export function runInSlices(
  request: Request,
  sources: PlaneView[],
  into: Storage,
): Promise<Frame | PlanarFrame> {
  return inSlices(conversion(request, sources, into));
}

/** Into a new frame. */
export function convertInSlices(
  source: Source,
  target: TargetShape,
  options: ConvertOptions,
): Promise<Frame> {
  const request = resolveRequest(ENGINE, source, target, options);
  return runInSlices(request, sourceViews(request, source), {}) as Promise<Frame>;
}
