// When drawing can do less than blend every channel at every pixel.

import { sameWeights, weightsOf } from '../../color/color-space.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect } from '../../types/frames.js';
import { wholeBlocks } from './canvas.js';
import type { Drawing } from './request.js';

/** Whether the source's chroma samples are the target's, or are scaled straight to them. */
function hasLikeChroma({ canvas, request, isScaled }: Drawing): boolean {
  const { source, rect, reversesRows, reversesColumns, transposes, mapping } = request;
  const { format, chromaLocation } = source;
  const isAlike = format.shiftX === canvas.format.shiftX && format.shiftY === canvas.format.shiftY;
  if (!isAlike || format.alpha || mapping) return false;
  if (isScaled) return true;
  if (chromaLocation !== canvas.chromaLocation || (rect.x | rect.y) & 1) return false;
  if (!reversesRows && !reversesColumns && !transposes) return true;
  const isSymmetric = chromaLocation === 'center' && ((rect.width | rect.height) & 1) === 0;
  return isSymmetric && (!transposes || format.shiftY === 1);
}

/** Whether a conversion's chroma is the plain mean of its pixels': centred, and none of them clipped. */
function takesMeans({ canvas, request: { source, mapping } }: Drawing): boolean {
  const [from, to] = [source.colorSpace, canvas.colorSpace];
  const staysInRange = source.format.isRgb
    ? from.fullRange
    : sameWeights(weightsOf(from), weightsOf(to)) && (from.fullRange || !to.fullRange);
  return canvas.chromaLocation === 'center' && (staysInRange || !!mapping);
}

/** Whether the layer can have the target's own subsampling, as no pixel needs chroma of its own. */
export function sharesChroma(drawing: Drawing): boolean {
  const { x, y } = drawing.picture;
  const { shiftX, shiftY } = drawing.canvas.format;
  return !(x & shiftX) && !(y & shiftY) && hasLikeChroma(drawing);
}

/** Whether the picture is opaque, and replaces whole elements of the target. */
export function replacesBlocks(drawing: Drawing, area: Rect): boolean {
  const { canvas, picture, hasAlpha, mask, corners, opacity, unblendable } = drawing;
  if (hasAlpha || mask || corners || opacity < 1) return false;
  // Fields share chroma within four rows.
  const bottom = area.y + area.height;
  const splitsFields = area.y % 4 > 0 || (bottom % 4 > 0 && bottom < canvas.height);
  if (unblendable === 'interlaced' && splitsFields) return false;
  const blocks = wholeBlocks(canvas, area);
  return blocks?.width === picture.width && blocks.height === picture.height;
}

/** Whether a plain conversion can draw it. Throws if it can't and an option rules out blending. */
export function isConversion(drawing: Drawing, area: Rect): boolean {
  const { canvas, unblendable } = drawing;
  if (replacesBlocks(drawing, area))
    return !!unblendable || !canvas.format.shiftX || hasLikeChroma(drawing) || takesMeans(drawing);
  if (!unblendable) return false;
  const rows = unblendable === 'interlaced' ? ', and rows in fours' : '';
  throw new LumachromaError(
    'INVALID_OPTION',
    `On ${canvas.format.name}, ${unblendable} can't be blended. It needs an opaque picture that lies within the target, on whole chroma samples${rows}. Leave ${unblendable} out.`,
  );
}
