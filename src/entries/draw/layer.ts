// The layer: the source in the target's colours and depth, a row at a time, each channel in a plane.

import type { Engine } from '../../engine/engine.js';
import type { Line } from '../../engine/pipeline/line.js';
import type { Pipeline } from '../../engine/pipeline/pipeline.js';
import { wholeJob } from '../../engine/plan/job.js';
import {
  atDepth,
  describePicture,
  type Picture,
  pictureOf,
  planarLayout,
} from '../../engine/plan/picture.js';
import { planSteps } from '../../engine/plan/planner.js';
import type { Step } from '../../engine/plan/step.js';
import { keyOf, type Request } from '../../engine/request/request.js';
import type { Side } from '../../engine/request/side.js';
import { sharedPipeline } from '../../engine/run/shared-pipelines.js';
import { feed, stagedStride, stagingAddress } from '../../engine/run/staging.js';
import { ringOf } from '../../engine/run/strips.js';
import { type FormatInfo, formatInfo } from '../../format/formats.js';
import { nextPowerOfTwo, roundUp } from '../../format/size.js';
import type { PlaneView } from '../../format/view.js';
import { isolate } from '../../ops/pack/repack.js';
import { ENGINE } from '../main/engine.js';

/** Row 0 and column 0 of its lines lie at `x` and `y` in the target. */
export interface Layer {
  picture: Picture;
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

/**
 * The layer for a target of this format, with `side`'s size and colours. It is 4:4:4, unless it
 * `sharesChroma` as the target does.
 */
export function layerOf(
  side: Side,
  format: FormatInfo,
  hasAlpha: boolean,
  sharesChroma = false,
  depth = Math.max(format.depth, 8),
): Picture {
  const like = pictureOf({ ...side, format });
  const layer = atDepth(like, depth, hasAlpha ? depth : 0);
  if (hasAlpha) return layer;
  return {
    ...layer,
    bits: like.bits.map(() => depth),
    sitings: sharesChroma ? like.sitings : layer.sitings,
  };
}

/** For 8-bit RGB that stays as pixels: the `source`'s own where they have alpha last. */
export function pixelLayer(side: Side, { format, colorSpace }: Side): Picture {
  return pictureOf({
    ...side,
    format: formatInfo(format.name === 'BGRA' ? 'BGRA' : 'RGBA'),
    colorSpace,
  });
}

/** Of a layer's colours. */
export function sampleBytesOf({ reals, depth }: Picture): 1 | 2 | 4 {
  return reals ? 4 : depth > 8 ? 2 : 1;
}

/** Bytes of RGB are made as whole pixels, for which the fused kernels are, and then taken apart. */
function layerSteps(request: Request, layer: Picture): Step[] {
  const job = { ...wholeJob(request), target: layer };
  const steps = planSteps(request, job);
  if (layer.layout || !layer.isRgb || layer.depth > 8) return steps;
  const takeApart: Step = {
    name: 'take apart',
    job: { ...job, source: layer, target: { ...layer, layout: planarLayout(layer) } },
    stage: (graph, pixels) => pixels.map((samples) => isolate(graph, samples, 1, layer.width)),
  };
  return [...steps, takeApart];
}

export function layerPipeline(request: Request, layer: Picture, sources: PlaneView[]): Pipeline {
  const engine: Engine = { ...ENGINE, planSteps: (own) => layerSteps(own, layer) };
  const pixelStrides = sources.map((view) => view.pixelStride);
  return sharedPipeline(
    engine,
    request,
    `${describePicture(layer)} ${keyOf(request)}`,
    pixelStrides,
  );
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
    feed(line, workspace, address, sources[index], ring, !!plan.request.reversesRows);
  });
  return pipeline.targets.map(({ line, copyOf }) => copyOf ?? line);
}

/** The pipeline is cached, and must not keep the user's buffers alive. */
export function closeLayer(pipeline: Pipeline): void {
  for (const line of pipeline.sources) line.fill = undefined;
}
