// The time to plan a colour mapping and build its tables.

import { ENTRY, figureOf } from '../fresh-process.js';
import { quantile } from '../measure.js';
import type { Row } from '../report.js';
import { type HdrJob, nameOf, optionsOf, sourceDescription } from './job.js';

const PROCESSES = 3;
const PLANS = 8;

/**
 * Each plan's time in a fresh process, up to the end of a white 16×16 frame, so that tables built
 * late count too. A plain conversion has loaded the WebAssembly before.
 */
function planTimes(job: HdrJob): number[] {
  return figureOf<number[]>(
    `const { createConverter } = await import(${ENTRY});
    const source = { ...${JSON.stringify(sourceDescription(job))}, width: 16, height: 16 };
    const samples = new Uint16Array(384).fill(512 << 6).fill(940 << 6, 0, 256);
    let frame;
    const timeOf = (options) => {
      const start = performance.now();
      const converter = createConverter(source, 'RGBA', options);
      converter.input.data.set(new Uint8Array(samples.buffer));
      converter.run();
      frame = converter.output;
      return performance.now() - start;
    };
    timeOf({});
    const figure = Array.from({ length: ${PLANS} }, () => timeOf(${JSON.stringify(optionsOf(job))}));`,
    255,
  );
}

export function planningRow(job: HdrJob): Row {
  const runs = Array.from({ length: PROCESSES }, () => planTimes(job));
  const first = quantile(
    runs.map(([ms]) => ms),
    0.5,
  );
  const later = quantile(
    runs.flatMap((times) => times.slice(1)),
    0.5,
  );
  return {
    job: nameOf(job),
    'first plan ms': first,
    'later plans ms': later,
  };
}
