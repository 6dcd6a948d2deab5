// ffmpeg picks each channel out of our bytes, and must find the samples that we put there.

import { expect, test } from 'vitest';
import { convert, planesOf } from '../../src/index.js';
import { ffmpegName } from '../../src/raw/format-names.js';
import { ALL_FORMATS, formatOf } from '../oracle/formats.js';
import { folderWith } from '../sharp/folder.js';
import { expectBytes, noiseFrame } from '../support/frames.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

const SIZES = [
  [16, 8],
  [7, 5],
];

/** Our format with the same samples, in which each channel is easy to find. */
function plainTwin(name) {
  const { rgb, subX, subY, channels } = formatOf(name);
  const { bits } = channels.Y ?? channels.G;
  if (rgb) return bits > 8 ? 'RGBA64' : 'RGBA';
  const sampling = channels.U ? { 1: 444, 2: 422, 4: 420 }[subX * subY] : 400;
  return `I${sampling}${channels.A ? 'A' : ''}${bits > 8 ? `P${bits}` : ''}`;
}

function channelOf(plain, letter) {
  if (plain.format[0] === 'I') return planesOf(plain)['yuva'.indexOf(letter)].data;
  const bytes = plain.format === 'RGBA' ? 1 : 2;
  return plain.data.filter((_, at) => Math.floor(at / bytes) % 4 === 'rgba'.indexOf(letter));
}

/** ffmpeg has no I420AP12; the others are checked below. */
const SPECIAL = ['I420AP12', 'YV12', 'NV16', 'RGB565'];
const cases = ALL_FORMATS.filter((name) => !SPECIAL.includes(name)).flatMap((name) =>
  SIZES.map((size) => [name, ...size]),
);

test.each(cases)('%s at %i×%i', (name, width, height) => {
  const twin = plainTwin(name);
  // The first trip clamps noise that is over the format's range.
  const plain = convert(convert(noiseFrame(twin, width, height), name), twin);
  const ours = convert(plain, name).data;
  const { channels } = formatOf(name);
  const letters = [...'yuvrgba'].filter((letter) => letter.toUpperCase() in channels);
  // extractplanes takes planar YCbCr only, so ffmpeg's scaler unpacks the rest first.
  const unpack = twin[0] === 'I' ? `format=${ffmpegName(twin)},` : '';
  const input = rawInput(ffmpegName(name), width, height);
  const graph = `${unpack}extractplanes=${letters.join('+')}[${letters.join('][')}]`;
  const outputs = letters.map((letter) => `-map [${letter}] -f rawvideo ${letter}`).join(' ');
  const folder = folderWith();
  ffmpeg(`${input} -filter_complex ${graph} ${outputs}`, ours, folder.root);
  for (const letter of letters) expectBytes(folder.read(letter), channelOf(plain, letter), letter);
});

test.each(SIZES)('YV12 at %i×%i is yuv420p with its chroma swapped', (width, height) => {
  const plain = noiseFrame('I420', width, height);
  const command = `${rawInput('yuv420p', width, height)} -vf swapuv -f rawvideo -`;
  expectBytes(convert(plain, 'YV12').data, ffmpeg(command, plain.data));
});

test.each(SIZES)(
  "NV16 at %i×%i, which ffmpeg's scaler may lack, crops as its planar twin does",
  (width, height) => {
    const plain = noiseFrame('I422', width, height);
    const crop = `crop=${width - 2}:${height - 1}:2:1:exact=1`;
    const cropped = (name, data) =>
      ffmpeg(`${rawInput(name, width, height)} -vf ${crop} -f rawvideo -`, data);
    const smaller = {
      format: 'I422',
      width: width - 2,
      height: height - 1,
      data: cropped('yuv422p', plain.data),
    };
    expectBytes(cropped('nv16', convert(plain, 'NV16').data), convert(smaller, 'NV16').data);
  },
);

test('RGB565 has its fields where ffmpeg has them', () => {
  const frame = noiseFrame('RGB565', 16, 8);
  const theirs = ffmpeg(
    `${rawInput(ffmpegName('RGB565'), 16, 8)} -f rawvideo -pix_fmt rgb24 -`,
    frame.data,
  );
  const ours = convert(frame, 'RGB').data;
  // ffmpeg widens a field by repeating its bits, where we round.
  expect(Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])))).toBeLessThanOrEqual(1);
});
