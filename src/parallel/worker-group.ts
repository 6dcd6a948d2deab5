import { LumachromaError } from '../support/errors.js';
import type { Command } from './protocol.js';
import { Thread } from './thread.js';

/** Workers that live and end together. There may be none. */
export class WorkerGroup {
  readonly threads: Thread[] = [];
  private ending: { reason: LumachromaError; done: Promise<unknown> } | undefined;

  async start(count: number): Promise<void> {
    try {
      while (this.threads.length < count) this.threads.push(new Thread((why) => this.fail(why)));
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
    this.ending ??= { reason, done: Promise.all(this.threads.map((thread) => thread.end(reason))) };
    await this.ending.done;
  }

  private fail(why: string | null): void {
    const message = `A worker of the pool failed (${why}), so the pool has ended. Make a new one.`;
    this.end(new LumachromaError('WORKER_FAILED', message));
  }
}
