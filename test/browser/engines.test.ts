import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../src/format/formats.js';
import * as lumachroma from '../../src/index.js';
import { ISOLATED } from '../support/chromium.js';
import { findProgram } from '../support/find-program.js';
import { noiseFrame } from '../support/frames.js';
import { BROWSERS } from './library.js';

const OPTIONS = [
  { kernel: 'simd' },
  { kernel: 'lut' },
  { precision: 'exact' },
  { upsample: 'bilinear', flip: true },
];

const work = {
  frames: FORMAT_NAMES.map((format) => noiseFrame(format, 37, 5)).map((frame) => ({
    ...frame,
    data: [...frame.data],
  })),
  targets: FORMAT_NAMES,
  optionSets: OPTIONS,
};

/** A hash of each conversion. It runs as text in the other engines. */
function hashesOf({ frames, targets, optionSets }) {
  const hashes = {};
  for (const frame of frames) {
    const source = { ...frame, data: Uint8Array.from(frame.data) };
    for (const target of targets) {
      hashes[`${frame.format} to ${target}`] = optionSets.map((options) =>
        globalThis.lumachroma
          .convert(source, target, options)
          .data.reduce((hash, byte) => Math.imul(hash ^ byte, 16777619), 1),
      );
    }
  }
  return hashes;
}

// Node's bytes are checked against the oracle by the other suites.
Object.assign(globalThis, { lumachroma });
const inNode = hashesOf(work);

describe.each(Object.keys(BROWSERS))('%s', (browser) => {
  const library = BROWSERS[browser](ISOLATED);
  test("gives Node's bytes for every pair of formats", async () => {
    expect(await library.page.evaluate(hashesOf, work)).toEqual(inNode);
  });

  test("gives Node's bytes from a pool of two threads", async () => {
    const source = noiseFrame('I420', 66, 101);
    // As text, because Vitest rewrites import() in a function.
    await library.page.evaluate(
      "import('/parallel.js').then((entry) => { globalThis.parallel = entry; })",
    );
    const result = await library.page.evaluate(
      async (bytes) => {
        const pool = await parallel.createPool({ threads: 2 });
        const converter = await pool.createConverter(
          { format: 'I420', width: 66, height: 101 },
          'RGBA',
        );
        converter.input.data.set(bytes);
        const result = { threads: pool.threads, data: [...(await converter.run()).data] };
        await pool.close();
        return result;
      },
      [...source.data],
    );
    expect(result).toEqual({ threads: 2, data: [...lumachroma.convert(source, 'RGBA').data] });
  });
});

test("JavaScriptCore gives Node's bytes for every pair of formats", ({ onTestFinished }) => {
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-jsc-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const script = join(folder, 'hashes.mjs');
  writeFileSync(
    script,
    `import * as lumachroma from ${JSON.stringify(resolve('build/dist/index.js'))};
    globalThis.lumachroma = lumachroma;
    print(JSON.stringify((${hashesOf})(${JSON.stringify(work)})));`,
  );
  const printed = execFileSync(findProgram('JSC', ['jsc']), ['-m', script], { encoding: 'utf8' });
  expect(JSON.parse(printed)).toEqual(inNode);
});
