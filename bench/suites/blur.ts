// Blurring the caller's own 1080p I420 frame: beside ffmpeg, beside a canvas, and its memory.
// Each result is scored in dB against a true Gaussian, by its worst channel.

import { decibelsOf, gaussianOf } from '../../test/entries/draw/blur-reference.js';
import { raceCanvas } from '../blur/chromium.js';
import { gblur } from '../blur/ffmpeg.js';
import { blur, builtEntry } from '../built.js';
import { FRAME, type Picture, personMask, pictureOf } from '../draw/jobs.js';
import { ENTRY, figureOf } from '../fresh-process.js';
import { race, type Schedule, summaryOf } from '../measure.js';
import { hasFfmpeg } from '../programs.js';
import type { Row, Table } from '../report.js';
import { plainConversionAt } from './relative.js';

const SCHEDULE: Schedule = { rounds: 7, time: 25 };
const SIGMAS = [1, 3, 12, 40];
const CALL_SIGMA = 12;

async function ffmpegTable(frame: Picture): Promise<Table> {
  const baseline = plainConversionAt(FRAME);
  const rows: Row[] = [];
  for (const mask of [undefined, { ...personMask(), invert: true }]) {
    for (const sigma of SIGMAS) {
      const expected = gaussianOf(frame, { sigma, mask });
      const target = { ...frame, data: frame.data.slice() };
      const run = (): unknown => blur(target, { sigma, mask });
      run();
      const decibels = decibelsOf(target.data, expected);
      const [plain, ours] = await race([baseline, { name: 'blur()', run }], SCHEDULE);
      const peer = !mask && hasFfmpeg() ? gblur(frame, sigma) : undefined;
      rows.push({
        job: `sigma ${sigma}${mask ? ', a 256×256 float mask' : ''}`,
        ms: ours.ms,
        '× plain': ours.ms / plain.ms,
        'gblur ms': peer?.ms,
        'our dB': decibels,
        "gblur's dB": peer && decibelsOf(peer.data, expected),
      });
    }
  }
  return { title: 'Blurring 1080p I420', rows };
}

async function canvasTable(frame: Picture): Promise<Table> {
  const { version, results } = await raceCanvas(frame, CALL_SIGMA);
  const expected = gaussianOf(frame, { sigma: CALL_SIGMA });
  const [peer, ours] = results.map(({ name, medians, output }) => ({
    ms: summaryOf(name, medians).ms,
    decibels: decibelsOf(Buffer.from(output, 'base64'), expected),
  }));
  const row = {
    what: `1080p, sigma ${CALL_SIGMA}, VideoFrame to VideoFrame`,
    ms: ours.ms,
    'canvas ms': peer.ms,
    '× canvas': peer.ms / ours.ms,
    'our dB': ours.decibels,
    "canvas's dB": peer.decibels,
  };
  return { title: `Blurring in Chromium ${version}`, rows: [row] };
}

/** In a fresh process: a white frame, with a sigma and a rectangle that keep changing. */
function memoryRow(frames: number): Row {
  const script = `
    const { createFrame } = await import(${ENTRY});
    const { blur, fill } = await import(${JSON.stringify(builtEntry('draw'))});
    const frame = fill(createFrame('I420', 640, 360), { r: 255, g: 255, b: 255 });
    const mask = { data: new Float32Array(256 * 256).fill(0.5), width: 256, height: 256 };
    for (let count = 0; count < ${frames}; count++)
      blur(frame, { sigma: 1 + (count % 97) / 3, rect: { x: count % 601 }, mask });
    gc();
    const { heapUsed, external } = process.memoryUsage();
    const figure = [heapUsed, external].map((bytes) => bytes / 2 ** 20);`;
  const [heap, buffers] = figureOf<number[]>(script, 235, ['--expose-gc']);
  return { frames, 'heap MiB': heap, 'buffers and wasm MiB': buffers };
}

export async function blurSuite(): Promise<Table[]> {
  const frame = pictureOf('I420', FRAME);
  return [
    await ffmpegTable(frame),
    await canvasTable(frame),
    { title: 'Memory that blurring keeps', rows: [500, 5000].map(memoryRow) },
  ];
}
