import { describe, expect, test } from 'vitest';
import { FORMAT_NAMES } from '../../../src/format/formats.js';
import { createFrame } from '../../../src/index.js';
import { differenceOf } from '../../../src/tools/cli/bench/difference.js';
import { inputOf, jobsOf } from '../../../src/tools/cli/bench/job.js';
import { checkOutputs } from '../../../src/tools/cli/bench/ways.js';
import { difference } from '../../oracle/convert.js';
import { noiseFrame } from '../../support/frames.js';
import { workspace } from './run.js';

const SIZE = { width: 48, height: 20 };

function jobOf(flags) {
  return jobsOf({ from: { format: 'RGBA' }, size: SIZE, ...flags })[0];
}

test('--json gives each way of the conversion that was asked for, with rates that follow from its time', () => {
  const flags = '--from nv12 --to bgra --size 64x48 --crop 40x20 --rotate 90 --resize 50% --json';
  const { stdout, stderr } = workspace().succeed(`bench ${flags}`);
  const { machine, results } = JSON.parse(String(stdout));
  expect(stderr).toBe('');
  expect(machine.engine).toBe(`Node ${process.versions.node}`);
  expect(results).toMatchObject([
    { name: 'zero copy', precision: 'fast', kernel: 'simd', threads: 1 },
    { name: 'convert()', precision: 'fast' },
    { name: "'exact'", precision: 'exact', error: { largest: 0 } },
    { name: 'look-up tables', kernel: 'lut' },
    { name: 'pool', threads: machine.cores },
  ]);
  for (const { ms, fps, megapixelsPerSecond, gigabytesPerSecond, ...rest } of results) {
    expect(rest).toMatchObject({ from: 'NV12', to: 'BGRA', outputWidth: 10, outputHeight: 20 });
    expect(ms * fps).toBeCloseTo(1000);
    expect((1e6 * megapixelsPerSecond) / fps).toBeCloseTo(40 * 20);
    expect((1e9 * gigabytesPerSecond) / fps).toBeCloseTo(40 * 20 * 1.5 + 10 * 20 * 4);
  }
});

test('the table names the conversion, and repeats no row that the flags already ask for', () => {
  const flags = '--to I420 --size 32x16 --matrix bt709 --precision exact --kernel lut';
  const text = String(workspace().succeed(`bench ${flags}`).stdout);
  expect(text).toContain('RGBA 32x16 → I420 32x16 (bt709, limited range)');
  const names = text.match(/(?<=^\| )[a-z'][a-z()']*( copy| tables)?/gm);
  expect(names).toEqual(['zero copy', 'convert()', 'pool']);
});

test.each([
  ['--stride 2048', "unknown option '--stride'"],
  ['--precision datasheet --resize 50% --size 16x16', 'does not define scaling'],
])('bench %s is wrong usage', (flags, message) => {
  const { status, stdout, stderr } = workspace().run(`bench ${flags}`);
  expect([status, String(stdout), stderr]).toEqual([2, '', expect.stringContaining(message)]);
});

describe('the jobs', () => {
  test('are RGBA to I420 and back at 1080p, by default', () => {
    const size = { width: 1920, height: 1080 };
    expect(jobsOf({})).toMatchObject([
      { source: { format: 'RGBA', ...size }, target: { format: 'I420' } },
      { source: { format: 'I420', ...size }, target: { format: 'RGBA' } },
    ]);
  });

  test('take the colour flags as convert does', () => {
    expect(jobOf({ from: { format: 'P010' }, inTransfer: 'pq', peak: 600 })).toMatchObject({
      source: { colorSpace: { matrix: 'bt2020', primaries: 'bt2020', transfer: 'pq' } },
      options: { intent: 'perceptual', peak: 600 },
    });
  });

  test.each([
    [{ filter: 'box' }, '--filter has no effect'],
    [{ peak: 600 }, '--peak describes HDR'],
    [{ background: 'red' }, '--fit contain'],
    [{ to: { format: 'BGRA' }, matrix: 'bt709' }, 'describe YCbCr'],
    [{ crop: { width: 49, height: 2 } }, 'reaches outside'],
  ])('refuse %j', (flags, message) => {
    expect(() => jobOf(flags)).toThrow(message);
  });

  test('have input to the last row, opaque unless a flag is about alpha', () => {
    const alphas = (flags) => new Set(inputOf(jobOf(flags)).data.filter((_, at) => at % 4 === 3));
    expect(alphas({})).toEqual(new Set([255]));
    expect(alphas({ flatten: 'white' }).size).toBeGreaterThan(10);
  });
});

describe('the check of outputs', () => {
  function way(name, precision, firstByte) {
    const output = createFrame('I400', 2, 2);
    output.data[0] = firstByte;
    return { name, precision, output };
  }

  test('counts differences as the oracle does, in every integer format', () => {
    for (const format of FORMAT_NAMES.filter((name) => !name.startsWith('RGBAF'))) {
      const [a, b] = [1, 2].map((seed) => noiseFrame(format, 6, 4, seed));
      expect(differenceOf(a, b), format).toEqual(difference(a, a.data, b.data));
    }
  });

  test('allows 1 code between fast and exact, and more only where nothing is promised', () => {
    const ways = (code) => [way('zero copy', 'fast', code), way("'exact'", 'exact', 0)];
    expect(checkOutputs(jobOf({}), ways(1))[0]).toEqual({ wrong: 0.25, largest: 1 });
    expect(() => checkOutputs(jobOf({}), ways(2))).toThrow('2 codes away');
    expect(checkOutputs(jobOf({ inTransfer: 'pq' }), ways(2))[0].largest).toBe(2);
  });

  test('allows nothing between ways of one precision', () => {
    const ways = [way('zero copy', 'fast', 0), way('pool', 'fast', 1)];
    expect(() => checkOutputs(jobOf({}), ways)).toThrow('pool and zero copy gave different bytes');
  });
});
