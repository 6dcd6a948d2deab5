import { setTimeout } from 'node:timers/promises';
import type { Reporter } from '../reporter.js';
import type { Clip } from './clip.js';

const SILENCE_TIMEOUT_MS = 250;

/**
 * For an output that holds one frame. Once that is read, a skip only asks whether there are more,
 * and the answer is not worth waiting on a silent writer for.
 */
export function withSkipTimeout(clip: Clip, reporter: Reporter): Clip {
  if (clip.files.every((file) => file.isFile())) return clip;
  let hasRead = false;
  return {
    ...clip,
    read(into) {
      hasRead = true;
      return clip.read(into);
    },
    async skip(frames) {
      if (!hasRead) return clip.skip(frames);
      const silence = setTimeout(SILENCE_TIMEOUT_MS, undefined, { ref: false });
      const skipped = await Promise.race([clip.skip(frames), silence]);
      if (skipped === undefined) {
        reporter.note(`More frames may follow in ${clip.label}, but only the first is written.`);
      }
      return skipped ?? 0;
    },
  };
}
