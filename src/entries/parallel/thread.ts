import type * as WorkerThreads from 'node:worker_threads';
import workerSource from '../../../build/wasm/worker.js';
import { type Command, nodeModule } from './protocol.js';

/** A worker of either kind. */
interface Backend {
  post(command: Command): void;
  /** Whether it keeps the process alive. */
  setBusy(isBusy: boolean): void;
  end(): unknown;
  /** Starts to watch for an end that raises no event, once `lock` is held by the worker. */
  watch?(): void;
  lock?: string;
}

type Listener = (text: string | null) => void;

const UNREADABLE = 'its answer could not be read';

/** A worker that is never started raises no event. This leaves a busy machine ample time. */
const START_SECONDS = 60;

/** Bun 1.3 can crash once a worker has ended, however it ends. There it is emptied and left idle. */
function endWorker(worker: WorkerThreads.Worker): unknown {
  if (!process.versions.bun?.startsWith('1.3.')) return worker.terminate();
  worker.postMessage({ type: 'stop' } satisfies Command);
  return worker.unref();
}

function nodeBackend(
  { Worker }: typeof WorkerThreads,
  onAnswer: Listener,
  onDeath: Listener,
): Backend {
  // The parent's flags, such as a loader, are of no use to it.
  const worker = new Worker(workerSource, { eval: true, execArgv: [] });
  worker.on('message', onAnswer);
  worker.on('messageerror', () => onDeath(UNREADABLE));
  worker.on('error', (error) => onDeath(String(error)));
  worker.on('exit', (code) => onDeath(`it exited with code ${code}`));
  return {
    post: (command) => worker.postMessage(command),
    setBusy: (isBusy) => (isBusy ? worker.ref() : worker.unref()),
    end: () => endWorker(worker),
  };
}

let workerUrl: string | undefined;

function webBackend(onAnswer: Listener, onDeath: Listener): Backend {
  workerUrl ??= URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  const worker = new Worker(workerUrl, { type: 'module' });
  worker.onmessage = ({ data }) => onAnswer(data);
  worker.onmessageerror = () => onDeath(UNREADABLE);
  worker.onerror = ({ message }) =>
    onDeath(message || 'it could not start; a content security policy must allow worker-src blob:');
  const lock = navigator.locks && `lumachroma-${crypto.randomUUID()}`;
  return {
    post: (command) => worker.postMessage(command),
    setBusy: () => {},
    end: () => worker.terminate(),
    lock,
    watch: () => lock && navigator.locks.request(lock, () => onDeath('it was ended')),
  };
}

export function hasWorkers(): boolean {
  return nodeModule('node:worker_threads') !== undefined || typeof Worker !== 'undefined';
}

/** A worker that answers commands in order. */
export class Thread {
  private readonly backend: Backend;
  private readonly waiting: { resolve: () => void; reject: (error: Error) => void }[] = [];

  /** `onFailure` hears why the worker died or a command failed. It should call `end`. */
  constructor(private readonly onFailure: Listener) {
    const onAnswer: Listener = (failure) => {
      if (failure !== null) return onFailure(failure);
      this.waiting.shift()?.resolve();
      if (this.waiting.length === 0) this.backend.setBusy(false);
    };
    const workerThreads = nodeModule<typeof WorkerThreads>('node:worker_threads');
    this.backend = workerThreads
      ? nodeBackend(workerThreads, onAnswer, onFailure)
      : webBackend(onAnswer, onFailure);
  }

  async start(): Promise<void> {
    const giveUp = (): void => this.onFailure(`it did not start in ${START_SECONDS} seconds`);
    const timer = setTimeout(giveUp, 1000 * START_SECONDS);
    await this.send({ type: 'start', lock: this.backend.lock }).finally(() => clearTimeout(timer));
    this.backend.watch?.();
  }

  send(command: Command): Promise<void> {
    return new Promise((resolve, reject) => {
      this.backend.post(command);
      this.waiting.push({ resolve, reject });
      this.backend.setBusy(true);
    });
  }

  /** Stops the worker, and rejects what it has not answered. */
  async end(reason: Error): Promise<void> {
    for (const { reject } of this.waiting.splice(0)) reject(reason);
    await this.backend.end();
  }
}
