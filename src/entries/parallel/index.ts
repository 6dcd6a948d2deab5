import type * as Os from 'node:os';
import type { Converter } from '../../engine/converter.js';
import type { PixelFormat } from '../../format/formats.js';
import { checkInteger, checkKeys } from '../../support/checks.js';
import { type AsyncUsable, asyncUsable, type Usable, usable } from '../../support/disposal.js';
import { LumachromaError } from '../../support/errors.js';
import type { Frame, FrameShape, TargetShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { createConverter } from '../main/api.js';
import { nodeModule } from './protocol.js';
import { createSharedConverter, type PoolConverter } from './shared-converter.js';
import { hasWorkers } from './thread.js';
import { WorkerGroup } from './worker-group.js';

export type { PoolConverter };

export interface PoolOptions {
  /** From 1 to 256. Default: one for each core. */
  threads?: number;
}

export interface Pool extends Usable, AsyncUsable {
  /** The threads that convert. With no shared memory this is 1: the caller's own. */
  readonly threads: number;
  /** As the main entry's `createConverter`, with `input` and `output` in shared memory. */
  createConverter(
    shape: FrameShape,
    target: PixelFormat | TargetShape,
    options?: ConvertOptions,
  ): Promise<PoolConverter>;
  /** Ends the workers and rejects runs in progress. Frames stay readable. */
  close(): Promise<void>;
}

const MOST_THREADS = 256;

function coreCount(): number {
  const cores =
    nodeModule<typeof Os>('node:os')?.availableParallelism() ??
    globalThis.navigator?.hardwareConcurrency;
  return Math.min(cores || 1, MOST_THREADS);
}

function canShare(): boolean {
  return (
    typeof SharedArrayBuffer !== 'undefined' &&
    globalThis.crossOriginIsolated !== false &&
    hasWorkers()
  );
}

/** The core's converter, which serves where memory can't be shared. */
function ownThreadConverter(workers: WorkerGroup, converter: Converter): PoolConverter {
  const run: (...given: unknown[]) => Frame = converter.run;
  return Object.assign(converter, {
    async run(...given: unknown[]): Promise<Frame> {
      workers.checkOpen();
      return run(...given);
    },
  }) as PoolConverter;
}

/**
 * Starts workers that convert one frame together, each taking bands of rows.
 *
 * @example
 * const pool = await createPool({ threads: 4 });
 * const converter = await pool.createConverter({ format: 'I420', width, height }, 'RGBA');
 * converter.input.data.set(bytes);
 * const rgba = await converter.run();
 */
export async function createPool(poolOptions: PoolOptions = {}): Promise<Pool> {
  checkKeys('INVALID_OPTION', 'options', poolOptions, ['threads']);
  const wanted = checkInteger(
    'INVALID_OPTION',
    'threads',
    poolOptions.threads ?? coreCount(),
    1,
    MOST_THREADS,
  );
  const workers = new WorkerGroup();
  if (canShare()) await workers.start(wanted);
  const close = (): Promise<void> =>
    workers.end(new LumachromaError('POOL_CLOSED', 'The pool is closed. Make a new one.'));

  const pool: Omit<Pool, symbol> = {
    threads: Math.max(workers.threads.length, 1),
    async createConverter(shape, target, options) {
      workers.checkOpen();
      if (workers.threads.length > 0) return createSharedConverter(workers, shape, target, options);
      return ownThreadConverter(workers, createConverter(shape, target, options));
    },
    close,
  };
  return asyncUsable(usable(pool, close), close);
}
