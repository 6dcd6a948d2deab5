import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

const MOST_GARBAGE_BYTES = 24e6;

/**
 * Returns a function to tell of each buffer that is done with. sharp makes a new one for every
 * picture, and V8 on its own lets them pile up to more than all the rest of a run takes.
 */
export function garbageCollector(): (bytes: number) => void {
  setFlagsFromString('--expose-gc');
  const collect: (() => void) | undefined = runInNewContext('globalThis.gc');
  let garbage = 0;
  return (bytes) => {
    garbage += bytes;
    if (garbage < MOST_GARBAGE_BYTES) return;
    garbage = 0;
    collect?.();
  };
}
