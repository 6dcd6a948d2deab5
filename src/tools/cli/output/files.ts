// The files of one run. They all appear when it succeeds, and none does otherwise.

import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { LumachromaError } from '../../../support/errors.js';
import { quote, writeFailed } from '../../files/file-errors.js';
import { PendingFile, writeAll } from '../../files/pending-file.js';
import { type ResolvedPath, resolvePath } from '../../files/resolve-path.js';

export interface ByteOutput {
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

function lookUp(path: string): ResolvedPath & { existing: BigIntStats | undefined } {
  try {
    const existing = statSync(path, { bigint: true, throwIfNoEntry: false });
    return { ...resolvePath(path), existing };
  } catch (cause) {
    throw writeFailed(quote(path), cause);
  }
}

function refuse(label: string, reason: string): never {
  throw new LumachromaError('WRITE_FAILED', `Cannot write ${label}: ${reason}`);
}

export class OutputFiles {
  private readonly inputs: Set<string>;
  private readonly pending: PendingFile[] = [];
  /** The name given for each file that is to be renamed into place, by that place. */
  private readonly names = new Map<string, string>();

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
    if (existing?.isDirectory()) refuse(label, 'it is a folder. Name a file in it.');
    if (!existing?.isFile()) return;
    if (this.inputs.has(identityOf(existing))) {
      refuse(label, 'it is the input. Choose another name.');
    }
    if (!mayReplace) refuse(label, 'it already exists. Add --force to replace it.');
  }

  private openStandardOutput(): ByteOutput {
    this.check('standard output', fstatSync(1, { bigint: true }), true);
    return { write: writeStandardOutput, close: () => {} };
  }

  private reserve(path: string, name: string): void {
    const other = this.names.get(path);
    if (other) refuse(quote(name), `it is the same file as ${quote(other)}, through a link.`);
    if (this.names.size === 0) for (const signal of SIGNALS) process.on(signal, this.interrupt);
    this.names.set(path, name);
  }

  open(name: string): ByteOutput {
    if (name === '-' || name === '/dev/stdout') return this.openStandardOutput();
    const { path, descriptor, existing } = lookUp(name);
    if (descriptor?.isOurs && descriptor.number === 1) return this.openStandardOutput();
    // A descriptor is written to and never replaced, so it needs no --force.
    this.check(quote(name), existing, this.force || descriptor !== undefined);
    // A pipe or a device leaves nothing to clean up, and a handler could not run while it blocks.
    if (!descriptor && (!existing || existing.isFile())) this.reserve(path, name);
    const file = new PendingFile(name);
    this.pending.push(file);
    return file;
  }

  commit(): void {
    // Another job may have taken a name in the meantime.
    for (const name of this.names.values()) {
      this.check(quote(name), lookUp(name).existing, this.force);
    }
    PendingFile.commitAll(this.pending);
  }

  discard(): void {
    for (const file of this.pending) file.discard();
    for (const signal of SIGNALS) process.off(signal, this.interrupt);
  }
}
