import { allocateBytes, toBytes } from '../format/containers.js';
import { checkDisjoint } from '../format/overlap.js';
import { checkTight, layoutSize, type Storage, viewsOf } from '../format/planes.js';
import { tightSize } from '../format/size.js';
import { crop } from '../format/view.js';
import type { Frame, PlanarFrame, PlanarTarget, Source, Target } from '../types/frames.js';
import type { ConvertOptions } from '../types/options.js';
import type { Engine } from './engine.js';
import { frameOf } from './frames.js';
import { keyOf, type Request } from './request/request.js';
import { resolveRequest, targetObject } from './request/resolve.js';
import { sharedPipeline, trimShared } from './run/shared-pipelines.js';
import { streamStrips } from './run/strips.js';

/** Checks both sides' buffers, and only then converts. */
export function convertBuffers(
  engine: Engine,
  request: Request,
  requestKey: string,
  source: Storage,
  into: Storage,
): Frame | PlanarFrame {
  const { target } = request;
  const sources = viewsOf(request.source, source, 'source');
  crop(sources, request.source.format.planes, request.rect);
  const pixelStrides = sources.map((view) => view.pixelStride);
  const { layout, planes } = into;
  const given =
    into.data ?? (planes ? undefined : allocateBytes(layoutSize(target, layout, 'target')));
  if (!into.data && !layout && !planes) checkTight(target, into, 'target');
  const targets = viewsOf(target, given === into.data ? into : { data: given, layout }, 'target');
  if (layout || planes) checkDisjoint(targets, target.format);

  streamStrips(sharedPipeline(engine, request, requestKey, pixelStrides), sources, targets);
  trimShared(engine.kernels);

  if (planes) {
    const { data: _data, layout: _layout, ...shape } = frameOf(target, new Uint8Array(0));
    return { ...shape, planes };
  }
  const data = toBytes(given, 'data');
  const size = layout ? data.length : tightSize(target);
  return frameOf(target, size < data.length ? data.subarray(0, size) : data, layout);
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
