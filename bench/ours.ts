// lumachroma's own contenders, from the built package.

import type { Difference } from '../test/oracle/convert.js';
import { convert, createConverter, createFrame } from './built.js';
import { expectedOf, type Job, sourceOf, titleOf } from './job.js';
import type { Contender } from './measure.js';
import { errorOf } from './pictures.js';

/** Our output's error against the real-number result. A broken promise ends the benchmark. */
export function checked(job: Job, output: Uint8Array): Difference {
  const { precision = 'fast' } = job.options ?? {};
  const error = errorOf(output, expectedOf(job));
  if (error.largest > (precision === 'fast' ? 1 : 0)) {
    throw new Error(`${titleOf(job)} with '${precision}' is off by ${error.largest}`);
  }
  return precision === 'datasheet' ? errorOf(output, expectedOf(job, {})) : error;
}

export function zeroCopy(name: string, job: Job): Contender {
  const converter = createConverter(
    { format: job.from, ...job.source, ...job.size },
    { format: job.to, ...job.target },
    job.options,
  );
  converter.input.data.set(sourceOf(job).data);
  return { name, run: () => converter.run(), check: () => checked(job, converter.output.data) };
}

/** `convert`, or a converter's, into a reused buffer. */
export function copying(name: string, job: Job, planned = false): Contender {
  const source = { format: job.from, ...job.source, ...job.size, data: sourceOf(job).data };
  const shape = { format: job.to, ...job.target };
  const target = { ...shape, data: createFrame({ ...shape, ...job.size }).data };
  const converter = createConverter(source, shape, job.options);
  const run = planned
    ? () => converter.convert(source, target)
    : () => convert(source, target, job.options);
  return { name, run, check: () => checked(job, target.data) };
}
