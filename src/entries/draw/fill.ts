import { convertWith } from '../../engine/convert.js';
import { planesOf } from '../../engine/frames.js';
import { Line } from '../../engine/pipeline/line.js';
import { checkBackground } from '../../engine/request/fitting.js';
import { sharedWorkspace } from '../../engine/run/shared-pipelines.js';
import { StagedRows } from '../../engine/run/staging.js';
import { type Workspace, withScratch } from '../../engine/wasm/workspace.js';
import { type FormatInfo, formatInfo } from '../../format/formats.js';
import { greatestCode } from '../../format/size.js';
import { rowSpan } from '../../format/view.js';
import type { Rect, Source } from '../../types/frames.js';
import type { Background } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';
import { Blender } from './blender.js';
import {
  blockWidth,
  type Canvas,
  checkPlacedRect,
  intersect,
  resolveCanvas,
  viewsWithin,
  wholeBlocks,
} from './canvas.js';
import { withIntent } from './labels.js';
import { layerOf } from './layer.js';
import { isBlendable, onPlainCopy } from './plain-copy.js';
import { repeat, repeated, SPARE_SAMPLES } from './scratch.js';

const STRIP_BYTES = 32 * 1024;

/** One element of each plane of `format`, in this colour as the canvas would code it. */
function elementsOf(canvas: Canvas, format: FormatInfo, color: Required<Background>): Uint8Array[] {
  const { r, g, b, alpha } = color;
  const width = blockWidth({ ...canvas, format });
  // Alpha is rounded once, at the canvas's depth.
  const opaque = greatestCode(canvas.format.alpha?.bits ?? 16);
  const pixel = [
    257 * r,
    257 * g,
    257 * b,
    Math.round((0xffff * Math.round(alpha * opaque)) / opaque),
  ];
  const data = Uint16Array.from(Array(width).fill(pixel).flat());
  const given: Source = { format: 'RGBA64', width, height: 1, data };
  const [source, colorSpace, options] = withIntent(given, canvas, { precision: 'exact' });
  const target = { format: format.name, colorSpace, alphaMode: canvas.alphaMode };
  return planesOf(convertWith(ENGINE, source, target, options)).map(({ data }, plane) =>
    data.subarray(0, format.planes[plane].elementBytes),
  );
}

function fillBlocks(
  workspace: Workspace,
  canvas: Canvas,
  area: Rect,
  elements: Uint8Array[],
): void {
  viewsWithin(canvas, area).forEach((view, plane) => {
    const rows = Math.min(Math.ceil(STRIP_BYTES / rowSpan(view)), view.rows);
    const strip = new StagedRows(workspace, view, rows);
    repeat(workspace, strip.address, rows * strip.stride, elements[plane]);
    for (let first = 0; first < view.rows; first += rows)
      strip.copyOut(first, Math.min(first + rows, view.rows));
  });
}

/** What lies above, below and beside the blocks. No two parts share a chroma sample. */
function edgesOf(area: Rect, blocks: Rect | undefined): Rect[] {
  if (!blocks) return [area];
  const [right, bottom] = [blocks.x + blocks.width, blocks.y + blocks.height];
  return [
    { ...area, height: blocks.y - area.y },
    { ...area, y: bottom, height: area.y + area.height - bottom },
    { ...blocks, x: area.x, width: blocks.x - area.x },
    { ...blocks, x: right, width: area.x + area.width - right },
  ].filter(({ width, height }) => width > 0 && height > 0);
}

/** Fills pixels that share a chroma sample or an element with pixels outside the area, by blending. */
function fillEdges(canvas: Canvas, edges: Rect[], color: Required<Background>): void {
  const { alpha, depth } = canvas.format;
  const format = formatInfo(`yuv${alpha ? 'a' : ''}444p${depth > 8 ? depth : ''}`);
  const codes = elementsOf(canvas, format, color).slice(0, 3);
  const opaque = layerOf(canvas, canvas.format, false);
  const workspace = sharedWorkspace(ENGINE);
  for (const area of edges) {
    withScratch(workspace, () => {
      const blender = new Blender(workspace, {
        canvas,
        area,
        stencil: { opacity: 1, rect: area },
        layer: opaque,
        isFast: false,
        goal: color.alpha,
      });
      const lines = codes.map((code) => {
        const line = new Line(0);
        line.place(repeated(workspace, code, area.width + 2 * SPARE_SAMPLES), 0);
        return line;
      });
      blender.run({ picture: opaque, x: area.x - SPARE_SAMPLES, y: area.y, lines });
    });
  }
}

function fillArea(canvas: Canvas, area: Rect, color: Required<Background>): void {
  const blocks = wholeBlocks(canvas, area);
  const edges = edgesOf(area, blocks);
  if (edges.length > 0) fillEdges(canvas, edges, color);
  if (!blocks) return;
  const elements = elementsOf(canvas, canvas.format, color);
  const workspace = sharedWorkspace(ENGINE);
  withScratch(workspace, () => fillBlocks(workspace, canvas, blocks, elements));
}

/**
 * Replaces a frame's pixels, or those in a rectangle, with an sRGB colour, and returns the frame.
 *
 * @example
 * const grid = fill(createFrame('I420', 1280, 720), { r: 0, g: 0, b: 0 });
 * fill(grid, { r: 255, g: 255, b: 255 }, { x: 638, y: 0, width: 4, height: 720 });
 */
export function fill<Target extends Source>(
  target: Target,
  color: Background,
  rect?: Partial<Rect>,
): Target {
  const canvas = resolveCanvas(target);
  const checked = checkBackground(color, 'color');
  const area = intersect(checkPlacedRect(canvas, rect ?? {}), canvas.visible);
  if (!area) return target;
  if (isBlendable(canvas.format)) fillArea(canvas, area, checked);
  else onPlainCopy(canvas, area, false, (copy) => fillArea(copy, area, checked));
  return target;
}
