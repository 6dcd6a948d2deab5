// From a user's sharp instance to the picture that it makes.

import type { Metadata, Sharp } from 'sharp';
import type { StatedLabels } from '../../engine/request/srgb.js';
import { deepSamplesOf, isDeep, whiteOf } from './decode.js';
import { adaptsItself } from './deep-instance.js';
import { keeps16Bits, SHALLOW_SPACES } from './deep-operations.js';
import { narrowed, narrowedFiles, narrowedOperations, widened } from './input-depth.js';
import { appliedProfile, canKeepGamut } from './instance-profile.js';
import {
  type InputSettings,
  KEEPS_PROFILE,
  type Settings,
  settingsOf,
  sharpOf,
} from './settings.js';
import { taggedAsSrgb } from './tagged-tiff.js';

const DEEP_SPACES: Record<string, string> = { srgb: 'rgb16', 'b-w': 'grey16' };

/** Where sharp would work in sRGB on an 8-bit file, it works in Display P3 on a 16-bit one. */
function goesThroughP3({ input, keepMetadata, withIccProfile }: Settings, icc?: Buffer): boolean {
  if (!icc) return withIccProfile !== '';
  return !input.ignoreIcc && (withIccProfile !== '' || !(keepMetadata & KEEPS_PROFILE));
}

/** `autoOrient` came with sharp 0.34. Before it, `rotate()` did that, in place of any other turn. */
function upright(instance: Sharp): Sharp {
  return 'autoOrient' in instance ? instance.autoOrient() : (instance as Sharp).rotate();
}

/** The instance's input, upright, with its own numbers and none of the operations. */
function bareInput(instance: Sharp): Sharp {
  const file = sharpOf(instance)();
  settingsOf(file).input = { ...settingsOf(instance).input, ignoreIcc: true };
  return upright(file);
}

/** The input as 16-bit sRGB samples. */
async function srgbSamples(instance: Sharp, metadata: Metadata): Promise<InputSettings> {
  const file = deepSamplesOf(bareInput(instance), metadata);
  const { data, info } = await file.toBuffer({ resolveWithObject: true });
  const { width, height, channels, pageHeight } = info;
  const samples = new Uint16Array(data.buffer, data.byteOffset, data.length / 2);
  const raw = { width, height, channels, pageHeight };
  return settingsOf(sharpOf(instance)(samples, { raw, limitInputPixels: false })).input;
}

/** The input as an upright file in `space`, with its profile. */
async function copyOfInput(instance: Sharp, space: string): Promise<InputSettings> {
  const file = bareInput(instance).toColourspace(space).keepIccProfile();
  const bytes = await file.png({ compressionLevel: 0 }).toBuffer();
  const { ignoreIcc } = settingsOf(instance).input;
  return settingsOf(sharpOf(instance)(bytes, { ignoreIcc, limitInputPixels: false })).input;
}

/** Makes the operations do to a deep input what they would do to one of 8 bits. */
async function adaptToDepth(instance: Sharp, metadata: Metadata): Promise<void> {
  const settings = settingsOf(instance);
  const isDim = !metadata.icc && whiteOf(metadata) < 65535;
  const needsSrgb = isDim || goesThroughP3(settings, metadata.icc);
  const colourspace = DEEP_SPACES[settings.colourspace] ?? settings.colourspace;
  if (keeps16Bits({ ...settings, colourspace }, sharpOf(instance))) {
    if (needsSrgb) {
      const input = await srgbSamples(instance, metadata);
      settings.input = settings.withIccProfile ? taggedAsSrgb(input) : input;
    }
    settings.joinChannelIn = settings.joinChannelIn.map(widened);
    settings.colourspace = colourspace;
    return;
  }
  Object.assign(settings, narrowedOperations(settings));
  settings.joinChannelIn = await narrowedFiles(settings.joinChannelIn, sharpOf(instance));
  settings.input = needsSrgb
    ? narrowed(await srgbSamples(instance, metadata))
    : await copyOfInput(instance, metadata.space === 'grey16' ? 'b-w' : 'srgb');
  settings.colourspace = SHALLOW_SPACES[settings.colourspace] ?? settings.colourspace;
}

export interface Rendered {
  /** An upright lossless file. */
  bytes: Uint8Array;
  /** The input's, where the picture has been converted from it to sRGB. */
  appliedProfile?: Buffer;
}

/** What an instance makes, for a target with these labels. The instance is left alone. */
export async function renderInstance(instance: Sharp, target: StatedLabels): Promise<Rendered> {
  const copy = instance.clone().png({ compressionLevel: 0, palette: false });
  const settings = settingsOf(copy);
  // An earlier png({ colours }) leaves fewer bits behind.
  settings.pngBitdepth = 8;
  const metadata = await copy.metadata();
  if (canKeepGamut(copy, metadata, target)) copy.keepIccProfile();
  const profile = appliedProfile(copy, metadata);
  if ('autoOrient' in copy) copy.autoOrient();
  else if ((metadata.orientation ?? 1) > 1 && !settings.useExifOrientation) {
    settings.input = await copyOfInput(copy, metadata.space);
  }
  const isWidened = metadata.space === 'srgb' && settings.colourspacePipeline === 'rgb16';
  if ((isDeep(metadata) || isWidened) && !adaptsItself(copy)) await adaptToDepth(copy, metadata);
  return { bytes: await copy.toBuffer(), appliedProfile: profile };
}
