import { describe, expect, test } from 'vitest';
import { convert } from '../../src/index.js';
import { difference } from '../oracle/convert.js';
import { pack, unpack } from '../oracle/formats.js';
import { expectBytes, noiseFrame } from '../support/frames.js';
import { ffmpeg, rawInput } from './ffmpeg.js';
import { python } from './python.js';

const [WIDTH, HEIGHT] = [128, 96];
const SIZES = [
  [64, 48],
  [50, 34],
  [200, 150],
  [22, 130],
];

/** Noise that no filter's ringing takes out of range, as Pillow clips between its passes. */
function mildNoise(format) {
  const frame = noiseFrame(format, WIDTH, HEIGHT);
  return { ...frame, data: frame.data.map((code) => 64 + (code >> 1)) };
}

describe('Pillow', () => {
  const source = mildNoise('RGB');
  const pillow = (call) =>
    python(
      `from PIL import Image\nwrite(Image.frombytes('RGB', (${WIDTH}, ${HEIGHT}), data).${call}.tobytes())`,
      source.data,
    );

  function expectNear(target, options, call) {
    const theirs = pillow(call);
    for (const precision of ['exact', 'fast']) {
      const ours = convert(source, { format: 'RGB', ...target }, { ...options, precision });
      expect(theirs.length).toBe(ours.data.length);
      expect(
        difference(ours, ours.data, theirs).largest,
        `${precision} ${call}`,
      ).toBeLessThanOrEqual(1);
    }
  }

  describe.each([
    ['box', 'BOX'],
    ['bilinear', 'BILINEAR'],
    ['bicubic', 'BICUBIC'],
    ['lanczos3', 'LANCZOS'],
  ])('%s', (filter, name) => {
    test.each(SIZES)('to %i×%i is within 1', (width, height) =>
      expectNear(
        { width, height },
        { fit: 'fill', filter },
        `resize((${width}, ${height}), Image.${name})`,
      ),
    );

    test("reads past the window of 'cover'", () =>
      expectNear(
        { width: 41, height: 64 },
        { fit: 'cover', filter },
        `resize((41, 64), Image.${name}, (33.25, 0, 94.75, 96))`,
      ));
  });

  // Sizes where no centre falls between two pixels by a sum that doubles round.
  test.each([
    [64, 48],
    [256, 192],
    [512, 32],
  ])('nearest to %i×%i picks the same pixels', (width, height) => {
    const { data } = convert(
      source,
      { format: 'RGB', width, height },
      { fit: 'fill', filter: 'nearest' },
    );
    expectBytes(data, pillow(`resize((${width}, ${height}), Image.NEAREST)`));
  });
});

describe('zscale', () => {
  const SITINGS = ['center', 'left', 'topleft'];
  const FILTERS = {
    bilinear: 'bilinear',
    bicubic: 'bicubic:param_a=0:param_b=0.5',
    lanczos3: 'lanczos:param_a=3',
  };

  /** zscale mirrors the picture at its edges, where we drop taps. A flat border hides that. */
  function bordered() {
    const grids = Object.entries(unpack('I420', WIDTH, HEIGHT, mildNoise('I420').data));
    const values = grids.map(([letter, { width, height, values }]) => {
      const isInner = (at, count) => Math.abs((at + 0.5) / count - 0.5) < 0.25;
      return [
        letter,
        values.map((code, at) =>
          isInner(at % width, width) && isInner(Math.floor(at / width), height) ? code : 128,
        ),
      ];
    });
    return pack('I420', WIDTH, HEIGHT, Object.fromEntries(values));
  }

  const data = bordered();
  // At some widths, such as 50, zimg 3.0 gets a column wrong, but only where it can use AVX-512.
  const sizes = [SIZES[0], [52, 34], SIZES[2]];
  const targets = [...SITINGS.map((siting) => ['I420', siting]), ['I444', 'center']];
  test.each(SITINGS.flatMap((from) => targets.map((to) => [from, ...to])))(
    'puts %s chroma in the same place in %s, %s',
    (from, format, chromaLocation) => {
      const source = { format: 'I420', width: WIDTH, height: HEIGHT, data, chromaLocation: from };
      const pixelFormat = `yuv${format.slice(1)}p`;
      Object.entries(FILTERS).forEach(([filter, name], index) => {
        const [width, height] = sizes[(index + SITINGS.indexOf(from)) % 3];
        const scale = `zscale=w=${width}:h=${height}:cin=${from}:c=${chromaLocation}:d=none:f=${name},format=${pixelFormat}`;
        const theirs = ffmpeg(
          `${rawInput('yuv420p', WIDTH, HEIGHT)} -vf ${scale} -f rawvideo -`,
          data,
        );
        const ours = convert(
          source,
          { format, width, height, chromaLocation },
          { fit: 'fill', filter, precision: 'exact' },
        );
        expect(theirs.length).toBe(ours.data.length);
        const { largest, wrong } = difference(ours, ours.data, theirs);
        expect(largest, filter).toBeLessThanOrEqual(1);
        expect(wrong, filter).toBeLessThan(0.02);
      });
    },
  );
});

describe('libyuv', () => {
  /** Calls a function that takes each plane and its stride, in and then out, the size, and `rest`. */
  function libyuv(name, source, result, rest) {
    const planes = (buffer, { layout }) =>
      layout.map(({ offset, stride }) => `byref(${buffer}, ${offset}), ${stride}`);
    const [from, to] = [planes('source', source), planes('target', result)];
    const size = [source.width, source.height];
    // A scaler takes the source's size before the target.
    const values = /Scale/.test(name) ? [from, size, to, rest] : [from, to, size, rest];
    const script = `from ctypes import CDLL, byref, create_string_buffer
source, target = create_string_buffer(data), create_string_buffer(${result.data.length})
assert CDLL('libyuv.so.0').${name}(${values.flat()}) == 0
write(target.raw)`;
    return python(script, source.data);
  }

  test.each([
    ['I420Rotate', 'I420', 'I420'],
    ['NV12ToI420Rotate', 'NV12', 'I420'],
    ['I444Rotate', 'I444', 'I444'],
    ['ARGBRotate', 'BGRA', 'BGRA'],
  ])('%s gives the same bytes', (name, from, to) => {
    const source = convert(noiseFrame(from, 326, 182), from);
    for (const rotate of [90, 180, 270]) {
      const ours = convert(source, to, { rotate });
      expectBytes(ours.data, libyuv(name, source, ours, [rotate]), `${rotate}°`);
    }
  });

  test.each([
    ['I420Mirror', 'I420'],
    ['NV12Mirror', 'NV12'],
    ['ARGBMirror', 'BGRA'],
  ])('%s gives the same bytes', (name, format) => {
    const source = convert(noiseFrame(format, 326, 182), format);
    const ours = convert(source, format, { mirror: true });
    expectBytes(ours.data, libyuv(name, source, ours, []));
  });

  test.each([
    [60, { filter: 'box' }, 1],
    [80, { filter: 'box' }, 1],
    [120, { filter: 'box' }, 1],
    [150, { antialias: false }, 3],
    [200, { antialias: false }, 3],
    [480, { antialias: false }, 3],
  ])('kFilterBox from 240 to %i is %j, within %i', (size, options, most) => {
    const source = convert(noiseFrame('I420', 240, 240), 'I420');
    const shape = { format: 'I420', width: size, height: size };
    const ours = convert(source, shape, { fit: 'fill', ...options });
    const kFilterBox = 3;
    const theirs = libyuv('I420Scale', source, ours, [size, size, kFilterBox]);
    const gaps = theirs.map((code, at) => Math.abs(code - ours.data[at]));
    expect(gaps.reduce((a, b) => Math.max(a, b))).toBeLessThanOrEqual(most);
  });
});
