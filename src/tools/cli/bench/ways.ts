// The ways to run one conversion, and the check that they agree.

import type { Converter } from '../../../engine/converter.js';
import { convert, createConverter } from '../../../entries/main/api.js';
import type { Pool, PoolConverter } from '../../../entries/parallel/index.js';
import type { Frame } from '../../../types/frames.js';
import type { ConvertOptions, Kernel, Precision } from '../../../types/options.js';
import { asUsage } from '../errors.js';
import { differenceOf } from './difference.js';
import { inputOf, type Job } from './job.js';
import type { Contender, Difference } from './measure.js';

export interface Way extends Contender {
  precision: Precision;
  kernel: Kernel;
  threads: number;
  /** The frame that `run` writes. */
  output: Frame;
  dispose(): void;
}

/** Each is a zero-copy run with these options changed. Not every conversion has an exact SIMD kernel. */
function variantsOf({ precision, kernel }: ConvertOptions): Map<string, ConvertOptions> {
  const variants = new Map<string, ConvertOptions>();
  if (precision !== 'exact')
    variants.set("'exact'", { precision: 'exact', kernel: kernel === 'simd' ? 'auto' : kernel });
  if (kernel !== 'lut') variants.set('look-up tables', { kernel: 'lut' });
  return variants;
}

/** The first way is zero copy, with the options as they were asked for. */
export async function waysOf(job: Job, pool: Pool): Promise<Way[]> {
  const { source, target, options } = job;
  const { data } = asUsage(() => inputOf(job));

  const wayOf = (name: string, converter: Converter | PoolConverter, used = options): Way => {
    const { input, output, kernel, run, dispose } = converter;
    input.data.set(data);
    return { name, precision: used.precision ?? 'fast', kernel, threads: 1, output, run, dispose };
  };
  const zeroCopy = (name: string, used: ConvertOptions): Way =>
    asUsage(() => wayOf(name, createConverter(source, target, used), used));

  const first = zeroCopy('zero copy', options);
  const frame = { ...source, data };
  const output = { ...first.output, data: new Uint8Array(first.output.data.length) };
  const into = { ...target, data: output.data };
  const ways = [
    first,
    { ...first, name: 'convert()', output, run: () => convert(frame, into, options) },
  ];
  for (const [name, changes] of variantsOf(options))
    ways.push(zeroCopy(name, { ...options, ...changes }));
  const pooled = wayOf('pool', await pool.createConverter(source, target, options));
  return [...ways, { ...pooled, threads: pool.threads, isAsync: true }];
}

/** Whether the result is promised to be within 1 code of the exact one. */
function isWithinOneCode({ options, isTranslucent }: Job): boolean {
  return options.precision !== 'datasheet' && !options.intent && !(isTranslucent && options.fit);
}

/**
 * How far each way's last output is from the exact one, if that is among them. Outputs that break
 * the library's promises are a bug, and their timings are worthless, so those throw.
 */
export function checkOutputs(
  job: Job,
  ways: Pick<Way, 'name' | 'precision' | 'output'>[],
): (Difference | undefined)[] {
  const [first] = ways;
  const exact = ways.find(({ precision }) => precision === 'exact');
  for (const { name, precision, output } of ways) {
    if (precision === first.precision && Buffer.compare(output.data, first.output.data) !== 0)
      throw new Error(`${name} and ${first.name} gave different bytes.`);
  }
  const error = exact && differenceOf(first.output, exact.output);
  if (error && error.largest > 1 && isWithinOneCode(job))
    throw new Error(`${first.name} is ${error.largest} codes away from 'exact'.`);
  return ways.map(({ precision }) => (precision === 'exact' ? { wrong: 0, largest: 0 } : error));
}
