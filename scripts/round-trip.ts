// npm start [-- picture]: takes a picture from RGB to I420 and back, and reports on it.

import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join, relative, resolve } from 'node:path';
import type { Frame, PixelFormat } from '../src/index.js';
import { buildKernels } from './build-kernels.js';

// The library imports its compiled kernels, so they have to be there before it loads.
if (!existsSync('build/wasm/kernels.js')) await buildKernels();
const { convert, createConverter, createFrame, LumachromaError } = await import('../src/index.js');
const { compare } = await import('../src/entries/compare/index.js');
const { readImage, writeImage } = await import('../src/entries/sharp/index.js');
const { colorBars } = await import('../src/tools/cli/commands/test-patterns.js');

const FOLDER = resolve('build/round-trip');
const TIMING_MS = 400;

/** npm runs scripts in the package's folder, and tells where the user was. */
const userFolder = process.env.INIT_CWD ?? process.cwd();

/** Colour bars over a smooth sweep of hues: hard edges and gradients, as a photograph has. */
function testPicture(width: number, height: number): Frame {
  const picture = createFrame('RGBA', width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const wave = (third: number): number =>
        255 * (y / height) * Math.cos(Math.PI * (x / width - third / 3)) ** 2;
      picture.data.set([wave(0), wave(1), wave(2), 255], 4 * (y * width + x));
    }
  }
  picture.data.set(colorBars(width, height / 3).data);
  return picture;
}

function psnrText(a: Frame, b: Frame): string {
  const { psnr } = compare(convert(a, 'RGB'), convert(b, 'RGB'), { ssim: false });
  return psnr === Infinity ? 'lossless' : `${psnr.toFixed(1)} dB`;
}

function speed(source: Frame, target: PixelFormat): string {
  const converter = createConverter(source, target);
  converter.input.data.set(source.data);
  const times: number[] = [];
  for (const end = performance.now() + TIMING_MS; performance.now() < end; ) {
    const start = performance.now();
    converter.run();
    times.push(performance.now() - start);
  }
  const median = times.sort((a, b) => a - b)[times.length >> 1];
  const rate = Math.round((source.width * source.height) / median / 1000);
  return `${source.format} → ${target}: ${median.toFixed(2)} ms a frame, ${rate} megapixels a second (${converter.kernel})`;
}

async function roundTrip(path: string | undefined): Promise<void> {
  const original = path
    ? convert(await readImage(resolve(userFolder, path), 'RGB'), 'RGBA')
    : testPicture(1920, 1080);
  const i420 = convert(original, 'I420');
  const back = convert(i420, 'RGBA', { upsample: 'bilinear' });

  const size = `${original.width}x${original.height}`;
  const files = ['original.png', `i420_${size}.yuv`, 'back.png'].map((name) => join(FOLDER, name));
  mkdirSync(FOLDER, { recursive: true });
  await writeImage(original, files[0]);
  writeFileSync(files[1], i420.data);
  await writeImage(back, files[2]);

  const [originalFile, i420File, backFile] = files.map((file) => relative(userFolder, file));
  console.log(`RGB → I420 → PNG at ${size}

original  ${originalFile}
I420      ${i420File}
back      ${backFile}

PSNR      ${psnrText(original, back)} (I420 keeps a quarter of the colour samples)
speed     ${speed(original, 'I420')}
          ${speed(i420, 'RGBA')}`);
}

try {
  await roundTrip(process.argv[2]);
} catch (error) {
  if (!(error instanceof LumachromaError)) throw error;
  console.error(`error: ${error.message}`);
  process.exitCode = 1;
}
