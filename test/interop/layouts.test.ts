// ffmpeg picks each channel out of our bytes, and must find the samples that we put there.

import { expect, test } from 'vitest';
import { convert, planesOf } from '../../src/index.js';
import { ffmpegName } from '../../src/tools/raw/format-names.js';
import { folderWith } from '../entries/sharp/folder.js';
import { ALL_FORMATS, formatOf } from '../oracle/formats.js';
import { drawnPicture } from '../support/dumps.js';
import { expectBytes, noiseFrame, wordsOf } from '../support/frames.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

const SIZES = [
  [16, 8],
  [7, 5],
];

/** Our format with the same samples, in which each channel is easy to find. */
function plainTwin(name) {
  const { rgb, subX, subY, channels } = formatOf(name);
  const { bits } = channels.Y ?? channels.G;
  if (rgb && bits % 8) return `GBRP${bits}`;
  if (rgb) return bits > 8 ? 'RGBA64' : 'RGBA';
  const sampling = channels.U ? { 1: 444, 2: 422, 4: 420 }[subX * subY] : 400;
  return `I${sampling}${channels.A ? 'A' : ''}${bits > 8 ? `P${bits}` : ''}`;
}

function channelOf(plain, letter) {
  if (plain.format[0] === 'I') return planesOf(plain)['yuva'.indexOf(letter)].data;
  if (plain.format[0] === 'G') return planesOf(plain)['gbr'.indexOf(letter)].data;
  const bytes = plain.format === 'RGBA' ? 1 : 2;
  return plain.data.filter((_, at) => Math.floor(at / bytes) % 4 === 'rgba'.indexOf(letter));
}

/** ffmpeg has no I420AP12; the others are checked below. */
const SPECIAL = /^(I420AP12|YV..|NV16|NV61|VYUY|v210|RGB565.*|X2.*)$/;
const cases = ALL_FORMATS.filter((name) => !SPECIAL.test(name)).flatMap((name) =>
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

test.each([
  ['YV12', 'I420'],
  ['YV16', 'I422'],
  ['YV24', 'I444'],
])('%s is %s with its chroma swapped', (name, twin) => {
  for (const [width, height] of SIZES) {
    const plain = noiseFrame(twin, width, height);
    const command = `${rawInput(ffmpegName(twin), width, height)} -vf swapuv -f rawvideo -`;
    expectBytes(convert(plain, name).data, ffmpeg(command, plain.data));
  }
});

test.each([
  ['NV61', 'NV16'],
  ['VYUY', 'UYVY'],
])('%s is %s with its chroma swapped', (name, twin) => {
  const plain = noiseFrame('I422', 16, 8);
  const data = ffmpeg(`${rawInput('yuv422p', 16, 8)} -vf swapuv -f rawvideo -`, plain.data);
  expectBytes(convert(plain, name).data, convert({ ...plain, data }, twin).data);
});

test.each([1280, 100, 1920, 48, 50, 4])(
  "v210 of width %i has the bytes of ffmpeg's codec",
  (width) => {
    // Its encoder clips to 4–1019, as SDI reserves the other codes.
    const words = wordsOf(noiseFrame('I422P10', width, 3).data).map((word) => 4 + (word % 1016));
    const data = new Uint8Array(Uint16Array.from(words).buffer);
    const theirs = ffmpeg(`${rawInput('yuv422p10le', width, 3)} -c:v v210 -f rawvideo -`, data);
    expectBytes(convert({ format: 'I422P10', width, height: 3, data }, 'v210').data, theirs);
    expectBytes(convert({ format: 'v210', width, height: 3, data: theirs }, 'I422P10').data, data);
  },
);

test.each(['X2RGB10', 'X2BGR10'])('%s has its fields where ffmpeg has them', (name) => {
  const picture = convert(drawnPicture(16, 8), 'RGB');
  const theirs = ffmpeg(
    `${rawInput(ffmpegName(name), 16, 8)} -sws_flags accurate_rnd+full_chroma_int+full_chroma_inp -f rawvideo -pix_fmt rgb24 -`,
    convert(picture, name).data,
  );
  // Its scaler takes these through YCbCr.
  expect(Math.max(...picture.data.map((value, at) => Math.abs(value - theirs[at])))).toBeLessThan(
    3,
  );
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

test.each(['RGB565', 'RGB565BE'])('%s has its fields where ffmpeg has them', (name) => {
  const frame = noiseFrame(name, 16, 8);
  const theirs = ffmpeg(
    `${rawInput(ffmpegName(name), 16, 8)} -f rawvideo -pix_fmt rgb24 -`,
    frame.data,
  );
  const ours = convert(frame, 'RGB').data;
  // ffmpeg widens a field by repeating its bits, where we round.
  expect(Math.max(...ours.map((value, at) => Math.abs(value - theirs[at])))).toBeLessThanOrEqual(1);
});
