// The part of a picture that is converted when most of it lies outside the target.

import { AXES } from '../../engine/plan/siting.js';
import type { Cut, Cuts, Fitting, Span } from '../../engine/request/fitting.js';
import type { Request } from '../../engine/request/request.js';
import type { Rect } from '../../types/frames.js';
import type { Drawing } from './request.js';

/** Cuts are multiples of this, so that chroma, fields and the dither pattern keep their places. */
const CUT_UNIT = 16;
/** A scaled part has filters of its own, so it moves in longer steps, and a slow pan seldom plans anew. */
const SCALED_CUT_UNIT = 64;
/** Chroma filters repeat the last sample at a cut, which changes fewer pixels than this. */
const CHROMA_REACH = 8;
/** The widest filter reads three samples each way, and a chroma sample spans two pixels. The margin covers four. */
const FILTER_REACH = 6;
/** A smaller saving is not worth another plan. */
const LEAST_SAVED_PIXELS = 128;

/** A span that holds the pixels from `first` to `end`. Its length doesn't change as they move. */
function spanAround(first: number, end: number, whole: number, unit: number): Span {
  const spare = Math.max(Math.floor((whole - (end - first)) / unit) - 1, 0) * unit;
  const start = Math.min(Math.max(Math.floor(first / unit) * unit, 0), spare);
  return { start, length: whole - spare, whole };
}

/** The spans of the picture and of the turned source that `area` needs along an axis, if cutting saves enough. */
function cutOf(drawing: Drawing, area: Rect, axis: number): Cut | undefined {
  const { request, isScaled } = drawing;
  const [place, size] = AXES[axis];
  const first = area[place] - drawing.picture[place];
  const picture = spanAround(
    first - CHROMA_REACH,
    first + area[size] + CHROMA_REACH,
    drawing.picture[size],
    isScaled ? SCALED_CUT_UNIT : CUT_UNIT,
  );
  let source = picture;
  if (isScaled) {
    const { window } = request.fitting as Fitting;
    const ratio = window[size] / picture.whole;
    const reach = FILTER_REACH * Math.max(ratio, 1) + CHROMA_REACH;
    const start = window[place] + picture.start * ratio;
    const whole = request.rect[AXES[request.transposes ? 1 - axis : axis][1]];
    source = spanAround(start - reach, start + picture.length * ratio + reach, whole, CUT_UNIT);
  }
  const saves = ({ length, whole }: Span): boolean =>
    whole - length >= Math.max(LEAST_SAVED_PIXELS, whole / 8);
  return saves(picture) || saves(source) ? { picture, source } : undefined;
}

/** The rectangle of the source that becomes these spans once it is turned. */
function unturned(request: Request, cuts: Cuts): Rect {
  const rect = { ...request.rect };
  const isReversed = [request.reversesColumns, request.reversesRows];
  AXES.forEach(([place, size], axis) => {
    const span = cuts[request.transposes ? 1 - axis : axis]?.source;
    if (!span) return;
    rect[place] += isReversed[axis] ? span.whole - span.start - span.length : span.start;
    rect[size] = span.length;
  });
  return rect;
}

/** A drawing that gives the same pixels within `area`, but converts little more of the source than shows. */
export function shownPart(drawing: Drawing, area: Rect): Drawing {
  const { request, picture, isScaled } = drawing;
  // Rows are made only when they are asked for, unless a quarter turn has made them of columns.
  const cutsRows = !isScaled || request.transposes;
  const cuts = [cutOf(drawing, area, 0), cutsRows ? cutOf(drawing, area, 1) : undefined];
  if (!cuts.some(Boolean)) return drawing;

  const [across, down] = cuts.map((cut) => cut?.picture);
  const [width, height] = [across?.length ?? picture.width, down?.length ?? picture.height];
  const rect = unturned(request, cuts);
  const part = { x: 0, y: 0, width, height };
  const fitting = {
    ...(request.fitting as Fitting),
    picture: part,
    ...(isScaled ? { cuts } : { window: part }),
  };
  return {
    ...drawing,
    request: { ...request, rect, target: { ...request.target, width, height }, fitting },
    picture: { ...part, x: picture.x + (across?.start ?? 0), y: picture.y + (down?.start ?? 0) },
  };
}
