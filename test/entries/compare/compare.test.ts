import { describe, expect, test } from 'vitest';
import { compare } from '../../../src/entries/compare/index.js';
import { convert, createFrame } from '../../../src/index.js';
import { planeFigures } from '../../oracle/compare.js';
import { ALL_FORMATS, FFMPEG_FORMATS, formatOf, unpack } from '../../oracle/formats.js';
import { errorOf, noise, noiseFrame, solid } from '../../support/frames.js';
import { spread } from '../../support/padded.js';
import { grainy, grainyPair } from './pairs.js';

/** The rows of each channel that the frame's visible part touches. */
function planesOf({ format, width, height, data, visibleRect }) {
  const rect = visibleRect ?? { x: 0, y: 0, width, height };
  const { subX, subY } = formatOf(format);
  const grids = Object.entries(unpack(format, width, height, data));
  return Object.fromEntries(
    grids.map(([name, grid]) => {
      const [across, down] = 'UV'.includes(name) ? [subX, subY] : [1, 1];
      const rows = Array.from({ length: grid.height }, (_, y) => [
        ...grid.values
          .subarray(y * grid.width)
          .subarray(Math.floor(rect.x / across), Math.ceil((rect.x + rect.width) / across)),
      ]);
      return [
        name,
        rows.slice(Math.floor(rect.y / down), Math.ceil((rect.y + rect.height) / down)),
      ];
    }),
  );
}

function expectDefinition(a, b) {
  const label = `${a.format} ${a.width}×${a.height}`;
  const [first, second] = [a, b].map(planesOf);
  const { channels } = compare(a, b);
  const names = [...'YUVRGBA'].filter((name) => first[name]);
  expect(channels.map(({ name }) => name)).toEqual(names);
  for (const { name, psnr, ssim, maxDifference } of channels) {
    const top = 2 ** formatOf(a.format).channels[name].bits - 1;
    const expected = planeFigures(first[name], second[name], top);
    expect(psnr, label).toBeCloseTo(expected.psnr, 8);
    expect(ssim, label).toBeCloseTo(expected.ssim, 4);
    expect(maxDifference, label).toBe(expected.maxDifference);
  }
}

describe('the figures', () => {
  test('are those of the definition, in every integer format', () => {
    for (const format of [...ALL_FORMATS, ...FFMPEG_FORMATS]) {
      expectDefinition(...grainyPair(format, 21, 13));
      expectDefinition(noiseFrame(format, 9, 5, 1), noiseFrame(format, 9, 5, 2));
    }
  });

  test('hold at every small size, where a short side is one window', () => {
    for (const format of ['I420', 'I400P16'])
      for (let width = 1; width <= 21; width++)
        for (const height of [1, 3, 4, 5, 7, 8, 11, 12])
          expectDefinition(...grainyPair(format, width, height));
  });

  test('hold down a frame that is read in many parts', () => {
    for (const format of ['I420', 'NV12', 'v210'])
      expectDefinition(...grainyPair(format, 600, 141));
  });

  test('weigh channels by their samples, with alpha in PSNR alone', () => {
    const a = createFrame('I420A', 16, 16);
    const b = { ...a, data: a.data.slice().fill(10, 256, 320).fill(255, 384) };
    const { psnr, ssim, maxDifference, channels } = compare(a, b);
    expect(psnr).toBeCloseTo(10 * Math.log10((640 * 255 ** 2) / (6400 + 256 * 255 ** 2)), 9);
    expect(ssim).toBeCloseTo((5 + channels[1].ssim) / 6, 9);
    expect(maxDifference).toBe(255);
  });

  test('of equal frames are Infinity and 1', () => {
    for (const format of ['NV12', 'RGBA64']) {
      const frame = noiseFrame(format, 45, 31);
      expect(compare(frame, frame)).toMatchObject({ psnr: Infinity, ssim: 1, maxDifference: 0 });
    }
  });

  test('do not overflow in the widest rows', () => {
    for (const [format, white] of Object.entries({ I400: [255], I400P16: [255, 255] })) {
      const { psnr, ssim } = compare(
        solid(format, white, 65_535, 8),
        createFrame(format, 65_535, 8),
      );
      expect(psnr).toBeCloseTo(0, 9);
      expect(ssim).toBeCloseTo(0, 5);
    }
  });

  test('leave out SSIM when asked', () => {
    const pair = grainyPair('I420', 40, 24);
    const { channels, ...all } = compare(...pair);
    const without = (figures) => ({ ...figures, ssim: undefined });
    expect(compare(...pair, { ssim: false })).toEqual({
      ...without(all),
      channels: channels.map(without),
    });
  });
});

describe('layouts', () => {
  test.each([
    'I420 YV12 NV12 NV21',
    'I422 YUY2 UYVY NV16',
    'I422P10 v210 Y210 P210 yuv422p10be',
    'RGB BGRX XRGB GBRP',
    'RGBA ABGR gbrap',
    'GBRP10 X2RGB10',
    'RGB565 bgr565be',
  ])('%s give the same figures, with padding or none', (names) => {
    const pairs = names.split(' ').map((format) => grainyPair(format, 301, 75));
    const expected = compare(...pairs[0]);
    pairs.forEach(([a], index) => {
      const [, b] = pairs[(index + 1) % pairs.length];
      const padded = { ...a, ...spread(a, 6, 0).storage };
      const gapped = { ...b, data: undefined, ...spread(b, 600, 2).storage };
      expect(compare(padded, gapped), `${a.format} ${b.format}`).toEqual(expected);
    });
  });

  test('a palette compares as its colours', () => {
    const indexed = { format: 'pal8', width: 20, height: 9, data: noise(180 + 1024) };
    expect(compare(indexed, convert(indexed, 'RGBA')).psnr).toBe(Infinity);
  });

  test.each(['I420', 'NV12', 'YUY2', 'v210', 'BGRA', 'monow'])(
    'only the visibleRect of %s counts',
    (format) => {
      const [a, b] = [grainy(format, 60, 40, 1), grainy(format, 90, 30, 2)];
      for (const start of [0, 1]) {
        for (const size of [20, 21]) {
          const rect = (x, y) => ({ x: x + start, y: y + start, width: size, height: size });
          expectDefinition({ ...a, visibleRect: rect(2, 10) }, { ...b, visibleRect: rect(54, 4) });
        }
      }
    },
  );

  test('labels that change no sample do not matter', () => {
    const psnrOf = (format, ours, theirs) => {
      const frame = noiseFrame(format, 8, 8);
      return compare({ ...frame, ...ours }, { ...frame, ...theirs }).psnr;
    };
    const hd = { colorSpace: { matrix: 'bt470bg', primaries: 'bt709', transfer: 'bt709' } };
    expect(psnrOf('I420', {}, hd)).toBe(Infinity);
    expect(psnrOf('I420', { colorSpace: { transfer: 'smpte170m' } }, hd)).toBe(Infinity);
    expect(psnrOf('I444', {}, { chromaLocation: 'left' })).toBe(Infinity);
    expect(psnrOf('I400', {}, { colorSpace: { matrix: 'bt709' } })).toBe(Infinity);
  });
});

describe('refusals', () => {
  const colour = solid('RGBA', [120, 120, 120, 255], 24, 16);
  const as = (format, labels = {}) => convert(colour, { format, ...labels });
  const sdr = { colorSpace: { primaries: 'bt709', transfer: 'bt709' } };
  const part = (x) => ({ ...as('I420'), visibleRect: { x, y: 0, width: 10, height: 10 } });

  test.each([
    ['size', as('I420'), part(0)],
    ['channels', as('I420'), as('RGB')],
    ['channels', as('I444'), as('I400')],
    ['subsampling', as('I420'), as('YUY2')],
    ['depth', as('I420'), as('P010')],
    ['depth', as('RGB565'), as('rgb555')],
    ['alpha', as('RGBA'), as('RGBX')],
    ['alpha mode', as('RGBA', { alphaMode: 'premultiplied' }), as('RGBA')],
    ['matrix', as('I420'), as('NV12', { colorSpace: { matrix: { kr: 0.25, kb: 0.25 } } })],
    ['range', as('yuvj420p'), as('I420')],
    ['chroma location', as('I420', { chromaLocation: 'left' }), as('I420')],
    ['chroma location', part(1), part(2)],
    ['chroma location', part(2), part(1)],
    ['primaries', as('RGB', sdr), as('RGB', { colorSpace: { primaries: 'bt2020' } })],
    ['transfer', as('RGB', sdr), as('RGB', { colorSpace: { transfer: 'gamma22' } })],
    ['floats', as('RGBAF32'), as('RGBAF16')],
    ['floats', as('grayf32'), as('grayf32')],
    ['floats', as('RGB'), as('RGBAF32')],
  ])('of a difference in %s give a call that works', (what, a, b) => {
    const { code, message } = errorOf(() => compare(a, b));
    expect(code).toBe(what === 'floats' ? 'UNSUPPORTED_FORMAT' : 'FRAME_MISMATCH');
    expect(message).toMatch(new RegExp(`(differ in|holds) ${what}[:,]`));
    const advice = message.slice(message.indexOf('compare('));
    const follow = new Function('compare', 'convert', 'a', 'b', `return ${advice}`);
    // Another curve reads the same codes as another grey.
    expect(follow(compare, convert, a, b).psnr).toBeGreaterThan(/prim|trans/.test(what) ? 20 : 40);
  });

  test('of bad arguments name the cause', () => {
    const frame = as('I420');
    const codeOf = (...values) => errorOf(() => compare(...values)).code;
    expect(codeOf(frame)).toBe('INVALID_ARGUMENT');
    expect(codeOf(frame, { ...frame, data: frame.data.subarray(1) })).toBe('BUFFER_TOO_SMALL');
    expect(codeOf(frame, frame, { ssim: 0 })).toBe('INVALID_OPTION');
    expect(codeOf(frame, frame, { SSIM: false })).toBe('INVALID_OPTION');
    expect(codeOf(frame, frame, false)).toBe('INVALID_OPTION');
  });
});
