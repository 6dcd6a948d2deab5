// From a tensor's coordinates back to the frame's.

import type { Fitting } from '../../engine/request/fitting.js';
import type { Request } from '../../engine/request/request.js';
import { isObject, unexpected } from '../../support/checks.js';
import type { Rect } from '../../types/frames.js';
import type { Point, Tensor } from './types.js';

function pointInSource(
  { fitting, rect, transposes, reversesColumns, reversesRows }: Request,
  x: number,
  y: number,
): Point {
  const { picture, window } = fitting as Fitting;
  const turned = [
    window.x + ((x - picture.x) * window.width) / picture.width,
    window.y + ((y - picture.y) * window.height) / picture.height,
  ];
  const [across, down] = transposes ? turned.reverse() : turned;
  return {
    x: rect.x + (reversesColumns ? rect.width - across : across),
    y: rect.y + (reversesRows ? rect.height - down : down),
  };
}

export function sourceMapper(request: Request): Tensor['toSource'] {
  return ((place: Partial<Rect>): Point | Rect => {
    if (!isObject(place))
      throw unexpected(
        'INVALID_ARGUMENT',
        'the place',
        '{ x, y } or { x, y, width, height }',
        place,
      );
    const isBox = place.width !== undefined || place.height !== undefined;
    const [x, y, width, height] = (['x', 'y', 'width', 'height'] as const)
      .slice(0, isBox ? 4 : 2)
      .map((key) => {
        if (!Number.isFinite(place[key]))
          throw unexpected('INVALID_ARGUMENT', key, 'a finite number', place[key]);
        return place[key] as number;
      });
    const start = pointInSource(request, x, y);
    if (!isBox) return start;
    const end = pointInSource(request, x + width, y + height);
    return {
      x: Math.min(start.x, end.x),
      y: Math.min(start.y, end.y),
      width: Math.abs(end.x - start.x),
      height: Math.abs(end.y - start.y),
    };
  }) as Tensor['toSource'];
}
