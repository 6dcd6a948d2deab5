// A Chromium page with the built package, and the tools that a race in it needs.

import type { Page } from 'playwright-core';
import { ISOLATED, launchChromium, serveFolder } from '../test/support/chromium.js';
import type { Size } from './pictures.js';

export interface PageContender {
  name: string;
  run: () => unknown;
  output: ArrayBufferView;
}

export interface PageResult {
  name: string;
  medians: number[];
  /** Its bytes, in base64. */
  output: string;
}

/** The page's globals. Each function is sent as text, so it can use nothing from this file. */
export interface PageTools<Entries> {
  lumachroma: Entries;
  videoFrameOf: typeof videoFrameOf;
  raceInPage: typeof raceInPage;
}

/** The colour space is one that leaves the browser nothing to do but the BT.601 matrix. */
function videoFrameOf(
  base64: string,
  { format, width, height }: Size & { format: string },
): { video: VideoFrame; data: Uint8Array } {
  const data = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const video = new VideoFrame(data, {
    format: format as VideoPixelFormat,
    codedWidth: width,
    codedHeight: height,
    timestamp: 0,
    colorSpace: {
      matrix: 'smpte170m',
      primaries: 'bt709',
      transfer: 'iec61966-2-1',
      fullRange: false,
    },
  });
  return { video, data };
}

async function raceInPage(
  contenders: PageContender[],
  { rounds, calls }: { rounds: number; calls: number },
): Promise<PageResult[]> {
  const medians = contenders.map((): number[] => []);
  for (let round = 0; round < rounds; round++) {
    for (const [index, { run }] of contenders.entries()) {
      const times = [];
      for (let call = 0; call < calls; call++) {
        const start = performance.now();
        await run();
        times.push(performance.now() - start);
      }
      medians[index].push(times.sort((a, b) => a - b)[calls >> 1]);
    }
  }
  return contenders.map(({ name, output }, index) => {
    const bytes = new Uint8Array(output.buffer, output.byteOffset, output.byteLength);
    let text = '';
    for (let at = 0; at < bytes.length; at += 8192) {
      text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
    }
    return { name, medians: medians[index], output: btoa(text) };
  });
}

/** Opens a page whose `lumachroma` has the exports of these entries, and closes it after `use`. */
export async function inChromium<Result>(
  entries: string[],
  use: (page: Page, version: string) => Promise<Result>,
): Promise<Result> {
  const browser = await launchChromium();
  const site = await serveFolder('build/dist', ISOLATED);
  try {
    const page = await browser.newPage();
    await page.goto(site.url);
    // tsx wraps named functions in a helper of its own, which the page lacks.
    await page.evaluate(`globalThis.__name = (value) => value;
      globalThis.videoFrameOf = ${videoFrameOf};
      globalThis.raceInPage = ${raceInPage};
      Promise.all([${entries.map((name) => `import('/${name}.js')`)}])
        .then((loaded) => { globalThis.lumachroma = Object.assign({}, ...loaded); })`);
    return await use(page, browser.version());
  } finally {
    await Promise.all([browser.close(), site.close()]);
  }
}
