import { createConverter } from '../built.js';
import type { Contender } from '../measure.js';
import type { GeometryJob } from './job.js';
import { checked, sourceOf } from './job.js';

export function zeroCopy(job: GeometryJob): Contender & { output: Uint8Array } {
  const { from, to, size, toSize, options } = job;
  const converter = createConverter({ format: from, ...size }, { format: to, ...toSize }, options);
  converter.input.data.set(sourceOf(job).data);
  const output = converter.output.data;
  return { name: 'ours', output, run: () => converter.run(), check: () => checked(job, output) };
}
