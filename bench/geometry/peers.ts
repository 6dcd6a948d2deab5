// Other libraries on a geometry job. Each is scored against the filter that it is asked for.

import sharp from 'sharp';
import { loadPeer } from '../install.js';
import {
  alignedFrame,
  HOW_TO_GET_LIBYUV,
  loadLibyuv,
  planeArguments,
  type Vectors,
} from '../libyuv/binding.js';
import type { Contender } from '../measure.js';
import { loadOpenCv, OPENCV } from '../peers.js';
import { errorOf, expectedOf, type GeometryJob, sourceOf } from './job.js';

/** Undefined where the library is not installed. */
export type Peer = (job: GeometryJob) => Promise<Contender | undefined>;

const BOX = { fit: 'fill', filter: 'box' } as const;
const [LIBYUV_BILINEAR, LIBYUV_BOX] = [2, 3];

/** libyuv's names for formats, before and after the name of a job. */
const LIBYUV_NAMES: Record<string, string[]> = {
  RGBA: ['ARGB'],
  BGRA: ['ARGB'],
  I420P10: ['I420', '_12'],
  I420P16: ['I420', '_16'],
};

/** `cvtColor` to RGBA, and then `rotate`, or `resize` with `INTER_AREA`. */
export const openCv: Peer = async (job) => {
  const cv = await loadOpenCv();
  const { size, toSize, options } = job;
  const input = new cv.Mat(size.height * 1.5, size.width, cv.CV_8UC1);
  input.data.set(sourceOf(job).data);
  const [whole, output] = [new cv.Mat(), new cv.Mat()];
  const outputSize = new cv.Size(toSize.width, toSize.height);
  return {
    name: OPENCV,
    run() {
      cv.cvtColor(input, whole, cv[`COLOR_YUV2RGBA_${job.from}`]);
      if (options.rotate) cv.rotate(whole, output, cv.ROTATE_90_CLOCKWISE);
      else cv.resize(whole, output, outputSize, 0, 0, cv.INTER_AREA);
    },
    check: () =>
      errorOf(output.data, options.rotate ? expectedOf(job) : expectedOf(job, BOX, 'RGBA64')),
  };
};

let hasWarned = false;

/** Its turn or mirror; its bilinear scale beside two taps, and otherwise its box filter. */
export function libyuv(vectors: Vectors): Peer {
  return async (job) => {
    const library = loadLibyuv();
    if (!library) {
      if (!hasWarned) console.error(`${HOW_TO_GET_LIBYUV}\n`);
      hasWarned = true;
      return undefined;
    }
    const { size, toSize, options } = job;
    const [input, output] = [size, toSize].map(({ width, height }) =>
      alignedFrame(job.from, width, height),
    );
    input.data.set(sourceOf(job).data);
    const [from, to] = [planeArguments(input), planeArguments(output)];
    const { width, height } = size;
    const [name, suffix = ''] = LIBYUV_NAMES[job.from] ?? [job.from];
    const hasTwoTaps = options.antialias === false;
    const mode = hasTwoTaps ? LIBYUV_BILINEAR : LIBYUV_BOX;
    const turn = (): (() => void) =>
      options.rotate
        ? library.bind(`${suffix ? 'I010' : name}Rotate`, [
            ...from,
            ...to,
            width,
            height,
            options.rotate,
          ])
        : library.bind(`${name}Mirror`, [...from, ...to, width, height]);
    return {
      name: `libyuv, ${vectors}`,
      prepare: () => library.useVectors(vectors),
      run: options.fit
        ? library.bind(`${name}Scale${suffix}`, [
            ...from,
            width,
            height,
            ...to,
            toSize.width,
            toSize.height,
            mode,
          ])
        : turn(),
      check: () =>
        errorOf(output.data, expectedOf(job, options.fit && !hasTwoTaps ? BOX : options)),
    };
  };
}

export const sharpLanczos: Peer = async (job) => {
  const { data } = sourceOf(job);
  let output: Uint8Array;
  return {
    name: 'sharp',
    isAsync: true,
    prepare() {
      sharp.concurrency(1);
      sharp.cache(false);
    },
    async run() {
      output = await sharp(data, { raw: { ...job.size, channels: 4 } })
        .resize({ ...job.toSize, fit: 'fill', kernel: 'lanczos3' })
        .raw()
        .toBuffer();
    },
    check: () => errorOf(output, expectedOf(job)),
  };
};

interface Pica {
  init(): Promise<unknown>;
  resize_features: { wasm: boolean };
  resizeBuffer(options: object): Promise<Uint8Array>;
}

export const picaLanczos: Peer = async (job) => {
  const pica = loadPeer<(options: { features: string[] }) => Pica>('pica')({
    features: ['js', 'wasm'],
  });
  await pica.init();
  if (!pica.resize_features.wasm) throw new Error("pica's WebAssembly did not load");
  const { width: toWidth, height: toHeight } = job.toSize;
  const dest = new Uint8Array(4 * toWidth * toHeight);
  const request = {
    src: sourceOf(job).data,
    ...job.size,
    dest,
    toWidth,
    toHeight,
    filter: 'lanczos3',
  };
  return {
    name: 'pica',
    isAsync: true,
    run: () => pica.resizeBuffer(request),
    check: () => errorOf(dest, expectedOf(job)),
  };
};
