import { Readable } from 'node:stream';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { displayProfile } from '../../../src/entries/sharp/display-profile.js';
import { readImage, toSharp, writeImage } from '../../../src/entries/sharp/index.js';
import { oraclePixel } from '../../oracle/hdr.js';
import { solid } from '../../support/frames.js';
import { HLG, hdrGrey, P3_ORANGE, PQ } from '../../support/hdr.js';
import { CODES, cicpIn, codedAvif, codedPng, PQ_GREY } from './coded.js';
import { folderWith } from './folder.js';
import { expectNear } from './near.js';
import { png, profile, tagged } from './png.js';

const P3 = P3_ORANGE.colorSpace;
const grey = (code) => [code, code, code];
const wordsOf = ({ data }) => [...new Uint16Array(Uint8Array.from(data).buffer)];
const rgbOf = async (input, colorSpace?, options?) => [
  ...(await readImage(input, { format: 'RGB', colorSpace }, options)).data,
];
const pq = codedPng(CODES.pq, 16, PQ_GREY);

describe('an image that states its light by code', () => {
  test.each([
    ['pq', PQ_GREY, grey(136)],
    ['hlg', grey(0.75 * 65_535), grey(229)],
    ['p3', [200, 100, 50].map((code) => code * 257), [215, 93, 31]],
    ['bt2020', grey(30 * 257), grey(30)],
    ['srgb', PQ_GREY, grey(112)],
  ])('%s arrives as sRGB in 8 bits', async (name, pixel, expected) => {
    expect(await rgbOf(codedPng(CODES[name], 16, pixel))).toEqual(expected);
    expectNear(await rgbOf(await codedAvif(CODES[name], pixel)), expected, 1);
  });

  test('YCbCr has the matrix of any other image', async () => {
    const { data, colorSpace } = await readImage(pq, 'I444');
    expect([...data]).toEqual([133, 128, 128]);
    expect(colorSpace).toMatchObject({ matrix: 'smpte170m', transfer: 'iec61966-2-1' });
  });

  test('keeps its codes for a deep target, for its own labels, and with no intent', async () => {
    const deep = await readImage(pq, 'RGB48');
    expect([wordsOf(deep), deep.colorSpace]).toMatchObject([PQ_GREY, PQ]);
    const plain = await readImage(pq, 'RGB', { intent: 'none' });
    expect([[...plain.data], plain.colorSpace]).toMatchObject([grey(112), PQ]);
    expect(await rgbOf(pq, PQ)).toEqual(grey(112));
    expect(await rgbOf(pq, { transfer: 'smpte2084' })).toEqual(grey(112));
  });

  test('is converted to other labels, and by an intent', async () => {
    const white = codedPng(CODES.pq, 16, grey(38_055));
    const hlg = await readImage(white, { format: 'I444P10', colorSpace: HLG });
    expect(wordsOf(hlg)).toEqual([721, 512, 512]);
    expect(await rgbOf(white)).toEqual(grey(229));
    expect(await rgbOf(white, undefined, { peak: 203 })).toEqual(grey(255));
    expect(await rgbOf(white, undefined, { intent: 'colorimetric' })).toEqual(grey(255));
    const bt2020 = codedPng(CODES.bt2020, 8, grey(30));
    expect(await rgbOf(bt2020, undefined, { intent: 'perceptual' })).toEqual(grey(18));
  });

  test('lies on SDR white where it is transparent', async () => {
    const clear = [...PQ_GREY, 0];
    expect(await rgbOf(codedPng(CODES.pq, 16, clear))).toEqual(grey(255));
    expect(await rgbOf(await codedAvif(CODES.pq, clear), PQ)).toEqual(grey(148));
  });

  test('is honoured through an instance', async () => {
    const path = folderWith({ 'a.avif': await codedAvif(CODES.pq, PQ_GREY) }).path('a.avif');
    for (const instance of [sharp(pq).flop(), sharp(path), Readable.from([pq]).pipe(sharp())]) {
      expectNear(await rgbOf(instance), grey(136), 1);
    }
  });

  test("a PNG's code comes before its profile, and may state limited range", async () => {
    const p3 = tagged(await profile('p3'));
    expect(await rgbOf(codedPng(CODES.srgb, 8, [200, 100, 50], p3))).toEqual([200, 100, 50]);
    expect(await rgbOf(codedPng(CODES.pq, 16, PQ_GREY, p3))).toEqual(grey(136));
    const limited = png('rgb', 8, [[16, 235, 126]], { cICP: [1, 13, 0, 0] });
    expect(await rgbOf(limited)).toEqual([0, 255, 128]);
  });

  test.each([
    [11, 17, 'smpte431', 'smpte428'],
    [11, 13, 'smpte431', 'iec61966-2-1'],
    [4, 4, 'bt470m', 'bt470m'],
    [1, 5, 'bt709', 'bt470bg'],
  ])('primaries %i with transfer %i are converted', async (first, second, primaries, transfer) => {
    const pixel = [200, 100, 50];
    const srgb = { primaries: 'bt709', transfer: 'iec61966-2-1' };
    const signals = oraclePixel({ primaries, transfer }, srgb, {})(pixel.map((code) => code / 255));
    const expected = signals.map((signal) => Math.round(255 * signal));
    expectNear(await rgbOf(codedPng([first, second], 8, pixel)), expected, 1);
  });

  test('light that cannot be converted is refused, with a way out', async () => {
    const log = codedPng([1, 9], 8, grey(100));
    await expect(rgbOf(log)).rejects.toThrow(/log100.*intent: "none"/);
    expect(await rgbOf(log, undefined, { intent: 'none' })).toEqual(grey(100));
  });
});

describe.each([8, 16])('a profile on %i bits', (bits) => {
  const image = (pixel, icc) =>
    png('rgb', bits, [pixel.map((code) => (bits > 8 ? code * 257 : code))], tagged(icc));

  test.each([undefined, 'none', 'colorimetric'])(
    'keeps its gamut with intent %s',
    async (intent) => {
      for (const pixel of [
        [255, 0, 0],
        [0, 255, 0],
        [200, 100, 50],
      ]) {
        expect(await rgbOf(image(pixel, await profile('p3')), P3, { intent })).toEqual(pixel);
      }
    },
  );

  test('keeps it through an instance that only moves pixels', async () => {
    const red = () => sharp(image([255, 0, 0], displayProfile('smpte432')));
    for (const instance of [
      red(),
      red().resize(2).flop().extract({ left: 0, top: 0, width: 1, height: 1 }),
    ]) {
      expect(await rgbOf(instance, P3)).toEqual([255, 0, 0]);
      expect(await rgbOf(instance)).toEqual([255, 0, 0]);
    }
  });

  test.each([undefined, 'none'])(
    'is converted after operations in sRGB, intent %s',
    async (intent) => {
      // (200, 100, 50) of sRGB.
      const orange = [187, 105, 62];
      const file = image(orange, await profile('p3'));
      const read = (instance) => rgbOf(instance, P3, { intent });
      const bordered = sharp(file).extend({ top: 1, background: '#f00' });
      expectNear(await read(bordered), [234, 51, 35, ...orange], 1);
      expectNear(await read(sharp(file).linear(1, 0)), orange, 1);
      expectNear(await read(sharp(file, { ignoreIcc: true })), orange, 0);
    },
  );

  test("is converted to a wide target though it is sRGB's, while no profile is only labelled", async () => {
    const orange = [200, 100, 50];
    const file = image(orange, await profile('srgb'));
    for (const input of [file, sharp(file)]) {
      expectNear(await rgbOf(input, P3), [187, 105, 62], 1);
      expect(await rgbOf(input, P3, { intent: 'none' })).toEqual(orange);
    }
    const bare = png('rgb', 8, [orange]);
    for (const input of [bare, sharp(bare)]) expect(await rgbOf(input, PQ)).toEqual(orange);
    expectNear(await rgbOf(bare, P3, { intent: 'colorimetric' }), [187, 105, 62], 1);
  });

  test('keeps it in BT.2020, and is sRGB for an unlabelled target', async () => {
    const wide = { primaries: 'bt2020', transfer: 'iec61966-2-1' };
    const p3 = await profile('p3');
    // P3's red is (0.7538, 0.0457, 0) of BT.2020's light.
    expect(await rgbOf(image([255, 0, 0], p3), wide)).toEqual([225, 60, 0]);
    expect(await rgbOf(image([0, 255, 0], displayProfile('bt2020')), wide)).toEqual([0, 255, 0]);
    expectNear(await rgbOf(image([200, 100, 50], p3)), [215, 93, 31], 1);
  });
});

describe('writing', () => {
  async function written(frame, name, options?) {
    const folder = folderWith();
    await writeImage(frame, folder.path(name), options);
    return folder.read(name);
  }
  const codesIn = async (file) => [...(await sharp(file).removeAlpha().raw().toBuffer())];

  test.each([
    [hdrGrey(573, PQ), [9, 16, 0, 1], grey(148), grey(229)],
    [hdrGrey(573, { transfer: 'smpte2084' }), [9, 16, 0, 1], grey(148), grey(229)],
    [hdrGrey(721, HLG), [9, 18, 0, 1], grey(191), grey(229)],
    [hdrGrey(167, { primaries: 'bt2020' }), [9, 1, 0, 1], grey(30), grey(30)],
    [P3_ORANGE, [12, 13, 0, 1], [200, 100, 50], [215, 93, 31]],
  ])('a PNG is labelled, and the rest converted (%#)', async (frame, cicp, codes, shown) => {
    const file = await written(frame, 'a.png');
    expect([cicpIn(file), await codesIn(file), await rgbOf(file)]).toEqual([cicp, codes, shown]);
    for (const name of ['a.jpg', 'a.tif', 'a.webp']) {
      expectNear(await codesIn(await written(frame, name)), shown, 1);
    }
    expectNear([...(await toSharp(frame).raw().toBuffer())], shown, 1);
    expect(await codesIn(await written(frame, 'a.webp', { intent: 'none' }))).toEqual(codes);
  });

  test('sRGB and SDR video need no label', async () => {
    const sdr = hdrGrey(167, { primaries: 'smpte170m', transfer: 'bt709' });
    expect(cicpIn(await written(sdr, 'a.png'))).toBeUndefined();
    const converted = await written(hdrGrey(573, PQ), 'a.png', { intent: 'perceptual' });
    expect(cicpIn(converted)).toBeUndefined();
  });

  test('white bars in a PQ PNG are SDR white', async () => {
    const options = { fit: 'contain', width: 3, height: 1, background: 'white' };
    const file = await written(hdrGrey(64, PQ), 'a.png', options);
    expect((await codesIn(file)).slice(0, 3)).toEqual(grey(148));
  });

  test.each(['a.jpg', 'a.webp', 'a.avif'])('quality sets the size of %s', async (name) => {
    const data = Uint8Array.from({ length: 32 * 32 * 3 }, (_, at) => at ** 2 % 251);
    const frame = { format: 'RGB', width: 32, height: 32, data };
    const [low, high] = await Promise.all(
      [10, 90].map((quality) => written(frame, name, { quality })),
    );
    expect(low.length).toBeLessThan(0.7 * high.length);
  });

  test('a quality that is out of range or has no effect is refused', async () => {
    const frame = solid('RGB', [1, 2, 3]);
    for (const quality of [0, 0.8, 101, '80']) {
      await expect(written(frame, 'a.jpg', { quality })).rejects.toThrow(/1 to 100/);
    }
    await expect(written(frame, 'a.png', { quality: 80 })).rejects.toThrow(/Only JPEG/);
  });
});
