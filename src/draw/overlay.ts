// The fused path for the commonest overlay: bytes of RGBA, unscaled, on 8-bit 4:2:0.

import { toNumber } from '../color/formula.js';
import { quantization, realFormulas } from '../color/matrix.js';
import type { Side } from '../engine/request/side.js';
import { type Address, OverlayParams } from '../engine/wasm/kernels.js';
import { pairVector, wordVector } from '../engine/wasm/vectors.js';
import type { Workspace } from '../engine/wasm/workspace.js';
import { formatInfo } from '../format/formats.js';
import type { Rect } from '../types/frames.js';
import type { Canvas } from './canvas.js';
import { Coverage } from './coverage.js';
import type { Layer, Painter } from './layer.js';
import type { Drawing } from './request.js';
import { Strip } from './strip.js';

const WEIGHT_ONE = 2 ** 15;

export function isOverlay(drawing: Drawing, area: Rect): boolean {
  const { canvas, request, hasAlpha } = drawing;
  const { source, precision, heedsLabels } = request;
  const { format } = canvas;
  const isPlainRgba =
    hasAlpha && source.format.isRgb && source.format.depth === 8 && source.colorSpace.fullRange;
  const hasLoneColumn = canvas.width % 2 === 1 && area.x + area.width === canvas.width;
  return (
    isPlainRgba &&
    !(drawing.isScaled || heedsLabels || hasLoneColumn) &&
    format.shiftY === 1 &&
    format.depth === 8 &&
    !format.alpha &&
    precision === 'fast'
  );
}

/** The layer's pixels: the source's own where they have alpha last. */
export function overlaySide({ request: { source, target } }: Drawing): Side {
  const format = source.format.name === 'BGRA' ? source.format : formatInfo('RGBA');
  return { ...target, format, colorSpace: source.colorSpace };
}

function storeParams(workspace: Workspace, pixels: Side, canvas: Canvas): Address<OverlayParams> {
  const [luma, cb, cr] = realFormulas(pixels, canvas).map(({ weights, denominator }) =>
    weights.map((weight) => WEIGHT_ONE * toNumber(weight, denominator)),
  );
  const [first, third] = pixels.format.name === 'BGRA' ? [2, 0] : [0, 2];
  const outer = (weights: number[]): Int16Array =>
    pairVector(Math.round(weights[first]), Math.round(weights[third]));
  const grey = Math.round(luma[0] + luma[1] + luma[2]);
  return workspace.storeBlock(OverlayParams, {
    lumaWeights: outer(luma),
    greenWeights: pairVector(grey >> 1, grey - (grey >> 1)),
    cbWeights: outer(cb),
    crWeights: outer(cr),
    black: wordVector(quantization(canvas, 0)[1] << 6),
  });
}

export function overlayPainter(workspace: Workspace, drawing: Drawing, area: Rect): Painter {
  const { canvas } = drawing;
  const [luma, cb, cr] = canvas.format.colors;
  const strip = new Strip(workspace, canvas, area);
  const { region } = strip;
  const coverage = new Coverage(workspace, drawing, area, region, 'Words');
  const params = storeParams(workspace, overlaySide(drawing), canvas);
  const { showsAnything, overlayPlanar, overlayPairs } = workspace.kernels;
  const kernel = cb.step === 1 ? overlayPlanar : overlayPairs;
  const unseen = workspace.allocate(region.width + 16);

  const run = ({ x, y: layerTop, lines: [pixels] }: Layer): void => {
    const lastRow = area.y + area.height - 1;
    const rowOf = (y: number): number => pixels.row(y - layerTop) + 4 * (region.x - x);
    for (let y = region.y; y <= lastRow; y += 2) {
      // A row outside the area has the other's pixels, and no coverage.
      const [first, last] = [Math.max(y, area.y), Math.min(y + 1, lastRow)];
      const [top, bottom] = [rowOf(first), rowOf(last)];
      if (!showsAnything(top, region.width) && !showsAnything(bottom, region.width)) continue;
      // The last row of an odd height has its chroma to itself, so it counts twice.
      const isAlone = y + 1 === canvas.height;
      const topMask = first === y ? coverage.maskOf(y) : coverage.none;
      const bottomMask = last > y ? coverage.maskOf(last) : isAlone ? topMask : coverage.none;
      strip.hold(y);
      kernel(
        params,
        region.width,
        top,
        topMask,
        strip.address(luma.plane, y),
        bottom,
        bottomMask,
        isAlone ? unseen : strip.address(luma.plane, y + 1),
        strip.address(cb.plane, y) + cb.offset,
        strip.address(cr.plane, y) + cr.offset,
      );
    }
    strip.flush();
  };
  return { run };
}
