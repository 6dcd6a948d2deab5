// What a sharp pipeline takes in, brought to the depth at which it runs.

import { readFileSync } from 'node:fs';
import type sharp from 'sharp';
import { isDeepPng } from '../../tools/containers/png.js';
import { TIFF_SIGNATURE, tagValue } from '../../tools/containers/tiff.js';
import { type InputSettings, type Settings, settingsOf } from './settings.js';

/** One 8-bit code, in 16 bits. */
const CODE = 257;

/** Raw 8-bit samples in 16 bits. Any other input is returned as it is. */
export function widened(input: InputSettings): InputSettings {
  if (!input.buffer || !input.rawChannels || input.rawDepth !== 'uchar') return input;
  const buffer = Uint16Array.from(input.buffer).map((value) => value * CODE);
  return { ...input, buffer, rawDepth: 'ushort' };
}

/** Raw 16-bit samples in 8 bits. Any other input is returned as it is. */
export function narrowed(input: InputSettings): InputSettings {
  const { buffer: bytes, rawChannels, rawDepth } = input;
  if (!bytes || !rawChannels || rawDepth !== 'ushort') return input;
  const samples = new Uint16Array(bytes.buffer, bytes.byteOffset, bytes.byteLength / 2);
  const buffer = new Uint8Array(samples.length);
  for (let at = 0; at < buffer.length; at++) buffer[at] = Math.round(samples[at] / CODE);
  return { ...input, buffer, rawDepth: 'uchar' };
}

const BITS_PER_SAMPLE = 258;

/** Whether it is a PNG or TIFF of 16 bits. sharp would only tell once the pipeline had to start. */
export function isDeepFile({ buffer, file, rawChannels }: InputSettings): boolean {
  if (rawChannels) return false;
  try {
    const view = buffer ?? readFileSync(file ?? '');
    const bytes = Buffer.from(view.buffer, view.byteOffset, view.byteLength);
    const isTiff = TIFF_SIGNATURE.test(bytes.toString('latin1', 0, 4));
    return isTiff ? tagValue(bytes, BITS_PER_SAMPLE) === 16 : isDeepPng(bytes);
  } catch {
    // sharp reports a file that is missing or broken.
    return false;
  }
}

/** An offset that would saturate every 8-bit sample was meant for 16 bits. */
function narrowedOffset(offset: number, gain = 1): number {
  return Math.abs(offset) > 255 * Math.max(1, Math.abs(gain)) ? offset / CODE : offset;
}

/** What operations were given in 16 bits, for a pipeline that runs in 8. */
export function narrowedOperations(settings: Settings): Partial<Settings> {
  const { linearA, linearB, convKernel, joinChannelIn } = settings;
  return {
    linearB: linearB.map((offset, channel) => narrowedOffset(offset, linearA[channel])),
    joinChannelIn: joinChannelIn.map(narrowed),
    ...(convKernel && { convKernel: { ...convKernel, offset: narrowedOffset(convKernel.offset) } }),
  };
}

/** Files to join, with those of 16 bits brought to 8. sharp would clip them. */
export function narrowedFiles(
  inputs: InputSettings[],
  library: typeof sharp,
): Promise<InputSettings[]> {
  const narrow = async (input: InputSettings): Promise<InputSettings> => {
    if (!isDeepFile(input)) return input;
    const file = library();
    settingsOf(file).input = { ...input, ignoreIcc: true };
    const { space } = await file.metadata();
    file.toColourspace(space === 'grey16' ? 'b-w' : 'srgb').png({ compressionLevel: 0 });
    return settingsOf(library(await file.toBuffer(), { limitInputPixels: false })).input;
  };
  return Promise.all(inputs.map(narrow));
}
