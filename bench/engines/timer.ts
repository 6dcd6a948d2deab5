// Runs in each engine: times the orders in a JSON file, and prints the best time of each.

import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import type { Recipe } from './jobs.js';

export interface Order extends Omit<Recipe, 'entry'> {
  entryUrl: string;
  inputPath: string;
  outputPath: string;
  /** How long to keep running it. */
  ms: number;
}

/** Enough for an engine to swap in optimised code, even if the job is slow. */
const LEAST_RUNS = 20;

function bestMs(run: () => unknown, ms: number): number {
  const end = performance.now() + ms;
  let best = Number.POSITIVE_INFINITY;
  for (let runs = 0; runs < LEAST_RUNS || performance.now() < end; runs++) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return best;
}

const orders: Order[] = JSON.parse(readFileSync(process.argv[2], 'utf8'));
const times: number[] = [];
for (const { entryUrl, factory, parameters, inputPath, outputPath, ms } of orders) {
  const converter = (await import(entryUrl))[factory](...parameters);
  converter.input.data.set(readFileSync(inputPath));
  times.push(bestMs(() => converter.run(), ms));
  const { buffer, byteOffset, byteLength } = converter.output.data;
  writeFileSync(outputPath, new Uint8Array(buffer, byteOffset, byteLength));
}
console.log(JSON.stringify(times));
