import { randomBytes } from 'node:crypto';
import {
  closeSync,
  fchmodSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  write,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { quote, writeFailed } from './file-errors.js';

const writeSome = promisify(write);

export async function writeAll(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; ) {
    const length = Math.min(bytes.length - done, 2 ** 30);
    done += (await writeSome(descriptor, bytes, done, length)).bytesWritten;
  }
}

/**
 * A file that gets its name only once it is whole. All but `write` is synchronous, so a signal
 * handler can discard it at any moment.
 */
export class PendingFile {
  private readonly label: string;
  private destination: string;
  /** Undefined for a device or a named pipe, which a rename would destroy. */
  private temporary: string | undefined;
  private descriptor: number | undefined;

  constructor(path: string) {
    this.label = quote(path);
    this.destination = path;
    this.attempt(() => this.open());
  }

  private open(): void {
    const existing = statSync(this.destination, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      this.descriptor = openSync(this.destination, 'w');
      return;
    }
    // A link stays a link, and what it points at keeps its permissions.
    if (existing) this.destination = realpathSync(this.destination);
    const name = `.lumachroma-${randomBytes(6).toString('hex')}.tmp`;
    const temporary = join(dirname(this.destination), name);
    this.descriptor = openSync(temporary, 'wx');
    this.temporary = temporary;
    if (existing) fchmodSync(this.descriptor, existing.mode & 0o777);
  }

  private attempt(action: () => void): void {
    try {
      action();
    } catch (cause) {
      this.discard();
      throw writeFailed(this.label, cause);
    }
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
    if (descriptor !== undefined) this.attempt(() => closeSync(descriptor));
  }

  commit(): void {
    this.close();
    const { temporary } = this;
    if (temporary) this.attempt(() => renameSync(temporary, this.destination));
    this.temporary = undefined;
  }

  /** Does nothing after `commit`. */
  discard(): void {
    const { temporary } = this;
    this.temporary = undefined;
    try {
      this.close();
    } catch {
      // The error that led here is the one to report.
    }
    if (temporary) rmSync(temporary, { force: true });
  }
}
