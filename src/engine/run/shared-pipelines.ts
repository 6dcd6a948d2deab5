// The one workspace that all copying conversions share. Users never get a view of it.

import type { PlaneView } from '../../format/view.js';
import type { Engine } from '../engine.js';
import { Pipeline } from '../pipeline/pipeline.js';
import { makePlan } from '../plan/plan.js';
import type { Request } from '../request/request.js';
import type { KernelModule } from '../wasm/module.js';
import { Workspace } from '../wasm/workspace.js';

/** Past either limit, the cached pipelines are dropped and made again as they are needed. */
const MOST_PIPELINES = 64;
const MOST_BYTES = 6 * 2 ** 20;

const MOST_KEPT_BYTES = 64e6;

interface Shared {
  workspace: Workspace;
  pipelines: Map<string, Pipeline>;
}

/** The owner is a kernel module, unless a caller names another to have a workspace to itself. */
const sharedByOwner = new Map<object, Shared>();

function sharedOf(kernels: KernelModule, owner: object = kernels): Shared {
  let shared = sharedByOwner.get(owner);
  if (!shared) {
    shared = { workspace: new Workspace(kernels.compiled()), pipelines: new Map() };
    sharedByOwner.set(owner, shared);
  }
  return shared;
}

export function sharedWorkspace({ kernels }: Pick<Engine, 'kernels'>): Workspace {
  return sharedOf(kernels).workspace;
}

/** Lets go of a memory that a quarter turn has made large, as wasm memory can't shrink. */
export function trimShared(owner: object): void {
  const shared = sharedByOwner.get(owner);
  if (shared && shared.workspace.bytes.length > MOST_KEPT_BYTES) sharedByOwner.delete(owner);
}

export function sharedPipeline(
  engine: Engine,
  request: Request,
  requestKey: string,
  sources: PlaneView[],
  owner?: object,
): Pipeline {
  const pixelStrides = sources.map((view) => view.pixelStride);
  const key = `${requestKey} ${pixelStrides.join()}`;
  const { workspace, pipelines } = sharedOf(engine.kernels, owner);
  let pipeline = pipelines.get(key);
  if (pipeline) return pipeline;

  const plan = makePlan(engine, request);
  if (pipelines.size >= MOST_PIPELINES || workspace.top > MOST_BYTES) {
    pipelines.clear();
    workspace.reset();
  }
  pipeline = new Pipeline(plan, workspace, pixelStrides);
  pipelines.set(key, pipeline);
  return pipeline;
}
