// Between a format's planes and its channels. An entry with only plain formats leaves the rest out.

import type { Packing } from './graph.js';
import { packPlainPlanes, packPlanes } from './stages/pack.js';
import { splitMacropixels } from './stages/repack.js';
import { sumBlocks } from './stages/resample.js';
import { anyShortcut, pairShortcut } from './stages/shortcuts.js';
import { sourceChannels, storedChannels } from './stages/unpack.js';
import { wrap } from './stages/wrap.js';

export const ANY_PACKING: Packing = {
  unpack: sourceChannels,
  pack: packPlanes,
  wrap,
  splitMacropixels,
  shuffleKernel: 'shuffleRow',
  shortcut: anyShortcut,
  sumBlocks,
};

/** For 8-bit formats with no macropixels, shared words or wrapping. */
export const PLAIN_PACKING: Packing = {
  unpack: (_, { source }, planes, pixelStrides) =>
    storedChannels(source.format, planes, pixelStrides),
  pack: packPlainPlanes,
  shuffleKernel: 'shuffleBytes',
  shortcut: pairShortcut,
};
