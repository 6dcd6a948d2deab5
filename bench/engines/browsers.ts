import { ISOLATED, launchChromium, serveFolder } from '../../test/support/chromium.js';
import { openInFirefox } from '../../test/support/firefox.js';
import type { Engine } from './find.js';
import type { Outcome } from './time-order.js';

/** Starts the browser on a page beside the files of `folder`, and gives the script's value. */
type Evaluate = (folder: string, script: string) => Promise<unknown>;

const BROWSERS: Record<string, Evaluate> = {
  async Chromium(folder, script) {
    const browser = await launchChromium();
    const site = await serveFolder(folder, ISOLATED);
    try {
      const page = await browser.newPage();
      await page.goto(site.url);
      return await page.evaluate(script);
    } finally {
      await Promise.all([browser.close(), site.close()]);
    }
  },
  async Firefox(folder, script) {
    const page = await openInFirefox(folder, ISOLATED);
    return page.evaluate(script).finally(page.close);
  },
};

const VERSION = String.raw`/(?:Chrome|Firefox)\/(\d+)/.exec(navigator.userAgent)[1]`;
const TIMING = "import('/page-timer.js').then((timer) => timer.timeOrders())";

/** Undefined unless `word` is "chromium" or "firefox". */
export async function browserNamed(word: string): Promise<Engine | undefined> {
  const name = Object.keys(BROWSERS).find((each) => each.toLowerCase() === word.toLowerCase());
  if (!name) return undefined;
  const evaluate = BROWSERS[name];
  return {
    name: `${name} ${await evaluate('build/dist', VERSION)}`,
    time: (folder) => evaluate(folder, TIMING) as Promise<Outcome[]>,
  };
}
