import type { Picture } from '../../engine/plan/picture.js';
import { trimShared } from '../../engine/run/shared-pipelines.js';
import { protect } from '../../engine/run/strips.js';
import { crop, type PlaneView } from '../../format/view.js';
import type { Rect, Source } from '../../types/frames.js';
import { ENGINE } from '../main/engine.js';
import { Blender } from './blender.js';
import { intersect, viewsWithin } from './canvas.js';
import { glowLayer, glows, straightener } from './glow.js';
import { layerOf, withLayer } from './layer.js';
import { shownMask } from './mask.js';
import { isOverlay, overlayLayer, overlayPainter } from './overlay.js';
import { convertViews, isBlendable, onPlainCopy } from './plain-copy.js';
import { type Drawing, resolveDrawing } from './request.js';
import { isConversion, replacesBlocks, sharesChroma } from './shortcuts.js';
import { shownPart } from './shown-part.js';
import type { DrawOptions } from './types.js';

/** The elements of the source that the request reads. */
function viewsRead({ sources, request }: Drawing): PlaneView[] {
  return crop(sources, request.source.format.planes, request.rect);
}

function convertInto(drawing: Drawing): void {
  const { canvas, request, picture } = drawing;
  const whole = { ...request, target: { ...request.target, format: canvas.format } };
  convertViews(whole, viewsRead(drawing), viewsWithin(canvas, picture));
}

/** The layer of any picture that needs no path of its own. */
function planarLayer(drawing: Drawing): Picture {
  const { canvas, request, hasAlpha } = drawing;
  return layerOf(request.target, canvas.format, hasAlpha, sharesChroma(drawing));
}

function blendInto(drawing: Drawing, area: Rect): void {
  const { canvas, request, picture } = drawing;
  const sources = protect(false, viewsRead(drawing), viewsWithin(canvas, area));
  const isGlowing = glows(drawing, sources);
  const isFused = !isGlowing && isOverlay(drawing, area);
  const made = (isGlowing ? glowLayer : isFused ? overlayLayer : planarLayer)(drawing);
  const { opacity, rect, mask, corners } = drawing;
  // This may convert, so it comes before any scratch is allocated.
  const stencil = { opacity, rect, corners, mask: mask && shownMask(mask, rect, area, canvas) };
  const isFast = request.precision === 'fast' && !isGlowing;
  withLayer(request, made, sources, (workspace, lines) => {
    const glow = isGlowing ? straightener(workspace, drawing) : undefined;
    const layer = glow?.picture ?? made;
    const painter = isFused
      ? overlayPainter(workspace, drawing, area, stencil)
      : new Blender(workspace, { canvas, area, stencil, layer, isFast, goal: 1 });
    const { x, y } = picture;
    painter.run({ picture: layer, x, y, lines: glow?.linesOf(lines) ?? lines });
  });
}

function paint(drawing: Drawing, area: Rect): void {
  if (isConversion(drawing, area)) convertInto(drawing);
  else blendInto(shownPart(drawing, area), area);
}

/** A copy of 16 bits is dithered on its way back, after the blend. */
function paintOnCopy(drawing: Drawing, area: Rect): void {
  const { request } = drawing;
  onPlainCopy(drawing.canvas, area, !!request.dithers, (canvas) => {
    const dithers = request.dithers && canvas.format.depth < 16;
    const unblendable = drawing.unblendable === 'dither' ? undefined : drawing.unblendable;
    paint({ ...drawing, canvas, request: { ...request, dithers }, unblendable }, area);
  });
}

/**
 * Draws one frame on another, in the target's own format, and returns the target.
 *
 * @example
 * draw(frame, logo, { x: 1180, y: 20, opacity: 0.8 });
 * draw(grid, camera, { x: 640, width: 640, height: 360, fit: 'cover' });
 * draw(backdrop, camera, { mask: { data: confidence, width: 256, height: 256 } });
 */
export function draw<Target extends Source>(
  target: Target,
  source: Source,
  options?: DrawOptions,
): Target {
  const drawing = resolveDrawing(target, source, options ?? {});
  const area = intersect(drawing.picture, drawing.canvas.visible);
  if (!area || drawing.opacity === 0) return target;
  const blendsDither = drawing.unblendable === 'dither' && !replacesBlocks(drawing, area);
  if (isBlendable(drawing.canvas.format) && !blendsDither) paint(drawing, area);
  else paintOnCopy(drawing, area);
  trimShared(ENGINE.kernels);
  return target;
}
