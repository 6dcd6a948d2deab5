// A job that turns or scales, with its input and the right answer.

import type { ConvertOptions, PixelFormat } from '../../src/index.js';
import type { Difference, TightFrame } from '../../test/oracle/convert.js';
import { formatOf, pack, planeSizes, tightBytes } from '../../test/oracle/formats.js';
import { oracleFit } from '../../test/oracle/scale.js';
import { errorOf as periodicError, picture, type Size, stretched } from '../pictures.js';

export interface GeometryJob {
  from: PixelFormat;
  to: PixelFormat;
  size: Size;
  toSize: Size;
  options: ConvertOptions;
  /** An RGBA source is opaque without this. */
  isTranslucent?: boolean;
}

/** Source rows that hold whole periods of the picture, and shrink to whole rows by 1.5, 2 and 3. */
export const PERIOD = 24;

/** The least multiple of that which scales to an even number of rows. */
function periodOf({ size, toSize }: GeometryJob): number {
  let rows = PERIOD;
  while ((rows * toSize.height) % (2 * size.height)) rows += PERIOD;
  return rows;
}

export function titleOf({ from, to, size, toSize, options, isTranslucent }: GeometryJob): string {
  const { rotate, mirror, filter, antialias, precision } = options;
  const sides = `${from} ${size.width}×${size.height} → ${to} ${toSize.width}×${toSize.height}`;
  const notes = [
    rotate && `rotate ${rotate}`,
    mirror && 'mirror',
    antialias === false ? 'two taps' : filter,
    precision,
    isTranslucent && 'translucent',
  ];
  return [sides, ...notes].filter(Boolean).join(', ');
}

/** What `--only` matches: "I420 RGBA 640x360 bilinear". */
export function keyOf(job: GeometryJob): string {
  return titleOf(job)
    .replace(/ \S+ →|,/g, '')
    .replace('×', 'x');
}

function hasAlpha(format: string): boolean {
  return format === 'RGBA' || format === 'BGRA';
}

export function sourceOf(job: GeometryJob, height = job.size.height): TightFrame {
  const frame = picture({ format: job.from }, { ...job.size, height });
  if (hasAlpha(job.from) && !job.isTranslucent) {
    for (let alpha = 3; alpha < frame.data.length; alpha += 4) frame.data[alpha] = 255;
  }
  return frame;
}

/** The oracle's doubles may leave a true tie just below the half. */
const TIE_LIFT = 1e-9;

function oracleFrame(
  source: TightFrame,
  format: string,
  size: Size,
  options: ConvertOptions,
): TightFrame {
  const { channels } = oracleFit(source, { format, ...size }, options);
  const rounded = Object.entries(channels).map(([letter, { codes }]) => {
    const most = 2 ** formatOf(format).channels[letter].bits - 1;
    return [
      letter,
      Int32Array.from(codes, (code) => Math.max(0, Math.min(most, Math.round(code + TIE_LIFT)))),
    ];
  });
  return {
    format,
    ...size,
    data: pack(format, size.width, size.height, Object.fromEntries(rounded)),
  };
}

/** After a quarter turn the picture repeats across, so one period fills each row. */
function expectedTurn(job: GeometryJob): TightFrame {
  const { to, toSize, options } = job;
  const { width, height } = toSize;
  const narrow = oracleFrame(sourceOf(job, PERIOD), to, { width: PERIOD, height }, options).data;
  const data = Buffer.alloc(tightBytes(to, width, height));
  const periods = planeSizes(formatOf(to), PERIOD, height);
  planeSizes(formatOf(to), width, height).forEach(
    ({ offset, columns, elementBytes, rows }, plane) => {
      const [rowBytes, periodBytes] = [columns, periods[plane].columns].map(
        (n) => n * elementBytes,
      );
      for (let row = 0; row < rows; row++) {
        const start = periods[plane].offset + row * periodBytes;
        const place = offset + row * rowBytes;
        data.fill(narrow.subarray(start, start + periodBytes), place, place + rowBytes);
      }
    },
  );
  return { format: to, ...toSize, data };
}

/** A whole frame from three periods: its first, an inner one and its last. */
export function fromPeriods(short: TightFrame, height: number): TightFrame {
  const period = short.height / 3;
  return stretched(short, height, (y) => {
    if (y < period) return y;
    return (y < height - period ? period : 2 * period) + (y % period);
  });
}

function expectedScale(job: GeometryJob, options: ConvertOptions, via?: PixelFormat): TightFrame {
  const { width, height } = job.toSize;
  const period = (periodOf(job) * height) / job.size.height;
  const band = sourceOf(job, 3 * periodOf(job));
  const source = via
    ? oracleFrame(band, via, { width: band.width, height: band.height }, {})
    : band;
  return fromPeriods(oracleFrame(source, job.to, { width, height: 3 * period }, options), height);
}

let last: { key: string; frame: TightFrame } | undefined;

/** The whole real-number result. `via` is the format that a peer converts to before it scales. */
export function expectedOf(job: GeometryJob, options = job.options, via?: PixelFormat): TightFrame {
  const key = JSON.stringify([titleOf(job), options, via]);
  if (last?.key !== key) {
    last = {
      key,
      frame: (options.rotate ?? 0) % 180 ? expectedTurn(job) : expectedScale(job, options, via),
    };
  }
  return last.frame;
}

/** Compares colours as they show: in RGBA, multiplied by alpha. */
export function errorOf(actual: Uint8Array, expected: TightFrame): Difference {
  const { format, data } = expected;
  if (formatOf(format).bytes > 1) return periodicError(actual, expected);
  const weighs = hasAlpha(format);
  let [wrong, largest] = [0, 0];
  for (let at = 0; at < data.length; at++) {
    if (actual[at] === data[at] || (weighs && at % 4 === 3)) continue;
    const opacity = weighs ? data[at | 3] / 255 : 1;
    const error = Math.round(Math.abs(actual[at] - data[at]) * opacity);
    if (error) wrong++;
    largest = Math.max(largest, error);
  }
  return { wrong: wrong / (data.length * (weighs ? 3 / 4 : 1)), largest };
}

/** Our output's error. A broken promise ends the benchmark. */
export function checked(job: GeometryJob, actual: Uint8Array): Difference {
  const error = errorOf(actual, expectedOf(job));
  if (error.largest > 1) throw new Error(`${titleOf(job)} is off by ${error.largest}`);
  return error;
}
