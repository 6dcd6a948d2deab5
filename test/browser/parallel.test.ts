import { describe, expect, test } from 'vitest';
import { convert, type Frame } from '../../src/index.js';
import { ISOLATED } from '../support/chromium.js';
import { noiseFrame } from '../support/frames.js';
import { useLibrary } from './library.js';

// As text, because Vitest rewrites import() in a function.
const loadPool = (page) =>
  page.evaluate(
    "import('/parallel.js').then((entry) => { globalThis.createPool = entry.createPool; })",
  );

describe.each([
  ['an isolated page', ISOLATED, 2],
  ['an ordinary page', {}, 1],
])('in %s', (_, headers, threads) => {
  const opened = useLibrary(headers);

  test(`a pool has ${threads} of 2 threads, and gives the bytes of Node`, async () => {
    const source = noiseFrame('I420', 66, 101);
    await loadPool(opened.page);
    const result = await opened.page.evaluate(
      async (bytes) => {
        const pool = await createPool({ threads: 2 });
        const converter = await pool.createConverter(
          { format: 'I420', width: 66, height: 101 },
          'RGBA',
          { upsample: 'bilinear' },
        );
        converter.input.data.set(bytes);
        const { data } = await converter.run();
        await pool.close();
        return {
          threads: pool.threads,
          data: [...data],
          closed: (await failureOf(converter.run)).code,
        };
      },
      [...source.data],
    );
    expect(result).toEqual({
      threads,
      data: [...convert(source, 'RGBA', { upsample: 'bilinear' }).data],
      closed: 'POOL_CLOSED',
    });
  });
});

describe('in an isolated page', () => {
  const opened = useLibrary(ISOLATED);

  test('a worker that ends without a word rejects the run', async () => {
    await loadPool(opened.page);
    const failure = await opened.page.evaluate(async () => {
      const workers = [];
      globalThis.Worker = new Proxy(Worker, {
        construct: (Real, args) => workers[workers.push(new Real(...args)) - 1],
      });
      const pool = await createPool({ threads: 2 });
      const converter = await pool.createConverter(
        { format: 'I420', width: 64, height: 64 },
        'RGBA',
      );
      workers[1].terminate();
      return failureOf(converter.run);
    });
    expect(failure.code).toBe('WORKER_FAILED');
  });

  test('300 converters made and dropped do not exhaust memory', async () => {
    await loadPool(opened.page);
    const luma = await opened.page.evaluate(async () => {
      const pool = await createPool({ threads: 2 });
      let frame: Frame;
      for (let made = 0; made < 300; made++) {
        frame = await (
          await pool.createConverter({ format: 'RGBA', width: 640, height: 360 }, 'I420')
        ).run();
      }
      await pool.close();
      return frame.data[0];
    });
    expect(luma).toBe(16);
  });
});

describe('under a policy that forbids blob workers', () => {
  const opened = useLibrary({ ...ISOLATED, 'content-security-policy': "worker-src 'self'" });

  test('the error says what to allow', async () => {
    await loadPool(opened.page);
    const failure = await opened.page.evaluate(() => failureOf(createPool));
    expect(failure).toMatchObject({
      code: 'WORKER_FAILED',
      message: expect.stringContaining('worker-src blob:'),
    });
  });
});
