import type * as Lumachroma from '../../src/index.js';
import { ISOLATED, launchChromium, serveFolder } from '../../test/support/chromium.js';
import { type Contender, summaryOf } from '../measure.js';
import { errorOf, expectedPicture, picture, type Size } from '../pictures.js';
import { type Table, timingCells } from '../report.js';

type Result = { name: string; medians: number[]; output: string };

/** Runs in the page, so it can use nothing from this file. */
async function raceInPage(job: Size & { pixels: string }): Promise<Result[]> {
  const { convert, createConverter } = (globalThis as unknown as { lumachroma: typeof Lumachroma })
    .lumachroma;
  const { width, height } = job;
  const data = Uint8Array.from(atob(job.pixels), (char) => char.charCodeAt(0));
  const source = { format: 'I420', width, height, data } as const;
  const colorSpace = {
    matrix: 'smpte170m',
    primaries: 'bt709',
    transfer: 'iec61966-2-1',
    fullRange: false,
  } as const;
  const video = new VideoFrame(data, {
    format: 'I420',
    codedWidth: width,
    codedHeight: height,
    timestamp: 0,
    colorSpace,
  });
  const converter = createConverter(source, 'RGBA');
  converter.input.data.set(data);
  const [ours, theirs] = [0, 1].map(() => new Uint8Array(4 * width * height));
  const contenders: (Contender & { output: Uint8Array })[] = [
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

  const medians = contenders.map((): number[] => []);
  for (let round = 0; round < 21; round++) {
    for (const [index, { run }] of contenders.entries()) {
      const times = [];
      for (let call = 0; call < 21; call++) {
        const start = performance.now();
        await run();
        times.push(performance.now() - start);
      }
      medians[index].push(times.sort((a, b) => a - b)[10]);
    }
  }
  return contenders.map(({ name, output }, index) => ({
    name,
    medians: medians[index],
    output: btoa(Array.from(output, (byte) => String.fromCharCode(byte)).join('')),
  }));
}

export async function browserSuite(size: Size): Promise<Table> {
  const browser = await launchChromium();
  const site = await serveFolder('build/dist', ISOLATED);
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    // tsx wraps named functions in a helper of its own, which the page lacks.
    await page.evaluate(`globalThis.__name = (value) => value;
      import('/index.js').then((entry) => { globalThis.lumachroma = entry; })`);
    const pixels = Buffer.from(picture({ format: 'I420' }, size).data).toString('base64');
    const results = await page.evaluate(raceInPage, { ...size, pixels });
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
      title: `Chromium ${browser.version()}, I420 → RGBA, ${size.width}×${size.height}`,
      heading: `Chromium, I420 → RGBA, ${size.width}×${size.height}`,
      rows,
    };
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
