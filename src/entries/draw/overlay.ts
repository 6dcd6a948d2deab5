// The fused path for the commonest overlay: bytes of RGBA, unscaled, on 8-bit 4:2:0.

import {
  type ForwardArithmetic,
  forwardArithmetic,
  greenWeights,
} from '../../color/forward-arithmetic.js';
import { quantization, realFormulas } from '../../color/matrix.js';
import { describePicture, isRgb8, type Picture, pictureOf } from '../../engine/plan/picture.js';
import { OverlayParams } from '../../engine/wasm/kernels.js';
import { pairVector, wordVector } from '../../engine/wasm/vectors.js';
import type { Workspace } from '../../engine/wasm/workspace.js';
import { hasNamedMatrix } from '../../ops/color/plan/rule.js';
import { memo } from '../../support/memo.js';
import type { Rect } from '../../types/frames.js';
import { Coverage } from './coverage.js';
import { type Layer, type Painter, pixelLayer } from './layer.js';
import type { Drawing, Stencil } from './request.js';
import { Strip } from './strip.js';

const ALPHA_BITS = 0xff << 24;

export function isOverlay(drawing: Drawing, area: Rect): boolean {
  const { canvas, request, hasAlpha } = drawing;
  const { source, precision, mapping, dithers } = request;
  const { format } = canvas;
  const hasLoneColumn = canvas.width % 2 === 1 && area.x + area.width === canvas.width;
  return (
    hasAlpha &&
    isRgb8(pictureOf(source)) &&
    hasNamedMatrix(canvas) &&
    !(drawing.isScaled || mapping || dithers || hasLoneColumn) &&
    format.shiftY === 1 &&
    format.depth === 8 &&
    !format.alpha &&
    precision === 'fast'
  );
}

export function overlayLayer({ request: { source, target } }: Drawing): Picture {
  return pixelLayer(target, source);
}

const keptParams = memo<OverlayParams>(32);

function paramsOf(pixels: Picture, canvas: Picture): OverlayParams {
  return keptParams(`${pixels.layout?.name} ${describePicture(canvas)}`, () => {
    const { channels } = forwardArithmetic(
      realFormulas(pixels, canvas),
      8,
      1,
      1,
    ) as ForwardArithmetic;
    const [first, third] = pixels.layout?.name === 'BGRA' ? [2, 0] : [0, 2];
    const [outerWeights, cbWeights, crWeights] = channels.map(({ weights }) =>
      pairVector(Number(weights[first]), Number(weights[third])),
    );
    const [half, rest] = greenWeights(channels[0].weights).map(Number);
    const twiceBlack = wordVector(2 * quantization(canvas, 0)[1]);
    return { outerWeights, greenWeights: pairVector(half, rest), twiceBlack, cbWeights, crWeights };
  });
}

export function overlayPainter(
  workspace: Workspace,
  drawing: Drawing,
  area: Rect,
  stencil: Stencil,
): Painter {
  const { canvas } = drawing;
  const [luma, cb, cr] = canvas.format.colors;
  const strip = new Strip(workspace, canvas, area);
  const { region } = strip;
  const coverage = new Coverage(workspace, stencil, area, region, 'Words');
  const params = workspace.storeBlock(
    OverlayParams,
    paramsOf(overlayLayer(drawing), pictureOf(canvas)),
  );
  const variant = stencil.mask || stencil.corners || stencil.opacity < 1 ? 'Faded' : 'Cut';
  const kernel = workspace.kernels[`overlay${cb.step === 1 ? 'Planar' : 'Pairs'}${variant}`];
  const shows = (row: number): number =>
    workspace.kernels.hasBits(row, 4 * region.width, ALPHA_BITS);
  const unseen = workspace.allocate(region.width + 16);

  const run = ({ x, y: layerTop, lines: [pixels] }: Layer): void => {
    const lastRow = area.y + area.height - 1;
    const rowOf = (y: number): number => pixels.row(y - layerTop) + 4 * (region.x - x);
    for (let y = region.y; y <= lastRow; y += 2) {
      // A row outside the area has the other's pixels, and no coverage.
      const [first, last] = [Math.max(y, area.y), Math.min(y + 1, lastRow)];
      const [top, bottom] = [rowOf(first), rowOf(last)];
      if (!shows(top) && !shows(bottom)) continue;
      // The last row of an odd height has its chroma to itself, so it counts twice.
      const isAlone = y + 1 === canvas.height;
      const topStencil = first === y ? coverage.stencilRow(y) : coverage.none;
      const bottomStencil =
        last > y ? coverage.stencilRow(last) : isAlone ? topStencil : coverage.none;
      strip.hold(y);
      kernel(
        params,
        region.width,
        top,
        topStencil,
        strip.address(luma.plane, y),
        bottom,
        bottomStencil,
        isAlone ? unseen : strip.address(luma.plane, y + 1),
        strip.address(cb.plane, y) + cb.offset,
        strip.address(cr.plane, y) + cr.offset,
      );
    }
    strip.flush();
  };
  return { run };
}
