// From a PBM, PGM, PPM or PAM file to RGB at the file's own depth.

import { createFrame } from '../../engine/frames.js';
import { formatInfo } from '../../format/formats.js';
import { imageFormat } from '../../format/image-format.js';
import { checkSize } from '../../format/size.js';
import { grouped } from '../../support/checks.js';
import type { Frame } from '../../types/frames.js';
import { headerOf, NETPBM_SIGNATURE, type NetpbmHeader, rasterBytes } from './header.js';

type SampleArray = Uint8Array | Uint16Array | Uint32Array;

/** A bitmap may end in other text, after a space. More bits, or another picture, are no such text. */
function isTrailingText(rest: string): boolean {
  return /^\s/.test(rest) && /[^\s01]/.test(rest) && !NETPBM_SIGNATURE.test(rest.trimStart());
}

function plainSamples(raster: Uint8Array, header: NetpbmHeader): SampleArray {
  const { width, height, channels, isBitmap } = header;
  const samples = new Uint32Array(Math.min(raster.length, width * height * channels));
  const text = new TextDecoder('latin1').decode(raster).replace(/#.*/g, '');
  let count = 0;
  for (const { 0: word, index } of text.matchAll(isBitmap ? /\S/g : /\S+/g)) {
    // A simulator prints "x" for a value that it doesn't know.
    if (!/^\d{1,9}$/.test(word)) {
      throw new Error(`sample ${grouped(count)} is "${word.slice(0, 12)}", which is no number`);
    }
    samples[count++] = isBitmap ? 1 - Number(word) : Number(word);
    if (isBitmap && count === width * height && isTrailingText(text.slice(index + 1))) break;
  }
  if (count === width * height * channels) return samples;
  throw new Error(
    `it has ${grouped(count)} samples, but its header calls for ${grouped(width * height * channels)}`,
  );
}

function binarySamples(raster: Uint8Array, header: NetpbmHeader): SampleArray {
  const { width, height, maxValue, isBitmap } = header;
  const needed = rasterBytes(header);
  if (raster.length < needed) {
    throw new Error(
      `it is cut off after ${grouped(raster.length)} of the ${grouped(needed)} bytes of its samples`,
    );
  }
  if (isBitmap) {
    const bitAt = (x: number, y: number): number =>
      raster[y * (needed / height) + (x >> 3)] & (128 >> (x & 7));
    return new Uint8Array(width * height).map((_, at) =>
      bitAt(at % width, Math.floor(at / width)) ? 0 : 1,
    );
  }
  if (maxValue < 256) return raster.subarray(0, needed);
  const words = new Uint16Array(needed / 2);
  for (let at = 0; at < words.length; at++) words[at] = (raster[2 * at] << 8) | raster[2 * at + 1];
  return words;
}

/** Stretches the samples to the whole range, and repeats grey in R, G and B. */
function store(
  samples: SampleArray,
  { channels, maxValue }: NetpbmHeader,
  into: SampleArray,
): void {
  const white = 256 ** into.BYTES_PER_ELEMENT - 1;
  let end = 0;
  for (let at = 0; at < samples.length; at++) {
    if (samples[at] > maxValue) {
      const doubt = maxValue > 255 ? ', as if its words were written low byte first' : '';
      throw new Error(`it has a sample of ${samples[at]}, above its largest, ${maxValue}${doubt}`);
    }
    const value = (samples[at] * white) / maxValue + 0.5;
    into[end++] = value;
    if (channels > 2 || at % channels > 0) continue;
    into[end++] = value;
    into[end++] = value;
  }
}

/** Reads the first picture. Throws an error whose message is the reason, as a clause. */
export function decodeNetpbm(bytes: Uint8Array): Frame {
  const header = headerOf(bytes);
  if (!header) throw new Error('its header is damaged or cut off');
  const { width, height, channels, maxValue, isPlain } = header;
  const format = imageFormat(maxValue > 255, channels % 2 === 0);
  checkSize(formatInfo(format), width, height);
  const samples = (isPlain ? plainSamples : binarySamples)(bytes.subarray(header.length), header);
  const frame = createFrame(format, width, height);
  const into = maxValue > 255 ? new Uint16Array(frame.data.buffer) : frame.data;
  const isAsStored = channels > 2 && !isPlain && (maxValue === 255 || maxValue === 65535);
  if (isAsStored) into.set(samples);
  else store(samples, header, into);
  return frame;
}
