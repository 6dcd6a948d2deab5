// The oracle for a 16-bit pipeline is sharp itself, on the same picture in 8 bits.

import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { promisify } from 'node:util';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { DEEP_OPERATIONS } from '../../../src/entries/sharp/deep-operations.js';
import { readImage, toSharp } from '../../../src/entries/sharp/index.js';
import { convert } from '../../../src/index.js';
import { expectBytes, noiseFrame, solid, wordsOf } from '../../support/frames.js';
import { folderWith } from './folder.js';
import { expectNear } from './near.js';
import { DOT, mismatchesOf, OPERATIONS } from './operations.js';
import { linearGreyProfile, png, profile, tagged } from './png.js';

const ORANGE = [200, 100, 50];
const pixels = Array.from({ length: 64 }, (_, at) => [200 - at, 100 + at, 50 + (at % 8) * 9, 255]);
const widened = pixels.map((pixel) => pixel.map((value) => value * 257));
const size = { width: 8, height: 8 };
const shallow = { format: 'RGBA', ...size, data: Uint8Array.from(pixels.flat()) };
const deep = { format: 'RGBA64', ...size, data: Uint16Array.from(widened.flat()) };
const grey = png('rgba', 8, Array(8).fill([136, 136, 136, 255]));

const COLOUR_HANDLING = {
  nothing: (image) => image,
  withMetadata: (image) => image.withMetadata(),
  keepMetadata: (image) => image.keepMetadata(),
  'a P3 profile': (image) => image.withIccProfile('p3'),
  'P3 numbers': (image) => image.withIccProfile('p3', { attach: false }),
  negate: (image) => image.negate({ alpha: false }),
  'negate with the profile kept': (image) => image.keepIccProfile().negate({ alpha: false }),
  greyscale: (image) => image.greyscale(),
  'b-w': (image) => image.toColourspace('b-w'),
  'a channel': (image) => image.extractChannel(0),
  tint: (image) => image.tint('#369'),
  modulate: (image) => image.modulate({ hue: 40 }),
  'a border': (image) => image.extend({ top: 1, background: '#369' }),
  'a border with metadata': (image) => image.extend({ top: 1, background: '#369' }).withMetadata(),
  'linear light': (image) => image.pipelineColourspace('scrgb').withMetadata(),
};

const BOUND_TO_8_BITS = {
  linear: (image) => image.linear(0.5, 20),
  'grey and linear': (image) => image.greyscale().linear(0.5, 20),
  convolve: (image) =>
    image.convolve({ width: 3, height: 3, kernel: [0, 0, 0, 0, 1, 0, 0, 0, 0], offset: 20 }),
  threshold: (image) => image.threshold(120, { greyscale: false }),
  unflatten: (image) => image.unflatten(),
  clahe: (image) => image.clahe({ width: 3, height: 3 }).withMetadata(),
  dilate: (image) => image.dilate(),
  erode: (image) => image.erode(),
  boolean: (image) => image.resize(8, 1).boolean(grey, 'or'),
};

describe('toSharp of a deep frame', () => {
  test.each(Object.entries({ ...COLOUR_HANDLING, ...BOUND_TO_8_BITS }))('%s', async (_, step) => {
    const raw = (frame) => step(toSharp(frame)).raw().toBuffer();
    expectNear(await raw(deep), await raw(shallow), 2);
    const stored = async (frame) =>
      sharp(await step(toSharp(frame)).png().toBuffer(), { ignoreIcc: true })
        .raw()
        .toBuffer();
    expectNear(await stored(deep), await stored(shallow), 2);
  });

  const orange = convert(solid('RGB', ORANGE, 16, 16), 'I420P10');

  test.each(['jpeg', 'png', 'webp', 'gif', 'avif', 'tiff'])('as %s', async (format) => {
    const path = folderWith().path(`a.${format}`);
    for (const image of [toSharp(orange), toSharp(orange).withMetadata()]) {
      await image.toFile(path);
      expectNear((await readImage(path, 'RGB')).data.subarray(0, 3), ORANGE, 3);
    }
  });

  test('as a palette', async () => {
    const file = await toSharp(orange).png({ palette: true }).toBuffer();
    expect((await sharp(file).metadata()).isPalette).toBe(true);
  });

  test('with no format, as a stream and through a clone', async () => {
    for (const bytes of [
      toSharp(orange).toBuffer(),
      toSharp(orange).withMetadata().toBuffer(),
      buffer(toSharp(orange).raw()),
      toSharp(orange).clone().clone().withMetadata().raw().toBuffer(),
      readImage(toSharp(orange).withMetadata(), 'RGB').then(({ data }) => data),
    ]) {
      expectNear(await bytes, Array(256).fill(ORANGE).flat(), 1);
    }
  });

  test('keeps its 16 bits, after an 8-bit output too', async () => {
    const noise = noiseFrame('RGBA64', 33, 17);
    const image = toSharp(noise);
    await image.raw().toBuffer();
    expectBytes(await image.raw({ depth: 'ushort' }).toBuffer(), noise.data);
    const { data } = await readImage(await image.withMetadata().png().toBuffer(), 'RGBA64');
    expectNear(wordsOf(data), wordsOf(noise.data), 4);
  });
});

describe('readImage of an instance over a 16-bit file', async () => {
  const read = async (image) => (await readImage(image, 'RGB')).data;
  const p3 = tagged(await profile('p3'));

  describe.each([
    ['untagged', {}, {}],
    ['sRGB', tagged(await profile('srgb')), {}],
    ['P3', p3, {}],
    ['P3, ignored', p3, { ignoreIcc: true }],
  ])('%s', (_, tag, options) => {
    test.each(Object.entries(COLOUR_HANDLING))('%s', async (_, step) => {
      const from = (bits, samples) => read(step(sharp(png('rgba', bits, samples, tag), options)));
      expectNear(await from(16, widened), await from(8, pixels), 4);
    });
  });

  test('a profile is applied before the operations, for a stream too', async () => {
    // The test colour, in Display P3.
    const file = png('rgb', 16, [[187.4, 105.3, 61.9].map((value) => value * 257)], p3);
    expectNear(await read(sharp(file).negate()), [55, 155, 205], 1);
    expectNear(await read(Readable.from([file]).pipe(sharp()).negate()), [55, 155, 205], 1);
    const halfLight = png('grey', 16, [[32768]], tagged(linearGreyProfile()));
    expectNear(await read(sharp(halfLight).negate()), [67, 67, 67], 1);
  });

  test('an 8-bit file in a 16-bit pipeline keeps its colours', async () => {
    const image = sharp(png('rgb', 8, [ORANGE])).pipelineColourspace('rgb16');
    expectNear(await read(image.withMetadata()), ORANGE, 1);
  });

  test('a tagged file is turned upright once', async () => {
    const stored = sharp(
      png(
        'rgb',
        16,
        widened.slice(0, 2).map((pixel) => pixel.slice(0, 3)),
        p3,
      ),
    );
    const file = await stored.toColourspace('rgb16').withMetadata({ orientation: 6 }).toBuffer();
    expect(await readImage(sharp(file))).toMatchObject({ width: 1, height: 2 });
  });
});

test.each([10, 12])('white in a %i-bit AVIF is white, and opaque is opaque', async (bitdepth) => {
  const white = Array(4).fill(65535);
  const image = sharp(png('rgba', 16, [white, [0, 0, 0, 0]])).toColourspace('rgb16');
  const file = await image.avif({ bitdepth, lossless: true, effort: 0 }).toBuffer();
  for (const input of [file, sharp(file)]) {
    expect(wordsOf((await readImage(input, 'RGBA64')).data)).toEqual([...white, 0, 0, 0, 0]);
  }
});

describe('operations that count in 8-bit codes', () => {
  const mask = [Buffer.alloc(64, 128), { raw: { width: 8, height: 8, channels: 1 } }];
  const fileOf = (format) =>
    toSharp(convert(solid('RGB', ORANGE, 8, 8), format))
      .png()
      .toBuffer();
  const pixelOf = async (image) => (await readImage(image)).data.subarray(0, 4);

  test.each([
    ['dilate', (image) => image.dilate(), [...ORANGE, 255]],
    ['unflatten', (image) => image.unflatten(), [...ORANGE, 255]],
    ['threshold', (image) => image.threshold(90, { greyscale: false }), [255, 255, 0, 255]],
    ['linear', (image) => image.linear(1, 40), [240, 140, 90, 255]],
    ['linear in 16-bit codes', (image) => image.linear(1, 40 * 257), [240, 140, 90, 255]],
    ['joinChannel', (image) => image.joinChannel(...mask), [...ORANGE, 128]],
  ])('%s, on a 16-bit file and on a deep frame', async (_, step, expected) => {
    expectNear(await pixelOf(step(sharp(await fileOf('RGB48')))), expected, 1);
    const deep = toSharp(convert(solid('RGB', ORANGE, 8, 8), 'RGB48'));
    expectNear(await pixelOf(step(deep)), expected, 1);
  });
});

describe('which pipelines keep 16 bits', () => {
  const blue = convert(solid('RGB', [40, 60, 200], 8, 8), 'RGB48');
  const firstOf = async (image, count) => [...(await image.raw().toBuffer()).subarray(0, count)];

  test.each(Object.keys(DEEP_OPERATIONS))('%s does, and is in the test of pairs', async (name) => {
    const { depth } = await sharp(
      await OPERATIONS[name](toSharp(blue)).png().toBuffer(),
    ).metadata();
    expect(depth).toBe(name === 'toColourspace' ? 'uchar' : 'ushort');
  });

  test('composite and then linear', async () => {
    expect(await firstOf(toSharp(blue).composite(DOT).linear(1, 20), 3)).toEqual([60, 80, 220]);
    expect(await mismatchesOf('composite', 'linear')).toEqual([]);
  });

  test('joinChannel and then raw', async () => {
    expect(await firstOf(OPERATIONS.joinChannel(toSharp(blue)), 4)).toEqual([40, 60, 200, 128]);
    expect(await mismatchesOf('joinChannel of a file')).toEqual([]);
  });

  test.each(['modulate', 'tint'])('joinChannel and %s, into an 8-bit colourspace', async (name) => {
    for (const output of Object.keys(OPERATIONS).filter((each) => /^toColourspace/.test(each)))
      expect(await mismatchesOf('joinChannel', name, output)).toEqual([]);
  });

  test('raw 16-bit samples keep their scale after 8-bit operations', async () => {
    const words = wordsOf(await toSharp(blue).linear(1, 20).raw({ depth: 'ushort' }).toBuffer());
    expectNear(words.slice(0, 3), [60 * 257, 80 * 257, 220 * 257], 257);
    const joined = OPERATIONS.joinChannel(toSharp(blue)).linear(1, 20).raw({ depth: 'ushort' });
    const expected = [60, 80, 220, 128].map((code) => code * 257);
    const byCallback = await promisify(joined.toBuffer).call(joined);
    for (const bytes of [await joined.toBuffer(), byCallback, await buffer(joined)])
      expect(wordsOf(bytes).slice(0, 4)).toEqual(expected);
  });

  test('a fifth channel is widened too, and a failure arrives by every route', async () => {
    const words = (image) => image.negate().raw({ depth: 'ushort' });
    const five = words(OPERATIONS.joinChannel(toSharp(convert(blue, 'RGBA64'))));
    expect(wordsOf(await five.toBuffer()).slice(0, 5)).toEqual(
      [215, 195, 55, 0, 127].map((code) => code * 257),
    );
    const broken = words(toSharp(blue).joinChannel(Buffer.from('no image')));
    await expect(broken.toBuffer()).rejects.toThrow('unsupported');
    await expect(promisify(broken.toBuffer).call(broken)).rejects.toThrow('unsupported');
    await expect(buffer(broken)).rejects.toThrow('unsupported');
  });

  test.each(['png', 'tiff'])('a 16-bit %s is joined at either depth', async (format) => {
    const grey = sharp(png('grey', 16, Array(8).fill([30000]))).resize(8, 8, { fit: 'fill' });
    const mask = await grey.toColourspace('grey16')[format]({ compression: 'lzw' }).toBuffer();
    const joined = () => toSharp(blue).joinChannel(mask);
    expect(wordsOf(await joined().raw({ depth: 'ushort' }).toBuffer())[3]).toBe(30000);
    // 30,000 is 117 in 8 bits.
    expect(await firstOf(joined(), 4)).toEqual([40, 60, 200, 117]);
    const file = sharp(await toSharp(blue).png().toBuffer());
    for (const image of [joined(), file.joinChannel(mask)]) {
      const { data } = await readImage(image.linear(1, 20));
      expect([...data.subarray(0, 4)]).toEqual([60, 80, 220, 117]);
    }
  });
});
