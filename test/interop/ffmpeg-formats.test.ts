// Every format of the newest ffmpeg is refused by name, or read and written as ffmpeg does it.

import { expect, test } from 'vitest';
import { convert, createFrame, frameSize } from '../../src/index.js';
import { noise, wordsOf } from '../support/frames.js';
import { newestFfmpeg, rawInput } from './ffmpeg.js';

const SIZES = [
  [16, 8],
  [13, 7],
];
const LEFT_OUT = /^(bayer|xyz|rgba128|rgb96|gray32|gbrap32|(rgb|bgr)4(_byte)?$|uyyvyy411)/;

const text = (bytes) => Buffer.from(bytes).toString();
const listed = [
  ...text(newestFfmpeg('-pix_fmts')).matchAll(/^(.)(.)\.\S\S (\w+) +\d +\d+ +([\d-]+)/gm),
];
const formats = listed.map(([, reads, writes, name, depths]) => ({
  name,
  reads: reads === 'I',
  writes: writes === 'O',
  depths: depths.split('-').map(Number),
}));
const taken = formats.filter(({ name }) => !LEFT_OUT.test(name));
/** Floats have tests of their own. */
const integers = taken.filter(({ name }) => !/f(16|32)/.test(name) && name !== 'pal8');

test('at least 200 are taken, and the rest are refused by name', () => {
  expect(taken.length).toBeGreaterThanOrEqual(200);
  for (const { name } of taken) expect(frameSize(name, 4, 4), name).toBeGreaterThan(0);
  for (const { name } of formats.filter((format) => !taken.includes(format)))
    expect(() => createFrame(name, 4, 4)).toThrow(new RegExp(`${name} is .* not supported`));
});

/** 16 bits in planes, with the same channels. Where its chroma is finer, the pictures' is flat. */
function wideTwin({ name, depths }) {
  if (depths.length < 3) return depths.length === 1 ? 'gray16le' : 'ya16le';
  const alpha = depths.length === 4 ? 'a' : '';
  if (/rgb|bgr|gbr/.test(name)) return `gbr${alpha}p16le`;
  const sampling = /420|nv12|nv21|^p0/.test(name)
    ? 420
    : /422|nv16|nv20|^[py]2/.test(name)
      ? 422
      : 444;
  return `yuv${alpha}${sampling}p16le`;
}

function pictureOf(format, width, height) {
  const frame = createFrame(wideTwin(format), width, height);
  // Away from the ends, where ffmpeg clips.
  frame.data.set(noise(frame.data.length, width).map((byte) => 48 + (byte >> 1)));
  if (/4(11|10|40)/.test(format.name))
    for (const plane of [1, 2]) frame.data.fill(70 * plane, frame.layout[plane].offset);
  // swscale writes RGB of under 8 bits with one colour difference for two pixels.
  if (format.depths.length === 3 && format.depths[0] < 8) {
    const words = new Uint16Array(frame.data.buffer);
    words.set(words.map((_, at) => words[at - ((at % width) % 2)]));
  }
  if (format.depths[0] === 1)
    frame.data.set(frame.data.map((_, at, all) => (all[at | 1] & 1 ? 255 : 0)));
  return {
    ...frame,
    colorSpace: { fullRange: /^yuvj/.test(format.name) || frame.colorSpace.fullRange },
  };
}

/** swscale lacks a few big-endian formats, so those go through their little-endian twins. */
function scaled(format, { width, height, colorSpace, data }, from, to) {
  const lacks = !format.reads && !format.writes;
  const swap = (bytes) => Buffer.from(bytes)[/^y2/.test(format.name) ? 'swap16' : 'swap32']();
  const [source, target] = [from, to].map((name) => (lacks ? name.replace(/be$/, 'le') : name));
  const range = colorSpace.fullRange ? 'pc' : 'tv';
  const flags =
    'flags=neighbor+accurate_rnd+bitexact+full_chroma_int+full_chroma_inp:sws_dither=none';
  const scale = `-vf scale=in_range=${range}:out_range=${range}:${flags}`;
  // Its shortcut to P010 and P016 leaves out the last chroma of an odd width.
  const detour = /^p01[06]le/.test(to) ? `,format=${to.replace('le', 'be')}` : '';
  const command = `${rawInput(source, width, height)} ${scale}${detour} -pix_fmt ${target} -f rawvideo -`;
  const made = newestFfmpeg(command, source === from ? data : swap(data));
  return target === to ? made : new Uint8Array(swap(made));
}

function expectNear(actual, expected, { name, depths }) {
  // Its scaler takes RGB through YCbCr in 15 bits, and widens full-range codes by shifts.
  const bits = Math.min(...depths, /rgb|bgr|gbr/.test(name) ? 8 : 14);
  // It also dithers to 4 bits, whatever it is told.
  const most = depths[0] === 1 ? 256 : (bits === 4 ? 2 : 1.5) * 2 ** (16 - bits);
  const [ours, theirs] = [actual, expected].map(wordsOf);
  expect(ours.length).toBe(theirs.length);
  expect(Math.max(...ours.map((word, at) => Math.abs(word - theirs[at])))).toBeLessThanOrEqual(
    most,
  );
}

test.each(integers)('$name is read and written as ffmpeg has it', (format) => {
  for (const [width, height] of SIZES) {
    const wide = pictureOf(format, width, height);
    const { colorSpace } = wide;
    const twin = wideTwin(format);
    const ours = convert(wide, { format: format.name, colorSpace });
    expectNear(wide.data, scaled(format, ours, format.name, twin), format);

    const data = scaled(format, wide, twin, format.name);
    expect(data.length).toBe(ours.data.length);
    const read = convert(
      { format: format.name, width, height, colorSpace, data },
      { format: twin, colorSpace },
    );
    expectNear(read.data, wide.data, format);
  }
});

test.each(SIZES)('pal8 at %i×%i is read as ffmpeg reads it', (width, height) => {
  const data = noise(frameSize('pal8', width, height), 1);
  const theirs = newestFfmpeg(
    `${rawInput('pal8', width, height)} -pix_fmt rgba -f rawvideo -`,
    data,
  );
  expect(convert({ format: 'pal8', width, height, data }, 'rgba').data).toEqual(theirs);
});
