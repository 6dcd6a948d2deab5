// ffmpeg's `gblur` on one thread.

import { spawnSync } from 'node:child_process';
import type { Picture } from '../draw/jobs.js';
import { quantile } from '../measure.js';

const FRAMES = 21;

/** Its time for an I420 frame, by the `bench` filter, which leaves out start-up and I/O; and its result. */
export function gblur(
  { width, height, data }: Picture,
  sigma: number,
): { ms: number; data: Uint8Array } {
  const run = (filters: string, output: string): { stdout: Buffer; stderr: Buffer } => {
    const command = `-hide_banner -nostats -filter_threads 1 -threads 1 -f rawvideo -pix_fmt yuv420p -s ${width}x${height} -i - -vf ${filters} -f ${output} -`;
    const result = spawnSync('ffmpeg', command.split(' '), {
      input: data,
      maxBuffer: 2 * data.length,
    });
    if (result.status !== 0) throw new Error(`ffmpeg failed: ${result.stderr}`);
    return result;
  };
  // It counts sigma in each plane's own samples.
  const filters = `gblur=sigma=${sigma}:planes=1,gblur=sigma=${sigma / 2}:planes=6`;
  // A copy gives it a frame that it can change in place.
  const { stderr } = run(
    `loop=loop=${FRAMES - 1}:size=1,copy,bench=start,${filters},bench=stop`,
    'null',
  );
  const times = [...String(stderr).matchAll(/ t:([\d.]+) avg:/g)].map(([, s]) => 1000 * Number(s));
  return { ms: quantile(times, 0.5), data: run(filters, 'rawvideo').stdout };
}
