import type { Browser, Page } from 'playwright-core';
import { afterAll, beforeAll } from 'vitest';
import { convert } from '../../src/index.js';
import { oracleConvert } from '../oracle/convert.js';
import { launchChromium, type Site, serveFolder } from '../support/chromium.js';
import { type FirefoxPage, openInFirefox } from '../support/firefox.js';

/** Opens the built package, served with `headers`, with its exports in the global `lumachroma`. */
export function useLibrary(
  headers: Record<string, string> = {},
  flags: string[] = [],
): { page: Page } {
  const opened = {} as { page: Page };
  let browser: Browser;
  let site: Site;
  beforeAll(async () => {
    [browser, site] = await Promise.all([
      launchChromium(flags),
      serveFolder('build/dist', headers),
    ]);
    opened.page = await browser.newPage();
    await opened.page.goto(site.url);
    await loadLibrary(opened.page);
  });
  afterAll(() => Promise.all([browser?.close(), site?.close()]));
  return opened;
}

/** The same in each browser. Only JSON passes to and from Firefox. */
export const BROWSERS = {
  Chromium: useLibrary,
  Firefox(headers: Record<string, string> = {}): { page: FirefoxPage } {
    const opened = {} as { page: FirefoxPage };
    beforeAll(async () => {
      opened.page = await openInFirefox('build/dist', headers);
      await loadLibrary(opened.page);
    });
    afterAll(() => opened.page?.close());
    return opened;
  },
};

async function loadLibrary(page): Promise<void> {
  // As text, because Vitest rewrites import() in a function.
  await page.evaluate(`Promise.all([import('/index.js'), import('/web.js')])
    .then((entries) => { globalThis.lumachroma = Object.assign({}, ...entries); })`);
  await page.evaluate(addHelpers);
}

function addHelpers(): void {
  Object.assign(globalThis, {
    /** The RGBA pixels that the browser itself draws for a VideoFrame. */
    drawn(video) {
      const { displayWidth: width, displayHeight: height } = video;
      const context = new OffscreenCanvas(width, height).getContext('2d');
      context.drawImage(video, 0, 0);
      return [...context.getImageData(0, 0, width, height).data];
    },
    filledCanvas(fillStyle, settings = {}, width = 4, height = 2) {
      const canvas = new OffscreenCanvas(width, height);
      Object.assign(canvas.getContext('2d', settings), { fillStyle }).fillRect(0, 0, width, height);
      return canvas;
    },
    /** The VideoFrame, encoded and then decoded. */
    throughCodec(codec, video) {
      return new Promise((output, error) => {
        const decoder = new VideoDecoder({ output, error });
        const encoder = new VideoEncoder({
          error,
          output(chunk, { decoderConfig }) {
            decoder.configure(decoderConfig);
            decoder.decode(chunk);
            decoder.flush();
          },
        });
        const { width, height } = video.visibleRect;
        encoder.configure({ codec, width, height, bitrate: 5e6 });
        encoder.encode(video);
        encoder.flush();
      });
    },
    /** The VideoFrame of one key frame of RGB video. */
    decodeRgb(codec, data) {
      return new Promise((output, error) => {
        const decoder = new VideoDecoder({ output, error });
        const colorSpace = {
          matrix: 'rgb',
          fullRange: true,
          primaries: 'bt709',
          transfer: 'iec61966-2-1',
        };
        decoder.configure({ codec, colorSpace });
        decoder.decode(new EncodedVideoChunk({ type: 'key', timestamp: 0, data }));
        decoder.flush();
      });
    },
    async failureOf(call) {
      try {
        await call();
      } catch ({ name, code, message }) {
        return { name, code, message };
      }
    },
  });
}

export function largestGap(actual: ArrayLike<number>, expected: ArrayLike<number>): number {
  if (actual.length !== expected.length) return Number.POSITIVE_INFINITY;
  return Array.from(actual).reduce(
    (gap, value, at) => Math.max(gap, Math.abs(value - expected[at])),
    0,
  );
}

/** The bytes of a picture in another format. The oracle writes no floats, so ours do. */
export function encoded(picture, target) {
  const isFloat = target.format.startsWith('RGBAF');
  return isFloat ? convert(picture, target).data : oracleConvert(picture, target);
}
