import { createRequire } from 'node:module';
import type sharp from 'sharp';
import { LumachromaError } from '../../support/errors.js';

let loaded: typeof sharp | undefined;

/** Loads with `require`, so that `toSharp` can return an instance rather than a promise. */
export function loadSharp(): typeof sharp {
  try {
    loaded ??= createRequire(import.meta.url)('sharp') as typeof sharp;
    return loaded;
  } catch (cause) {
    const isMissing = (cause as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
    const state = isMissing ? 'is not installed' : 'does not load on this platform';
    throw new LumachromaError(
      'SHARP_UNAVAILABLE',
      `Image files need sharp, which ${state}. Run: npm install sharp --include=optional`,
      { cause },
    );
  }
}
