// Shrink on load: decoding fewer pixels of a picture that is about to be scaled down.

import type { Metadata } from 'sharp';
import type { Fitting } from '../../engine/request/fitting.js';
import type { Request, Turn } from '../../engine/request/request.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import type { Size } from '../../tools/raw/file-names.js';
import type { Rect, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';

/** The size at which a picture is decoded, and what that stands for. All of it is upright. */
export interface Reduction extends Size {
  whole: Size;
  /** The part of the whole that is decoded. A JPEG may lose a few pixels at two of its edges. */
  part: Rect;
}

/** The decoded picture has this many pixels for each of the result's, along both axes. */
const OVERSAMPLING = 2;

/** To shrink by less saves no time, and to shrink by more saves no more. */
const [LEAST_SHRINK, MOST_SHRINK] = [2, 16];

/** In a smaller picture, what a JPEG loses at its edges would show. */
const LEAST_SIDE = 64;

/** sharp has libjpeg shrink by a block only if it is asked for this much more. It scales the rest of the way. */
const JPEG_MARGIN = 1;

/** The side of the largest block, up to `most`, that libjpeg can decode as one pixel. */
function jpegBlock(most: number): number {
  return [8, 4, 2].find((side) => side <= most) ?? 1;
}

/** The size to ask of sharp for libjpeg to shrink by up to `most`, and the block that it will use. */
function shrunkJpeg(size: Size, most: number): Size & { block: number } {
  // Half the margin is worth taking from the oversampling, for a decode that is twice as small.
  const shrink = Math.max(most, jpegBlock(most - JPEG_MARGIN / 2) + JPEG_MARGIN);
  const width = Math.floor(size.width / shrink);
  const height = Math.floor(size.height / shrink);
  const asked = Math.min(size.width / width, size.height / height);
  return { width, height, block: jpegBlock(asked - JPEG_MARGIN) };
}

function exifTurn(orientation = 1): Turn {
  return {
    reversesRows: [3, 4, 6, 7].includes(orientation),
    reversesColumns: [2, 3, 7, 8].includes(orientation),
    transposes: orientation > 4,
  };
}

function turnedSize({ width, height }: Size, { transposes }: Turn): Size {
  return transposes ? { width: height, height: width } : { width, height };
}

/** Where a rectangle lies once the picture around it has been turned. */
function turnedRect(rect: Rect, picture: Size, turn: Turn): Rect {
  const x = turn.reversesColumns ? picture.width - rect.x - rect.width : rect.x;
  const y = turn.reversesRows ? picture.height - rect.y - rect.height : rect.y;
  return { ...(turn.transposes ? { x: y, y: x } : { x, y }), ...turnedSize(rect, turn) };
}

/** Undefined for a picture that is better decoded in full. */
export function reductionOf(
  metadata: Metadata,
  shrinkFor: (whole: Size) => number,
): Reduction | undefined {
  const { format, width, height, orientation } = metadata;
  if (format !== 'jpeg' && format !== 'webp') return undefined;
  const turn = exifTurn(orientation);
  const whole = turnedSize(metadata, turn);
  const shrink = Math.min(shrinkFor(whole), MOST_SHRINK, width / LEAST_SIDE, height / LEAST_SIDE);
  if (shrink < LEAST_SHRINK) return undefined;
  const { block, ...stored } =
    format === 'jpeg'
      ? shrunkJpeg(metadata, shrink)
      : { width: Math.ceil(width / shrink), height: Math.ceil(height / shrink), block: 1 };
  // Only whole blocks are kept, counted from the stored picture's top left.
  const part = { x: 0, y: 0, width: width - (width % block), height: height - (height % block) };
  return { ...turnedSize(stored, turn), whole, part: turnedRect(part, metadata, turn) };
}

/** By how much a source may be shrunk first, for this conversion to give much the same result. */
export function allowedShrink(
  source: Size & { visibleRect?: Rect },
  { width, height }: Pick<TargetShape, 'width' | 'height'>,
  options: ConvertOptions,
): number {
  const { rotate, fit, multipleOf, filter, antialias, linearLight, interlaced } = options;
  // These want the file's own samples, which a decoder's averages can't stand in for.
  if (filter === 'nearest' || filter === 'box' || antialias === false) return 1;
  if (!fit || linearLight || interlaced) return 1;
  const target = { format: 'I400', width, height } as const;
  const { fitting } = resolveRequest(ENGINE, { ...source, format: 'I400' }, target, {
    rotate,
    fit,
    multipleOf,
    withoutEnlargement: options.withoutEnlargement,
  });
  const { window, picture } = fitting as Fitting;
  return Math.min(window.width / picture.width, window.height / picture.height) / OVERSAMPLING;
}

/** A request that scales the whole picture, changed to make the same result from its reduction. */
export function fromReduction(request: Request, reduction: Reduction): Request {
  const { source, rect } = request;
  const { width, height, part } = reduction;
  const fitting = request.fitting as Fitting;
  const [across, down] = [width / part.width, height / part.height];
  const crop = {
    x: (rect.x - part.x) * across,
    y: (rect.y - part.y) * down,
    width: rect.width * across,
    height: rect.height * down,
  };
  const [x, columns] = pixelsUnder(crop.x, crop.width, width);
  const [y, rows] = pixelsUnder(crop.y, crop.height, height);
  const kept = { x, y, width: columns, height: rows };

  // The window is measured on the cropped picture, after its turn.
  const turned = turnedRect({ ...crop, x: crop.x - x, y: crop.y - y }, kept, request);
  const scale = turnedSize({ width: across, height: down }, request);
  const window = {
    x: turned.x + fitting.window.x * scale.width,
    y: turned.y + fitting.window.y * scale.height,
    width: fitting.window.width * scale.width,
    height: fitting.window.height * scale.height,
  };
  return {
    ...request,
    source: { ...source, width, height },
    rect: kept,
    fitting: { ...fitting, window },
  };
}

/** The first and the number of the pixels, out of `all`, that have their centres in a span. */
function pixelsUnder(start: number, length: number, all: number): [number, number] {
  const first = Math.min(Math.max(Math.round(start), 0), all - 1);
  return [first, Math.max(Math.min(Math.round(start + length), all) - first, 1)];
}
