// Runs in each engine, a browser too.

import type { Recipe } from './jobs.js';

export interface Order extends Recipe {
  /** Names its files in the suite's folder: `stem.in` and `stem.out`. */
  stem: string;
  /** How long to keep running it. */
  ms: number;
}

export interface Outcome {
  ms: number;
  /** SHA-256 of the output. */
  hash: string;
}

/** Enough for an engine to swap in optimised code, even if the job is slow. */
const LEAST_TIMINGS = 20;

function bestMs(run: () => unknown, ms: number, leastMs: number): number {
  const end = performance.now() + ms;
  let best = Number.POSITIVE_INFINITY;
  for (let timings = 0; timings < LEAST_TIMINGS || performance.now() < end; timings++) {
    const start = performance.now();
    let [runs, elapsed] = [0, 0];
    while (elapsed <= leastMs) {
      run();
      runs++;
      elapsed = performance.now() - start;
    }
    best = Math.min(best, elapsed / runs);
  }
  return best;
}

/** For a coarse clock, `leastMs` makes each timing span as many runs as take that long. */
export async function timeOrder(
  { entry, factory, parameters, ms }: Order,
  input: Uint8Array,
  leastMs = 0,
): Promise<Outcome & { output: Uint8Array }> {
  // The suite puts the built package beside this script.
  const built = await import(new URL(`dist/${entry}.js`, import.meta.url).href);
  const converter = built[factory](...parameters);
  converter.input.data.set(input);
  const best = bestMs(() => converter.run(), ms, leastMs);
  const { buffer, byteOffset, byteLength } = converter.output.data;
  const output = new Uint8Array(buffer, byteOffset, byteLength).slice();
  converter.dispose();
  const hash = new Uint8Array(await crypto.subtle.digest('SHA-256', output)).join();
  return { ms: best, hash, output };
}
