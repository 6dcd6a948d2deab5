import { allocateBytes, toBytes } from '../format/containers.js';
import { checkDisjoint } from '../format/overlap.js';
import { checkTight, layoutOf, layoutSize, type Storage, viewsOf } from '../format/planes.js';
import { tightSize } from '../format/size.js';
import { crop, type PlaneView } from '../format/view.js';
import type { Frame, PlanarFrame, PlanarTarget, Source, Target } from '../types/frames.js';
import type { ConvertOptions } from '../types/options.js';
import type { Engine } from './engine.js';
import { frameOf } from './frames.js';
import { keyOf, type Request } from './request/request.js';
import { resolveRequest, targetObject } from './request/resolve.js';
import { sharedPipeline, trimShared } from './run/shared-pipelines.js';
import { streamStrips } from './run/strips.js';

/** Checks a source's buffers, and gives the part of each plane that is converted. */
export function sourceViews({ source, rect }: Request, storage: Storage): PlaneView[] {
  return crop(viewsOf(source, storage, 'source'), source.format.planes, rect);
}

/** Checks or allocates a target's buffers. Gives their planes, and the frame that they will hold. */
export function targetViews(
  { target }: Request,
  into: Storage,
): [PlaneView[], Frame | PlanarFrame] {
  const { planes } = into;
  const layout = layoutOf(target, into);
  const given =
    into.data ?? (planes ? undefined : allocateBytes(layoutSize(target, layout, 'target')));
  if (!into.data && !layout && !planes) checkTight(target, into, 'target');
  const views = viewsOf(target, given === into.data ? into : { data: given, layout }, 'target');
  if (layout || planes) checkDisjoint(views, target.format);

  if (planes) {
    const { data: _data, layout: _layout, ...shape } = frameOf(target, new Uint8Array(0));
    return [views, { ...shape, planes }];
  }
  const data = toBytes(given, 'data');
  const size = layout ? data.length : tightSize(target);
  return [views, frameOf(target, size < data.length ? data.subarray(0, size) : data, layout)];
}

/** Checks both sides' buffers, and only then converts. */
export function convertBuffers(
  engine: Engine,
  request: Request,
  requestKey: string,
  source: Storage,
  into: Storage,
): Frame | PlanarFrame {
  const sources = sourceViews(request, source);
  const [targets, frame] = targetViews(request, into);
  streamStrips(sharedPipeline(engine, request, requestKey, sources), sources, targets);
  trimShared(engine.kernels);
  return frame;
}

export function convertWith(
  engine: Engine,
  source: Source,
  target: Target | PlanarTarget,
  options?: ConvertOptions,
): Frame | PlanarFrame {
  const into = targetObject(target);
  const request = resolveRequest(engine, source, into, options);
  return convertBuffers(engine, request, keyOf(request), source, into);
}
