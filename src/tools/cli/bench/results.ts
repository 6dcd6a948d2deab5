// Times one conversion each way, and turns the times into rates.

import { frameSize } from '../../../engine/frames.js';
import type { PixelFormat } from '../../../format/formats.js';
import type { Job } from './job.js';
import { race, type Timing } from './measure.js';
import { checkOutputs, type Way } from './ways.js';

export interface Result extends Timing, Pick<Way, 'precision' | 'kernel' | 'threads'> {
  from: PixelFormat;
  to: PixelFormat;
  /** The size of the input, after any crop. */
  width: number;
  height: number;
  outputWidth: number;
  outputHeight: number;
  fps: number;
  /** Of the input. */
  megapixelsPerSecond: number;
  /** Of the input and the output together. */
  gigabytesPerSecond: number;
}

const TURN_MS = 30;
const MOST_ROUNDS = 7;
/** Slow conversions get fewer rounds, so that one run of each way in each round fits in this. */
const BUDGET_MS = 1000;

async function roundsFor(ways: Way[]): Promise<number> {
  const start = performance.now();
  for (const way of ways) await way.run();
  const affordable = Math.ceil(BUDGET_MS / (performance.now() - start));
  return Math.min(affordable, MOST_ROUNDS);
}

export async function resultsOf(
  job: Job,
  ways: Way[],
  onProgress: (share: number) => void,
): Promise<Result[]> {
  const rounds = await roundsFor(ways);
  const onRound = (done: number): void => onProgress(done / rounds);
  const timings = await race(ways, { rounds, time: TURN_MS, onRound });
  const errors = checkOutputs(job, ways);
  const { source, target, rect } = job.request;
  const { width, height } = rect;
  const [from, to] = [source.format.name, target.format.name];
  const bytes = frameSize(from, width, height) + frameSize(to, target.width, target.height);
  return timings.map(({ name, ms, spread }, index) => {
    const { precision, kernel, threads } = ways[index];
    const fps = 1000 / ms;
    return {
      name,
      ...{ from, to, width, height, outputWidth: target.width, outputHeight: target.height },
      ...{ precision, kernel, threads, ms, spread, fps },
      megapixelsPerSecond: (width * height * fps) / 1e6,
      gigabytesPerSecond: (bytes * fps) / 1e9,
      error: errors[index],
    };
  });
}
