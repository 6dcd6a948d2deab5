// The layer: the source in the target's colours and depth, a row at a time, each channel in a plane.

import { type Engine, type Feature, offerOf } from '../engine/engine.js';
import type { Line } from '../engine/pipeline/line.js';
import type { Pipeline } from '../engine/pipeline/pipeline.js';
import { isolate } from '../ops/pack/repack.js';
import { storedChannels } from '../ops/pack/unpack.js';
import { keyOf, type Request } from '../engine/request/request.js';
import { sharedPipeline } from '../engine/run/shared-pipelines.js';
import { feed, stagedStride, stagingAddress } from '../engine/run/staging.js';
import { ringOf } from '../engine/run/strips.js';
import { type FormatInfo, formatInfo, planarRgb } from '../format/formats.js';
import { nextPowerOfTwo, roundUp } from '../format/size.js';
import type { PlaneView } from '../format/view.js';
import { ENGINE } from '../main/engine.js';

/** Row 0 and column 0 of its lines lie at `x` and `y` in the target. */
export interface Layer {
  format: FormatInfo;
  x: number;
  y: number;
  /** The colours, and then any alpha. */
  lines: Pick<Line, 'row'>[];
}

/** Lays a layer on a canvas. It allocates all that it needs when it is made. */
export interface Painter {
  run(layer: Layer): void;
}

/** Of a source plane, about this much is copied in at a time. */
const CHUNK_BYTES = 64 * 1024;
const MOST_CHUNK_ROWS = 64;
/** The two rows that share chroma are blended together, and stages may make them in other pairs. */
const HELD_ROWS = 4;

/** Bytes of RGB are made as whole pixels, for which the fused kernels are, and then taken apart. */
function planesOfBytes(name: 'RGBA' | 'RGBX'): FormatInfo {
  return { ...formatInfo(name === 'RGBA' ? 'I444A' : 'I444'), name, isRgb: true };
}

/** The planar format of a layer for this target: 4:4:4, unless it `sharesChroma` as the target does. */
export function layerFormat(
  target: FormatInfo,
  hasAlpha: boolean,
  sharesChroma = false,
): FormatInfo {
  const { isRgb, depth, shiftX, shiftY, colors } = target;
  if (isRgb && depth <= 8) return planesOfBytes(hasAlpha ? 'RGBA' : 'RGBX');
  if (isRgb) return hasAlpha ? planarRgb(depth, depth) : formatInfo(`GBRP${depth}`);
  const sampling = sharesChroma && shiftX ? (shiftY ? 420 : 422) : 444;
  const suffix = depth > 8 ? `P${depth}` : '';
  if (!hasAlpha) return formatInfo(`I${colors.length === 1 ? 400 : sampling}${suffix}`);
  if (depth < 16) return formatInfo(`I444A${suffix}`);
  const opaque = formatInfo('I444P16');
  const planes = formatInfo('I444AP12').planes;
  return { ...opaque, planes, alpha: { ...opaque.colors[0], plane: 3 } };
}

const takeApart: Feature = {
  phase: 'output',
  plan(job, { next }) {
    const { target } = job;
    const format = formatInfo(target.format.name);
    if (format.planes.length > 1 || target.format.planes.length === 1) return undefined;
    const pixels = next({ ...job, target: { ...target, format } });
    return {
      ...pixels,
      stage: (graph, channels) =>
        storedChannels(format, pixels.stage(graph, channels), [4]).map(
          (samples) => isolate(graph, samples, 1, target.width).line,
        ),
    };
  },
};

const LAYER_ENGINE: Engine = {
  ...offerOf([...ENGINE.features, takeApart], ENGINE),
  kernels: ENGINE.kernels,
};

export function layerPipeline(request: Request, sources: PlaneView[]): Pipeline {
  const { depth, planes } = request.target.format;
  const key = `layer ${depth} ${planes.length} ${keyOf(request)}`;
  const pixelStrides = sources.map((view) => view.pixelStride);
  return sharedPipeline(LAYER_ENGINE, request, key, pixelStrides);
}

/** The layer's lines, which make rows as they are asked for. The memory must not grow after this. */
export function openLayer(pipeline: Pipeline, sources: PlaneView[]): Line[] {
  const { workspace, plan } = pipeline;
  for (const { line } of pipeline.targets) {
    const [stride, rows] = [roundUp(line.rowBytes, 64), nextPowerOfTwo(line.depth + HELD_ROWS - 1)];
    line.placeRing(workspace.allocate(stride * rows), stride, rows);
  }
  const rings = sources.map((view, index) => {
    const fitting = Math.min(CHUNK_BYTES / stagedStride(view), MOST_CHUNK_ROWS);
    const chunkRows = nextPowerOfTwo(Math.max(Math.ceil(fitting / 2), 2));
    const ring = ringOf(chunkRows, pipeline.sources[index].depth + 1, view.rows, false);
    const free = workspace.allocate(Math.min(ring.rows, view.rows) * stagedStride(view) + 128);
    return { ring, address: stagingAddress(free, view, 0) };
  });
  pipeline.reset();
  rings.forEach(({ ring, address }, index) => {
    const line = pipeline.sources[index];
    feed(line, workspace, address, sources[index], ring, plan.request.reversesRows);
  });
  const { colors, alpha } = plan.request.target.format;
  return [...colors, ...(alpha ? [alpha] : [])].map(({ plane }) => {
    const { line, copyOf } = pipeline.targets[plane];
    return copyOf ?? line;
  });
}

/** The pipeline is cached, and must not keep the user's buffers alive. */
export function closeLayer(pipeline: Pipeline): void {
  for (const line of pipeline.sources) line.fill = undefined;
}
