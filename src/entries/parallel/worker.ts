// Runs in each worker. The build inlines it as text, so no bundler has to find a worker file.

import type * as WorkerThreads from 'node:worker_threads';
import { makePlan } from '../../engine/plan/plan.js';
import { resolveRequest } from '../../engine/request/resolve.js';
import { attachFrames, residentPipeline } from '../../engine/run/resident.js';
import { Workspace } from '../../engine/wasm/workspace.js';
import { PLANNER } from '../main/planner.js';
import { type Assignment, type Command, nodeModule } from './protocol.js';
import { reclaim } from './reclaim.js';

const runners = new Map<number, () => void>();

function runnerOf(assignment: Assignment): () => void {
  const { input, target, options, nextRow, bandRows } = assignment;
  const request = resolveRequest(PLANNER, input, target, options);
  const { height } = request.target;
  const workspace = new Workspace(assignment.module, assignment.memory);
  workspace.top = assignment.scratch;
  const pipeline = residentPipeline(makePlan(PLANNER, request), workspace);
  attachFrames(pipeline, assignment.input, assignment.output);
  // Bands go to whoever is free, so a worker that wakes late holds nobody up.
  return () => {
    let start = Atomics.add(nextRow, 0, bandRows);
    for (; start < height; start = Atomics.add(nextRow, 0, bandRows)) {
      pipeline.runResident(start, Math.min(start + bandRows, height));
    }
  };
}

/** Resolves once the lock is held. It is released only when this worker ends. */
function holdLock(name: string): Promise<void> {
  return new Promise((held, failed) => {
    navigator.locks.request(name, () => new Promise(() => held())).catch(failed);
  });
}

async function obey(command: Command): Promise<void> {
  if (command.type === 'start') return command.lock ? holdLock(command.lock) : undefined;
  if (command.type === 'add') runners.set(command.id, runnerOf(command.assignment));
  else if (command.type === 'run') runners.get(command.id)?.();
  else if (command.type === 'stop') runners.clear();
  else if (runners.delete(command.id)) reclaim(command.bytes);
}

const parentPort = nodeModule<typeof WorkerThreads>('node:worker_threads')?.parentPort;
const port = (parentPort ?? globalThis) as unknown as MessagePort;

port.addEventListener('message', async ({ data }) => {
  port.postMessage(await obey(data).then(() => null, String));
});
port.addEventListener('messageerror', () => port.postMessage('it could not read a message'));
