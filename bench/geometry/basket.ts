// Turns and scales that libyuv has too, beside it at its widest vectors.

import type { PixelFormat } from '../../src/format/formats.js';
import type { ConvertOptions } from '../../src/types/options.js';
import type { Schedule } from '../measure.js';
import { geometricMean, race } from '../measure.js';
import type { Row, Table } from '../report.js';
import { errorText } from '../report.js';
import type { GeometryJob } from './job.js';
import { keyOf, titleOf } from './job.js';
import { zeroCopy } from './ours.js';
import { libyuv } from './peers.js';

const SCHEDULE: Schedule = { rounds: 7, time: 8 };

const WAYS: Record<string, ConvertOptions> = {
  taps: { fit: 'fill', antialias: false },
  box: { fit: 'fill', filter: 'box' },
  mirror: { mirror: true },
  90: { rotate: 90 },
  180: { rotate: 180 },
};

const BASKET = `
  I420    1920x1080 1280x720  taps
  I420    1920x1080 854x480   taps
  I420    1280x720  1920x1080 taps
  I420    640x360   1280x720  taps
  I420    1920x1080 960x540   box
  I420    1920x1080 480x270   box
  NV12    1920x1080 1280x720  taps
  NV12    1920x1080 640x360   taps
  NV12    1280x720  1920x1080 taps
  NV12    1920x1080 960x540   box
  I444    1920x1080 1280x720  taps
  I444    1920x1080 960x540   box
  I420P10 1920x1080 1280x720  taps
  I420P10 1920x1080 3840x2160 taps
  I420P10 3840x2160 1920x1080 box
  I420P16 1920x1080 1280x720  taps
  BGRA    1920x1080 1280x720  taps
  BGRA    1920x1080 854x480   taps
  BGRA    1280x720  1920x1080 taps
  BGRA    640x360   1280x720  taps
  BGRA    1920x1080 960x540   box
  I420    1920x1080 1920x1080 mirror
  NV12    1920x1080 1920x1080 mirror
  BGRA    1920x1080 1920x1080 mirror
  I420    1920x1080 1080x1920 90
  I420    1920x1080 1920x1080 180
  I420P10 1920x1080 1080x1920 90
  BGRA    1920x1080 1080x1920 90`;

function jobOf(line: string): GeometryJob {
  const [format, from, to, way] = line.trim().split(/ +/);
  const [size, toSize] = [from, to].map((text) => {
    const [width, height] = text.split('x').map(Number);
    return { width, height };
  });
  return {
    from: format as PixelFormat,
    to: format as PixelFormat,
    size,
    toSize,
    options: WAYS[way],
  };
}

export async function basketTable(only: RegExp | undefined): Promise<Table> {
  const rows: Row[] = [];
  for (const job of BASKET.trim().split('\n').map(jobOf)) {
    const peer = (only?.test(keyOf(job)) ?? true) && (await libyuv('native')(job));
    if (!peer) continue;
    const [ours, theirs] = await race([zeroCopy(job), peer], SCHEDULE);
    rows.push({
      job: titleOf(job).replace(`→ ${job.to}`, '→'),
      ms: ours.ms,
      'libyuv ms': theirs.ms,
      '× libyuv': theirs.ms / ours.ms,
      'our error': errorText(ours),
      "libyuv's error": errorText(theirs),
    });
  }
  const ratios = rows.map((row) => Number(row['× libyuv']));
  if (rows.length > 1) rows.push({ job: 'geometric mean', '× libyuv': geometricMean(ratios) });
  return { title: 'Turns and scales beside libyuv', rows };
}
