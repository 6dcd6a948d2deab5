import { describe, expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { difference } from '../oracle/convert.js';
import { formatOf, gridSize, pack } from '../oracle/formats.js';
import { ffmpeg, rawInput } from './ffmpeg.js';

const [WIDTH, HEIGHT] = [64, 96];
const NAMES = { I420: 'yuv420p', I422: 'yuv422p' };

/** Two smooth fields, as far apart as moving pictures can be. */
function fieldsOf(format) {
  const values = [...'YUV'].map((letter, index) => {
    const [columns, rows] = gridSize(formatOf(format), letter, WIDTH, HEIGHT);
    const codeAt = (_, at) => {
      const y = Math.floor(at / columns);
      return Math.round(
        (y & 1 ? 170 : 80) + 40 * Math.cos((2 * Math.PI * y) / rows + index * Math.PI),
      );
    };
    return [letter, Int32Array.from({ length: columns * rows }, codeAt)];
  });
  return {
    format,
    width: WIDTH,
    height: HEIGHT,
    data: pack(format, WIDTH, HEIGHT, Object.fromEntries(values)),
  };
}

describe.each([
  ['I420', 'I422', HEIGHT],
  ['I422', 'I420', HEIGHT],
  ['I420', 'I420', 72],
  ['I422', 'I420', 128],
])('%s to %s of %i rows', (from, to, height) => {
  const source = fieldsOf(from);
  const target = { format: to, width: WIDTH, height };
  const options = { fit: 'fill', upsample: 'bilinear', precision: 'exact' };
  const largestError = (filters, interlaced) => {
    const theirs = ffmpeg(
      `${rawInput(NAMES[from], WIDTH, HEIGHT)} -vf ${filters} -pix_fmt ${NAMES[to]} -f rawvideo -`,
      source.data,
    );
    return difference(target, convert(source, target, { ...options, interlaced }).data, theirs)
      .largest;
  };

  test("is within 2 codes of ffmpeg's interlaced scale, and far from it without the option", () => {
    const filters = `scale=${WIDTH}:${height}:interl=1:flags=bilinear+accurate_rnd`;
    expect(largestError(filters, true)).toBeLessThanOrEqual(2);
    expect(largestError(filters, false)).toBeGreaterThan(15);
  });

  // zscale takes no fields, so it gets each as a picture, with its chroma a quarter of a row off.
  test('is within 2 codes of zscale on separate fields', () => {
    const each = `zscale=${WIDTH}:${height / 2}:filter=bilinear,format=${NAMES[to]}`;
    expect(largestError(`setfield=tff,separatefields,${each},weave`, true)).toBeLessThanOrEqual(2);
  });
});
