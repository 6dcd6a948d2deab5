// sharp takes 16-bit RGB with no profile for Display P3, and raw samples cannot carry a profile.
// An uncompressed TIFF is the least that can.

import { displayProfile } from './display-profile.js';
import { loadSharp } from './load.js';
import { type InputSettings, settingsOf } from './settings.js';

const [SHORT, LONG, UNDEFINED] = [3, 4, 7];

/** Little-endian: a header, the profile, the samples, and then the directory. */
function tiffOf(samples: Uint8Array, width: number, height: number, channels: number): Buffer {
  const profile = displayProfile('bt709');
  const [profileAt, samplesAt] = [8, 8 + profile.length];
  const entries = [
    [256, LONG, 1, width],
    [257, LONG, 1, height],
    [258, SHORT, 1, 16], // bits in a sample
    [259, SHORT, 1, 1], // not compressed
    [262, SHORT, 1, 2], // RGB
    [273, LONG, 1, samplesAt],
    [277, SHORT, 1, channels],
    [279, LONG, 1, samples.length],
    ...(channels === 4 ? [[338, SHORT, 1, 2]] : []), // straight alpha
    [34675, UNDEFINED, profile.length, profileAt],
  ];
  const header = Buffer.from('II*\0\0\0\0\0', 'latin1');
  header.writeUInt32LE(samplesAt + samples.length, 4);
  const fields = entries.flatMap(([tag, type, count, value]) => [tag | (type << 16), count, value]);
  const directory = new Uint8Array(Uint32Array.of(...fields, 0).buffer);
  return Buffer.concat([header, profile, samples, Uint8Array.of(entries.length, 0), directory]);
}

/** Raw 16-bit RGB, as an input that is known to be sRGB. Any other input is returned as it is. */
export function taggedAsSrgb(input: InputSettings): InputSettings {
  const { buffer, rawWidth, rawHeight, rawChannels } = input;
  if (!buffer || !rawWidth || !rawHeight || !rawChannels) return input;
  const samples = new Uint8Array(buffer.buffer, buffer.byteOffset, buffer.byteLength);
  const tiff = tiffOf(samples, rawWidth, rawHeight, rawChannels);
  // Ignored on the way in, the profile still serves as the start of the transform on the way out.
  const options = { ignoreIcc: true, limitInputPixels: false, unlimited: true };
  return settingsOf(loadSharp()(tiff, options)).input;
}
