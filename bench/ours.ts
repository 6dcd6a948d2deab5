// lumachroma's own contenders, from the built package.

import type { ConvertOptions, PixelFormat } from '../src/index.js';
import type { Difference } from '../test/oracle/convert.js';
import { convert, createConverter, createFrame } from './built.js';
import type { Contender } from './measure.js';
import { errorOf, expectedPicture, picture, type Size } from './pictures.js';

export interface Job {
  from: PixelFormat;
  to: PixelFormat;
  size: Size;
  options?: ConvertOptions;
}

/** Our output's error against the real-number result. A broken promise ends the benchmark. */
export function checked({ from, to, size, options = {} }: Job, output: Uint8Array): Difference {
  const error = errorOf(output, expectedPicture(from, { format: to }, size, options));
  if (error.largest > ((options.precision ?? 'fast') === 'fast' ? 1 : 0)) {
    throw new Error(`${from} to ${to} with ${JSON.stringify(options)} is off by ${error.largest}`);
  }
  if (options.precision !== 'datasheet') return error;
  return errorOf(output, expectedPicture(from, { format: to }, size, {}));
}

export function zeroCopy(name: string, job: Job): Contender {
  const converter = createConverter({ format: job.from, ...job.size }, job.to, job.options);
  converter.input.data.set(picture(job.from, job.size).data);
  return { name, run: () => converter.run(), check: () => checked(job, converter.output.data) };
}

/** `convert`, or a converter's, into a reused buffer. */
export function copying(name: string, job: Job, planned = false): Contender {
  const source = { format: job.from, ...job.size, data: picture(job.from, job.size).data };
  const target = { format: job.to, data: createFrame({ format: job.to, ...job.size }).data };
  const converter = createConverter(source, job.to, job.options);
  const run = planned
    ? () => converter.convert(source, target)
    : () => convert(source, target, job.options);
  return { name, run, check: () => checked(job, target.data) };
}
