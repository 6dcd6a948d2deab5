// The layer: the source in the target's colours and depth, a row at a time, each channel in a plane.

import type { Engine } from '../../engine/engine.js';
import type { Line } from '../../engine/pipeline/line.js';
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
import { feed, sourceStride, stopFeeding } from '../../engine/run/staging.js';
import { type Workspace, withScratch } from '../../engine/wasm/workspace.js';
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

/** A layer of whole 8-bit pixels: BGRA if the source is, which needs no reordering, and otherwise RGBA. */
export function pixelLayer(side: Side, { format, colorSpace }: Side): Picture {
  return pictureOf({
    ...side,
    format: formatInfo(format.name === 'BGRA' ? 'BGRA' : 'RGBA'),
    colorSpace,
  });
}

/** The bytes of one colour sample of a layer. */
export function sampleBytesOf({ reals, depth }: Picture): 1 | 2 | 4 {
  return reals ? 4 : depth > 8 ? 2 : 1;
}

/** 8-bit RGB is made as whole pixels, which the fused kernels write fastest, and then split into planes. */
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

/** Calls `use` with the layer's lines, which make rows as they are asked for. What it allocates is then freed. */
export function withLayer<Result>(
  request: Request,
  layer: Picture,
  sources: PlaneView[],
  use: (workspace: Workspace, lines: Line[]) => Result,
): Result {
  const engine: Engine = { ...ENGINE, planSteps: (own) => layerSteps(own, layer) };
  const key = `${describePicture(layer)} ${keyOf(request)}`;
  const pipeline = sharedPipeline(engine, request, key, sources);
  const { workspace, targets } = pipeline;
  return withScratch(workspace, () => {
    for (const { line } of targets) {
      const stride = roundUp(line.rowBytes, 64);
      const rows = nextPowerOfTwo(line.depth + HELD_ROWS - 1);
      line.placeRing(workspace.allocate(stride * rows), stride, rows);
    }
    sources.forEach((view, index) => {
      const fitting = Math.min(CHUNK_BYTES / sourceStride(view), MOST_CHUNK_ROWS);
      const depth = pipeline.sources[index].depth + 1;
      const chunkRows = depth >= view.rows ? view.rows : Math.max(Math.ceil(fitting / 2), 2);
      feed(pipeline, index, view, nextPowerOfTwo(chunkRows), depth);
    });
    pipeline.reset();
    const lines = targets.map(({ line, copyOf }) => copyOf ?? line);
    const result = use(workspace, lines);
    stopFeeding(pipeline);
    return result;
  });
}
