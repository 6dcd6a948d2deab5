// The one workspace that all copying conversions share. Users never get a view of it.

import { Pipeline } from '../pipeline/pipeline.js';
import { makePlan } from '../plan/plan.js';
import { describeSide, type Request } from '../plan/request.js';
import { kernelModule } from '../wasm/module.js';
import { Workspace } from '../wasm/workspace.js';

/** Past either limit, the cached pipelines are dropped and made again as they are needed. */
const MOST_PIPELINES = 64;
const MOST_BYTES = 6 * 2 ** 20;

const MOST_KEPT_BYTES = 64e6;

const pipelines = new Map<string, Pipeline>();
let workspace: Workspace | undefined;

export function sharedWorkspace(): Workspace {
  workspace ??= new Workspace(kernelModule());
  return workspace;
}

/** Equal keys mean equal plans. */
export function keyOf(request: Request): string {
  const { source, target, rect, fitting, precision, kernel, upsample } = request;
  const turn = 4 * +request.reversesRows + 2 * +request.reversesColumns + +request.transposes;
  const geometry = `${rect.width} ${rect.height} ${rect.x % Math.max(source.format.planes[0].span, 2)} ${rect.y & 1} ${turn} ${fitting ? JSON.stringify([fitting, target.width, target.height]) : ''}`;
  return `${describeSide(source)} ${describeSide(target)} ${geometry} ${precision} ${kernel} ${upsample} ${request.finish?.key} ${JSON.stringify(request.light)}`;
}

/** Lets go of a memory that a quarter turn has made large, as wasm memory can't shrink. */
export function trimShared(): void {
  if (!workspace || workspace.bytes.length <= MOST_KEPT_BYTES) return;
  pipelines.clear();
  workspace = undefined;
}

export function sharedPipeline(
  request: Request,
  requestKey: string,
  pixelStrides: number[],
): Pipeline {
  const key = `${requestKey} ${pixelStrides.join()}`;
  let pipeline = pipelines.get(key);
  if (pipeline) return pipeline;

  const plan = makePlan(request);
  const shared = sharedWorkspace();
  if (pipelines.size >= MOST_PIPELINES || shared.top > MOST_BYTES) {
    pipelines.clear();
    shared.reset();
  }
  pipeline = new Pipeline(plan, shared, pixelStrides);
  pipelines.set(key, pipeline);
  return pipeline;
}
