// Jobs for every entry that has kernels, as JSON. Some are refused, and so are never chosen.

import fc from 'fast-check';
import { FILTERS, FITS } from '../../src/types/options.js';
import { ALL_FORMATS, FFMPEG_FORMATS } from '../oracle/formats.js';
import { sides } from '../support/arbitraries.js';
import { HLG, PQ } from '../support/hdr.js';

const oneOf = fc.constantFrom;
const upTo = (max) => fc.integer({ min: 1, max });

/** One of the values, once in `odds` times. */
const rarely = (odds, ...values) =>
  fc.oneof({ arbitrary: oneOf(undefined), weight: odds - 1 }, oneOf(...values));

/** These have most of the kernels that serve only one layout. */
const COMMON =
  `I420 I420A I422 I422A I444 I444A I420P10 I420AP10 I422P10 I444P10 I444AP10 I420P16 I422P16
  NV12 NV16 NV24 P010 P210 P016 YUY2 UYVY RGBA BGRA ARGB ABGR RGB BGR RGB565 X2RGB10 RGB48 RGBA64`.split(
    /\s+/,
  );

const SRGB = { primaries: 'bt709', transfer: 'iec61966-2-1' };

const side = fc
  .tuple(fc.oneof(sides(ALL_FORMATS), sides(COMMON)), rarely(4, 'premultiplied'))
  .map(([side, mode]) => ({ ...side, alphaMode: /A/.test(side.format) ? mode : undefined }));

const labelled = (side, labels) => ({ ...side, colorSpace: { ...side.colorSpace, ...labels } });

/** Whole ratios have kernels of their own. */
const wholeSize = fc.record({ width: oneOf(48, 96, 120), height: oneOf(8, 24) });
const anySize = fc.record({ width: upTo(140), height: upTo(20) });
const sizes = fc.oneof(
  fc.tuple(anySize, anySize),
  fc
    .tuple(wholeSize, oneOf(0.5, 2, 2, 3, 4, 8))
    .map(([size, by]) => [size, { width: size.width / by, height: Math.ceil(size.height / by) }]),
);

const OPTIONS = {
  precision: rarely(3, 'exact'),
  kernel: rarely(12, 'lut'),
  upsample: rarely(4, 'bilinear'),
  downsample: rarely(12, 'sharp'),
  dither: rarely(8, 'ordered'),
  interlaced: rarely(20, true),
  rotate: rarely(10, 90, 180, 270),
  mirror: rarely(10, true),
  flatten: rarely(12, { r: 255, g: 0, b: 99 }),
};
const SCALING = {
  fit: fc.oneof(oneOf('fill'), oneOf(...FITS)),
  filter: rarely(2, ...FILTERS),
  antialias: rarely(4, false),
  linearLight: rarely(10, true),
};

const source = fc.tuple(side, fc.oneof(anySize, wholeSize)).map(([a, b]) => ({ ...a, ...b }));

const conversion = fc.record({
  call: oneOf('convert'),
  source,
  target: side,
  options: fc.record(OPTIONS),
  gap: rarely(12, 1, 2, 5),
});

const scaling = fc
  .tuple(side, side, fc.boolean(), sizes, fc.record({ ...OPTIONS, ...SCALING }))
  .map(([from, to, keepsFormat, [size, toSize], options]) => ({
    call: 'convert',
    source: { ...from, ...size },
    target: { ...(keepsFormat ? from : to), ...toSize },
    options,
  }));

const mapping = fc
  .tuple(fc.oneof(conversion, scaling), oneOf(PQ, HLG, SRGB), oneOf(SRGB, SRGB, PQ, HLG))
  .map(([job, from, to]) => ({
    ...job,
    source: labelled(job.source, from),
    target: labelled(job.target, to),
    options: { ...job.options, intent: to === SRGB ? 'perceptual' : 'colorimetric' },
  }));

const drawing = fc
  .record({
    call: oneOf('draw'),
    source,
    target: source,
    keepsFormat: fc.boolean(),
    mask: fc.option(fc.tuple(anySize, fc.boolean()), { freq: 2, nil: undefined }),
    options: fc.record({
      x: rarely(2, -3, 2, 5),
      y: rarely(2, -1, 2),
      opacity: rarely(2, 0.004, 0.5, 0.996),
      precision: OPTIONS.precision,
    }),
  })
  .map(({ keepsFormat, ...job }) => {
    const { width, height } = job.source;
    return keepsFormat ? { ...job, source: { ...job.target, width, height } } : job;
  });

const tensor = fc.record({
  call: oneOf('tensor'),
  source,
  options: fc.record({
    width: rarely(2, 24, 50),
    layout: oneOf('NCHW', 'NHWC'),
    type: oneOf('float32', 'float16', 'uint8', 'int8'),
    channels: oneOf('RGB', 'BGR', 'gray'),
  }),
});

const datasheet = fc.record({
  call: oneOf('datasheet'),
  source: anySize.map((size) => ({ format: 'RGB', ...size })),
  options: fc.record({ round: fc.boolean(), saturate: fc.boolean(), wrap: fc.boolean() }),
});

const WEIGHTS = [
  [conversion, 20],
  [scaling, 12],
  [drawing, 4],
  [mapping, 1],
  [tensor, 1],
  [datasheet, 1],
];

function randomJobs(count) {
  const work = fc.oneof(...WEIGHTS.map(([arbitrary, weight]) => ({ arbitrary, weight })));
  return fc.sample(work, { seed: 1997, numRuns: count, unbiased: true });
}

/** Every choice of one value from each list. */
function grid(lists) {
  return Object.entries(lists).reduce(
    (sofar, [key, values]) =>
      sofar.flatMap((some) => values.map((value) => ({ ...some, [key]: value }))),
    [{}],
  );
}

const SIZE = { width: 104, height: 8 };

/** A kernel that fuses steps runs only where no other option is set, which chance seldom gives. */
function plainJobs() {
  const shapes = COMMON.map((format) => ({ format, ...SIZE }));
  const targets = COMMON.map((format) => ({ format }));
  const options = [
    ...grid({ precision: ['fast', 'exact'], upsample: ['nearest', 'bilinear'] }),
    ...grid({ dither: ['ordered'], upsample: ['nearest', 'bilinear'] }),
    { kernel: 'lut' },
  ];
  const conversions = grid({ call: ['convert'], source: shapes, target: targets, options });
  const scalings = grid({ source: shapes, by: [0.5, 1.3, 2, 2.6, 4, 8], filter: FILTERS }).map(
    ({ source, by, filter }) => ({
      call: 'convert',
      source,
      target: {
        format: source.format,
        width: Math.round(SIZE.width / by),
        height: Math.round(SIZE.height / by),
      },
      options: { fit: 'fill', filter },
    }),
  );
  const overlays = grid({
    call: ['draw'],
    source: [{ format: 'RGBA', width: 71, height: 5 }],
    target: shapes,
    options: [{ x: 3 }, { opacity: 0.5 }, { radius: 2.5 }, { radius: 2, precision: 'exact' }],
    gap: [0, 2],
  });
  const glows = grid({
    call: ['draw'],
    source: grid({
      format: ['RGBA', 'RGBA64'],
      width: [71],
      height: [5],
      alphaMode: ['premultiplied'],
    }),
    target: shapes,
    options: [{ x: 3 }],
  });
  const blurs = grid({
    call: ['blur'],
    source: grid({
      format: ['I420', 'NV12', 'P010', 'YUY2', 'RGB', 'RGBA', 'RGBA64'],
      width: [71],
      height: [23],
    }),
    options: grid({ sigma: [1.2, 3, 13] }),
    mask: [undefined, [{ width: 9, height: 7 }, true]],
  });
  const others = grid({
    call: ['lite', 'converter'],
    source: grid({ format: ['RGBA', 'RGBX', 'RGB'], width: [70], height: [6] }),
    target: ['RGBA', 'RGBX', 'BGRA', 'BGRX', 'BGR'],
  });
  const sited = grid({
    call: ['convert'],
    source: grid({
      format: ['NV12', 'NV16', 'P010', 'P210'],
      width: [70, 71],
      height: [6],
      chromaLocation: ['left', 'topleft'],
    }),
    target: ['RGBA', 'ARGB', 'RGB', 'RGB565'],
    options: grid({ upsample: ['bilinear'], dither: ['none', 'ordered'], mirror: [false, true] }),
  });
  const colorSpace = grid({
    matrix: ['smpte170m', 'bt2020-ncl', { kr: 0.25, kb: 0.25 }],
    fullRange: [false, true],
  });
  const deep = grid({
    call: ['convert'],
    source: shapes.filter(({ format }) => /RGB(565|48|A64)/.test(format)),
    target: grid({ format: ['I420', 'I422', 'I420P12', 'I422P12', 'P016', 'P216'], colorSpace }),
    options: grid({ precision: ['fast', 'exact'] }),
  });
  const spaced = grid({
    call: ['convert'],
    source: shapes.slice(-2),
    target: ['RGBA64'],
    gap: [0, 2],
    options: [{}, { flatten: { r: 1, g: 2, b: 3 } }],
  });
  const toTenBits = grid({
    call: ['convert'],
    source: grid({
      format: ['I420', 'I444', 'I420P10', 'I444P10', 'P010'],
      width: [70],
      height: [6],
      colorSpace,
    }),
    target: [{ format: 'X2RGB10', colorSpace: { fullRange: false } }],
  });
  const fromHighBits = grid({
    call: ['convert'],
    source: [{ format: 'P410', ...SIZE }],
    target: ['RGBA', 'ARGB', 'RGB', 'RGB565'],
    options: grid({ dither: ['none', 'ordered'] }),
  });
  const fromSwappedWords = grid({
    call: ['convert'],
    source: grid({ format: ['yuv420p16be', 'yuv444p16be', 'gbrp10be'], width: [70], height: [6] }),
    target: ['RGBA', 'RGB48', 'bgra64be', 'gbrp12msbbe', 'gbrp9le', 'X2RGB10', 'I420'],
    options: grid({ precision: ['fast', 'exact'] }),
  });
  const byFfmpegName = FFMPEG_FORMATS.flatMap((format) => [
    { call: 'convert', source: { format, ...SIZE }, target: 'RGBA' },
    { call: 'convert', source: { format: 'RGBA', ...SIZE }, target: format },
  ]);
  const comparisons = grid({
    call: ['compare'],
    source: grid({ format: ['I420', 'RGBA', 'P010', 'RGB48'], width: [5, 71], height: [19] }),
  });
  return [
    ...comparisons,
    ...byFfmpegName,
    {
      call: 'convert',
      source: { format: 'yuv410p', ...SIZE },
      target: { format: 'yuv411p', chromaLocation: 'left' },
      options: { upsample: 'bilinear' },
    },
    ...fromSwappedWords,
    { call: 'palette', source: { format: 'I400', ...SIZE } },
    ...others,
    ...fromHighBits,
    ...sited,
    ...deep,
    ...toTenBits,
    ...spaced,
    ...conversions,
    ...scalings,
    ...overlays,
    ...glows,
    ...blurs,
  ];
}

function floatJobs() {
  const formats = ['RGBAF16', 'RGBAF32', 'RGBA'];
  return grid({
    call: ['convert'],
    source: grid({ format: formats, width: [37], height: [6], colorSpace: [SRGB] }),
    target: grid({ format: formats, colorSpace: [{ primaries: 'bt2020' }] }),
    options: [
      ...grid({ precision: ['fast', 'exact'], intent: ['none', 'perceptual'] }),
      { rotate: 90 },
    ],
  });
}

export const JOBS = JSON.parse(
  JSON.stringify([...randomJobs(10_000), ...plainJobs(), ...floatJobs()]),
);
