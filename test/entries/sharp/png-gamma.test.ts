import { Readable } from 'node:stream';
import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { readImage } from '../../../src/entries/sharp/index.js';
import { folderWith } from './folder.js';
import { expectNear } from './near.js';
import { png, profile, tagged, words } from './png.js';

const intent = 'colorimetric';
const rgbOf = async (input, options = { intent }, colorSpace?) => [
  ...(await readImage(input, { format: 'RGB', colorSpace }, options)).data,
];
const toSrgb = (light) => (light <= 0.0031308 ? 12.92 * light : 1.055 * light ** (1 / 2.4) - 0.055);

const LINEAR = { gAMA: words(100_000) };
const SRGB = words(31270, 32900, 64000, 33000, 30000, 60000, 15000, 6000);
const ADOBE = words(31270, 32900, 64000, 33000, 21000, 71000, 15000, 6000);
const P3 = words(31270, 32900, 68000, 32000, 26500, 69000, 15000, 6000);
const PROPHOTO = words(34570, 35850, 73470, 26530, 15960, 84040, 3660, 10);
const grey55 = (chunks) => png('rgb', 8, [[55, 55, 55]], chunks);

test.each([{}, { intent: 'none' }, { peak: 400 }])('gAMA is ignored with %j', async (options) => {
  expect(await rgbOf(grey55(LINEAR), options)).toEqual([55, 55, 55]);
  expect(await rgbOf(sharp(grey55(LINEAR)), options)).toEqual([55, 55, 55]);
});

describe.each([100_000, 55_556, 35_000, 220_000])('a gAMA of %i', (gamma) => {
  test.each([
    ['grey', 8, 1],
    ['rgb', 8, 3],
    ['grey', 16, 1],
    ['rgb', 16, 3],
  ])('is applied to every level of %s in %i bits', async (type, bits, channels) => {
    const white = 2 ** bits - 1;
    const codes = Array.from({ length: 256 }, (_, at) =>
      Math.round(white * (at / 255) ** (bits / 8)),
    );
    const pixels = codes.map((code) => Array(channels).fill(code));
    const file = png(type, bits, pixels, { gAMA: words(gamma) });
    const expected = codes.map((code) => 255 * toSrgb((code / white) ** (100_000 / gamma)));
    expectNear(
      await rgbOf(file),
      expected.flatMap((code) => [code, code, code]),
      0.75,
    );
  });
});

test.each([
  ['greyAlpha', [55, 55], {}],
  ['rgba', [55, 55, 55, 55], {}],
  ['palette', [0], { PLTE: [55, 55, 55], tRNS: [55] }],
])('gAMA leaves the alpha of %s alone', async (type, pixel, chunks) => {
  const { data } = await readImage(png(type, 8, [pixel], { ...LINEAR, ...chunks }), 'RGBA', {
    intent,
  });
  expect([...data]).toEqual([128, 128, 128, 55]);
});

test.each([
  ['1/2.2 alone', { gAMA: words(45_455) }, [16, 55, 128, 200, 100, 50]],
  ['1/2', { gAMA: words(50_000) }, [13, 61, 137, 206, 109, 55]],
  ["1/2.2 and sRGB's primaries", { gAMA: words(45_455), cHRM: SRGB }, [7, 52, 129, 201, 100, 46]],
  ['Adobe RGB', { gAMA: words(45_455), cHRM: ADOBE }, [0, 52, 131, 227, 100, 42]],
  [
    'ProPhoto, whose white is D50',
    { gAMA: words(55_556), cHRM: PROPHOTO },
    [0, 78, 155, 255, 80, 47],
  ],
])('%s gives the colours that Chromium shows', async (_, chunks, expected) => {
  const pixels = [
    [16, 55, 128],
    [200, 100, 50],
  ];
  expectNear(await rgbOf(png('rgb', 8, pixels, chunks)), expected, 1);
});

test("cHRM alone has sRGB's curve, and keeps its gamut in a wide target", async () => {
  const file = png(
    'rgb',
    8,
    [
      [200, 100, 50],
      [255, 0, 0],
    ],
    { cHRM: P3 },
  );
  expect(await rgbOf(file)).toEqual([215, 93, 31, 255, 0, 0]);
  const wide = await rgbOf(file, { intent }, { primaries: 'smpte432' });
  expectNear(wide, [200, 100, 50, 255, 0, 0], 1);
});

test('cICP, iCCP and sRGB each come before gAMA, and a meaningless gAMA is ignored', async () => {
  for (const chunks of [
    { cICP: [1, 13, 0, 1] },
    tagged(await profile('srgb')),
    { sRGB: [0] },
    { gAMA: words(0) },
    { gAMA: [1] },
  ]) {
    expect(await rgbOf(grey55({ ...LINEAR, ...chunks }))).toEqual([55, 55, 55]);
  }
  expect(await rgbOf(grey55({ ...LINEAR, cICP: [2, 2, 0, 1] }))).toEqual([128, 128, 128]);
});

test.each([8, 16])('an instance over %i bits honours gAMA, and is left as it was', async (bits) => {
  const file = png('rgb', bits, [Array(3).fill(bits > 8 ? 55 * 257 : 55)], LINEAR);
  const path = folderWith({ 'a.png': file }).path('a.png');
  for (const instance of [sharp(file).flop(), sharp(path), Readable.from([file]).pipe(sharp())]) {
    expect(await rgbOf(instance)).toEqual([128, 128, 128]);
    expect([...(await instance.raw().toBuffer())]).toEqual([55, 55, 55]);
  }
  expect(await rgbOf(sharp(file, { ignoreIcc: true }))).toEqual([55, 55, 55]);
});

test('a cHRM that describes no colours is refused, with a way out', async () => {
  const file = grey55({ cHRM: Buffer.alloc(32) });
  await expect(rgbOf(file)).rejects.toThrow(/cHRM.*give no intent/);
  expect(await rgbOf(file, {})).toEqual([55, 55, 55]);
});

test('deep grey keeps its precision, its alpha and its orientation', async () => {
  const eXIf = Buffer.from(
    '4d4d002a00000008 0001 0112 0003 00000001 00060000 00000000'.replaceAll(' ', ''),
    'hex',
  );
  const file = png(
    'greyAlpha',
    16,
    [
      [100, 1234],
      [30_000, 65_535],
    ],
    { ...LINEAR, eXIf },
  );
  const [dark, light] = [100, 30_000].map((code) => 65_535 * toSrgb(code / 65_535));
  for (const input of [file, sharp(file)]) {
    const { data, height } = await readImage(input, 'RGBA64', { intent });
    expect(height).toBe(2);
    expectNear(
      new Uint16Array(data.buffer),
      [dark, dark, dark, 1234, light, light, light, 65_535],
      8,
    );
  }
});
