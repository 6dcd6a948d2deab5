// From a VideoFrame to a tensor, beside a canvas and a plain loop.

import type * as Tensors from '../../src/entries/tensor/index.js';
import type * as Web from '../../src/entries/web/index.js';
import { sourceOf } from '../geometry/job.js';
import { summaryOf, type Timing } from '../measure.js';
import { inChromium, type PageContender, type PageResult, type PageTools } from '../page.js';
import { BAR_ROWS, canvasError, checked, LETTERBOX, PICTURE, SHAPE } from './job.js';

interface PageJob {
  pixels: string;
  shape: typeof SHAPE;
  letterbox: typeof LETTERBOX;
  barRows: number;
}

/** Runs in the page, so it can use nothing from this file. The peer comes first. */
function raceLetterbox({ pixels, shape, letterbox, barRows }: PageJob): Promise<PageResult[]> {
  const { lumachroma, videoFrameOf, raceInPage } = globalThis as unknown as PageTools<
    typeof Tensors & typeof Web
  >;
  const { createTensorConverter, fromVideoFrame, toTensor } = lumachroma;
  const { video } = videoFrameOf(pixels, shape);
  const { width, height, background } = letterbox;
  const plane = width * height;
  const [theirs, into] = [0, 1].map(() => new Float32Array(3 * plane));

  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('Chromium gave no 2D context');
  context.fillStyle = `rgb(${background.r} ${background.g} ${background.b})`;
  context.fillRect(0, 0, width, height);
  const canvas: PageContender = {
    name: 'canvas',
    output: theirs,
    run() {
      context.drawImage(video, 0, barRows, width, height - 2 * barRows);
      const { data } = context.getImageData(0, 0, width, height);
      for (let pixel = 0; pixel < plane; pixel++) {
        theirs[pixel] = data[4 * pixel] / 255;
        theirs[plane + pixel] = data[4 * pixel + 1] / 255;
        theirs[2 * plane + pixel] = data[4 * pixel + 2] / 255;
      }
    },
  };

  const planned = (name: string, antialias: boolean): PageContender => {
    const converter = createTensorConverter(shape, { ...letterbox, antialias });
    const run = async (): Promise<void> => {
      await video.copyTo(converter.input.data);
      converter.run();
    };
    return { name, run, output: converter.output.data };
  };
  const converter = createTensorConverter(shape, letterbox);
  const filled: PageContender = {
    name: 'fromVideoFrame({ into }), run()',
    output: converter.output.data,
    async run() {
      await fromVideoFrame(video, { into: converter.input });
      converter.run();
    },
  };
  const oneCall: PageContender = {
    name: 'fromVideoFrame(), toTensor()',
    output: into,
    run: async () => toTensor(await fromVideoFrame(video), { ...letterbox, into }),
  };
  return raceInPage(
    [
      canvas,
      planned('copyTo(), run()', true),
      filled,
      oneCall,
      planned('copyTo(), run(), no antialias', false),
    ],
    { rounds: 7, calls: 5 },
  );
}

/** The canvas's timing, and then ours. */
export function chromiumTimings(): Promise<{ version: string; timings: Timing[] }> {
  return inChromium(['tensor', 'web'], async (page, version) => {
    const results = await page.evaluate(raceLetterbox, {
      pixels: Buffer.from(sourceOf(PICTURE).data).toString('base64'),
      shape: SHAPE,
      letterbox: LETTERBOX,
      barRows: BAR_ROWS,
    });
    const timings = results.map(({ name, medians, output }, index) => {
      const tensor = new Float32Array(new Uint8Array(Buffer.from(output, 'base64')).buffer);
      const antialias = !name.endsWith('no antialias');
      const error = index === 0 ? canvasError(tensor) : checked(tensor, { antialias });
      return { ...summaryOf(name, medians), error };
    });
    return { version, timings };
  });
}
