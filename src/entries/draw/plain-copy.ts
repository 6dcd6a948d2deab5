// The blend kernels don't reach every format's samples. For the others, the part that is drawn on is
// converted to a plain format and back, which leaves what is not drawn on as it was.

import { keyOf, type Request } from '../../engine/request/request.js';
import { sharedPipeline } from '../../engine/run/shared-pipelines.js';
import { streamStrips } from '../../engine/run/strips.js';
import { allocateBytes } from '../../format/containers.js';
import { FORMAT_NAMES, type FormatInfo, formatInfo } from '../../format/formats.js';
import { viewsOfData } from '../../format/planes.js';
import { roundUp, tightSize } from '../../format/size.js';
import type { PlaneView } from '../../format/view.js';
import { LumachromaError } from '../../support/errors.js';
import type { Rect } from '../../types/frames.js';
import { ENGINE } from '../main/engine.js';
import { type Canvas, viewsWithin } from './canvas.js';

/** A multiple of any such format's blocks, and of the dither pattern. */
const GRID = 8;

export function isBlendable(format: FormatInfo): boolean {
  const { name, wrapping, shiftX, shiftY, colors, alpha } = format;
  if (format.isFloat) return false;
  if (wrapping) return FORMAT_NAMES.includes(name);
  return shiftX <= 1 && shiftY <= shiftX && !(alpha && colors.length === 1);
}

function plainFormatOf(format: FormatInfo): FormatInfo {
  const { name, wrapping, isRgb, isFloat, colors, alpha } = format;
  if (isFloat) {
    const message = `${name} can't be drawn on, as blending would clip its values past 0 and 1. Convert it to an integer format first, such as RGBA64.`;
    throw new LumachromaError('UNSUPPORTED_FORMAT', message);
  }
  if (wrapping === 'palette')
    throw new LumachromaError('UNSUPPORTED_FORMAT', `${name} can't be drawn on. Convert it first.`);
  const littleEndian = wrapping === 'swapped' && formatInfo(name.replace(/be$/i, ''));
  if (littleEndian && isBlendable(littleEndian) && littleEndian.depth > 8) return littleEndian;
  if (isRgb) return formatInfo(alpha ? 'RGBA64' : 'RGB48');
  return formatInfo(alpha ? 'yuva444p16le' : colors.length === 1 ? 'I400P16' : 'I444P16');
}

/** Runs a conversion between planes that have been checked. */
export function convertViews(request: Request, sources: PlaneView[], targets: PlaneView[]): void {
  streamStrips(sharedPipeline(ENGINE, request, keyOf(request), sources), sources, targets);
}

/** Has `paint` work on a canvas that holds only `area`, at the same coordinates, in a plain format. */
export function onPlainCopy(
  canvas: Canvas,
  area: Rect,
  dithers: boolean,
  paint: (copy: Canvas) => void,
): void {
  const [x, y] = [area.x - (area.x % GRID), area.y - (area.y % GRID)];
  const width = Math.min(roundUp(area.x + area.width, GRID), canvas.width) - x;
  const height = Math.min(roundUp(area.y + area.height, GRID), canvas.height) - y;
  const { colorSpace, alphaMode } = canvas;
  // Repeating chroma and taking its mean undo each other only where it is centred.
  const coding = { width, height, colorSpace, alphaMode, chromaLocation: 'center' } as const;
  const own = { ...coding, format: canvas.format };
  const plain = { ...coding, format: plainFormatOf(canvas.format) };
  const rect = { x: 0, y: 0, width, height };
  const settings = { rect, precision: 'exact', kernel: 'auto', upsample: 'nearest' } as const;

  const part = viewsWithin(canvas, { x, y, width, height });
  const copy = viewsOfData(plain, allocateBytes(tightSize(plain)), undefined, 'target');
  convertViews({ ...settings, source: own, target: plain }, part, copy);
  const views = copy.map((view, index) => {
    const { span, shiftY } = plain.format.planes[index];
    const before = (y >> shiftY) * view.stride + (x / span) * view.pixelStride;
    return { ...view, offset: view.offset - before };
  });
  paint({ ...canvas, format: plain.format, views, visible: area });
  convertViews({ ...settings, source: plain, target: own, dithers }, copy, part);
}
