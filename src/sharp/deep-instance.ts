// A sharp instance over 16-bit samples that gives the colours of one over 8-bit samples. What that
// takes depends on calls that the user has yet to make, so it is settled each time the instance runs.

import type { Sharp } from 'sharp';
import { LumachromaError } from '../support/errors.js';
import { keeps16Bits } from './deep-operations.js';
import { narrowed, narrowedOperations, widened } from './input-depth.js';
import { type Settings, settingsOf, sharpOf } from './settings.js';
import { taggedAsSrgb } from './tagged-tiff.js';

export const SHALLOW_SPACES: Record<string, string> = { rgb16: 'srgb', grey16: 'b-w' };

function withShallowOutput(settings: Settings): Settings {
  return { ...settings, colourspace: SHALLOW_SPACES[settings.colourspace] ?? settings.colourspace };
}

function in8Bits(given: Settings): Settings {
  const settings = { ...given, ...narrowedOperations(given), input: narrowed(given.input) };
  if (given.formatOut !== 'raw' || given.rawDepth === 'uchar') return withShallowOutput(settings);
  if (given.joinChannelIn.length === 0) return settings;
  throw new LumachromaError(
    'INVALID_OPTION',
    'This pipeline runs in 8 bits, which sharp does not widen after joinChannel. Call raw() with no depth.',
  );
}

function adapted(instance: Sharp): Settings {
  const given = { ...settingsOf(instance) };
  if (given.formatOut === 'input' && !given.fileOut) given.formatOut = 'raw';
  // From 16 bits, raw bytes would be clipped rather than scaled, and a palette passed over.
  const isShallow =
    given.formatOut === 'raw'
      ? given.rawDepth === 'uchar'
      : given.formatOut === 'png' && given.pngPalette;
  // joinChannel takes the samples to have the output's depth already.
  const joinsShallow = isShallow && given.joinChannelIn.length > 0;
  if (joinsShallow || !keeps16Bits(given, sharpOf(instance))) return in8Bits(given);
  given.joinChannelIn = given.joinChannelIn.map(widened);
  if (given.withIccProfile) given.input = taggedAsSrgb(given.input);
  return isShallow ? withShallowOutput(given) : given;
}

interface Runnable extends Sharp {
  options: Settings;
  _pipeline(...args: unknown[]): unknown;
}

/** `toFile`, `toBuffer` and streaming all go through `_pipeline`, which reads the settings at once. */
function runAdapted(this: Runnable, ...args: unknown[]): unknown {
  const given = this.options;
  this.options = adapted(this);
  try {
    return Object.getPrototypeOf(this)._pipeline.apply(this, args);
  } finally {
    this.options = given;
  }
}

function cloneDeep(this: Sharp): Sharp {
  return withColoursOf8Bits(Object.getPrototypeOf(this).clone.call(this));
}

export function adaptsItself(instance: Sharp): boolean {
  return Object.hasOwn(instance, '_pipeline');
}

export function withColoursOf8Bits(instance: Sharp): Sharp {
  return Object.assign(instance, { _pipeline: runAdapted, clone: cloneDeep });
}
