import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  fchownSync,
  lstatSync,
  openSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  write,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { LumachromaError } from '../../support/errors.js';
import { quote, writeFailed } from './file-errors.js';
import { resolvePath } from './resolve-path.js';

const writeSome = promisify(write);

export async function writeAll(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, 2 ** 30);
    try {
      done += (await writeSome(descriptor, bytes, done, length)).bytesWritten;
    } catch (error) {
      // An inherited pipe may be one that does not block when it is full.
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      await sleep(1);
    }
  }
}

function hiddenBeside(path: string, extension: string): string {
  return join(dirname(path), `.lumachroma-${randomBytes(6).toString('hex')}.${extension}`);
}

function succeeds(action: () => void): boolean {
  try {
    action();
    return true;
  } catch {
    return false;
  }
}

/** Only root may give a file away, but anyone may choose among their own groups. */
function copyAccess(descriptor: number, { uid, gid, mode }: Stats): void {
  succeeds(() => fchownSync(descriptor, -1, gid));
  fchmodSync(descriptor, mode & 0o777);
  succeeds(() => fchownSync(descriptor, uid, -1));
}

/**
 * A file that gets its name only once it is whole. All but `write` is synchronous, so a signal
 * handler can discard it at any moment.
 */
export class PendingFile {
  private readonly label: string;
  private destination = '';
  /** Undefined for a descriptor, a device or a named pipe, which a rename would destroy. */
  private temporary: string | undefined;
  private descriptor: number | undefined;
  private isBorrowed = false;
  /** Where the replaced file waits until the rest of its set has been renamed. */
  private previous: string | undefined;

  constructor(path: string) {
    this.label = quote(path);
    this.attempt(() => this.open(path));
  }

  /** Gives all of the files their names, or leaves every name as it was. */
  static commitAll(files: PendingFile[]): void {
    const renamed = files.filter((file) => file.temporary);
    for (const file of files) file.close();
    let done = 0;
    try {
      for (const file of renamed) {
        if (file !== renamed.at(-1)) file.setPreviousAside();
        file.commit();
        done++;
      }
    } catch (error) {
      const losses = renamed
        .slice(0, done + 1)
        .map((file, index) => file.undo(index < done))
        .join('');
      if (!losses) throw error;
      const { message, cause } = error as Error;
      throw new LumachromaError('WRITE_FAILED', message + losses, { cause });
    }
    for (const { previous } of renamed) if (previous) succeeds(() => rmSync(previous));
  }

  private open(name: string): void {
    const existing = statSync(name, { throwIfNoEntry: false });
    const { path, descriptor } = resolvePath(name);
    this.destination = path;
    if (descriptor && !existing) throw new Error(`descriptor ${descriptor.number} is not open`);
    if (descriptor?.isOurs) {
      // Opened afresh, it would not share its position with the shell that handed it over.
      this.descriptor = descriptor.number;
      this.isBorrowed = true;
    } else if (existing && (descriptor || !existing.isFile())) {
      this.descriptor = openSync(path, existing.isFile() ? 'a' : 'w');
    } else {
      const temporary = hiddenBeside(path, 'tmp');
      this.descriptor = openSync(temporary, 'wx', existing ? 0o600 : 0o666);
      this.temporary = temporary;
      if (existing) copyAccess(this.descriptor, existing);
    }
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (cause) {
      this.discard();
      throw writeFailed(this.label, cause);
    }
  }

  private setPreviousAside(): void {
    this.attempt(() => {
      if (!lstatSync(this.destination, { throwIfNoEntry: false })?.isFile()) return;
      const previous = hiddenBeside(this.destination, 'old');
      renameSync(this.destination, previous);
      this.previous = previous;
    });
  }

  /** Returns a sentence for the user if it cannot. */
  private undo(isCommitted: boolean): string {
    const { previous, destination, label } = this;
    if (previous) {
      const isBack = succeeds(() => renameSync(previous, destination));
      return isBack ? '' : ` The old ${label} could not be put back, and is ${quote(previous)}.`;
    }
    const isGone = !isCommitted || succeeds(() => rmSync(destination, { force: true }));
    return isGone ? '' : ` The new ${label} could not be removed.`;
  }

  async write(bytes: Uint8Array): Promise<void> {
    try {
      await writeAll(this.descriptor as number, bytes);
    } catch (cause) {
      throw writeFailed(this.label, cause);
    }
  }

  close(): void {
    const { descriptor } = this;
    this.descriptor = undefined;
    if (descriptor !== undefined && !this.isBorrowed) this.attempt(() => closeSync(descriptor));
  }

  commit(): void {
    this.close();
    const { temporary } = this;
    if (temporary) this.attempt(() => renameSync(temporary, this.destination));
    this.temporary = undefined;
  }

  /** Does nothing after `commit`. It never throws: the error that led here is the one to report. */
  discard(): void {
    const { temporary } = this;
    this.temporary = undefined;
    succeeds(() => this.close());
    if (temporary) succeeds(() => rmSync(temporary));
  }
}
