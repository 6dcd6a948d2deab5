// sharp's operations, and whether a pipeline of them gives from 16 bits what it gives from 8.

import sharp from 'sharp';
import { readImage, toSharp } from '../../../src/entries/sharp/index.js';
import { convert } from '../../../src/index.js';

const size = { width: 8, height: 8 };
export const MASK = [Buffer.alloc(64, 128), { raw: { ...size, channels: 1 } }];
const background = '#369';
const grey = await sharp(...MASK)
  .toColourspace('b-w')
  .png()
  .toBuffer();
export const DOT = [
  { input: { create: { width: 1, height: 1, channels: 4, background: '#f008' } }, top: 3, left: 3 },
];

/** By the name of the method, and then a word for the variant. */
export const OPERATIONS = {
  resize: (image) => image.resize(6, 6),
  'resize with bars': (image) => image.resize(10, 8, { fit: 'contain', background }),
  extract: (image) => image.extract({ left: 1, top: 1, width: 4, height: 4 }),
  extend: (image) => image.extend({ top: 1, background }),
  rotate: (image) => image.rotate(90),
  'rotate freely': (image) => image.rotate(30, { background }),
  flip: (image) => image.flip(),
  flop: (image) => image.flop(),
  affine: (image) => image.affine([1, 0.3, 0, 1], { background }),
  blur: (image) => image.blur(1),
  'blur quickly': (image) => image.blur(),
  'blur in floats': (image) => image.blur({ sigma: 1, precision: 'float' }),
  'sharpen quickly': (image) => image.sharpen(),
  median: (image) => image.median(3),
  negate: (image) => image.negate({ alpha: false }),
  flatten: (image) => image.flatten({ background }),
  removeAlpha: (image) => image.removeAlpha(),
  ensureAlpha: (image) => image.ensureAlpha(0.5),
  extractChannel: (image) => image.extractChannel(0),
  joinChannel: (image) => image.joinChannel(...MASK),
  toColourspace: (image) => image.toColourspace('b-w'),
  'toColourspace of 8-bit colour': (image) => image.toColourspace('srgb'),
  'toColourspace of inks': (image) => image.toColourspace('cmyk'),
  withMetadata: (image) => image.withMetadata(),
  sharpen: (image) => image.sharpen({ sigma: 1 }),
  tint: (image) => image.tint(background),
  modulate: (image) => image.modulate({ hue: 40 }),
  recomb: (image) =>
    image.recomb([
      [0.4, 0.5, 0.1],
      [0.3, 0.5, 0.1],
      [0.2, 0.4, 0.1],
    ]),
  greyscale: (image) => image.greyscale(),
  'joinChannel of a file': (image) => image.joinChannel(grey),
  composite: (image) => image.composite(DOT),
  linear: (image) => image.linear(1, 20),
  convolve: (image) =>
    image.convolve({ width: 3, height: 3, kernel: [0, 0, 0, 0, 1, 0, 0, 0, 0], offset: 20 }),
  gamma: (image) => image.gamma(),
  normalise: (image) => image.normalise(),
  threshold: (image) => image.threshold(120, { greyscale: false }),
  unflatten: (image) => image.unflatten(),
  clahe: (image) => image.clahe({ width: 3, height: 3 }),
  dilate: (image) => image.dilate(),
  boolean: (image) => image.boolean(grey, 'or'),
  bandbool: (image) => image.bandbool('or'),
};

const pixels = Array.from({ length: 64 }, (_, at) => [200 - at, 100 + at, 50 + (at % 8) * 9, 230]);
const rgba = { format: 'RGBA', ...size, data: Uint8Array.from(pixels.flat()) };

async function inputsOf(...formats) {
  const frames = formats.map((format) => convert(rgba, format));
  return Promise.all(frames.map(async (frame) => [frame, await toSharp(frame).png().toBuffer()]));
}
const INPUTS = [await inputsOf('RGB', 'RGB48'), await inputsOf('RGBA', 'RGBA64')];

const OUTPUTS = {
  raw: (steps, frame) => steps(toSharp(frame)).raw().toBuffer(),
  png: async (steps, frame) =>
    sharp(await steps(toSharp(frame)).png().toBuffer())
      .raw()
      .toBuffer(),
  readImage: async (steps, _, file) => (await readImage(steps(sharp(file)))).data,
};

/** sharp truncates after each step, which costs the 8-bit result a code or two. */
const TOLERANCE = 5;

/** The outputs in which the two depths differ. What sharp refuses in 8 bits isn't compared. */
export async function mismatchesOf(...names) {
  const steps = (image) => names.reduce((result, name) => OPERATIONS[name](result), image);
  const found = [];
  for (const [shallow, deep] of INPUTS) {
    for (const [output, make] of Object.entries(OUTPUTS)) {
      const expected = await make(steps, ...shallow).catch(() => undefined);
      if (!expected) continue;
      const actual = await make(steps, ...deep).catch(() => []);
      const gap = Math.max(...Array.from(actual, (value, at) => Math.abs(value - expected[at])));
      if (actual.length === expected.length && gap <= TOLERANCE) continue;
      found.push(`${names.join(', ')} of ${deep[0].format} as ${output}: off by ${gap}`);
    }
  }
  return found;
}
