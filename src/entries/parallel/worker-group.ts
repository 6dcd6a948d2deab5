import { LumachromaError } from '../../support/errors.js';
import type { Command } from './protocol.js';
import { reclaim } from './reclaim.js';
import { Thread } from './thread.js';

/** About what an idle worker takes. */
const WORKER_BYTES = 8 * 2 ** 20;

/** A group is held by its pool, its converters and their runs. Once all are gone, its workers end. */
const forgotten = new FinalizationRegistry((threads: Thread[]) => {
  for (const thread of threads) thread.end(new Error('The pool was dropped.'));
});

/** Workers that live and end together. There may be none. */
export class WorkerGroup {
  readonly threads: Thread[] = [];
  private ending: { reason: LumachromaError; done: Promise<unknown> } | undefined;

  async start(count: number): Promise<void> {
    reclaim(count * WORKER_BYTES);
    forgotten.register(this, this.threads, this);
    try {
      while (this.threads.length < count)
        this.threads.push(WorkerGroup.threadOf(new WeakRef(this)));
    } catch (error) {
      this.fail(String(error));
    }
    this.checkOpen();
    await Promise.all(this.threads.map((thread) => thread.start()));
  }

  checkOpen(): void {
    if (this.ending) throw this.ending.reason;
  }

  /** Gives each worker its command, and waits for them all. */
  async send(commandFor: (index: number) => Command): Promise<void> {
    this.checkOpen();
    await Promise.all(this.threads.map((thread, index) => thread.send(commandFor(index))));
  }

  async end(reason: LumachromaError): Promise<void> {
    forgotten.unregister(this);
    this.ending ??= { reason, done: Promise.all(this.threads.map((thread) => thread.end(reason))) };
    await this.ending.done;
  }

  /** A running worker keeps its listeners alive, so they must not hold the group. */
  private static threadOf(group: WeakRef<WorkerGroup>): Thread {
    return new Thread((why) => group.deref()?.fail(why));
  }

  private fail(why: string | null): void {
    const message = `A worker of the pool failed (${why}), so the pool has ended. Make a new one.`;
    this.end(new LumachromaError('WORKER_FAILED', message));
  }
}
