// What dither, fields and linear light cost.

import sharp from 'sharp';
import type { ConvertOptions, PixelFormat, TargetShape } from '../../src/index.js';
import { difference } from '../../test/oracle/convert.js';
import { convert, createConverter } from '../built.js';
import { type Contender, race, type Schedule } from '../measure.js';
import { picture } from '../pictures.js';
import { errorText, type Row, type Table } from '../report.js';
import { FULL_HD } from './scaling.js';

const SCHEDULE: Schedule = { rounds: 9, time: 15 };
const SMALL = { width: 640, height: 360 };

const JOBS: [from: PixelFormat, to: PixelFormat, ConvertOptions][] = [
  ['I420P10', 'I420', { dither: 'ordered' }],
  ['P010', 'RGBA', { dither: 'ordered' }],
  ['RGBA', 'RGB565', { dither: 'ordered' }],
  ['I420', 'UYVY', { interlaced: true }],
  ['I420', 'RGBA', { interlaced: true }],
  ['UYVY', 'I420', { interlaced: true }],
  ['RGBA', 'I420', { interlaced: true }],
];

function opaquePicture(format: PixelFormat): {
  format: PixelFormat;
  width: number;
  height: number;
  data: Uint8Array;
} {
  const { data } = picture({ format }, FULL_HD);
  if (format === 'RGBA') for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] = 255;
  return { format, ...FULL_HD, data };
}

/** Its output is checked against 'exact', which the tests hold to the oracle. */
function zeroCopy(from: PixelFormat, target: TargetShape, options: ConvertOptions): Contender {
  const source = opaquePicture(from);
  const converter = createConverter(source, target, options);
  converter.input.data.set(source.data);
  return {
    name: JSON.stringify(options),
    run: () => converter.run(),
    check() {
      const exact = convert(source, target, { ...options, precision: 'exact' });
      const error = difference(exact, converter.output.data, exact.data);
      if (error.largest > 1)
        throw new Error(`${from} to ${target.format} is off by ${error.largest}`);
      return error;
    },
  };
}

async function optionRow([from, to, options]: (typeof JOBS)[number]): Promise<Row> {
  const [plain, ours] = await race(
    [{}, options].map((each) => zeroCopy(from, { format: to }, each)),
    SCHEDULE,
  );
  return {
    job: `${from} → ${to}, ${Object.keys(options)}`,
    ms: ours.ms,
    'ms without': plain.ms,
    ratio: ours.ms / plain.ms,
    error: errorText(ours),
  };
}

async function linearLightRow(): Promise<Row> {
  const source = opaquePicture('RGBA');
  const target = { format: 'RGBA', ...SMALL } as const;
  const options = { fit: 'fill', filter: 'lanczos3', linearLight: true } as const;
  let theirs: Uint8Array;
  sharp.concurrency(1);
  sharp.cache(false);
  const peer: Contender = {
    name: 'sharp',
    isAsync: true,
    async run() {
      theirs = await sharp(source.data, { raw: { ...FULL_HD, channels: 4 } })
        .gamma()
        .resize({ ...SMALL, fit: 'fill' })
        .raw()
        .toBuffer();
    },
    check: () =>
      difference(target, theirs, convert(source, target, { ...options, precision: 'exact' }).data),
  };
  const [ours, other] = await race([zeroCopy('RGBA', target, options), peer], SCHEDULE);
  return {
    job: 'RGBA 1920×1080 → 640×360, lanczos3',
    ms: ours.ms,
    'sharp ms': other.ms,
    '× sharp': other.ms / ours.ms,
    'our error': errorText(ours),
    "sharp's error": errorText(other),
  };
}

export async function fidelitySuite(): Promise<Table[]> {
  const rows: Row[] = [];
  for (const job of JOBS) rows.push(await optionRow(job));
  return [
    { title: 'Dither and fields', rows },
    { title: "Linear light beside sharp's gamma()", rows: [await linearLightRow()] },
  ];
}
