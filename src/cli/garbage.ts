import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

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

/** Frees a buffer by moving it to an empty one. False for part of a buffer, and before Node 21. */
function freed({ buffer, byteLength }: Uint8Array): boolean {
  if (byteLength !== buffer.byteLength) return false;
  try {
    (buffer as ArrayBuffer & { transfer(length: number): ArrayBuffer }).transfer(0);
    return true;
  } catch {
    return false;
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
