// The arguments of `draw`, checked.

import type { Fitting } from '../../engine/request/fitting.js';
import type { Request } from '../../engine/request/request.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { convertOptionsOf } from '../../engine/request/sized-options.js';
import { hasIntent } from '../../engine/request/srgb.js';
import { viewsOf } from '../../format/planes.js';
import type { PlaneView } from '../../format/view.js';
import { unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';
import { type Canvas, checkPlace, resolveCanvas } from './canvas.js';
import { inSignalOf, withIntent } from './labels.js';
import { type CheckedMask, checkMask, type ShownMask } from './mask.js';
import type { DrawOptions } from './types.js';

const OWN_KEYS = ['x', 'y', 'width', 'height', 'opacity', 'mask', 'radius'];

/** A picture in the target, and the radius of its corners. */
export interface Corners extends Rect {
  radius: number;
}

/** What sets a layer's opacity, besides its own alpha. */
export interface Stencil {
  opacity: number;
  mask?: ShownMask;
  corners?: Corners;
  /** What the mask is stretched over, in the target. */
  rect: Rect;
}

export interface Drawing extends Omit<Stencil, 'mask'> {
  mask?: CheckedMask;
  canvas: Canvas;
  /** The conversion to the picture without bars, in the target's colours. Its format is chosen later. */
  request: Request;
  /** The source's whole planes. */
  sources: PlaneView[];
  /** Where the picture lies in the target, or would: the rectangle less any bars. */
  picture: Rect;
  /** Whether the picture has alpha. */
  hasAlpha: boolean;
  isScaled: boolean;
  /** An option that only a plain conversion can honour. The request is then for the target's format. */
  unblendable?: keyof ConvertOptions;
}

function cornersOf(picture: Rect, radius: unknown): Corners | undefined {
  if (typeof radius !== 'number' || !(radius >= 0))
    throw unexpected('INVALID_OPTION', 'radius', 'a number of pixels, 0 or more', radius);
  const most = Math.min(picture.width, picture.height) / 2;
  return radius ? { ...picture, radius: Math.min(radius, most) } : undefined;
}

function checkOpacity(opacity: unknown): number {
  if (typeof opacity === 'number' && opacity >= 0 && opacity <= 1) return opacity;
  throw unexpected('INVALID_OPTION', 'opacity', 'from 0 to 1', opacity);
}

/** The option, if any, that blending would undo, as it rounds and averages chroma in its own way. */
function unblendableOf({ format }: Canvas, options: ConvertOptions): Drawing['unblendable'] {
  if (options.interlaced === true && format.shiftY) return 'interlaced';
  if (options.downsample === 'sharp' && format.shiftX) return 'downsample';
  // At 16 bits, the conversion refuses it.
  if (options.dither === 'ordered' && (format.depth < 8 || format.depth === 16)) return 'dither';
  return undefined;
}

export function resolveDrawing(target: Source, frame: Source, given: DrawOptions): Drawing {
  const stated = convertOptionsOf(given, OWN_KEYS);
  const canvas = resolveCanvas(target, stated);
  if (stated.background !== undefined && stated.background !== null) {
    const message = 'draw() leaves bars untouched, so it takes no background. Use fill() first.';
    throw new LumachromaError('INVALID_OPTION', message);
  }
  const [source, colorSpace, options] = withIntent(frame, canvas, stated);
  const unblendable = unblendableOf(canvas, options);
  // With no subsampling, the picture's edges may lie on any pixel.
  const unsampled = canvas.format.isRgb ? 'RGBA' : 'I444A';
  const format = unblendable ? canvas.format.name : unsampled;
  const request = resolveRequest(
    ENGINE,
    source,
    {
      format,
      colorSpace,
      chromaLocation: canvas.chromaLocation,
      width: given.width,
      height: given.height,
    },
    { ...options, fit: options.fit ?? 'fill' },
  );
  if (request.flatten && request.mapping && !hasIntent(stated))
    request.flatten = inSignalOf(canvas, request.flatten);
  const sources = viewsOf(request.source, frame, 'source');

  const { mask } = given;
  const x = canvas.visible.x + checkPlace('INVALID_OPTION', 'x', given.x);
  const y = canvas.visible.y + checkPlace('INVALID_OPTION', 'y', given.y);
  const rect = { x, y, width: request.target.width, height: request.target.height };
  const fitting = request.fitting as Fitting;
  const { width, height } = fitting.picture;
  const picture = { x: x + fitting.picture.x, y: y + fitting.picture.y, width, height };
  fitting.picture = { x: 0, y: 0, width, height };
  Object.assign(request.target, { width, height });
  const turned = [request.rect.width, request.rect.height];
  if (request.transposes) turned.reverse();
  return {
    canvas,
    request,
    sources,
    rect,
    picture,
    unblendable,
    hasAlpha: request.source.format.alpha !== undefined && !stated.flatten,
    isScaled: width !== turned[0] || height !== turned[1],
    corners: cornersOf(picture, given.radius ?? 0),
    opacity: checkOpacity(given.opacity ?? 1),
    mask: mask === undefined || mask === null ? undefined : checkMask(mask),
  };
}
