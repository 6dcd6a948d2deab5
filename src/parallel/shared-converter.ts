import sharedKernelsHex from '../../build/wasm/kernels-shared.js';
import { makePlan, type Plan } from '../engine/plan.js';
import { resolveRequest, targetObject } from '../engine/request.js';
import { checkResidence, residentFrames, residentPipeline } from '../engine/resident.js';
import { bytesOfHex, compileError } from '../engine/wasm.js';
import { sharedWorkspace } from '../engine/window.js';
import { OVERREAD_BYTES, outOfMemory, PAGE_BYTES } from '../engine/workspace.js';
import type { PixelFormat } from '../format/formats.js';
import { roundUp } from '../format/geometry.js';
import type { ConvertOptions, Frame, FrameShape, Kernel, TargetShape } from '../types.js';
import type { Crew } from './crew.js';
import { weigh } from './protocol.js';

/** A conversion that a pool's threads share. */
export interface PoolConverter {
  /** The kernels that really run. */
  readonly kernel: Kernel;
  /** The frame that `run` reads. Leave it alone until the run has ended. */
  readonly input: Frame;
  /** The frame that `run` writes. Each run overwrites it. */
  readonly output: Frame;
  /** Converts `input` to `output`. A call made during another waits its turn. */
  run(): Promise<Frame>;
}

/** Regions start on multiples of this, so that no two threads write to one cache line. */
const REGION_BYTES = 4096;
const BANDS_PER_THREAD = 16;
const LEAST_BAND_ROWS = 8;

let compiled: Promise<WebAssembly.Module> | undefined;
let lastId = 0;

const forgotten = new FinalizationRegistry<{ crew: Crew; id: number }>(({ crew, id }) => {
  // A pool that has ended has nothing to drop.
  crew.send(() => ({ type: 'drop', id })).catch(() => {});
});

async function compileShared(): Promise<WebAssembly.Module> {
  try {
    return await WebAssembly.compile(bytesOfHex(sharedKernelsHex));
  } catch (cause) {
    throw compileError(cause);
  }
}

/** Shared memory is sized up front, so the pipeline is built once to see what it takes. */
function pipelineBytes(plan: Plan): number {
  const workspace = sharedWorkspace();
  const start = workspace.top;
  residentPipeline(plan, workspace);
  const bytes = workspace.top - start;
  workspace.top = start;
  return bytes;
}

function sharedMemory(bytes: number): WebAssembly.Memory {
  const pages = Math.ceil(bytes / PAGE_BYTES);
  try {
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages, shared: true });
    weigh(memory);
    return memory;
  } catch (cause) {
    throw outOfMemory(bytes, cause);
  }
}

export async function createSharedConverter(
  crew: Crew,
  shape: FrameShape,
  target: PixelFormat | TargetShape,
  options: ConvertOptions | undefined,
): Promise<PoolConverter> {
  const targetShape = targetObject(target);
  const request = resolveRequest(shape, targetShape, options);
  const residence = checkResidence(request, shape, targetShape);
  const plan = makePlan(request);
  compiled ??= compileShared();
  const module = await compiled;

  // In order: the row counter, each thread's scratch, the input and the output.
  const threads = crew.threads.length;
  const scratchBytes = roundUp(pipelineBytes(plan), REGION_BYTES);
  const inputAddress = REGION_BYTES + threads * scratchBytes;
  const outputAddress = inputAddress + roundUp(residence.inputBytes, REGION_BYTES);
  const memory = sharedMemory(outputAddress + residence.outputBytes + OVERREAD_BYTES);
  const { input, output } = residentFrames(
    request,
    residence,
    memory.buffer,
    inputAddress,
    outputAddress,
  );
  const nextRow = new Int32Array(memory.buffer, 0, 1);
  const bandRows = roundUp(
    Math.max(request.rect.height / (threads * BANDS_PER_THREAD), LEAST_BAND_ROWS),
    2,
  );

  const id = ++lastId;
  await crew.send((index) => {
    const scratch = REGION_BYTES + index * scratchBytes;
    const assignment = { request, module, memory, scratch, input, output, nextRow, bandRows };
    return { type: 'add', id, assignment };
  });

  const runNow = async (): Promise<Frame> => {
    Atomics.store(nextRow, 0, 0);
    await crew.send(() => ({ type: 'run', id }));
    return output;
  };
  let latest = Promise.resolve(output);
  const run = (): Promise<Frame> => {
    latest = latest.then(runNow, runNow);
    return latest;
  };
  // Any way to run the converter keeps `runNow` alive, a bare `run` or a queued call included.
  forgotten.register(runNow, { crew, id });
  return { kernel: plan.kernel, input, output, run };
}
