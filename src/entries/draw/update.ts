// Converts only the parts of a frame that have changed.

import { targetViews } from '../../engine/convert.js';
import { chromaSitings } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { resolveSource } from '../../engine/request/source.js';
import { allocateBytes } from '../../format/containers.js';
import { viewsOf, viewsOfData } from '../../format/planes.js';
import { checkRect, roundUp, tightSize } from '../../format/size.js';
import { crop, type PlaneView } from '../../format/view.js';
import { isObject, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';
import { blockWidth, intersect, viewsWithin } from './canvas.js';
import { convertViews } from './plain-copy.js';
import type { UpdateOptions } from './types.js';

/** Sharp chroma's filter, and the luma that is fitted to it, reach this many pixels. */
const SHARP_REACH = 10;
/** The dither pattern repeats after this many samples. */
const PATTERN_SAMPLES = 8;

/** Along one axis, in pixels. */
interface Axis {
  /** How far a pixel of the source bears on the target. */
  reach: number;
  /** The target is written in whole blocks of this. */
  block: number;
  /** A part that starts at a multiple of this is converted as the whole frame is. */
  period: number;
}

function axesOf({ source, target, interlaced, sharpensChroma, dithers }: Request): Axis[] {
  const [from, to] = [source, target].map((side) => chromaSitings(side));
  return [0, 1].map((axis) => {
    const [sourceStep, targetStep] = [from, to].map((sitings) => 1 << sitings[axis].shift);
    const isBox = to[axis].site === targetStep - 1;
    const reach =
      (sourceStep > 1 ? 2 * sourceStep : 0) +
      (isBox ? 0 : targetStep) +
      (sharpensChroma ? SHARP_REACH : 0);
    const fields = interlaced && axis === 1 ? 2 : 1;
    const block = axis ? fields * targetStep : blockWidth(target);
    const period = Math.max(fields * sourceStep, (dithers ? PATTERN_SAMPLES : 1) * targetStep);
    // v210's blocks of 48 pixels are the only length here that is no power of two, and hold any period.
    return { reach: fields * reach, block, period: Math.max(period, block) };
  });
}

/** The rectangle, wider by each axis's reach and then out to its grid. */
function widened(rect: Rect, axes: Axis[], grid: 'block' | 'period', frame: Rect): Rect {
  const [[x, width], [y, height]] = axes.map((axis, at) => {
    const [start, length] = at ? [rect.y, rect.height] : [rect.x, rect.width];
    const first = Math.floor((start - axis.reach) / axis[grid]) * axis[grid];
    return [first, roundUp(start + length + axis.reach, axis[grid]) - first];
  });
  return intersect({ x, y, width, height }, frame) as Rect;
}

function checkRects(given: unknown, frame: Rect): Rect[] {
  return Array.from(Array.isArray(given) ? given : [given]).flatMap((rect) => {
    const { x, y, width, height } = (isObject(rect) ? rect : {}) as Rect;
    if (![x, y, width, height].every(Number.isFinite) || width < 0 || height < 0)
      throw unexpected(
        'INVALID_RECT',
        'a rectangle',
        '{ x, y, width, height }, with no negative size',
        rect,
      );
    return (width && height && intersect({ x, y, width, height }, frame)) || [];
  });
}

function checkKeepsPlaces(options: ConvertOptions): void {
  const key = (['fit', 'flip', 'mirror', 'rotate'] as const).find((each) => options[each]);
  if (!key) return;
  const message = `update() keeps each pixel in its place, so it takes no ${key}. Use convert() for the whole frame.`;
  throw new LumachromaError('INVALID_OPTION', message);
}

function checkSameSize(target: Source, source: Source): void {
  const { width, height } = checkRect(resolveSource(source), source.visibleRect);
  if (width === target.width && height === target.height) return;
  const message = `The source is ${width}×${height}, but the target is ${target.width}×${target.height}. Make a new target with convert().`;
  throw new LumachromaError('FRAME_MISMATCH', message);
}

function updateRect(
  request: Request,
  axes: Axis[],
  dirty: Rect,
  [sources, targets]: PlaneView[][],
): void {
  const { source, rect, target } = request;
  const frame = { ...rect, x: 0, y: 0 };
  const written = widened(dirty, axes, 'block', frame);
  // Filters repeat the edge of what they are given, so they are given more than is written.
  const read = widened(written, axes, 'period', frame);
  const side = { ...target, width: read.width, height: read.height };
  const part = {
    ...request,
    rect: { ...read, x: rect.x + read.x, y: rect.y + read.y },
    target: side,
  };
  const from = viewsWithin({ ...source, views: sources }, part.rect);
  const into = viewsWithin({ ...target, views: targets }, written);
  if (read.width === written.width && read.height === written.height) {
    convertViews(part, from, into);
    return;
  }
  const made = viewsOfData(side, allocateBytes(tightSize(side)), undefined, 'target');
  convertViews(part, from, made);
  const inner = { ...written, x: written.x - read.x, y: written.y - read.y };
  const { precision, kernel, upsample } = request;
  const size = { width: inner.width, height: inner.height };
  const copy = {
    source: side,
    rect: inner,
    target: { ...side, ...size },
    precision,
    kernel,
    upsample,
  };
  convertViews(copy, crop(made, side.format.planes, inner), into);
}

/**
 * Converts the rectangles of a source that have changed into a target that `convert` made of it. The
 * target, which is returned, then has the bytes of a new conversion.
 *
 * @example
 * const i420 = convert(screen, 'I420');
 * update(i420, screen, { x: 11, y: 40, width: 1, height: 16 });
 */
export function update<Target extends Source>(
  target: Target,
  source: Source,
  rects: Rect | readonly Rect[],
  options?: UpdateOptions,
): Target {
  if (!isObject(target) || !(target.data ?? target.planes))
    throw unexpected(
      'INVALID_ARGUMENT',
      'the target',
      'a frame',
      target,
      'Make it with convert().',
    );
  checkKeepsPlaces(options ?? {});
  checkSameSize(target, source);
  const request = resolveRequest(ENGINE, source, target, options);
  const views = [viewsOf(request.source, source, 'source'), targetViews(request, target)[0]];
  const frame = { ...request.rect, x: 0, y: 0 };
  const dirty = checkRects(rects, frame);
  const area = dirty.reduce((sum, { width, height }) => sum + width * height, 0);
  const axes = axesOf(request);
  for (const rect of area < frame.width * frame.height ? dirty : [frame])
    updateRect(request, axes, rect, views);
  return target;
}
