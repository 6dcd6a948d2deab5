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

/**
 * Returns a function to tell of each buffer that is done with. sharp makes a new one for every
 * picture, and V8 on its own lets them pile up to more than all the rest of a run takes.
 */
export function garbageCollector(): (bytes: number) => void {
  const collect = exposedCollector();
  let garbage = 0;
  return (bytes) => {
    garbage += bytes;
    if (garbage < MOST_GARBAGE_BYTES) return;
    garbage = 0;
    collect?.();
  };
}
