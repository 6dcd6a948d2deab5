// A glow is premultiplied colour above its alpha: light that adds to what lies behind it. Straight codes
// would clip it, so such a picture's layer is made premultiplied, and straightened into floats.

import { quantization } from '../../color/matrix.js';
import { isRgb8, type Picture, pictureOf, shiftX } from '../../engine/plan/picture.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import { greatestCode } from '../../format/size.js';
import type { PlaneView } from '../../format/view.js';
import { ENGINE } from '../main/engine.js';
import { type Layer, layerOf, pixelLayer, sampleBytesOf, withLayer } from './layer.js';
import type { Drawing } from './request.js';
import { SPARE_SAMPLES, zeros } from './scratch.js';

const OPAQUE_WORD = greatestCode(16);

/** Whether a row of the source has a sample that straightening would clip. */
function rowGlows({ kernels }: Workspace, source: Picture, rows: number[]): boolean {
  const { width, isRgb, depth } = source;
  if (isRgb8(source)) return kernels.pixelsGlow(rows[0], width) !== 0;
  const most = greatestCode(depth);
  // Subsampled chroma was multiplied by its neighbours' alpha too, so only luma can be checked.
  return (shiftX(source) ? [0] : [0, 1, 2]).some((channel) => {
    const zero = Number(quantization(source, channel)[1]);
    const slope = Math.max(most - zero, zero) / most;
    // Full-range RGB never rounds to above its alpha.
    const rounding = isRgb && source.colorSpace.fullRange ? 0 : 1;
    return kernels.samplesGlow(
      rows[channel],
      rows[3],
      width,
      sampleBytesOf(source),
      zero,
      slope,
      rounding,
    );
  });
}

/** Whether `sources` hold a glow. An intent maps straight colours, so with one no glow survives. */
export function glows({ request, hasAlpha }: Drawing, sources: PlaneView[]): boolean {
  const { source, rect, mapping } = request;
  if (!hasAlpha || !source.alphaMode || mapping) return false;
  // Floats are not searched, as the way for glows serves any picture.
  if (source.format.isFloat) return true;
  const { colorSpace, alphaMode } = source;
  const { width, height } = rect;
  const shape = { format: source.format.name, width, height, colorSpace, alphaMode };
  const copy = resolveRequest(ENGINE, shape, shape, undefined);
  const picture = pictureOf(copy.source);
  const layer = isRgb8(picture)
    ? pixelLayer(copy.target, source)
    : layerOf(copy.target, source.format, true);
  return withLayer(copy, layer, sources, (workspace, lines) => {
    for (let y = 0; y < height; y++) {
      const rows = lines.map((line) => line.row(y));
      if (rowGlows(workspace, picture, rows)) return true;
    }
    return false;
  });
}

/** What a picture that glows is converted to: 16 bits, as dividing by alpha magnifies any rounding. */
export function glowLayer({ request, canvas }: Drawing): Picture {
  return { ...layerOf(request.target, canvas.format, true, false, 16), isPremultiplied: true };
}

export interface Straightener {
  /** Floats in the target's codes, and words of alpha. */
  picture: Picture;
  linesOf(premultiplied: Layer['lines']): Layer['lines'];
}

/** Turns the premultiplied layer into straight floats, a row at a time. */
export function straightener(workspace: Workspace, drawing: Drawing): Straightener {
  const { liftAlpha, straightenGlow } = workspace.kernels;
  const from = glowLayer(drawing);
  const to = layerOf(drawing.request.target, drawing.canvas.format, true);
  const { width } = from;
  const colors = [0, 1, 2].map((channel) => {
    const [scale, zero] = quantization(from, channel).map(Number);
    const [targetScale, targetZero] = quantization(to, channel).map(Number);
    return { zero, gain: (OPAQUE_WORD * targetScale) / scale, targetZero };
  });
  // A blend reads past both ends of a row, where it must find no NaN.
  const newRow = (): number =>
    zeros(workspace, 4 * (width + 2 * SPARE_SAMPLES)) + 4 * SPARE_SAMPLES;
  // For an even row and an odd one.
  const slots = [0, 1].map(() => ({ y: -1, rows: [0, 1, 2, 3].map(newRow) }));

  const rowsAt = (lines: Layer['lines'], y: number): number[] => {
    const slot = slots[y & 1];
    const { rows } = slot;
    if (slot.y === y) return rows;
    slot.y = y;
    const given = lines.map((line) => line.row(y));
    colors.forEach(({ zero }, channel) => {
      liftAlpha(rows[3], width, channel ? rows[3] : given[3], given[channel], zero);
    });
    colors.forEach(({ zero, gain, targetZero }, channel) => {
      straightenGlow(rows[channel], width, given[channel], rows[3], zero, gain, targetZero);
    });
    return rows;
  };
  return {
    picture: { ...to, reals: 'Floats', alphaBits: from.alphaBits },
    linesOf: (lines) => lines.map((_, channel) => ({ row: (y) => rowsAt(lines, y)[channel] })),
  };
}
