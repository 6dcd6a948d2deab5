// An HDR frame on its way to sRGB, and how a result is scored.

import type { ConvertOptions } from '../../src/index.js';
import type { Difference, TightFrame } from '../../test/oracle/convert.js';
import { oracleMapping, roundedBytes } from '../../test/oracle/hdr.js';
import { errorOf, fromPeriods, PERIOD } from '../geometry/job.js';
import { picture, type Size, TILE_ROWS } from '../pictures.js';

export type Intent = 'colorimetric' | 'perceptual';

export interface HdrJob {
  transfer: 'pq' | 'hlg';
  precision: 'fast' | 'exact';
  size: Size;
  toSize: Size;
}

/** The share of samples that each precision may have more than one code off. */
const MOST_OUTLIERS = { fast: 0.001, exact: 0 };

export function nameOf({ transfer, precision }: HdrJob): string {
  return `${transfer.toUpperCase()}, ${precision}`;
}

export function sourceDescription({ transfer }: HdrJob) {
  const colorSpace = { matrix: 'bt2020-ncl', primaries: 'bt2020', transfer } as const;
  return { format: 'P010', colorSpace } as const;
}

export function optionsOf({ precision }: HdrJob): ConvertOptions {
  return { intent: 'perceptual', fit: 'fill', precision };
}

const pictures = new Map<string, TightFrame>();

/** The oracle is slow, and both precisions and a peer ask for the same pictures. */
function expectedOf(job: HdrJob, intent: Intent): TightFrame {
  const { transfer, size, toSize } = job;
  const key = JSON.stringify([transfer, size, toSize, intent]);
  const known = pictures.get(key);
  if (known) return known;
  const period = size.height === toSize.height ? TILE_ROWS : PERIOD;
  const band = picture(sourceDescription(job), { ...size, height: 3 * period });
  const height = (band.height * toSize.height) / size.height;
  const target = { format: 'RGBA', width: toSize.width, height };
  const data = roundedBytes(oracleMapping(band, target, { intent }));
  const frame = fromPeriods({ ...target, data }, toSize.height);
  pictures.set(key, frame);
  return frame;
}

export function errorAgainst(job: HdrJob, actual: Uint8Array, intent: Intent): Difference {
  return errorOf(actual, expectedOf(job, intent));
}

/** Our output's error. A broken promise ends the benchmark. */
export function checked(job: HdrJob, actual: Uint8Array): Difference {
  const { data } = expectedOf(job, 'perceptual');
  let outliers = 0;
  for (let at = 0; at < data.length; at++) if (Math.abs(actual[at] - data[at]) > 1) outliers++;
  const share = outliers / (data.length * (3 / 4));
  if (share > MOST_OUTLIERS[job.precision]) {
    throw new Error(`${nameOf(job)} has ${100 * share}% of its samples more than one code off`);
  }
  return errorAgainst(job, actual, 'perceptual');
}
