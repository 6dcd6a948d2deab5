import type { TightFrame } from '../test/oracle/convert.js';
import { loadPeer } from './install.js';
import { expectedOf, type Job, keyOf, sourceOf } from './job.js';
import { HOW_TO_GET_LIBYUV, loadLibyuv } from './libyuv/binding.js';
import { libyuvContenders } from './libyuv/contender.js';
import { ROUTINES } from './libyuv/routines.js';
import type { Contender } from './measure.js';
import { errorOf } from './pictures.js';
import { i420ToRgba, rgbaToI420 } from './plain-js.js';

export const LIBYUV = 'libyuv, native';
export const OPENCV = 'OpenCV.js';
export const PLAIN_JS = 'plain JavaScript';
export const COPY = 'copy of an RGBA frame';

export interface Mat {
  data: Uint8Array;
  data32F: Float32Array;
  delete(): void;
}

interface OpenCv {
  Mat: new (rows?: number, columns?: number, type?: number) => Mat;
  Size: new (width: number, height: number) => object;
  cvtColor(source: Mat, target: Mat, code: number): void;
  resize(source: Mat, target: Mat, size: object, fx: number, fy: number, filter: number): void;
  rotate(source: Mat, target: Mat, code: number): void;
  copyMakeBorder(
    source: Mat,
    target: Mat,
    top: number,
    bottom: number,
    left: number,
    right: number,
    kind: number,
    color: number[],
  ): void;
  blobFromImage(image: Mat, scale: number): Mat;
  [constant: `${'BORDER' | 'CV' | 'COLOR' | 'INTER' | 'ROTATE'}_${string}`]: number;
}

export function loadOpenCv(): Promise<OpenCv> {
  return loadPeer('@techstark/opencv-js');
}

/** The OpenCV code that does this conversion, if there is one. */
function openCvCode(from: string, to: string): `COLOR_${string}` | undefined {
  const rgb = /^(RGB|BGR)A?$/;
  if (rgb.test(from) && /^(I420|YV12)$/.test(to)) return `COLOR_${from}2YUV_${to}`;
  if (rgb.test(to) && /^(I420|YV12|NV12|NV21)$/.test(from)) return `COLOR_YUV2${to}_${from}`;
  return undefined;
}

async function openCv(source: TightFrame, expected: TightFrame): Promise<Contender[]> {
  const code = openCvCode(source.format, expected.format);
  if (!code) return [];
  const cv = await loadOpenCv();
  const { format, width, height, data } = source;
  const input = /^(RGB|BGR)/.test(format)
    ? new cv.Mat(height, width, cv[`CV_8UC${format.length}`])
    : new cv.Mat(height * 1.5, width, cv.CV_8UC1);
  input.data.set(data);
  const output = new cv.Mat();
  return [
    {
      name: OPENCV,
      run: () => cv.cvtColor(input, output, cv[code]),
      check: () => errorOf(output.data, expected),
    },
  ];
}

function native(job: Job): Contender[] {
  const routine = ROUTINES.find((each) => keyOf(each) === keyOf(job));
  if (!routine) return [];
  const libyuv = loadLibyuv();
  if (!libyuv) console.error(`${HOW_TO_GET_LIBYUV}\n`);
  return libyuv?.has(routine.symbol) ? libyuvContenders(libyuv, routine, job.size) : [];
}

function plainJs(source: TightFrame, expected: TightFrame): Contender[] {
  const pair = `${source.format} ${expected.format}`;
  const loop = { 'RGBA I420': rgbaToI420, 'I420 RGBA': i420ToRgba }[pair];
  if (!loop) return [];
  const output = new Uint8Array(expected.data.length);
  return [
    {
      name: PLAIN_JS,
      run: () => loop(source.data, output, source.width, source.height),
      check: () => errorOf(output, expected),
    },
  ];
}

/** Every peer that can do this conversion, each on memory of its own with no copy. */
export async function peersFor(job: Job): Promise<Contender[]> {
  if (job.size.width % 2 || job.size.height % 2) return native(job);
  const [source, expected] = [sourceOf(job), expectedOf(job)];
  return [...native(job), ...(await openCv(source, expected)), ...plainJs(source, expected)];
}

export function plainCopy({ width, height }: { width: number; height: number }): Contender {
  const [source, target] = [1, 2].map((value) => new Uint8Array(4 * width * height).fill(value));
  return { name: COPY, run: () => target.set(source) };
}
