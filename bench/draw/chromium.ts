// A virtual background from VideoFrame to VideoFrame, beside a canvas.

import type * as Draw from '../../src/entries/draw/index.js';
import type * as Web from '../../src/entries/web/index.js';
import type * as Core from '../../src/index.js';
import { difference } from '../../test/oracle/convert.js';
import { summaryOf, type Timing } from '../measure.js';
import { inChromium, type PageResult, type PageTools } from '../page.js';
import { backdropOf, expectedOf, personMask, pictureOf } from './jobs.js';

const SHAPE = { format: 'I420', width: 1280, height: 720 } as const;

interface PageJob {
  camera: string;
  backdrop: string;
  shape: typeof SHAPE;
  confidence: number[];
  side: number;
}

/** Runs in the page, so it can use nothing from this file. The peer comes first. */
async function raceBackground(job: PageJob): Promise<PageResult[]> {
  const { lumachroma, videoFrameOf, raceInPage } = globalThis as unknown as PageTools<
    typeof Core & typeof Draw & typeof Web
  >;
  const { createFrame, draw, fromVideoFrame, toVideoFrame } = lumachroma;
  const { shape, side } = job;
  const { width, height } = shape;
  const { video } = videoFrameOf(job.camera, shape);
  const backdrop = videoFrameOf(job.backdrop, shape);
  const mask = { data: Float32Array.from(job.confidence), width: side, height: side };

  const [context, small] = [
    new OffscreenCanvas(width, height),
    new OffscreenCanvas(side, side),
  ].map((canvas) => canvas.getContext('2d') as OffscreenCanvasRenderingContext2D);
  const [bitmap, alphas] = [await createImageBitmap(backdrop.video), new ImageData(side, side)];
  const withCanvas = async (): Promise<VideoFrame> => {
    for (let at = 0; at < side * side; at++) alphas.data[4 * at + 3] = 255 * mask.data[at];
    small.putImageData(alphas, 0, 0);
    context.globalCompositeOperation = 'copy';
    context.drawImage(small.canvas, 0, 0, width, height);
    context.globalCompositeOperation = 'source-in';
    context.drawImage(video, 0, 0);
    context.globalCompositeOperation = 'destination-over';
    context.drawImage(bitmap, 0, 0);
    return new VideoFrame(context.canvas, { timestamp: 0 });
  };

  const [into, behind] = [createFrame(shape), { ...shape, data: backdrop.data }];
  const withDraw = async (): Promise<VideoFrame> => {
    const frame = await fromVideoFrame(video, { into });
    return toVideoFrame(draw(frame, behind, { mask: { ...mask, invert: true } }));
  };

  const contenders = [];
  for (const [name, make] of Object.entries({ canvas: withCanvas, 'draw()': withDraw })) {
    const first = await make();
    const { data: output } = lumachroma.convert(await fromVideoFrame(first), 'I420');
    first.close();
    contenders.push({ name, output, run: async () => (await make()).close() });
  }
  return raceInPage(contenders, { rounds: 9, calls: 15 });
}

/** The canvas's timing, and then ours. */
export function chromiumTimings(): Promise<{ version: string; timings: Timing[] }> {
  const [source, backdrop, mask] = [pictureOf('I420', SHAPE), backdropOf(SHAPE), personMask()];
  const expected = expectedOf(backdrop, { name: '', source, draws: [{ mask }] });
  return inChromium(['index', 'draw', 'web'], async (page, version) => {
    const results = await page.evaluate(raceBackground, {
      camera: Buffer.from(source.data).toString('base64'),
      backdrop: Buffer.from(backdrop.data).toString('base64'),
      shape: SHAPE,
      confidence: [...mask.data],
      side: mask.width,
    });
    const timings = results.map(({ name, medians, output }) => ({
      ...summaryOf(name, medians),
      error: difference(expected, Buffer.from(output, 'base64'), expected.data),
    }));
    return { version, timings };
  });
}
