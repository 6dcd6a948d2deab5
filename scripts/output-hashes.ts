// Prints a hash of the output of each of many seeded jobs. A change that is meant to keep every byte
// must print the same lines as the commit before it. Usage: npm run -s hashes -- [jobs] [built folder]

import { createHash } from 'node:crypto';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { ALL_FORMATS } from '../test/oracle/formats.js';

const [jobCount = '10000', folder = 'build/dist'] = process.argv.slice(2);
const entry = (name: string) => import(pathToFileURL(resolve(folder, `${name}.js`)).href);
const [{ convert, createConverter, createFrame }, { draw }, { toTensor }] = await Promise.all(
  ['index', 'draw', 'tensor'].map(entry),
);

const COMMON = ['I420', 'NV12', 'RGBA', 'BGRA', 'RGB', 'I420A', 'P010', 'YUY2', 'RGB565', 'I400'];

/** One of the values, in one job of so many. */
function sometimes<Value>(odds: number, ...values: Value[]): fc.Arbitrary<Value | undefined> {
  return fc.oneof(
    { weight: odds - 1, arbitrary: fc.constant(undefined) },
    { weight: 1, arbitrary: fc.constantFrom(...values) },
  );
}

const length = fc.oneof(fc.integer({ min: 1, max: 70 }), fc.constantFrom(16, 32, 64));
const side = fc.record({
  format: fc.oneof(fc.constantFrom(...ALL_FORMATS), fc.constantFrom(...COMMON)),
  width: length,
  height: length,
  chromaLocation: sometimes(3, 'left', 'topleft'),
  alphaMode: sometimes(4, 'premultiplied'),
  matrix: sometimes<unknown>(2, 'bt709', 'bt2020-ncl', { kr: 0.25, kb: 0.125 }),
  fullRange: sometimes(5, true, false),
  primaries: fc.constantFrom('bt709', 'bt2020'),
  transfer: fc.constantFrom('bt709', 'iec61966-2-1', 'pq', 'hlg'),
});
const job = fc.record({
  call: fc.constantFrom('convert', 'convert', 'convert', 'run', 'draw', 'toTensor'),
  source: side,
  target: side,
  crop: sometimes(4, 1, 2, 4),
  options: fc.record({
    precision: sometimes(3, 'exact', 'exact', 'exact', 'exact', 'datasheet'),
    kernel: sometimes(6, 'lut'),
    upsample: sometimes(4, 'bilinear'),
    downsample: sometimes(6, 'sharp'),
    dither: sometimes(6, 'ordered'),
    interlaced: sometimes(8, true),
    flip: sometimes(8, true),
    mirror: sometimes(8, true),
    rotate: sometimes(6, 90, 180, 270),
    flatten: sometimes(8, { r: 9, g: 99, b: 199 }),
    intent: sometimes(5, 'colorimetric', 'perceptual'),
  }),
  scaling: fc.option(
    fc.record({
      fit: fc.constantFrom('fill', 'fill', 'cover', 'contain', 'inside'),
      filter: sometimes(2, 'nearest', 'box', 'bicubic', 'lanczos3'),
      linearLight: sometimes(5, true),
    }),
    { freq: 2 },
  ),
});

type Generated<Of> = Of extends fc.Arbitrary<infer Value> ? Value : never;

function shapeOf({ matrix, fullRange, primaries, transfer, ...shape }: Generated<typeof side>) {
  const own = /RGB|BGR|GBR/.test(shape.format) ? undefined : matrix;
  return { ...shape, colorSpace: { matrix: own, fullRange, primaries, transfer } };
}

function noiseFrame(shape: object, seed: number) {
  const frame = createFrame(shape);
  const outputLength = frame.data.length;
  frame.data.set(createHash('shake128', { outputLength }).update(String(seed)).digest());
  return frame;
}

function outputOf({ call, crop, scaling, ...given }: Generated<typeof job>, seed: number) {
  const source = noiseFrame(shapeOf(given.source), seed);
  if (crop && Math.min(source.width, source.height) > crop)
    source.visibleRect = {
      x: crop,
      y: crop,
      width: source.width - crop,
      height: source.height - crop,
    };
  const { width, height, ...coding } = shapeOf(given.target);
  const size = scaling && { width, height };
  const options = { ...given.options, ...scaling };
  if (call === 'convert') return convert(source, { ...coding, ...size }, options).data;
  if (call === 'toTensor') return toTensor(source, { ...size, ...options }).data;
  if (call === 'draw') {
    const canvas = noiseFrame({ ...coding, width: 60, height: 50 }, -seed);
    return draw(canvas, source, { x: (seed % 7) - 2, y: (seed % 5) - 2, ...size, ...options }).data;
  }
  const converter = createConverter(source, { ...coding, ...size }, options);
  converter.input.data.set(source.data);
  return converter.run().data;
}

fc.sample(job, { seed: 1997, numRuns: Number(jobCount), unbiased: true }).forEach((each, seed) => {
  let result: string;
  try {
    result = createHash('sha1').update(outputOf(each, seed)).digest('hex');
  } catch (error) {
    result = (error as { code?: string }).code ?? String(error);
  }
  console.log(result, JSON.stringify(each));
});
