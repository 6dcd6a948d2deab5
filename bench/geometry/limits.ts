// Geometry at the largest and oddest sizes: peak memory, and time for each pixel.

import type { ConvertOptions, PixelFormat } from '../../src/index.js';
import { convert, createFrame } from '../built.js';
import { DEFINE_PEAK, ENTRY, figureOf } from '../fresh-process.js';
import { race } from '../measure.js';
import type { Size } from '../pictures.js';
import type { Row } from '../report.js';
import { EIGHT_K, FULL_HD } from '../suites/scaling.js';
import { type GeometryJob, titleOf } from './job.js';

const DOT: Size = { width: 1, height: 1 };
const ROW: Size = { width: 65_535, height: 1 };
const COLUMN: Size = { width: 1, height: 65_535 };
const UPRIGHT_8K: Size = { width: EIGHT_K.height, height: EIGHT_K.width };

function scaling(
  from: PixelFormat,
  size: Size,
  to: PixelFormat,
  toSize: Size,
  filter: ConvertOptions['filter'],
  precision?: 'exact',
): GeometryJob {
  return { from, to, size, toSize, options: { fit: 'fill', filter, precision } };
}

export const MEMORY_JOBS: GeometryJob[] = [
  scaling('I420', EIGHT_K, 'I420', FULL_HD, 'box'),
  scaling('I420', EIGHT_K, 'RGBA', FULL_HD, 'bilinear'),
  scaling('I420', EIGHT_K, 'RGBA', FULL_HD, 'bilinear', 'exact'),
  scaling('RGBA', EIGHT_K, 'RGBA', FULL_HD, 'lanczos3'),
  scaling('RGBA', EIGHT_K, 'RGBA', FULL_HD, 'lanczos3', 'exact'),
  scaling('RGBA', EIGHT_K, 'RGBA', DOT, 'lanczos3'),
  scaling('I420', FULL_HD, 'RGBA', EIGHT_K, 'bicubic'),
  { from: 'I420', to: 'RGBA', size: EIGHT_K, toSize: UPRIGHT_8K, options: { rotate: 90 } },
  { from: 'RGBA', to: 'RGBA', size: EIGHT_K, toSize: UPRIGHT_8K, options: { rotate: 90 } },
];

/** The first is an ordinary job, to compare the others with. */
export const EXTREME_JOBS: GeometryJob[] = [
  scaling('RGBA', FULL_HD, 'RGBA', { width: 640, height: 360 }, 'bilinear'),
  scaling('RGBA', ROW, 'RGBA', COLUMN, 'bilinear'),
  scaling('RGBA', ROW, 'RGBA', COLUMN, 'lanczos3'),
  scaling('RGBA', COLUMN, 'RGBA', ROW, 'bilinear'),
  scaling('RGBA', EIGHT_K, 'RGBA', DOT, 'bilinear'),
  scaling('I420', EIGHT_K, 'RGBA', DOT, 'lanczos3'),
];

/** One `convert` of a white frame in a fresh process. */
export function memoryRow(job: GeometryJob): Row {
  const { from, to, size, toSize, options } = job;
  const script = `${DEFINE_PEAK}
    const memories = [];
    WebAssembly.Memory = class extends WebAssembly.Memory {
      constructor(limits) {
        super(limits);
        memories.push(new WeakRef(this));
      }
    };
    const { convert, createFrame } = await import(${ENTRY});
    const source = createFrame('${from}', ${size.width}, ${size.height});
    const frame = createFrame('${to}', ${toSize.width}, ${toSize.height});
    source.data.fill(${from === 'RGBA' ? 255 : 128});
    if (${from !== 'RGBA'}) source.data.fill(235, 0, ${size.width * size.height});
    frame.data.fill(1);
    const before = peakKiB();
    convert(source, frame, ${JSON.stringify(options)});
    const peak = 1024 * (peakKiB() - before);
    // A WeakRef holds its target until the turn of the event loop ends.
    await new Promise((resolve) => setTimeout(resolve, 20));
    gc();
    const kept = memories.reduce((sum, memory) => sum + (memory.deref()?.buffer.byteLength ?? 0), 0);
    const figure = [peak, kept];`;
  const [peak, kept] = figureOf<number[]>(script, to === 'RGBA' ? 255 : 235, ['--expose-gc']);
  return {
    job: titleOf(job),
    'peak MB': peak / 1e6,
    'kept MB': kept / 1e6,
  };
}

/** `convert` on a flat picture, which must stay flat. */
export async function extremeRow(job: GeometryJob): Promise<Row> {
  const { from, to, size, toSize, options } = job;
  const source = createFrame({ format: from, ...size });
  const target = createFrame({ format: to, ...toSize });
  source.data.fill(128);
  const [{ ms }] = await race([{ name: 'job', run: () => convert(source, target, options) }], {
    rounds: 1,
    time: 50,
  });
  const pixel = from === 'RGBA' ? [128, 128, 128, 128] : [130, 130, 130, 255];
  if (target.data.some((value, at) => value !== pixel[at % 4])) {
    throw new Error(`${titleOf(job)} changed a flat picture`);
  }
  const pixels = size.width * size.height + toSize.width * toSize.height;
  return { job: titleOf(job), ms, 'ns for each pixel': (1e6 * ms) / pixels };
}
