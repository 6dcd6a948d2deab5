// Between a format's planes and its channels. An entry with only plain formats leaves the rest out.

import type { Packing } from '../../engine/pipeline/graph.js';
import { sumBlocks } from '../color/stages/resample.js';
import { packPlainPlanes, packPlanes } from './pack.js';
import { splitMacropixels } from './repack.js';
import { anyShortcut, pairShortcut } from './shortcuts.js';
import { storedChannels } from './stored.js';
import { sourceChannels } from './unpack.js';

export const ANY_PACKING: Packing = {
  unpack: sourceChannels,
  pack: packPlanes,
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
