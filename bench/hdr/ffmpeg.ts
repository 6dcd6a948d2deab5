// ffmpeg's filters from HDR to sRGB, timed for each frame.

import { spawnSync } from 'node:child_process';
import type { Difference } from '../../test/oracle/convert.js';
import { quantile } from '../measure.js';
import { picture } from '../pictures.js';
import { errorAgainst, type HdrJob, type Intent, sourceDescription } from './job.js';

export interface FilterChain {
  name: string;
  filters: string;
  /** The intent that it comes nearest to, and is scored against. */
  intent: Intent;
}

/** Nearest chroma and SDR white at 203 cd/m², as in ours. */
const TO_BT709 = 'zscale=filter=point:chromalin=center:npl=203:primaries=bt709';
const TO_SRGB = 'transfer=iec61966-2-1:range=full,format=gbrp';

export const TONE_MAPPING: FilterChain = {
  name: 'zscale, tonemap, zscale',
  filters: `${TO_BT709}:transfer=linear,format=gbrpf32le,tonemap=mobius:desat=0:peak=${1000 / 203},zscale=${TO_SRGB}`,
  intent: 'perceptual',
};

export const ZSCALE_ALONE: FilterChain = {
  name: 'zscale alone',
  filters: `${TO_BT709}:${TO_SRGB}`,
  intent: 'colorimetric',
};

const TRANSFER_NAMES = { pq: 'smpte2084', hlg: 'arib-std-b67' };

/** The first frames build the filters and touch their buffers. */
const WARM_FRAMES = 2;
const TIMED_FRAMES = 3;

/** Why the chains cannot run here, if they cannot. */
export function ffmpegLack(): string | undefined {
  const { error, stdout } = spawnSync('ffmpeg', ['-hide_banner', '-filters'], { encoding: 'utf8' });
  if (error) return 'ffmpeg is missing';
  return / zscale /.test(stdout) ? undefined : 'ffmpeg has no zscale';
}

/** zscale takes no P010, so it gets the same samples in planes. */
function runFfmpeg(job: HdrJob, filters: string, output: string): { out: Buffer; log: string } {
  const { width, height } = job.size;
  const labels = `setparams=range=tv:colorspace=bt2020nc:color_primaries=bt2020:color_trc=${TRANSFER_NAMES[job.transfer]}`;
  const command = `-hide_banner -nostats -filter_threads 1 -threads 1 -f rawvideo -pix_fmt yuv420p10le -s ${width}x${height} -i - -vf ${labels},${filters} -threads 1 ${output} -`;
  const { error, status, stdout, stderr } = spawnSync('ffmpeg', command.split(' '), {
    input: picture({ ...sourceDescription(job), format: 'I420P10' }, job.size).data,
    maxBuffer: 8 * width * height,
  });
  if (status !== 0) throw new Error(`ffmpeg failed: ${stderr}`, { cause: error });
  return { out: stdout, log: String(stderr) };
}

/** ffmpeg's `bench` filter times each frame through the chain alone, with no start-up or I/O. */
export function frameMs(job: HdrJob, { filters }: FilterChain): number {
  const count = WARM_FRAMES + TIMED_FRAMES;
  const timed = `loop=loop=${count - 1}:size=1,bench=start,${filters},bench=stop`;
  const { log } = runFfmpeg(job, timed, '-f null');
  const times = [...log.matchAll(/ t:([\d.]+) avg:/g)].map(([, seconds]) => 1000 * Number(seconds));
  if (times.length !== count) throw new Error(`ffmpeg did not time ${count} frames: ${log}`);
  return quantile(times.slice(WARM_FRAMES), 0.5);
}

export function chainError(job: HdrJob, { filters, intent }: FilterChain): Difference {
  return errorAgainst(job, runFfmpeg(job, filters, '-f rawvideo -pix_fmt rgba').out, intent);
}
