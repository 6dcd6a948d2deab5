import { execFileSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { convert, convertStream, createConverter } from '../../src/index.js';
import { oracleFit } from '../oracle/scale.js';
import { errorOf, noiseFrame } from '../support/frames.js';
import { expectPromise } from '../support/geometry.js';
import { GUARD } from '../support/padded.js';

const HALF = { width: 4, height: 3 };

test.each([
  [{}, { rotate: 45 }, 'INVALID_OPTION', /rotate.*90.*45/],
  [{}, { rotate: '90' }, 'INVALID_OPTION', /rotate/],
  [{}, { rotate: Number.NaN }, 'INVALID_OPTION', /rotate/],
  [{}, { mirror: 'yes' }, 'INVALID_OPTION', /mirror/],
  [{}, { filter: 'box' }, 'INVALID_OPTION', /filter.*fit/],
  [{}, { antialias: false }, 'INVALID_OPTION', /antialias.*fit/],
  [HALF, {}, 'FRAME_MISMATCH', /fit/],
  [{ width: 8, height: 6 }, { rotate: 90 }, 'FRAME_MISMATCH', /6×8/],
  [HALF, { fit: 'outside' }, 'INVALID_OPTION', /cover/],
  [HALF, { fit: 'fill', filter: 'cubic' }, 'INVALID_OPTION', /bicubic/],
  [HALF, { fit: 'fill', precision: 'datasheet' }, 'UNSUPPORTED_PRECISION', /data sheet.*scaling/],
  [HALF, { fit: 'contain', background: 'red' }, 'INVALID_OPTION', /background/],
  [HALF, { fit: 'contain', background: { r: 256, g: 0, b: 0 } }, 'INVALID_OPTION', /background/],
  [
    HALF,
    { fit: 'contain', background: { r: 0, g: 0, b: 0, alpha: 255 } },
    'INVALID_OPTION',
    /alpha/,
  ],
  [{ width: 0 }, { fit: 'fill' }, 'INVALID_SIZE', /width/],
  [{ width: 2.5 }, { fit: 'inside' }, 'INVALID_SIZE', /width/],
  [{ width: 65_536, height: 1 }, { fit: 'fill' }, 'INVALID_SIZE', /65,?535/],
  [{ height: 60_000 }, { fit: 'inside' }, 'INVALID_SIZE', /65,?535/],
  [{ width: 20_000, height: 20_000 }, { fit: 'contain' }, 'INVALID_SIZE', /pixels/],
])('%j with %j is refused before a byte is written', (size, options, code, message) => {
  const source = noiseFrame('I420', 8, 6);
  const target = { format: 'RGBA', ...size };
  const data = new Uint8Array(8 * 6 * 4).fill(GUARD);
  for (const call of [
    () => convert(source, { ...target, data }, options),
    () => createConverter(source, target, options),
    () => convertStream(source, target, options),
  ]) {
    const error = errorOf(call);
    expect(error.code).toBe(code);
    expect(error.message).toMatch(message);
  }
  expect(new Set(data)).toEqual(new Set([GUARD]));
});

test.each([
  ['I420', 65_535, 1, 'RGBA', 1, 65_535, { filter: 'lanczos3' }],
  ['RGBA', 1, 65_535, 'NV12', 65_535, 1, {}],
  ['NV12', 65_535, 1, 'I420', 1, 65_535, { rotate: 90 }],
  ['RGBA', 65_535, 2, 'RGBA', 1, 1, { filter: 'bicubic' }],
  ['I420', 2, 65_535, 'I420', 1, 1, { filter: 'box' }],
  ['RGB', 65_535, 1, 'I420', 9, 9, { fit: 'contain' }],
])('%s %i×%i scales to %s %i×%i with %j', (from, columns, rows, format, width, height, given) => {
  const [source, target] = [noiseFrame(from, columns, rows), { format, width, height }];
  const options = { fit: 'fill', ...given };
  // The oracle is too slow from a column to a long row. That row is flat, so two pixels tell.
  const isColumn = rows > columns && height === 1 && width > 1;
  const real = oracleFit(source, isColumn ? { ...target, width: 2 } : target, options);
  for (const precision of ['fast', 'exact']) {
    const result = convert(source, target, { ...options, precision });
    const visibleRect = { x: width - 3, y: 0, width: 2, height };
    expectPromise(isColumn ? convert({ ...result, visibleRect }, format) : result, real, precision);
  }
});

describe('at 8K, the shared memory', () => {
  /** In a process of its own, as the memory lasts from call to call. */
  function measure(calls) {
    const script = `
      const memories = [];
      WebAssembly.Instance = class extends WebAssembly.Instance {
        constructor(module, imports) {
          super(module, imports);
          const all = [this.exports, ...Object.values(imports ?? {})].flatMap(Object.values);
          memories.push(new WeakRef(all.find((each) => each instanceof WebAssembly.Memory)));
        }
      };
      const { convert } = await import('./build/dist/index.js');
      const data = new Uint8Array(7680 * 4320 * 4).fill(200);
      const results = [];
      for (const [format, target, options] of ${JSON.stringify(calls)}) {
        const last = convert({ format, width: 7680, height: 4320, data: data.subarray(0, format === 'I420' ? 7680 * 6480 : undefined) }, target, options).data.at(-1);
        const live = () => memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0);
        const peak = live();
        // The optimizing compiler may hold on to an instance for a moment.
        for (let round = 0; round < 100 && live() > 64e6; round++) {
          await new Promise((resolve) => setTimeout(resolve, 20));
          gc();
        }
        results.push({ last, peak, kept: live() });
      }
      console.log(JSON.stringify(results));`;
    const flags = ['--expose-gc', '--input-type=module', '-e', script];
    return JSON.parse(execFileSync(process.execPath, flags, { encoding: 'utf8' }));
  }

  test('stays within 16 MB while scaling', () => {
    const calls = [
      ['I420', { format: 'I420', width: 1, height: 1 }, { fit: 'fill' }],
      [
        'I420',
        { format: 'NV12', height: 1080 },
        { fit: 'inside', filter: 'lanczos3', rotate: 180 },
      ],
      ['RGBA', { format: 'RGBA', width: 64, height: 64 }, { fit: 'cover', filter: 'bicubic' }],
    ];
    for (const { last, peak } of measure(calls)) {
      expect(last).toBe(200);
      expect(peak).toBeGreaterThan(0);
      expect(peak).toBeLessThanOrEqual(16e6);
    }
  });

  test('keeps at most 64 MB after a quarter turn', () => {
    const [{ last, peak, kept }] = measure([['RGBA', 'RGBA', { rotate: 90 }]]);
    expect(last).toBe(200);
    expect(peak).toBeLessThanOrEqual(7680 * 4320 * 4 + 16e6);
    expect(kept).toBeLessThanOrEqual(64e6);
  });
});
