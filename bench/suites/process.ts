// What only a fresh process shows: start-up time and memory. And what an app has to ship.

import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';
import { builtEntry } from '../built.js';
import { DEFINE_PEAK, ENTRY, figureOf } from '../fresh-process.js';
import { quantile } from '../measure.js';
import type { Table } from '../report.js';

const RUNS = 15;

function startup(width: number, height: number, entry = 'index'): number {
  const script = `
    const data = new Uint8Array(${4 * width * height}).fill(255);
    const start = performance.now();
    const { convert } = await import(${JSON.stringify(builtEntry(entry))});
    const frame = convert({ format: 'RGBA', width: ${width}, height: ${height}, data }, 'I420');
    const figure = performance.now() - start;`;
  return quantile(
    Array.from({ length: RUNS }, () => figureOf(script)),
    0.5,
  );
}

/** All of an entry through esbuild, minified and gzipped. */
function gzippedKb(entry: string): number {
  const entryPoints = [fileURLToPath(builtEntry(entry))];
  const { outputFiles } = buildSync({
    entryPoints,
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
  });
  return gzipSync(outputFiles[0].contents, { level: 9 }).length / 1000;
}

/** The growth of the process's peak memory, in MB, from after `warmFrames` until the last. */
function memoryGrowth(width: number, height: number, warmFrames: number, frames: number): number {
  return figureOf(`${DEFINE_PEAK}
    const { convert, createFrame } = await import(${ENTRY});
    const [source, frame] = ['RGBA', 'I420'].map((format) => createFrame(format, ${width}, ${height}));
    source.data.fill(255);
    frame.data.fill(1);
    const peakAfter = (count) => {
      while (count--) convert(source, frame);
      return peakKiB() * 1024;
    };
    const figure = (-peakAfter(${warmFrames}) + peakAfter(${frames - warmFrames})) / 1e6;`);
}

export function processSuite(): Table {
  const rows = [
    { what: 'import to first frame, 16×16', figure: startup(16, 16), unit: 'ms' },
    { what: 'import to first frame, 16×16, lite', figure: startup(16, 16, 'lite'), unit: 'ms' },
    { what: 'import to first frame, 1080p', figure: startup(1920, 1080), unit: 'ms' },
    {
      what: "convert() at 8K, beyond the user's buffers",
      figure: memoryGrowth(7680, 4320, 0, 3),
      unit: 'MB',
    },
    {
      what: 'growth from 1,000 to 3,000 1080p frames',
      figure: memoryGrowth(1920, 1080, 1000, 3000),
      unit: 'MB',
    },
    ...['index', 'lite', 'datasheet', 'web', 'y4m', 'tensor'].map((entry) => ({
      what: `${entry === 'index' ? 'main' : entry} entry, minified and gzipped`,
      figure: gzippedKb(entry),
      unit: 'kB',
    })),
  ];
  return { title: 'Start-up, memory and size', rows };
}
