// Two frames as rows in wasm memory, with each channel in a plane.

import type { Line } from '../../engine/pipeline/line.js';
import { Pipeline } from '../../engine/pipeline/pipeline.js';
import type { TargetLine } from '../../engine/pipeline/row-needs.js';
import { wholeJob } from '../../engine/plan/job.js';
import { channelWidth, planarLayout } from '../../engine/plan/picture.js';
import { makePlan } from '../../engine/plan/plan.js';
import type { Step } from '../../engine/plan/step.js';
import { keyOf } from '../../engine/request/request.js';
import { feed, sourceStride, stopFeeding } from '../../engine/run/staging.js';
import { Workspace, withScratch } from '../../engine/wasm/workspace.js';
import { nextPowerOfTwo } from '../../format/size.js';
import { isolate } from '../../ops/pack/repack.js';
import { ENGINE } from '../main/engine.js';
import type { Operand } from './operand.js';

/** Lines keep bands of this many rows, which lie a stride apart. */
export const BAND_ROWS = 16;
/** Of each source plane, about this much is copied in at a time. */
const CHUNK_BYTES = 16 * 1024;

/** Two pipelines run at once, and the shared workspace could drop one to make room for the other. */
let ownWorkspace: Workspace | undefined;
let latest: { key: string; pipelines: Pipeline[] } | undefined;

/** One channel of one frame. */
export interface ChannelRows {
  line: Line;
  /** Gets the band that starts at row `top` ready. */
  load(top: number, rows: number): void;
}

function rowsOf({ line, copyOf }: TargetLine): ChannelRows {
  // A source's own rows are copied in whole bands.
  if (copyOf) return { line: copyOf, load: (top) => copyOf.row(top) };
  return {
    line,
    load(top, rows) {
      for (let y = top; y < top + rows; y++) line.row(y);
    },
  };
}

function pipelineOf(workspace: Workspace, { request, picture, views }: Operand): Pipeline {
  const layout = planarLayout(picture);
  // A rectangle that starts within a chroma sample may touch one more of them.
  const [across, down] = picture.sitings;
  const size = { width: picture.width + across.lead, height: picture.height + down.lead };
  const takeApart: Step = {
    name: 'take apart',
    job: { ...wholeJob(request), target: { ...picture, ...size, layout } },
    stage(graph, channels) {
      const planes = channels.map((samples, channel) =>
        isolate(graph, samples, layout.sampleBytes, channelWidth(picture, channel)),
      );
      // Channels take turns at a band, so the rows that they share must last that long.
      for (const { line } of graph.stages.flatMap(({ outputs }) => outputs)) line.depth = BAND_ROWS;
      return planes;
    },
  };
  const plan = makePlan({ ...ENGINE, planSteps: () => [takeApart] }, request);
  const pixelStrides = views.map(({ pixelStride }) => pixelStride);
  const pipeline = new Pipeline(plan, workspace, pixelStrides);
  for (const { line } of pipeline.targets) {
    line.depth = BAND_ROWS;
    line.allocateScratch(workspace);
  }
  return pipeline;
}

/** A clip's frames are all alike, so the latest pair of pipelines is kept. */
function pipelinesOf(workspace: Workspace, operands: Operand[]): Pipeline[] {
  const key = operands
    .map(({ request, views }) => `${keyOf(request)} ${views.map(({ pixelStride }) => pixelStride)}`)
    .join();
  if (latest?.key !== key) {
    latest = undefined;
    workspace.reset();
    latest = { key, pipelines: operands.map((operand) => pipelineOf(workspace, operand)) };
  }
  return latest.pipelines;
}

/** Calls `use` with the rows of each channel of each frame. What it allocates is then freed. */
export function withRows<Result>(
  operands: Operand[],
  use: (workspace: Workspace, sides: ChannelRows[][]) => Result,
): Result {
  ownWorkspace ??= new Workspace(ENGINE.kernels.compiled());
  const workspace = ownWorkspace;
  const pipelines = pipelinesOf(workspace, operands);
  return withScratch(workspace, () => {
    const sides = pipelines.map((pipeline, side) => {
      operands[side].views.forEach((view, plane) => {
        const fitting = Math.ceil(CHUNK_BYTES / sourceStride(view));
        const chunkRows = nextPowerOfTwo(Math.max(fitting, BAND_ROWS));
        feed(pipeline, plane, view, chunkRows, pipeline.sources[plane].depth);
      });
      pipeline.reset();
      return pipeline.targets.map(rowsOf);
    });
    const result = use(workspace, sides);
    pipelines.forEach(stopFeeding);
    return result;
  });
}
