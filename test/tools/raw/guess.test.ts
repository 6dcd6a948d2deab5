import { expect, test } from 'vitest';
import { guessRaw } from '../../../src/tools/raw/guess/guess.js';
import { DUMP_FORMATS, drawnPicture, dumpOf, fileOf, seeded } from '../../support/dumps.js';

const picture = drawnPicture(180, 120);
const size = { width: 150, height: 106 };

async function expectFound(recipe) {
  const { bytes, truth } = dumpOf(picture, { ...size, ...recipe });
  expect((await guessRaw(fileOf(bytes))).readings.slice(0, 3)).toContainEqual(truth);
}

test.each(DUMP_FORMATS)('finds one tight frame of %s', (format) => expectFound({ format }));

test.each(DUMP_FORMATS)('finds three padded frames of %s', (format) =>
  expectFound({ format, frames: 3, align: 64, alignRows: 16 }),
);

test.each(['NV24', 'I420P12', 'I400P16', 'RGB48', 'X2BGR10', 'v210'])(
  'finds the rarer %s',
  (format) => expectFound({ format, frames: 2 }),
);

test('finds an odd size', () => expectFound({ format: 'I420', width: 151, height: 107 }));

test.each(['RGB', 'BGRA'])('finds a grey picture in %s', async (format) => {
  const grey = { ...picture, data: picture.data.map((_, at, data) => data[at - (at % 3)]) };
  const { bytes, truth } = dumpOf(grey, { ...size, format });
  expect((await guessRaw(fileOf(bytes))).readings.slice(0, 3)).toContainEqual(truth);
});

test('sees through padding that is noise', () =>
  expectFound({ format: 'NV12', align: 64, alignRows: 16, fill: 'noise' }));

test.each([
  ['NV12', 'NV21'],
  ['RGB', 'BGR'],
])('offers both %s and %s', async (format, twin) => {
  const { readings } = await guessRaw(fileOf(dumpOf(picture, { ...size, format }).bytes));
  expect(readings.slice(0, 2).map((reading) => reading.format)).toEqual([format, twin]);
});

const random = seeded(3);
const flat = { ...picture, data: picture.data.map((_, at) => [200, 40, 90][at % 3]) };

test.each([
  ['noise', Uint8Array.from({ length: 96_000 }, () => random(256))],
  ['10-bit noise', Uint8Array.from({ length: 96_000 }, (_, at) => random(at % 2 ? 4 : 256))],
  ['zeros', new Uint8Array(96_000)],
  ['nothing', new Uint8Array(0)],
  ...['I420', 'NV12', 'YUY2', 'RGB', 'P010'].map((format) => [
    `flat ${format}`,
    dumpOf(flat, { ...size, format }).bytes,
  ]),
])("can't tell for %s", async (_, bytes) => {
  expect(await guessRaw(fileOf(bytes))).toEqual({ readings: [], reason: expect.any(String) });
});

test('reads a bounded part of a huge file', async () => {
  const { bytes, truth } = dumpOf(picture, { ...size, format: 'NV12' });
  let asked = 0;
  const read = async (_, length) => {
    asked += length;
    return Buffer.alloc(length, bytes);
  };
  const { readings } = await guessRaw({ size: bytes.length * 1_000_003, read });
  expect(readings[0]).toEqual({ ...truth, frames: 1_000_003 });
  expect(asked).toBeLessThanOrEqual(64 * 2 ** 20);
});

test.each(['I420', 'NV12', 'YUY2', 'RGB'])('finds colour bars in %s', async (format) => {
  const bars = { format: 'RGB', width: 720, height: 576, data: new Uint8Array(720 * 576 * 3) };
  bars.data.forEach((_, at) => {
    const [x, y] = [Math.floor(at / 3) % 720, Math.floor(at / 2160)];
    const bar = 1 + (Math.floor(x / (y < 400 ? 102 : 66)) % 7);
    bars.data[at] = (bar >> (at % 3)) & 1 ? 200 : 20;
  });
  const { bytes, truth } = dumpOf(bars, { format, width: 720, height: 576 });
  expect((await guessRaw(fileOf(bytes))).readings[0]).toEqual(truth);
});

/** SMPTE bars: each band's height, and each bar's width, Y, U and V. */
const BANDS = [
  [
    320,
    '92 180 128 128, 92 162 44 142, 92 131 156 44, 92 112 72 58, 92 84 184 198, 92 65 100 212, 88 35 212 114',
  ],
  [
    40,
    '92 35 212 114, 92 19 128 128, 92 84 184 198, 92 19 128 128, 92 131 156 44, 92 19 128 128, 88 180 128 128',
  ],
  [
    120,
    '116 57 156 97, 116 235 128 128, 116 44 171 147, 112 16 128 128, 30 7 128 128, 30 16 128 128, 30 24 128 128, 90 16 128 128',
  ],
];

test('flat bars at the edges of a usual size are not padding', async () => {
  const planeOf = (channel, step) =>
    BANDS.flatMap(([rows, text]) => {
      const bars = text.split(', ').map((bar) => bar.split(' ').map(Number));
      const row = Buffer.concat(bars.map((bar) => Buffer.alloc(bar[0] / step, bar[channel])));
      return Array(rows / step).fill(row);
    });
  const frame = Buffer.concat([...planeOf(1, 1), ...planeOf(2, 2), ...planeOf(3, 2)]);
  const { readings } = await guessRaw(fileOf(Buffer.concat([frame, frame, frame])));
  expect(readings[0]).toMatchObject({ format: 'I420', width: 640, height: 480, frames: 3 });
});
