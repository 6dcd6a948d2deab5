// A sharp instance over 16-bit samples that gives the colours of one over 8-bit samples. What that
// takes depends on calls that the user has yet to make, so it is settled each time the instance runs.

import type sharp from 'sharp';
import type { Sharp } from 'sharp';
import { keeps16Bits, SHALLOW_SPACES, withoutOperations } from './deep-operations.js';
import { isDeepFile, narrowed, narrowedFiles, narrowedOperations, widened } from './input-depth.js';
import { type Settings, settingsOf, sharpOf } from './settings.js';
import { taggedAsSrgb } from './tagged-tiff.js';

function withShallowOutput(settings: Settings): Settings {
  return { ...settings, colourspace: SHALLOW_SPACES[settings.colourspace] ?? settings.colourspace };
}

/** Runs an 8-bit pipeline, and gives the settings that write its result in 16 bits. */
async function widenedResult(settings: Settings, library: typeof sharp): Promise<Settings> {
  const shallow = library();
  Object.assign(settingsOf(shallow), withShallowOutput(settings), {
    streamOut: false,
    fileOut: '',
  });
  const { data, info } = await shallow
    .raw({ depth: 'uchar' })
    .toBuffer({ resolveWithObject: true });
  const { width: rawWidth, height: rawHeight, channels: rawChannels } = info;
  const input = { ...settings.input, buffer: data, rawWidth, rawHeight, rawChannels };
  const colourspace = rawChannels < 3 ? 'grey16' : 'rgb16';
  return { ...withoutOperations(settings, library), input: widened(input), colourspace };
}

/** Some joins take a run of sharp beforehand. */
function in8Bits(given: Settings, library: typeof sharp): Settings | Promise<Settings> {
  const settings = { ...given, ...narrowedOperations(given), input: narrowed(given.input) };
  const wantsWords = given.formatOut === 'raw' && given.rawDepth !== 'uchar';
  const direct = wantsWords ? settings : withShallowOutput(settings);
  // sharp widens no samples after joinChannel.
  const widensLater =
    wantsWords && given.joinChannelIn.length > 0 && given.colourspace in SHALLOW_SPACES;
  if (!widensLater && !given.joinChannelIn.some(isDeepFile)) return direct;
  return narrowedFiles(settings.joinChannelIn, library).then((joinChannelIn) => {
    const joined = { ...direct, joinChannelIn };
    return widensLater ? widenedResult(joined, library) : joined;
  });
}

function adapted(instance: Sharp): Settings | Promise<Settings> {
  const library = sharpOf(instance);
  const given = { ...settingsOf(instance) };
  if (given.formatOut === 'input' && !given.fileOut) given.formatOut = 'raw';
  // From 16 bits, raw bytes would be clipped rather than scaled, and a palette passed over.
  const isShallow =
    given.formatOut === 'raw'
      ? given.rawDepth === 'uchar'
      : given.formatOut === 'png' && given.pngPalette;
  // joinChannel takes the samples to have the output's depth already.
  const joinsShallow = isShallow && given.joinChannelIn.length > 0;
  if (joinsShallow || !keeps16Bits(given, library)) return in8Bits(given, library);
  given.joinChannelIn = given.joinChannelIn.map(widened);
  if (given.withIccProfile) given.input = taggedAsSrgb(given.input);
  return isShallow ? withShallowOutput(given) : given;
}

type Callback = (error: unknown) => void;

interface Runnable extends Sharp {
  options: Settings;
  _pipeline(callback?: Callback, ...rest: unknown[]): unknown;
}

/** `toFile`, `toBuffer` and streaming all go through `_pipeline`, which reads the settings at once. */
function runAdapted(this: Runnable, callback?: Callback, ...rest: unknown[]): unknown {
  const run = (settings: Settings): unknown => {
    const given = this.options;
    this.options = settings;
    try {
      return Object.getPrototypeOf(this)._pipeline.call(this, callback, ...rest);
    } finally {
      this.options = given;
    }
  };
  const settings = adapted(this);
  if (!(settings instanceof Promise)) return run(settings);
  const result = settings.then(run);
  if (typeof callback === 'function') result.catch(callback);
  else if (this.options.streamOut) result.catch((error) => this.destroy(error));
  else return result;
  return this;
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
