import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { freed } from '../../entries/sharp/pacing/spare-buffers.js';

const MOST_GARBAGE_BYTES = 24e6;

/** Only Node hands it out: Deno ignores the flag, and Bun throws. */
function exposedCollector(): (() => void) | undefined {
  try {
    setFlagsFromString('--expose-gc');
    return runInNewContext('globalThis.gc');
  } catch {
    return undefined;
  }
}

/**
 * sharp makes a new buffer for every picture, and V8 on its own lets them pile up to more than all
 * the rest of a run takes.
 */
export class Garbage {
  private readonly collect = exposedCollector();
  private bytes = 0;

  /** Counts memory that only a collection can free. */
  add(bytes: number): void {
    this.bytes += bytes;
    if (this.bytes < MOST_GARBAGE_BYTES) return;
    this.bytes = 0;
    this.collect?.();
  }

  /** Nothing may read `data` afterwards. Collections would cost half as much as decoding JPEGs. */
  discard(data: Uint8Array): void {
    if (!freed(data)) this.add(data.length);
  }
}
