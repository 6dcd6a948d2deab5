// Runs in each engine: does the jobs in a JSON file, and writes their results and what it really is.

import { Buffer } from 'node:buffer';
import { readFileSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { init } from '../../build/dist/index.js';
import { RELAXED_INSTRUCTIONS } from '../../src/engine/wasm/relaxed.js';
import { init as initSource } from '../../src/index.js';
import { runJob } from './run-job.js';

const [jobsPath, wasmPath] = process.argv.slice(2);

let isRelaxed = false;
WebAssembly.Module = new Proxy(WebAssembly.Module, {
  construct(Module, [bytes]) {
    isRelaxed ||= RELAXED_INSTRUCTIONS.some(([, code]) => Buffer.from(bytes).includes(code, 'hex'));
    return new Module(bytes);
  },
});

if (wasmPath) {
  const kernels = new WebAssembly.Module(readFileSync(wasmPath));
  await Promise.all([init(kernels), initSource(kernels)]);
}
const results = JSON.parse(readFileSync(jobsPath, 'utf8')).map(runJob);
writeFileSync(`${jobsPath}.out`, JSON.stringify({ arch: process.arch, isRelaxed, results }));
