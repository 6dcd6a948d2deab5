// Drawing on the caller's own 1080p I420 frame: beside libyuv, beside a canvas, and its memory.

import { builtEntry, draw } from '../built.js';
import { chromiumTimings } from '../draw/chromium.js';
import { backdropOf, checkOf, expectedOf, FRAME, jobsOf, pansOf } from '../draw/jobs.js';
import { libyuvRun } from '../draw/libyuv.js';
import { ENTRY, figureOf } from '../fresh-process.js';
import { alignedFrame, HOW_TO_GET_LIBYUV, loadLibyuv } from '../libyuv/binding.js';
import { type Contender, race, type Schedule } from '../measure.js';
import { errorText, type Row, type Table } from '../report.js';
import { plainConversionAt } from './relative.js';

const SCHEDULE: Schedule = { rounds: 9, time: 25 };

async function libyuvTable(): Promise<Table> {
  const libyuv = loadLibyuv();
  if (!libyuv) console.error(HOW_TO_GET_LIBYUV);
  libyuv?.useVectors('native');
  const [baseline, backdrop] = [plainConversionAt(FRAME), backdropOf(FRAME)];
  const target = { ...backdrop, data: backdrop.data.slice() };
  const rows: Row[] = [];
  for (const job of jobsOf()) {
    const expected = expectedOf(backdrop, job);
    const run = (): void => {
      for (const options of job.draws) draw(target, job.source, options);
    };
    const contenders: Contender[] = [
      baseline,
      { name: 'draw()', run, check: checkOf(target, backdrop, expected, run) },
    ];
    if (libyuv) {
      const own = alignedFrame('I420', FRAME.width, FRAME.height);
      const native = libyuvRun(libyuv, own, job);
      contenders.push({
        name: 'libyuv',
        run: native,
        check: checkOf(own, backdrop, expected, native),
      });
    }
    const [plain, ours, peer] = await race(contenders, SCHEDULE);
    rows.push({
      job: job.name,
      ms: ours.ms,
      '× plain': ours.ms / plain.ms,
      'libyuv ms': peer?.ms,
      'our error': errorText(ours),
      "libyuv's error": peer && errorText(peer),
    });
  }
  return { title: 'Drawing on 1080p I420', rows };
}

/** A panorama that pans 6 pixels a frame, beside a `visibleRect` of as many pixels that stays put. */
async function panTable(): Promise<Table> {
  const view = { width: 320, height: 240 };
  const backdrop = backdropOf(view);
  const rows: Row[] = [];
  for (const { name, source, options, visibleRect } of pansOf(view)) {
    const target = { ...backdrop, data: backdrop.data.slice() };
    const part = { ...source, visibleRect };
    const placed = { ...options, ...view };
    const expected = expectedOf(backdrop, { name, source: part, draws: [placed] });
    const drawPart = (): unknown => draw(target, part, placed);
    let frame = 0;
    const [panned, cropped] = await race(
      [
        {
          name: 'panned',
          run: () => draw(target, source, { ...options, x: -6 * (frame++ % 1000) }),
          check: checkOf(
            target,
            backdrop,
            expectedOf(backdrop, { name, source, draws: [{ ...options, x: -600 }] }),
            () => draw(target, source, { ...options, x: -600 }),
          ),
        },
        {
          name: 'visibleRect',
          run: drawPart,
          check: checkOf(target, backdrop, expected, drawPart),
        },
      ],
      SCHEDULE,
    );
    rows.push({
      source: name,
      ms: panned.ms,
      'visibleRect ms': cropped.ms,
      '× visibleRect': panned.ms / cropped.ms,
      'our error': errorText(panned),
    });
  }
  return { title: 'Panning over 320×240 I420', rows };
}

async function canvasTable(): Promise<Table> {
  const { version, timings } = await chromiumTimings();
  const [peer, ours] = timings;
  const ratio = peer.ms / ours.ms;
  const row = {
    what: '720p, VideoFrame to VideoFrame',
    ms: ours.ms,
    'canvas ms': peer.ms,
    '× canvas': ratio,
    'our error': errorText(ours),
    "peer's error": errorText(peer),
  };
  return { title: `A virtual background in Chromium ${version}`, rows: [row] };
}

/** In a fresh process: a white frame through a mask that changes, and a logo that moves and fades. */
function memoryRow(frames: number): Row {
  const script = `
    const { createFrame } = await import(${ENTRY});
    const { draw, fill } = await import(${JSON.stringify(builtEntry('draw'))});
    const white = (...shape) => fill(createFrame(...shape), { r: 255, g: 255, b: 255 });
    const [frame, camera] = [white('I420', 1280, 720), white('I420', 1280, 720)];
    const logo = white('RGBA', 200, 80);
    const mask = { data: new Float32Array(256 * 256), width: 256, height: 256 };
    for (let count = 0; count < ${frames}; count++) {
      mask.data.fill((1 + (count % 9)) / 10);
      draw(frame, camera, { mask });
      draw(frame, logo, { x: count % 1200, y: count % 701, opacity: 1 / (1 + (count % 50)) });
    }
    gc();
    const { heapUsed, external } = process.memoryUsage();
    const figure = [heapUsed, external].map((bytes) => bytes / 2 ** 20);`;
  const [heap, buffers] = figureOf<number[]>(script, 235, ['--expose-gc']);
  return { frames, 'heap MiB': heap, 'buffers and wasm MiB': buffers };
}

export async function drawSuite(): Promise<Table[]> {
  return [
    await libyuvTable(),
    await panTable(),
    await canvasTable(),
    { title: 'Memory that drawing keeps', rows: [500, 5000].map(memoryRow) },
  ];
}
