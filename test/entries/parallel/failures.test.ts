import { once } from 'node:events';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import workerThreads from 'node:worker_threads';
import { afterEach, expect, test, vi } from 'vitest';
import { createPool } from '../../../src/entries/parallel/index.js';

const SHAPE = { format: 'I420', width: 64, height: 64 };
const { Worker } = workerThreads;

const failure = (cause) => ({ code: 'WORKER_FAILED', message: expect.stringContaining(cause) });

/** Pools then start workers on what `rewrite` makes of their script. */
function rewriteWorkers(rewrite) {
  workerThreads.Worker = class extends Worker {
    constructor(source, options) {
      super(rewrite(source), options);
    }
  };
}

afterEach(() => {
  vi.useRealTimers();
  workerThreads.Worker = Worker;
});

test('an answer that cannot be read fails the pool', async () => {
  const [pool, [worker]] = await Promise.all([createPool({ threads: 1 }), once(process, 'worker')]);
  const converter = pool.createConverter(SHAPE, 'RGBA');
  worker.emit('messageerror', new Error('garbled'));
  await expect(converter).rejects.toMatchObject(failure('its answer could not be read'));
});

test('a command that cannot be read fails the pool', async () => {
  const garble = `{
    const port = process.getBuiltinModule('node:worker_threads').parentPort;
    port.addEventListener('message', (event) => {
      if (event.data.type !== 'add') return;
      event.stopImmediatePropagation();
      port.dispatchEvent(new MessageEvent('messageerror'));
    });
  }`;
  rewriteWorkers((source) => garble + source);
  const pool = await createPool({ threads: 1 });
  await expect(pool.createConverter(SHAPE, 'RGBA')).rejects.toMatchObject(
    failure('it could not read a message'),
  );
});

test('a worker that never starts fails the pool, and is ended', async () => {
  rewriteWorkers(() => 'setInterval(() => {}, 1000)');
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  const outcome = createPool({ threads: 1 }).catch((error) => error);
  const [worker] = await once(process, 'worker');
  const exit = once(worker, 'exit');
  await vi.runAllTimersAsync();
  expect(await outcome).toMatchObject(failure('it did not start'));
  await exit;
});

test('the workers of a dropped pool end, but not while a converter or a run needs them', async () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const alive = new Set();
  const watch = (worker) => alive.add(worker.on('exit', () => alive.delete(worker)));
  const collectUntil = (count) =>
    vi.waitFor(
      () => {
        collect();
        expect(alive.size).toBe(count);
      },
      { timeout: 30_000 },
    );
  const newConverter = async () =>
    (await createPool({ threads: 1 })).createConverter(SHAPE, 'I400');

  process.on('worker', watch);
  const kept = [await newConverter()];
  await createPool({ threads: 2 });
  await newConverter();
  process.off('worker', watch);
  await collectUntil(1);

  kept[0].input.data.fill(77);
  const running = kept.pop().run();
  collect();
  expect((await running).data[0]).toBe(77);
  await collectUntil(0);
});
