// From a user's sharp instance to the picture that it makes.

import type { Metadata, Sharp } from 'sharp';
import { deepSamplesOf, isDeep, whiteOf } from './decode.js';
import { adaptsItself, deepOperations } from './deep-instance.js';
import { loadSharp } from './load.js';
import { KEEPS_PROFILE, type Settings, settingsOf } from './settings.js';
import { taggedAsSrgb } from './tagged-tiff.js';

const DEEP_SPACES: Record<string, string> = { srgb: 'rgb16', 'b-w': 'grey16' };

/** Where sharp would work in sRGB on an 8-bit file, it works in Display P3 on a 16-bit one. */
function goesThroughP3({ input, keepMetadata, withIccProfile }: Settings, icc?: Buffer): boolean {
  if (!icc) return withIccProfile !== '';
  return !input.ignoreIcc && (withIccProfile !== '' || !(keepMetadata & KEEPS_PROFILE));
}

/** Puts the picture's upright sRGB samples in the place of its file. */
async function startFromSrgb(settings: Settings, metadata: Metadata): Promise<void> {
  const sharp = loadSharp();
  const file = sharp();
  settingsOf(file).input = { ...settings.input, ignoreIcc: true };
  const { data, info } = await deepSamplesOf(file, metadata).toBuffer({ resolveWithObject: true });
  const { width, height, channels, pageHeight } = info;
  const samples = new Uint16Array(data.buffer, data.byteOffset, data.length / 2);
  const raw = { width, height, channels, pageHeight };
  const { input } = settingsOf(sharp(samples, { raw, limitInputPixels: false }));
  settings.input = settings.withIccProfile ? taggedAsSrgb(input) : input;
}

/** What an instance makes, as a lossless file of its input's depth. The instance is left alone. */
export async function renderInstance(instance: Sharp): Promise<Uint8Array> {
  const copy = instance.clone().autoOrient().png({ compressionLevel: 0, palette: false });
  const settings = settingsOf(copy);
  // An earlier png({ colours }) leaves fewer bits behind.
  settings.pngBitdepth = 8;
  const metadata = await copy.metadata();
  const isWidened = metadata.space === 'srgb' && settings.colourspacePipeline === 'rgb16';
  if (isDeep(metadata) || isWidened) {
    const isDim = !metadata.icc && whiteOf(metadata) < 65535;
    if (isDim || goesThroughP3(settings, metadata.icc)) await startFromSrgb(settings, metadata);
    if (!adaptsItself(copy)) Object.assign(settings, deepOperations(settings));
    settings.colourspace = DEEP_SPACES[settings.colourspace] ?? settings.colourspace;
  }
  return copy.toBuffer();
}
