import { Bench } from 'tinybench';
import { toVideoFrame } from '../src/entries/web/index.js';
import { convert, createConverter, type Frame } from '../src/index.js';
import { zonePlate } from '../src/tools/cli/commands/test-patterns.js';
import type { PageSettings } from './controls.js';
import { byId, fillTable, grouped } from './dom.js';
import { i420ToRgba, rgbaToI420 } from './plain-loops.js';

/** Milliseconds a frame, or undefined where the browser can't do it. */
async function time(call: () => unknown): Promise<number | undefined> {
  // A pause, in which the page shows the rows so far.
  await new Promise((resolve) => setTimeout(resolve, 30));
  const bench = new Bench({ time: 250, iterations: 5, warmupTime: 100, warmupIterations: 3 });
  const [{ result }] = await bench.add('frame', call).run();
  return result.state === 'completed' ? result.latency.mean : undefined;
}

async function timeCopyTo(source: Frame, target: Frame): Promise<number | undefined> {
  if (!('VideoFrame' in globalThis)) return undefined;
  const video = toVideoFrame(source);
  const options = { format: target.format as VideoPixelFormat };
  try {
    // Older browsers ignore the format, and would only copy.
    if (video.allocationSize(options) !== target.data.length) return undefined;
    return await time(async () => video.copyTo(target.data, options));
  } catch {
    return undefined;
  } finally {
    video.close();
  }
}

function showTimes(
  table: HTMLTableElement,
  title: string,
  times: [string, number | undefined][],
): void {
  const rows = times.map(([name, ms]) =>
    ms ? [name, ms.toFixed(2), grouped(Math.round(1000 / ms))] : [name, '', "can't"],
  );
  fillTable(table, [[title, 'ms', 'frames/s'], ...rows]);
  const least = Math.min(...times.map(([, ms]) => ms ?? Number.POSITIVE_INFINITY));
  times.forEach(([, ms], index) => {
    if (ms) table.rows[index + 1].style.setProperty('--share', `${(100 * least) / ms}%`);
  });
}

async function measureDirection(
  source: Frame,
  target: Frame,
  { options }: PageSettings,
  plainLoop: typeof rgbaToI420,
): Promise<void> {
  const converter = createConverter(source, target, options);
  converter.input.data.set(source.data);
  const contenders = {
    'lumachroma, zero copy': () => time(() => converter.run()),
    'lumachroma, convert()': () => time(() => convert(source, target, options)),
    'VideoFrame.copyTo': () => timeCopyTo(source, target),
    'Plain loop': () => time(() => plainLoop(source, target)),
  };
  const table = byId('speeds').appendChild(document.createElement('table'));
  const times: [string, number | undefined][] = [];
  for (const [name, measure] of Object.entries(contenders)) {
    times.push([name, await measure()]);
    showTimes(table, `${source.format} to ${target.format}`, times);
  }
}

/** Fills the speed tables. Every contender writes into a buffer that exists already. */
export async function measureSpeed(settings: PageSettings): Promise<void> {
  byId('speeds').replaceChildren();
  const rgba = zonePlate(1920, 1080);
  const i420 = convert(rgba, { ...settings.target, format: 'I420' }, settings.options);
  await measureDirection(rgba, i420, settings, rgbaToI420);
  await measureDirection(i420, rgba, settings, i420ToRgba);
}
