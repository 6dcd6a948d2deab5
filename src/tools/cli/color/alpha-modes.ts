// --alpha-mode and --in-alpha-mode, where they can be honoured.

import type { FormatInfo } from '../../../format/formats.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';

/** For any output but raw frames. */
export function checkStraightOutput({ alphaMode }: Flags): void {
  if (alphaMode !== 'premultiplied') return;
  throw new UsageError(
    'Only raw output can be premultiplied: images and video are read as straight. Leave out --alpha-mode, or describe the input with --in-alpha-mode.',
  );
}

export function checkAlphaModes(from: FormatInfo, to: FormatInfo, flags: Flags): void {
  if (flags.inAlphaMode === 'premultiplied' && !from.alpha)
    throw new UsageError(
      `The input is ${from.name}, which has no alpha. Leave out --in-alpha-mode.`,
    );
  if (flags.alphaMode === 'premultiplied' && !to.alpha) {
    throw new UsageError(
      `The output is ${to.name}, which has no alpha. Leave out --alpha-mode, or describe the input with --in-alpha-mode.`,
    );
  }
}
