import { formatOf, tightBytes } from '../oracle/formats.js';
import { noise } from '../support/noise.js';

/** Each makes a sample from a random word, its index and the largest code. */
const SAMPLES = {
  noise: (random, _, top) => random & top,
  'ends of the range': (random, _, top) => (random & 1) * top,
  'ends and middle': (random, _, top) => [0, 1, top >> 1, (top >> 1) + 1, top - 1, top][random % 6],
  // Sums and averages reach their limits only where neighbours agree.
  'flat runs': (_, index, top) => (index % 173 < 90 ? top : 0),
  'codes past the depth': (random) => [0xffff, 0x8000, 0x7fff, random][random & 3],
};

export const CONTENTS = Object.keys(SAMPLES);

/** A tight frame of this shape, with one of the `CONTENTS`. */
export function frameOf(shape, content, seed = 1) {
  const { format, width, height } = shape;
  // Any bits are floats, NaN and the infinities among them.
  const floatBits = /^RGBAF(16|32)$/.exec(format)?.[1];
  if (floatBits) {
    const words = frameOf(
      { format: 'RGBA64', width: (width * floatBits) / 16, height },
      content,
      seed,
    );
    return { ...shape, data: words.data };
  }
  const data = new Uint8Array(tightBytes(format, width, height));
  const { bytes, channels, spareBits } = formatOf(format);
  const [{ bits, shift }] = Object.values(channels);
  const samples = bytes === 2 ? new Uint16Array(data.buffer) : data;
  // Where samples share a word, or stand at its top, every bit is set at their largest.
  const top =
    bits > 8 && !shift && spareBits === undefined
      ? 2 ** bits - 1
      : 2 ** (8 * samples.BYTES_PER_ELEMENT) - 1;
  const words = new Uint16Array(noise(2 * samples.length, seed).buffer);
  samples.set(words.map((word, index) => SAMPLES[content](word, index, top)));
  return { ...shape, data };
}
