// A blur from VideoFrame to VideoFrame, beside a canvas's `filter`.

import type * as Draw from '../../src/entries/draw/index.js';
import type * as Web from '../../src/entries/web/index.js';
import type * as Core from '../../src/index.js';
import type { Picture } from '../draw/jobs.js';
import { inChromium, type PageResult, type PageTools } from '../page.js';

interface PageJob {
  camera: string;
  shape: { format: 'I420'; width: number; height: number };
  sigma: number;
}

/** Runs in the page, so it can use nothing from this file. The peer comes first. */
async function raceBlur({ camera, shape, sigma }: PageJob): Promise<PageResult[]> {
  const { lumachroma, videoFrameOf, raceInPage } = globalThis as unknown as PageTools<
    typeof Core & typeof Draw & typeof Web
  >;
  const { blur, convert, createFrame, fromVideoFrame, toVideoFrame } = lumachroma;
  const { video } = videoFrameOf(camera, shape);
  const canvas = new OffscreenCanvas(shape.width, shape.height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.filter = `blur(${sigma}px)`;
  context.globalCompositeOperation = 'copy';
  const withCanvas = async (): Promise<VideoFrame> => {
    context.drawImage(video, 0, 0);
    return new VideoFrame(canvas, { timestamp: 0 });
  };
  const into = createFrame(shape);
  const withBlur = async (): Promise<VideoFrame> =>
    toVideoFrame(blur(await fromVideoFrame(video, { into }), { sigma }));

  const contenders = [];
  for (const [name, make] of Object.entries({ canvas: withCanvas, 'blur()': withBlur })) {
    const first = await make();
    const { data: output } = convert(await fromVideoFrame(first), 'I420');
    first.close();
    contenders.push({ name, output, run: async () => (await make()).close() });
  }
  return raceInPage(contenders, { rounds: 7, calls: 9 });
}

/** The canvas's result, and then ours. */
export function raceCanvas(
  { width, height, data }: Picture,
  sigma: number,
): Promise<{ version: string; results: PageResult[] }> {
  const shape = { format: 'I420', width, height } as const;
  const job = { camera: Buffer.from(data).toString('base64'), shape, sigma };
  return inChromium(['index', 'draw', 'web'], async (page, version) => ({
    version,
    results: await page.evaluate(raceBlur, job),
  }));
}
