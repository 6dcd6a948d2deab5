// Long work on the main thread, done in slices so that the event loop turns between them.

import { setImmediate as nextTurn } from 'node:timers/promises';

/** For all jobs together, in one turn of the loop. The step that passes it is still finished. */
const SLICE_MS = 2;

/** What one step may write of a new buffer. */
export const STEP_BYTES = 2 ** 18;

/** Work that yields wherever it may be paused. */
export type Steps<Result = void> = Generator<void, Result>;

interface Job {
  steps: Steps<unknown>;
  resolve(result: unknown): void;
  reject(error: unknown): void;
}

const jobs: Job[] = [];

/** Returns whether the job has ended. */
function advance({ steps, resolve, reject }: Job): boolean {
  try {
    const { done = false, value } = steps.next();
    if (done) resolve(value);
    return done;
  } catch (error) {
    reject(error);
    return true;
  }
}

async function runJobs(): Promise<void> {
  while (jobs.length > 0) {
    await nextTurn();
    const deadline = performance.now() + SLICE_MS;
    do {
      if (advance(jobs[0])) jobs.shift();
    } while (jobs.length > 0 && performance.now() < deadline);
  }
}

/** Jobs run in the order of their arrival, and each ends before the next begins. */
export function inSlices<Result>(steps: Steps<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    if (jobs.push({ steps, resolve, reject }) === 1) void runJobs();
  });
}

function* concatenation(parts: Uint8Array[]): Steps<Buffer> {
  const whole = Buffer.allocUnsafe(parts.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const part of parts) {
    for (let at = 0; at < part.length; at += STEP_BYTES) {
      whole.set(part.subarray(at, at + STEP_BYTES), offset + at);
      yield;
    }
    offset += part.length;
  }
  return whole;
}

export function concatInSlices(parts: Uint8Array[]): Promise<Buffer> {
  return inSlices(concatenation(parts));
}
