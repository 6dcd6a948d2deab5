import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { afterAll, beforeAll, expect, test, vi } from 'vitest';
import { createPool, type Pool } from '../../../src/entries/parallel/index.js';
import { convert } from '../../../src/index.js';
import { oracleConvert } from '../../oracle/convert.js';
import { expectBytes, noiseFrame } from '../../support/frames.js';

const LARGE = { format: 'I420P12', width: 3840, height: 2160 };

let pool: Pool;
beforeAll(async () => {
  pool = await createPool({ threads: 3 });
});
afterAll(() => pool.close());

test.each([
  [{ format: 'RGBA' }, { format: 'I420' }, {}],
  [{ format: 'RGB' }, { format: 'NV12', chromaLocation: 'topleft' }, { flip: true }],
  [{ format: 'I420' }, { format: 'RGBA' }, { kernel: 'lut' }],
  [{ format: 'I420' }, { format: 'BGR' }, { upsample: 'bilinear' }],
  [
    { format: 'P010', chromaLocation: 'topleft' },
    { format: 'I420' },
    { upsample: 'bilinear', flip: true },
  ],
  [{ format: 'RGB' }, { width: 320, stride: 1024 }, { fit: 'inside', multipleOf: 16 }],
  [{ format: 'NV12', visibleRect: { x: 2, y: 4, width: 64, height: 150 } }, { format: 'RGBA' }, {}],
])('%j to %j with %j gives the bytes of one thread', async (from, to, options) => {
  expect(pool.threads).toBe(3);
  for (const [width, height] of [
    [640, 360],
    [101, 203],
  ]) {
    const converter = await pool.createConverter({ ...from, width, height }, to, options);
    expect(converter.input.data.buffer).toBeInstanceOf(SharedArrayBuffer);
    for (const seed of [1, 2]) {
      const source = { ...noiseFrame(from.format, width, height, seed), ...from };
      converter.input.data.set(source.data);
      expect(await converter.run()).toBe(converter.output);
      expectBytes(converter.output.data, convert(source, to, options).data);
    }
  }
});

test('overlapping runs of several converters all finish right', async () => {
  const sources = [1, 33, 500].map((height) => noiseFrame('NV12', 50, height));
  await Promise.all(
    sources.map(async (source) => {
      const converter = await pool.createConverter(source, 'RGBA', { precision: 'exact' });
      converter.input.data.set(source.data);
      const expected = oracleConvert(source, { format: 'RGBA' });
      await Promise.all(
        [1, 2, 3].map(async () => expectBytes((await converter.run()).data, expected)),
      );
    }),
  );
});

test('bad arguments are rejected, and the pool lives on', async () => {
  await expect(createPool({ threads: 0 })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  await expect(pool.createConverter({ ...LARGE, width: 0 }, 'RGBA')).rejects.toMatchObject({
    code: 'INVALID_SIZE',
  });
  expect((await pool.createConverter({ ...LARGE, height: 2 }, 'RGBA')).kernel).toBe('simd');
});

test('closing rejects the run in progress and all later calls', async () => {
  const own = await createPool({ threads: 2 });
  const converter = await own.createConverter(LARGE, 'RGB48');
  const running = expect(converter.run()).rejects.toMatchObject({ code: 'POOL_CLOSED' });
  await own.close();
  await running;
  await expect(converter.run()).rejects.toMatchObject({ code: 'POOL_CLOSED' });
  await expect(own.createConverter(LARGE, 'RGBA')).rejects.toMatchObject({ code: 'POOL_CLOSED' });
  await own.close();
});

test.each(['during', 'before'])('a worker that dies %s a run rejects it', async (when) => {
  const [own, [worker]] = await Promise.all([createPool({ threads: 1 }), once(process, 'worker')]);
  const converter = await own.createConverter(LARGE, 'RGB48', { kernel: 'lut' });
  const ended = worker.terminate();
  if (when === 'before') await ended;
  await expect(converter.run()).rejects.toMatchObject({ code: 'WORKER_FAILED' });
});

test('with no shared memory it runs on one thread and says so', async () => {
  vi.stubGlobal('crossOriginIsolated', false);
  const alone = await createPool({ threads: 4 }).finally(() => vi.unstubAllGlobals());
  expect(alone.threads).toBe(1);
  const source = noiseFrame('I420', 20, 20);
  const converter = await alone.createConverter(source, 'RGBA', { precision: 'exact' });
  converter.input.data.set(source.data);
  expectBytes((await converter.run()).data, oracleConvert(source, { format: 'RGBA' }));
});

test('Node waits for a run, but not for an idle pool', () => {
  const script = `
    import { createPool } from './build/dist/parallel.js';
    const pool = await createPool({ threads: 2 });
    const converter = await pool.createConverter({ format: 'RGB', width: 2000, height: 2000 }, 'I420');
    converter.run().then(({ data }) => console.log(data[0], data.at(-1)));`;
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
    timeout: 30_000,
    env: { NO_COLOR: '1' },
  });
  expect(output).toBe('16 128\n');
});
