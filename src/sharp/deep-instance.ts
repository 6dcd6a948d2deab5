// A sharp instance over 16-bit samples that gives the colours of one over 8-bit samples. What that
// takes depends on calls that the user has yet to make, so it is settled each time the instance runs.

import type { Sharp } from 'sharp';
import type { InputSettings, Settings } from './settings.js';
import { taggedAsSrgb } from './tagged-tiff.js';

/** One 8-bit code, in 16 bits. */
const CODE = 257;

const SHALLOW_SPACES: Record<string, string> = { rgb16: 'srgb', grey16: 'b-w' };

/** These operations take 255 for white at any depth. */
function needs8Bits(settings: Settings): boolean {
  const { unflatten, claheWidth, dilateWidth, erodeWidth, boolean, threshold } = settings;
  const thresholdsColour = threshold && !settings.thresholdGrayscale;
  return Boolean(
    unflatten || claheWidth || dilateWidth || erodeWidth || boolean || thresholdsColour,
  );
}

/** An offset that would saturate every 8-bit sample was meant for 16 bits already. */
function deepOffset(offset: number, gain = 1): number {
  return Math.abs(offset) > 255 * Math.max(1, Math.abs(gain)) ? offset : offset * CODE;
}

function deepChannel(input: InputSettings): InputSettings {
  if (!input.buffer || !input.rawChannels || input.rawDepth !== 'uchar') return input;
  const buffer = Uint16Array.from(input.buffer, (value) => value * CODE);
  return { ...input, buffer, rawDepth: 'ushort' };
}

/** The settings with which operations do to 16-bit samples what they would do to 8-bit ones. */
export function deepOperations(given: Settings): Partial<Settings> {
  if (given.colourspacePipeline !== 'last') return {};
  if (needs8Bits(given)) return { colourspacePipeline: 'srgb' };
  // greyscale() comes first, and leaves 8 bits.
  if (given.greyscale) return {};
  const { linearA, linearB, convKernel, joinChannelIn } = given;
  return {
    linearB: linearB.map((offset, channel) => deepOffset(offset, linearA[channel])),
    joinChannelIn: joinChannelIn.map(deepChannel),
    ...(convKernel && { convKernel: { ...convKernel, offset: deepOffset(convKernel.offset) } }),
  };
}

function adapted(given: Settings): Settings {
  const settings = { ...given, ...deepOperations(given) };
  if (settings.formatOut === 'input' && !settings.fileOut) settings.formatOut = 'raw';
  // Raw bytes would be clipped rather than scaled, and a palette would be passed over.
  const isShallow =
    settings.formatOut === 'raw'
      ? settings.rawDepth === 'uchar'
      : settings.formatOut === 'png' && settings.pngPalette;
  if (isShallow) settings.colourspace = SHALLOW_SPACES[given.colourspace] ?? given.colourspace;
  if (given.withIccProfile) settings.input = taggedAsSrgb(given.input);
  return settings;
}

interface Runnable {
  options: Settings;
  _pipeline(...args: unknown[]): unknown;
}

/** `toFile`, `toBuffer` and streaming all go through `_pipeline`, which reads the settings at once. */
function runAdapted(this: Runnable, ...args: unknown[]): unknown {
  const given = this.options;
  this.options = adapted(given);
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
