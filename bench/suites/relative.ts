// Jobs that libyuv can't do, timed in plain conversions: zero-copy 'fast' I420 → RGBA in the same race.

import type { PixelFormat } from '../../src/index.js';
import { ALL_FORMATS } from '../../test/oracle/formats.js';
import { keyOf, type Task, titleOf } from '../job.js';
import { type Contender, quantile, race, type Schedule } from '../measure.js';
import { zeroCopy } from '../ours.js';
import type { Size } from '../pictures.js';
import { errorText, type Row, type Selection, type Table } from '../report.js';

const SCHEDULE: Schedule = { rounds: 9, time: 6 };
/** A scan counts the pairs that take more plain conversions than this. */
const SLOW = 5;
const SLOWEST_LISTED = 15;
const SCANNED_ROWS = 128;

const BT601 = { colorSpace: { matrix: 'smpte170m', fullRange: false } } as const;
const BT709 = { colorSpace: { matrix: 'bt709', fullRange: false } } as const;
const BT2020 = { colorSpace: { matrix: 'bt2020-ncl', fullRange: false } } as const;
const FULL = { colorSpace: { matrix: 'smpte170m', fullRange: true } } as const;

/** What each note in a job's key asks for. */
const VARIANTS: Record<string, Partial<Task>> = {
  'full to limited': { source: FULL, target: BT601 },
  'limited to full': { source: BT601, target: FULL },
  'bt601 to bt709': { source: BT601, target: BT709 },
  'full to bt709': { source: FULL, target: BT709 },
  'bt2020 to bt709': { source: BT2020, target: BT709 },
  bilinear: { options: { upsample: 'bilinear' } },
  'left bilinear': { source: { chromaLocation: 'left' }, options: { upsample: 'bilinear' } },
  'exact bilinear': { options: { precision: 'exact', upsample: 'bilinear' } },
  left: { target: { chromaLocation: 'left' } },
  topleft: { target: { chromaLocation: 'topleft' } },
  'left to center': { source: { chromaLocation: 'left' }, target: { chromaLocation: 'center' } },
};

const JOBS = `I420 I420 full to limited, P010 NV12, I420 I420 bt601 to bt709, I420 RGBA bilinear,
    NV12 RGBA bilinear, I420 RGBA exact bilinear, I420 RGB exact bilinear,
    I420P10 RGB48, I420P12 RGB48, I444P16 RGBA64, I420 RGB48, RGB48 I420P10, RGB48 I420,
    RGBA64 I444P16, RGB48 RGBA, RGB565 NV12, P010 RGB565, RGBA I420P10, RGBA I420P12, RGBA P016,
    I420P12 RGBA, I444P16 RGBA, I444AP10 RGBA, I444P12 NV12, YUY2 P010, RGBA I420 left,
    RGBA I420 topleft, RGBA P010 topleft, I420 I420 left to center, YUY2 RGBA bilinear,
    P010 RGBA left bilinear, I420P10 RGB48 bilinear, NV12 NV12 limited to full,
    I422 NV12 full to bt709, P010 NV12 bt2020 to bt709, I444P10 I444P10 bt2020 to bt709,
    v210 RGBA, v210 I420, RGBA v210, Y210 RGBA, P410 RGBA, X2RGB10 P010, GBRP I420, RGB565BE RGBA`;

function taskOf(key: string): Task {
  const [from, to, ...words] = key.split(' ') as PixelFormat[];
  const note = words.join(' ');
  if (note && !VARIANTS[note]) throw new Error(`No variant is called ${note}`);
  return { from, to, note, ...VARIANTS[note] };
}

export function plainConversionAt(size: Size): Contender {
  return { ...zeroCopy('plain', { from: 'I420', to: 'RGBA', size }), check: undefined };
}

export async function rowsOf(tasks: Task[], size: Size): Promise<Row[]> {
  const baseline = plainConversionAt(size);
  const rows: Row[] = [];
  for (const task of tasks) {
    const [base, timing] = await race([baseline, zeroCopy('job', { ...task, size })], SCHEDULE);
    const { ms } = timing;
    rows.push({
      job: titleOf(task),
      ms,
      '× plain': ms / base.ms,
      error: errorText(timing),
    });
  }
  return rows;
}

export function slowestFirst(rows: Row[]): Row[] {
  return rows.toSorted((a, b) => Number(b['× plain']) - Number(a['× plain']));
}

/** The least time of a few calls, which is enough to rank thousands of pairs. */
function glance({ run }: Contender): number {
  const times = Array.from({ length: 7 }, () => {
    const start = performance.now();
    run();
    return performance.now() - start;
  });
  return Math.min(...times);
}

/** Glances at a band of each pair, then times and checks the slowest with care. */
async function scan(tasks: Task[], size: Size): Promise<Table[]> {
  const band = { ...size, height: Math.min(size.height, SCANNED_ROWS) };
  const baseline = plainConversionAt(band);
  const ranked: (Task & { ratio: number })[] = [];
  for (const task of tasks) {
    const ratio = glance(zeroCopy('job', { ...task, size: band })) / glance(baseline);
    ranked.push({ ...task, ratio });
    // V8 frees converters' memory, and installs optimised kernels, between turns of the event loop.
    await new Promise(setImmediate);
  }
  ranked.sort((a, b) => b.ratio - a.ratio);
  const slowest = slowestFirst(await rowsOf(ranked.slice(0, SLOWEST_LISTED), size));
  const ratios = ranked.map(({ ratio }) => ratio);
  const summary = {
    pairs: ratios.length,
    'median, × plain': quantile(ratios, 0.5),
    '90th percentile': quantile(ratios, 0.9),
    [`over ${SLOW}`]: ratios.filter((ratio) => ratio > SLOW).length,
  };
  const dimensions = `${size.width}×${size.height}`;
  return [
    { title: `All format pairs, ${dimensions}`, rows: [summary] },
    {
      title: `The slowest format pairs, ${dimensions}`,
      rows: slowest,
    },
  ];
}

export async function relativeSuite({ size, everyPair, only }: Selection): Promise<Table[]> {
  const isWanted = (task: Task): boolean => only?.test(keyOf(task)) ?? true;
  const listed = JOBS.split(/,\s+/).map(taskOf).filter(isWanted);
  const pairs = ALL_FORMATS.flatMap((from) =>
    ALL_FORMATS.map((to) => taskOf(`${from} ${to}`)),
  ).filter(isWanted);

  // A pattern that picks no listed job may still name plain pairs.
  const rows = await rowsOf(listed.length > 0 || everyPair ? listed : pairs, size);
  const table = { title: `Other jobs, ${size.width}×${size.height}`, rows };
  return everyPair && pairs.length > 0 ? [table, ...(await scan(pairs, size))] : [table];
}
