import { allocateBytes, toBytes } from '../format/containers.js';
import { tightSize } from '../format/geometry.js';
import { checkDisjoint } from '../format/overlap.js';
import { checkTight, layoutSize, type Storage, viewsOf } from '../format/planes.js';
import { crop } from '../format/view.js';
import type {
  ConvertOptions,
  Frame,
  NewTarget,
  OwnBytes,
  PlanarFrame,
  PlanarTarget,
  Source,
  Target,
} from '../types.js';
import { frameOf } from './frames.js';
import { type Request, resolveRequest, targetObject } from './plan/request.js';
import { keyOf, sharedPipeline, trimShared } from './run/shared-pipelines.js';
import { streamStrips } from './run/strips.js';

/** Checks both sides' buffers, and only then converts. */
export function convertBuffers(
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

  streamStrips(sharedPipeline(request, requestKey, pixelStrides), sources, targets);
  trimShared();

  if (planes) {
    const { data: _data, layout: _layout, ...shape } = frameOf(target, new Uint8Array(0));
    return { ...shape, planes };
  }
  const data = toBytes(given, 'data');
  const size = layout ? data.length : tightSize(target);
  return frameOf(target, size < data.length ? data.subarray(0, size) : data, layout);
}

/**
 * Converts a frame to another format or colour space: into a new buffer, or into the target's
 * `data` or `planes`.
 *
 * @example
 * const yuv = convert({ format: 'RGBA', width, height, data }, 'I420');
 * convert(yuv, { format: 'BGRA', data: reused }, { upsample: 'bilinear' });
 */
export function convert(
  source: Source,
  target: PlanarTarget,
  options?: ConvertOptions,
): PlanarFrame;
export function convert(
  source: Source,
  target: NewTarget,
  options?: ConvertOptions,
): Frame<OwnBytes>;
export function convert(source: Source, target: Target, options?: ConvertOptions): Frame;
export function convert(
  source: Source,
  target: Target | PlanarTarget,
  options?: ConvertOptions,
): Frame | PlanarFrame {
  const into = targetObject(target);
  const request = resolveRequest(source, into, options);
  return convertBuffers(request, keyOf(request), source, into);
}
