// The buffer bytes that a tensor converter allocates once it is running.

import { builtEntry } from '../built.js';
import { figureOf } from '../fresh-process.js';
import type { Row } from '../report.js';
import { LETTERBOX, SHAPE, SIDE } from './job.js';

/**
 * In a fresh process, on a white frame. Node's `external` counts array buffers and WebAssembly
 * memory. Its rises are summed frame by frame, so a garbage collection cannot cancel them.
 */
function allocatedBy(call: string, frames: number): number {
  const script = `
    const { createTensorConverter } = await import(${JSON.stringify(builtEntry('tensor'))});
    const converter = createTensorConverter(${JSON.stringify(SHAPE)}, ${JSON.stringify(LETTERBOX)});
    const bytes = converter.input.data.fill(128).fill(235, 0, ${SHAPE.width * SHAPE.height}).slice();
    const into = new Float32Array(${3 * SIDE * SIDE});
    let tensor = converter.${call};
    // The first call allocates 40 bytes for its own results.
    process.memoryUsage();
    let figure = 0;
    for (let count = 0; count < ${frames}; count++) {
      const before = process.memoryUsage().external;
      tensor = converter.${call};
      figure += Math.max(0, process.memoryUsage().external - before);
    }
    const frame = { data: tensor.data.subarray(${(SIDE * SIDE) / 2}) };`;
  return figureOf(script, 1);
}

export function allocationRows(): Row[] {
  const rowOf = (call: string, frames: number): Row => ({
    call: `converter.${call}`,
    frames,
    'buffer bytes': allocatedBy(call, frames),
  });
  return [rowOf('run()', 1000), rowOf('convert(bytes, into)', 1000), rowOf('convert(bytes)', 1)];
}
