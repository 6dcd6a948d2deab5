import { expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { FLOAT_FORMATS, floatFormatOf, floatFrame, floatPixels } from '../oracle/floats.js';
import { noise, wordsOf } from '../support/frames.js';
import { ffmpeg, rawInput, withEachFfmpeg } from './ffmpeg.js';

const [WIDTH, HEIGHT] = [37, 5];
const SIZE = { width: WIDTH, height: HEIGHT };

/** The float formats that this ffmpeg reads (`I`) or writes (`O`). */
function supported(flag) {
  const lines = Buffer.from(ffmpeg('-pix_fmts')).toString().split('\n');
  const rows = lines.map((line) => line.split(/ +/));
  return FLOAT_FORMATS.filter((name) =>
    rows.some((row) => row[1] === name && row[0].includes(flag)),
  );
}

/** The 16-bit format with the same channels, so that ffmpeg changes no colour. */
function wordsLike(format) {
  const { letters } = floatFormatOf(format);
  return (
    { Y: 'gray16le', YA: 'ya16le' }[letters] ?? (letters.length > 3 ? 'gbrap16le' : 'gbrp16le')
  );
}

function byFfmpeg({ format, data }, to, range = 'full') {
  const flags = '-sws_flags +accurate_rnd+full_chroma_int+full_chroma_inp -sws_dither none';
  // ffmpeg takes floats of grey for limited range, unless both sides state one range.
  const ranges = `-vf scale=in_range=${range}:out_range=${range}`;
  return ffmpeg(
    `${rawInput(format, WIDTH, HEIGHT)} ${ranges} ${flags} -f rawvideo -pix_fmt ${to} -`,
    data,
  );
}

/** In 16-bit codes. ffmpeg takes RGB through YCbCr, which costs it some. */
function toleranceOf(format) {
  return floatFormatOf(format).letters.includes('Y') ? 1 : 40;
}

function largestGap(a, b) {
  expect(a.length).toBe(b.length);
  return Math.max(...a.map((value, at) => Math.abs(value - b[at])));
}

withEachFfmpeg(() => {
  test('reads floats as we do', () => {
    const values = [...noise(4 * WIDTH * HEIGHT, 1)].map((byte) => byte / 200 - 0.1);
    const pixels = Array.from({ length: WIDTH * HEIGHT }, (_, at) =>
      values.slice(4 * at, 4 * at + 4),
    );
    const formats = supported('I');
    expect(formats.length).toBeGreaterThanOrEqual(6);
    for (const format of formats) {
      const frame = floatFrame(format, pixels, WIDTH);
      // The newest ignores the range that is stated for grey, so that goes to YCbCr with its codes kept.
      const isGrey = floatFormatOf(format).letters.includes('Y');
      const to = isGrey ? 'yuva444p16le' : wordsLike(format);
      const theirs = byFfmpeg(frame, to, isGrey ? 'limited' : 'full');
      const gap = largestGap(wordsOf(convert(frame, to).data), wordsOf(theirs));
      expect.soft(gap, format).toBeLessThanOrEqual(toleranceOf(format));
    }
  });

  test('writes floats as we do', () => {
    const formats = supported('O');
    expect(formats.length).toBeGreaterThanOrEqual(6);
    for (const format of formats) {
      const data = noise(2 * floatFormatOf(format).letters.length * WIDTH * HEIGHT, 2);
      const frame = { format: wordsLike(format), ...SIZE, data };
      const theirs = floatPixels({ format, ...SIZE, data: byFfmpeg(frame, format) });
      const gap = largestGap(floatPixels(convert(frame, format)).flat(), theirs.flat());
      expect.soft(65_535 * gap, format).toBeLessThanOrEqual(toleranceOf(format));
    }
  });
});
