import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';
import type { TightFrame } from '../test/oracle/convert.js';
import type { Contender } from './measure.js';
import { errorOf } from './pictures.js';
import { i420ToRgba, rgbaToI420 } from './plain-js.js';

export const LIBYUV = 'native libyuv';
export const OPENCV = 'OpenCV.js';
export const PLAIN_JS = 'plain JavaScript';
export const COPY = 'copy of an RGBA frame';

interface Mat {
  data: Uint8Array;
}

interface OpenCv {
  Mat: new (rows?: number, columns?: number, type?: number) => Mat;
  cvtColor(source: Mat, target: Mat, code: number): void;
  [constant: `${'CV' | 'COLOR'}_${string}`]: number;
}

type Raw = Omit<TightFrame, 'format'>;
type Libyuv = Record<'rgbaToI420' | 'i420ToRgba', (source: Raw, target: Raw) => void>;

const load = createRequire(import.meta.url);

function installPeers(): void {
  const cwd = fileURLToPath(new URL('.', import.meta.url));
  if (existsSync(`${cwd}/node_modules`)) return;
  console.error('Installing the peers in bench/node_modules');
  execSync('npm ci --ignore-scripts', { cwd, stdio: ['ignore', 2, 2] });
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
  const cv: OpenCv = await load('@techstark/opencv-js');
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

/** Every peer that can do this conversion, each on memory of its own with no copy. */
export async function peersFor(source: TightFrame, expected: TightFrame): Promise<Contender[]> {
  const { width, height, data } = source;
  if (width % 2 || height % 2) return [];
  installPeers();
  const peers = await openCv(source, expected);
  const pair = `${source.format} ${expected.format}`;
  if (pair !== 'RGBA I420' && pair !== 'I420 RGBA') return peers;

  const isForward = source.format === 'RGBA';
  const libyuv: Libyuv = load('@roamhq/wrtc').nonstandard;
  const native = isForward ? libyuv.rgbaToI420 : libyuv.i420ToRgba;
  const loop = isForward ? rgbaToI420 : i420ToRgba;
  const [nativeOutput, loopOutput] = [0, 1].map(() => new Uint8Array(expected.data.length));
  return [
    {
      name: LIBYUV,
      run: () => native({ width, height, data }, { width, height, data: nativeOutput }),
      check: () => errorOf(nativeOutput, expected),
    },
    ...peers,
    {
      name: PLAIN_JS,
      run: () => loop(data, loopOutput, width, height),
      check: () => errorOf(loopOutput, expected),
    },
  ];
}

export function plainCopy({ width, height }: { width: number; height: number }): Contender {
  const [source, target] = [1, 2].map((value) => new Uint8Array(4 * width * height).fill(value));
  return { name: COPY, run: () => target.set(source) };
}
