// Which pipelines may run in 16 bits. Many of sharp's operations take 255 for white at any depth, or
// leave 8 bits where the next expects 16, so only those are listed that test/sweeps/sharp-pairs.test.ts
// shows to give the 8-bit result, alone and in every pair.

import { isDeepStrictEqual } from 'node:util';
import type sharp from 'sharp';
import { isDeepFile } from './input-depth.js';
import { type InputSettings, type Settings, settingsOf } from './settings.js';

export const SHALLOW_SPACES: Record<string, string> = { rgb16: 'srgb', grey16: 'b-w' };

/** Each operation, with the names of the settings that it changes. */
export const DEEP_OPERATIONS: Record<string, RegExp> = {
  resize: /^(width|height|canvas|position|kernel|resizeBackground|fastShrinkOnLoad|without\w+)$/,
  extract: /^(topOffset|leftOffset|width|height)(Pre|Post)$/,
  extend: /^extend/,
  rotate: /^(angle|rotation\w+|rotateBefore\w*|orientBefore|useExifOrientation)$/,
  flip: /^flip$/,
  flop: /^flop$/,
  affine: /^affine/,
  blur: /^(blurSigma|precision|minAmpl)$/,
  median: /^medianSize$/,
  flatten: /^flatten/,
  removeAlpha: /^removeAlpha$/,
  ensureAlpha: /^ensureAlpha$/,
  extractChannel: /^extractChannel$/,
  joinChannel: /^joinChannelIn$/,
  toColourspace: /^colourspace$/,
  withMetadata: /^(keepMetadata|with(Metadata|Exif|Xmp|IccProfile)\w*)$/,
  tint: /^tint$/,
  modulate: /^(brightness|saturation|hue|lightness)$/,
};

/** Settings that say where the picture comes from and how it is stored. */
const NO_OPERATION =
  /^(jpeg|png|jp2|webp|gif|tiff|heif|jxl|raw|tile)[A-Z]|^(input|(file|format|stream|typedArray)Out|resolveWithObject|loop|delay|timeoutSeconds|debuglog|queueListener)$/;

/** The same input and output, with nothing done in between. */
export function withoutOperations(settings: Settings, library: typeof sharp): Settings {
  const kept = Object.entries(settings).filter(([name]) => NO_OPERATION.test(name));
  return { ...settingsOf(library()), ...Object.fromEntries(kept) };
}

/** The names of the settings that operations have changed. */
export function changedSettings(settings: Settings, library: typeof sharp): string[] {
  const untouched = new Map(Object.entries(settingsOf(library())));
  return Object.entries(settings)
    .filter(([name]) => !NO_OPERATION.test(name))
    .filter(([name, value]) => !isDeepStrictEqual(value, untouched.get(name)))
    .map(([name]) => name);
}

/** Whoever chose a pipeline's colourspace gets it. Any setting that we don't know means 8 bits. */
export function keeps16Bits(settings: Settings, library: typeof sharp): boolean {
  if (settings.colourspacePipeline !== 'last') return true;
  const isListed = (name: string): boolean =>
    Object.values(DEEP_OPERATIONS).some((names) => names.test(name));
  // joinChannel takes the samples to be in the output's colourspace already.
  const joinsDeep = (input: InputSettings): boolean =>
    settings.colourspace in SHALLOW_SPACES && (Boolean(input.rawChannels) || isDeepFile(input));
  return (
    changedSettings(settings, library).every(isListed) && settings.joinChannelIn.every(joinsDeep)
  );
}
