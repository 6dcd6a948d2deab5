import type * as Lumachroma from '../../src/index.js';
import { summaryOf } from '../measure.js';
import { inChromium, type PageContender, type PageResult, type PageTools } from '../page.js';
import { errorOf, expectedPicture, picture, type Size } from '../pictures.js';
import { type Table, timingCells } from '../report.js';

/** Runs in the page, so it can use nothing from this file. */
function raceToRgba({ width, height, pixels }: Size & { pixels: string }): Promise<PageResult[]> {
  const { lumachroma, videoFrameOf, raceInPage } = globalThis as unknown as PageTools<
    typeof Lumachroma
  >;
  const { convert, createConverter } = lumachroma;
  const { video, data } = videoFrameOf(pixels, { format: 'I420', width, height });
  const source = { format: 'I420', width, height, data } as const;
  const converter = createConverter(source, 'RGBA');
  converter.input.data.set(data);
  const [ours, theirs] = [0, 1].map(() => new Uint8Array(4 * width * height));
  const contenders: PageContender[] = [
    { name: 'fast, zero copy', run: () => converter.run(), output: converter.output.data },
    {
      name: 'fast, convert()',
      run: () => convert(source, { format: 'RGBA', data: ours }),
      output: ours,
    },
    {
      name: 'VideoFrame.copyTo',
      run: () => video.copyTo(theirs, { format: 'RGBA' }),
      output: theirs,
    },
  ];
  return raceInPage(contenders, { rounds: 21, calls: 21 });
}

export function browserSuite(size: Size): Promise<Table> {
  return inChromium(['index'], async (page, version) => {
    const pixels = Buffer.from(picture({ format: 'I420' }, size).data).toString('base64');
    const results = await page.evaluate(raceToRgba, { ...size, pixels });
    const expected = expectedPicture({ format: 'I420' }, { format: 'RGBA' }, size, {});
    const timings = results.map(({ name, medians, output }) => ({
      ...summaryOf(name, medians),
      error: errorOf(Buffer.from(output, 'base64'), expected),
    }));
    const rows = timings.map((timing) => ({
      what: timing.name,
      ...timingCells(timing, size.width * size.height),
      '× copyTo': timings[2].ms / timing.ms,
    }));
    return {
      title: `Chromium ${version}, I420 → RGBA, ${size.width}×${size.height}`,
      rows,
    };
  });
}
