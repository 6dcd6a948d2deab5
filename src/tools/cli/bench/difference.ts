import { planesOf } from '../../../engine/frames.js';
import { convert } from '../../../entries/main/api.js';
import { formatInfo, type PixelFormat } from '../../../format/formats.js';
import type { Frame } from '../../../types/frames.js';
import type { Difference } from './measure.js';

/** The same samples, each within one byte or little-endian word. Floats are compared as codes. */
const UNPACKED: Partial<Record<PixelFormat, PixelFormat>> = {
  RGB565BE: 'RGB565',
  X2RGB10: 'GBRP10',
  X2BGR10: 'GBRP10',
  v210: 'I422P10',
};

function unpacked(frame: Frame): Frame {
  const { isFloat, depth } = formatInfo(frame.format);
  // Near 1, halves lie half a 10-bit code apart.
  const format = isFloat ? (depth === 16 ? 'GBRP10' : 'GBRP16') : UNPACKED[frame.format];
  return format ? convert(frame, format) : frame;
}

/** Compares the colour samples of two frames of one shape, whose rows have no padding. */
export function differenceOf(actual: Frame, expected: Frame): Difference {
  const frames = [actual, expected].map(unpacked);
  const { colors, sampleBytes } = formatInfo(frames[0].format);
  let [samples, wrong, largest] = [0, 0, 0];
  for (const { plane, offset, step, bits, shift } of colors) {
    const [got, wanted] = frames.map((frame) => planesOf(frame)[plane].data);
    const mask = (1 << bits) - 1;
    const sampleAt = (data: Uint8Array, at: number): number =>
      ((sampleBytes > 1 ? data[at] | (data[at + 1] << 8) : data[at]) >> shift) & mask;
    for (let at = offset; at < got.length; at += step) {
      const error = Math.abs(sampleAt(got, at) - sampleAt(wanted, at));
      samples++;
      if (error) wrong++;
      if (error > largest) largest = error;
    }
  }
  return { wrong: wrong / samples, largest };
}
