// Every kernel gives the same bytes on Arm and x86, with relaxed SIMD and without. The other suites
// hold this Node's bytes to the oracle.

import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { findProgram } from '../support/find-program.js';
import { CONTENTS } from './contents.js';
import { JOBS } from './jobs.js';
import { runJob } from './run-job.js';

const STRICT_FILE = 'build/dist/kernels.wasm';

const MOST_RUNS = 4;

/** Choices of a template that no job leads to. */
const UNREACHABLE = [
  // No format has both alpha and macropixels, or alpha and samples at the top of their words.
  /^(inverse|sixteen)(Yuyv|Uyvy|.*High)AlphaLast/,
  // The `sixteen` kernels take these jobs.
  /^inverse(Halved|Yuyv|Uyvy)(Opaque|AlphaLast)$/,
  // Sums are left only for opaque pixels, and dithering turns them into pixels.
  /^ditherSums(AlphaLast|.*Sums)/,
  // Exact RGB565 and exact dithering take the general path.
  /^inverse.*Exact(Rgb565|Sums)/,
  // No job is known for the rest.
  /^blend(BytesToWords|WordsToBytes|HighToBytes|BlocksInWordsSpaced)$/,
  /^(enlargePairsToSums|reorderAbcdToDabcWords)$/,
  /^deepForward(Rgb565.*InDoubles|ThreeWordsTo42.)$/,
  /^deepInverse(Full|Halved)SwappedToPacked10$/,
];

const onArm = (program) => [
  findProgram('QEMU', ['qemu-aarch64']),
  // The default processor has pointer authentication, which is slow to emulate.
  '-cpu',
  'neoverse-n1',
  '-L',
  '/usr/aarch64-linux-gnu',
  `test/arm/node_modules/${program}`,
];
const armDeno = onArm('@deno/linux-arm64-glibc/deno');
const armBun = onArm('@oven/bun-linux-aarch64/bin/bun');
const deno = findProgram('DENO', ['deno']);
const bun = findProgram('BUN', ['bun']);

// Jobs this small would never leave an engine's first compiler, and users' frames meet its last.
const DENO_RUN = ['run', '--allow-all', '--v8-flags=--no-liftoff'];
const SETTINGS = {
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
  BUN_JSC_useConcurrentJIT: 'false',
  BUN_JSC_thresholdForBBQOptimizeAfterWarmUp: '0',
  BUN_JSC_thresholdForOMGOptimizeAfterWarmUp: '0',
};

const SIDES = [
  { name: 'V8', arch: 'arm64', isRelaxed: true, command: [...armDeno, ...DENO_RUN] },
  { name: 'JavaScriptCore', arch: 'arm64', isRelaxed: true, command: armBun },
  { name: 'V8', arch: 'x64', isRelaxed: true, command: [deno, ...DENO_RUN] },
  { name: 'V8', arch: 'x64', isRelaxed: false, command: [deno, ...DENO_RUN], file: STRICT_FILE },
  { name: 'JavaScriptCore', arch: 'x64', isRelaxed: false, command: [bun] },
];

/** Each job that runs a kernel which fewer than `MOST_RUNS` before it did, on every content. */
function coveringJobs() {
  const runs = new Map();
  return JOBS.flatMap((job) => {
    try {
      const { kernels } = runJob({ ...job, content: 'noise' });
      const fewest = Math.min(...kernels.map((name) => runs.get(name) ?? 0));
      if (fewest >= MOST_RUNS) return [];
      for (const name of kernels) runs.set(name, (runs.get(name) ?? 0) + 1);
      return CONTENTS.map((content) => ({ ...job, content, isFirst: fewest === 0 }));
    } catch (error) {
      if (error.name === 'LumachromaError') return [];
      throw error;
    }
  });
}

const folder = mkdtempSync(join(tmpdir(), 'lumachroma-arm-'));
const guest = join(folder, 'guest.mjs');
const allJobs = coveringJobs().map((job) => ({ ...job, hash: runJob(job).hash }));
const kernelsRun = new Set();

beforeAll(() => {
  buildSync({
    entryPoints: ['test/arm/guest.ts'],
    bundle: true,
    platform: 'node',
    format: 'esm',
    outfile: guest,
  });
});
afterAll(() => rmSync(folder, { recursive: true }));

test.concurrent.for(SIDES)(
  "$name on $arch, relaxed: $isRelaxed, gives Node's hashes",
  async (side, { expect }) => {
    const { arch, isRelaxed, command, file = '' } = side;
    // Emulation is slow, so Arm gets only the first job of each kernel.
    const jobs = allJobs.filter(({ isFirst }) => isFirst || arch === 'x64');
    const path = join(folder, `${SIDES.indexOf(side)}.json`);
    writeFileSync(path, JSON.stringify(jobs));
    await promisify(execFile)(command[0], [...command.slice(1), guest, path, file], {
      env: { ...process.env, ...SETTINGS, BUN_JSC_useWasmRelaxedSIMD: String(isRelaxed) },
      timeout: 280_000,
    });
    const { results, ...found } = JSON.parse(readFileSync(`${path}.out`, 'utf8'));
    expect(found).toEqual({ arch, isRelaxed });
    const differing = jobs.flatMap((job, at) =>
      results[at].hash === job.hash ? [] : { ...job, kernels: results[at].kernels },
    );
    expect(differing.slice(0, 3), `${differing.length} of ${jobs.length} jobs differ`).toEqual([]);
    for (const name of results.flatMap(({ kernels }) => kernels)) kernelsRun.add(name);
  },
);

test('between them, those jobs ran every kernel that can be reached', () => {
  const idle = WebAssembly.Module.exports(new WebAssembly.Module(readFileSync(STRICT_FILE)))
    .map(({ name }) => name)
    .filter((name) => !kernelsRun.has(name) && !UNREACHABLE.some((names) => names.test(name)));
  expect(idle, 'Add a job for each of these to test/arm/jobs.ts').toEqual([]);
});
