import sharedKernels from '../../../build/wasm/kernels-shared.js';
import { describePlan, makePlan, type Plan } from '../../engine/plan/plan.js';
import { resolveRequest, targetObject } from '../../engine/request/resolve.js';
import { convertOptionsOf } from '../../engine/request/sized-options.js';
import { handleOf } from '../../engine/run/handle.js';
import {
  checkResidence,
  type ResidentFrames,
  residentPipeline,
} from '../../engine/run/resident.js';
import { disposed } from '../../engine/run/run-checks.js';
import { sharedWorkspace } from '../../engine/run/shared-pipelines.js';
import { compileError, moduleBytes } from '../../engine/wasm/module.js';
import { OVERREAD_BYTES, outOfMemory, PAGE_BYTES } from '../../engine/wasm/workspace.js';
import type { PixelFormat } from '../../format/formats.js';
import { roundUp } from '../../format/size.js';
import type { Usable } from '../../support/disposal.js';
import type { Frame, FrameShape, TargetShape } from '../../types/frames.js';
import type { ConvertOptions, Kernel } from '../../types/options.js';
import { ENGINE } from '../main/engine.js';
import { reclaim } from './reclaim.js';
import type { WorkerGroup } from './worker-group.js';

/** A conversion that a pool's threads share. */
export interface PoolConverter extends Usable {
  /** The kernels that really run. */
  readonly kernel: Kernel;
  /** The plan as text: a line for each step. */
  describe(): string;
  /** The frame that `run` reads. Leave it alone until the run has ended. */
  readonly input: Frame;
  /** The frame that `run` writes. Each run overwrites it. */
  readonly output: Frame;
  /** Converts `input` to `output`. A call made during another waits its turn. */
  run(): Promise<Frame>;
  /** Has the workers let go of the frames, after any runs that are waiting. */
  dispose(): void;
}

/** Regions start on multiples of this, so that no two threads write to one cache line. */
const REGION_BYTES = 4096;
const BANDS_PER_THREAD = 16;
const LEAST_BAND_ROWS = 8;
/** A band starts by making rows that the one before made too, if it turns or scales. */
const WHOLE_BAND_ROWS = 32;

let compiled: Promise<WebAssembly.Module> | undefined;
let lastId = 0;

interface Registration {
  workers: WorkerGroup;
  id: number;
  bytes: number;
}

function drop({ workers, id, bytes }: Registration): void {
  // A pool that has ended has nothing to drop.
  workers.send(() => ({ type: 'drop', id, bytes })).catch(() => {});
}

const forgotten = new FinalizationRegistry(drop);

async function compileShared(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(moduleBytes(sharedKernels));
  } catch (cause) {
    throw compileError(cause);
  }
}

/** Shared memory is sized up front, so the pipeline is built once to see what it takes. */
function pipelineBytes(plan: Plan): number {
  const workspace = sharedWorkspace(ENGINE);
  const start = workspace.top;
  residentPipeline(plan, workspace);
  const bytes = workspace.top - start;
  workspace.top = start;
  return bytes;
}

function sharedMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    reclaim(bytes);
    return new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
  } catch (cause) {
    throw outOfMemory(bytes, cause);
  }
}

export async function createSharedConverter(
  workers: WorkerGroup,
  shape: FrameShape,
  target: PixelFormat | TargetShape,
  options: ConvertOptions | undefined,
): Promise<PoolConverter> {
  const targetShape = targetObject(target);
  const request = resolveRequest(ENGINE, shape, targetShape, options);
  const residence = checkResidence(request, shape, targetShape, options);
  const plan = makePlan(ENGINE, request);
  // Copied now, as the caller may change them while the module compiles.
  const { colorSpace, chromaLocation, alphaMode } = request.target;
  const { format, width, height } = targetShape;
  const conversion = {
    target: { format, width, height, colorSpace, chromaLocation, alphaMode },
    options: {
      ...convertOptionsOf(options ?? {}, []),
      background: request.fitting?.background,
      flatten: request.flatten,
    },
  };
  compiled ??= compileShared();
  const module = await compiled;

  // In order: the row counter, each thread's scratch, the input and the output.
  const threads = workers.threads.length;
  const scratchBytes = roundUp(pipelineBytes(plan), REGION_BYTES);
  const inputAddress = REGION_BYTES + threads * scratchBytes;
  const outputAddress = inputAddress + roundUp(residence.inputBytes, REGION_BYTES);
  const memory = sharedMemory(outputAddress + residence.outputBytes + OVERREAD_BYTES);
  const frames = residence.framesAt(memory.buffer, inputAddress, outputAddress);
  const { input, output } = frames;
  const nextRow = new Int32Array(memory.buffer, 0, 1);
  const bandRows = roundUp(
    Math.max(request.target.height / (threads * BANDS_PER_THREAD), LEAST_BAND_ROWS),
    plan.movesRows ? WHOLE_BAND_ROWS : Math.max(2, 1 << request.target.format.shiftY),
  );

  const id = ++lastId;
  await workers.send((index) => {
    const scratch = REGION_BYTES + index * scratchBytes;
    // The memory goes last: after one, Bun 1.3 garbles each object that a message holds twice.
    const assignment = { ...conversion, scratch, input, output, nextRow, bandRows, module, memory };
    return { type: 'add', id, assignment };
  });

  const registration = { workers, id, bytes: memory.buffer.byteLength };
  return converterOn(plan, registration, { ...frames, nextRow });
}

type Held = ResidentFrames & { nextRow: Int32Array };

/** Apart from the set-up, so that no closure here keeps the memory once `held` is cleared. */
function converterOn(
  plan: Plan,
  registration: Registration,
  held: Held | undefined,
): PoolConverter {
  const { workers, id } = registration;
  // Any way to run the converter keeps `held` alive, a bare `run` or a queued call included.
  forgotten.register(held as Held, registration);
  const frames = (): Held => held ?? disposed();
  let latest: Promise<void> = Promise.resolve();
  return handleOf(frames, () => held, {
    kernel: plan.kernel,
    describe: () => describePlan(plan),
    async run(first?: unknown, second?: unknown) {
      const own = frames();
      own.checkRun(first, second);
      const running = latest.then(() => {
        Atomics.store(own.nextRow, 0, 0);
        return workers.send(() => ({ type: 'run', id }));
      });
      latest = running.catch(() => {});
      await running;
      return own.output;
    },
    dispose() {
      held = undefined;
      latest.then(() => drop(registration));
    },
  });
}
