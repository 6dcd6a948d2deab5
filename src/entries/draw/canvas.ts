// The frame that is drawn on, and rectangles in it.

import type { Side } from '../../engine/request/side.js';
import { resolveSource } from '../../engine/request/source.js';
import { checkNoOptions } from '../../engine/request/stray-options.js';
import { checkDisjoint } from '../../format/overlap.js';
import { viewsOf } from '../../format/planes.js';
import { checkRect } from '../../format/size.js';
import { crop, type PlaneView } from '../../format/view.js';
import { checkInteger, checkKeys, isObject, unexpected } from '../../support/checks.js';
import type { ErrorCode } from '../../support/errors.js';
import type { Rect, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';

export interface Canvas extends Side {
  views: PlaneView[];
  /** Positions count from its corner, and nothing outside it is drawn. */
  visible: Rect;
}

export function resolveCanvas(target: Source, options?: ConvertOptions): Canvas {
  if (!isObject(target))
    throw unexpected('INVALID_ARGUMENT', 'the target', 'a frame', target, 'Use createFrame().');
  const side = resolveSource(target);
  const views = viewsOf(side, target, 'target frame');
  if (target.layout || target.planes) checkDisjoint(views, side.format);
  checkNoOptions(target, 'frame', side, options);
  return Object.assign(side, { views, visible: checkRect(side, target.visibleRect) });
}

export function checkPlace(code: ErrorCode, name: string, value: unknown): number {
  if (value === undefined || value === null) return 0;
  if (Number.isInteger(value)) return value as number;
  throw unexpected(code, name, 'a whole number', value);
}

/** What two rectangles have in common, if anything. */
export function intersect(a: Rect, b: Rect): Rect | undefined {
  const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
  const width = Math.min(a.x + a.width, b.x + b.width) - x;
  const height = Math.min(a.y + a.height, b.y + b.height) - y;
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The pixels across that share an element of some plane. */
export function blockWidth({ format }: Side): number {
  return Math.max(...format.planes.map(({ span }) => span));
}

/** The largest part of an area that shares no element with a pixel outside it, if there is one. */
export function wholeBlocks(canvas: Canvas, area: Rect): Rect | undefined {
  const inner = (start: number, length: number, block: number, edge: number): number[] => {
    const [first, end] = [Math.ceil(start / block) * block, start + length];
    // At the canvas's edge, a part block of chroma counts as whole. v210's doesn't, as it also
    // holds padding.
    return [first, (end === edge && block <= 2 ? end : end - (end % block)) - first];
  };
  const [x, width] = inner(area.x, area.width, blockWidth(canvas), canvas.width);
  const [y, height] = inner(area.y, area.height, 1 << canvas.format.shiftY, canvas.height);
  return width > 0 && height > 0 ? { x, y, width, height } : undefined;
}

/** The elements that hold an area. */
export function viewsWithin({ views, format }: Omit<Canvas, 'visible'>, area: Rect): PlaneView[] {
  return crop(
    views.map((view) => ({ ...view })),
    format.planes,
    area,
  );
}

/** The rectangle in the canvas's coordinates, unclipped. A missing width or height runs to the edge. */
export function checkPlacedRect({ visible }: Canvas, rect: Partial<Rect>): Rect {
  checkKeys('INVALID_RECT', 'the rectangle', rect, ['x', 'y', 'width', 'height']);
  const [x, y] = (['x', 'y'] as const).map((key) => checkPlace('INVALID_RECT', key, rect[key]));
  const sideOf = (key: 'width' | 'height', start: number): number =>
    checkInteger('INVALID_RECT', key, rect[key] ?? Math.max(visible[key] - start, 0), 0);
  const [width, height] = [sideOf('width', x), sideOf('height', y)];
  return { x: visible.x + x, y: visible.y + y, width, height };
}
