// The files of one run. They all appear when it succeeds, and none does otherwise.

import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { LumachromaError } from '../../errors.js';
import { quote, writeFailed } from '../../files/file-errors.js';
import { PendingFile, writeAll } from '../../files/pending-file.js';

export interface Output {
  /** The bytes may be reused once this resolves. */
  write(bytes: Uint8Array): Promise<void>;
  close(): void;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

function writeToPipe(bytes: Uint8Array): Promise<void> {
  return new Promise((resolve, reject) => {
    process.stdout.write(bytes, (error) => (error ? reject(error) : resolve()));
  });
}

export async function writeStandardOutput(bytes: Uint8Array): Promise<void> {
  try {
    // On a file, process.stdout would overlook the short write of a disk that fills up.
    await (fstatSync(1).isFile() ? writeAll(1, bytes) : writeToPipe(bytes));
  } catch (cause) {
    throw writeFailed('standard output', cause);
  }
}

function identityOf({ dev, ino }: BigIntStats): string {
  return `${dev}:${ino}`;
}

function statsOf(path: string): BigIntStats | undefined {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (cause) {
    throw writeFailed(quote(path), cause);
  }
}

export class OutputFiles {
  private readonly inputs: Set<string>;
  private readonly pending = new Map<string, PendingFile>();

  constructor(
    inputs: BigIntStats[],
    private readonly force: boolean,
    private readonly beforeExit: () => void,
  ) {
    this.inputs = new Set(inputs.map(identityOf));
  }

  /** Dying of the signal itself tells a shell to stop its loop too. */
  private readonly interrupt = (signal: NodeJS.Signals): void => {
    this.discard();
    this.beforeExit();
    process.kill(process.pid, signal);
  };

  private check(label: string, existing: BigIntStats | undefined, mayReplace: boolean): void {
    const refuse = (reason: string): never => {
      throw new LumachromaError('WRITE_FAILED', `Cannot write ${label}: ${reason}`);
    };
    if (existing?.isDirectory()) refuse('it is a folder. Name a file in it.');
    if (!existing?.isFile()) return;
    if (this.inputs.has(identityOf(existing))) refuse('it is the input. Choose another name.');
    if (!mayReplace) refuse('it already exists. Add --force to replace it.');
  }

  open(path: string): Output {
    if (path === '-' || path === '/dev/stdout') {
      this.check('standard output', fstatSync(1, { bigint: true }), true);
      return { write: writeStandardOutput, close: () => {} };
    }
    const existing = statsOf(path);
    this.check(quote(path), existing, this.force);
    // A named pipe leaves nothing to clean up, and a handler could not run while it blocks.
    if (this.pending.size === 0 && !existing?.isFIFO()) {
      for (const signal of SIGNALS) process.on(signal, this.interrupt);
    }
    const file = new PendingFile(path);
    this.pending.set(path, file);
    return file;
  }

  commit(): void {
    // Another job may have taken a name in the meantime.
    for (const path of this.pending.keys()) this.check(quote(path), statsOf(path), this.force);
    for (const file of this.pending.values()) file.commit();
  }

  discard(): void {
    for (const file of this.pending.values()) file.discard();
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
  }
}
