// Turning and scaling beside other libraries, on two threads, and at the limits.

import type { ConvertOptions, PixelFormat } from '../../src/index.js';
import { createPool } from '../built.js';
import { basketTable } from '../geometry/basket.js';
import { type GeometryJob, keyOf, sourceOf, titleOf } from '../geometry/job.js';
import { EXTREME_JOBS, extremeRow, MEMORY_JOBS, memoryRow } from '../geometry/limits.js';
import { zeroCopy } from '../geometry/ours.js';
import { libyuv, openCv, type Peer, picaLanczos, sharpLanczos } from '../geometry/peers.js';
import { type Contender, race, type Schedule } from '../measure.js';
import type { Size } from '../pictures.js';
import { errorText, type Row, type Selection, type Table } from '../report.js';
import { plainConversionAt } from './relative.js';
import { FOUR_K, FULL_HD } from './scaling.js';

const SCHEDULE: Schedule = { rounds: 5, time: 10 };

const SMALL: Size = { width: 640, height: 360 };
const HD: Size = { width: 1280, height: 720 };
const UPRIGHT: Size = { width: 1080, height: 1920 };

const BILINEAR: ConvertOptions = { fit: 'fill', filter: 'bilinear' };
const LANCZOS: ConvertOptions = { fit: 'fill', filter: 'lanczos3' };
const TURN: ConvertOptions = { rotate: 90 };

interface Entry extends GeometryJob {
  peers: Peer[];
}

function entryOf(
  from: PixelFormat,
  to: PixelFormat,
  toSize: Size,
  options: ConvertOptions,
  peers: Entry['peers'],
): Entry {
  return { from, to, size: FULL_HD, toSize, options, peers };
}

const [NARROW, NATIVE] = [libyuv('128-bit'), libyuv('native')];

const ENTRIES: Entry[] = [
  entryOf('I420', 'RGBA', SMALL, BILINEAR, [openCv]),
  entryOf('NV12', 'RGBA', SMALL, BILINEAR, [openCv]),
  entryOf('I420', 'I420', HD, BILINEAR, [NATIVE, NARROW]),
  entryOf('NV21', 'RGBA', UPRIGHT, TURN, [openCv]),
  entryOf('I420', 'RGBA', UPRIGHT, TURN, [openCv]),
  entryOf('RGBA', 'RGBA', HD, BILINEAR, [NATIVE]),
  entryOf('RGBA', 'RGBA', SMALL, LANCZOS, [sharpLanczos, picaLanczos]),
  {
    ...entryOf('RGBA', 'RGBA', SMALL, LANCZOS, [sharpLanczos, picaLanczos]),
    isTranslucent: true,
  },
];

const THREAD_JOBS: GeometryJob[] = (['I420', 'RGBA'] as const).map((to) => ({
  from: 'I420',
  to,
  size: FOUR_K,
  toSize: FULL_HD,
  options: BILINEAR,
}));

/** A camera's 12 megapixels, in whole periods of the picture. */
const PHOTO: Size = { width: 4032, height: 3024 };
const EXACT: ConvertOptions = { ...BILINEAR, precision: 'exact' };

const EXACT_JOBS: GeometryJob[] = [
  { from: 'RGB', to: 'RGB', size: PHOTO, toSize: { width: 224, height: 168 }, options: EXACT },
  { from: 'RGB', to: 'RGB', size: PHOTO, toSize: { width: 1344, height: 1008 }, options: EXACT },
  { from: 'RGBA', to: 'RGBA', size: FULL_HD, toSize: SMALL, options: EXACT, isTranslucent: true },
  { from: 'I420', to: 'I420', size: FULL_HD, toSize: HD, options: EXACT },
  { from: 'I420', to: 'RGBA', size: HD, toSize: FULL_HD, options: EXACT },
];

async function exactRow(job: GeometryJob): Promise<Row> {
  const [exact, fast] = await race(
    [zeroCopy(job), { ...zeroCopy({ ...job, options: BILINEAR }), name: 'fast' }],
    SCHEDULE,
  );
  return {
    job: titleOf(job),
    ms: exact.ms,
    "'fast' ms": fast.ms,
    "× 'fast'": exact.ms / fast.ms,
    error: errorText(exact),
  };
}

/** A row for each peer, or one with no peer where none is installed. */
async function speedRows(entry: Entry): Promise<Row[]> {
  const peers: Contender[] = [];
  for (const peer of entry.peers) {
    const contender = await peer(entry);
    if (contender) peers.push(contender);
  }
  const [baseline, ours, ...others] = await race(
    [plainConversionAt(FULL_HD), zeroCopy(entry), ...peers],
    SCHEDULE,
  );
  const overPlain = ours.ms / baseline.ms;
  return (others.length > 0 ? others : [undefined]).map((other) => {
    const ratio = other && other.ms / ours.ms;
    return {
      job: titleOf(entry).replace(' 1920×1080', ''),
      ms: ours.ms,
      '× plain': overPlain,
      peer: other?.name,
      'peer ms': other?.ms,
      '× peer': ratio,
      'our error': errorText(ours),
      "peer's error": other && errorText(other),
    };
  });
}

async function threadsRow(job: GeometryJob): Promise<Row> {
  const { from, to, size, toSize, options } = job;
  const pool = await createPool({ threads: 2 });
  try {
    const converter = await pool.createConverter(
      { format: from, ...size },
      { format: to, ...toSize },
      options,
    );
    converter.input.data.set(sourceOf(job).data);
    const single = zeroCopy(job);
    const pooled = { name: 'two', run: converter.run, isAsync: true };
    const [one, two] = await race([single, pooled], { rounds: 15, time: 30 });
    if (Buffer.compare(single.output, converter.output.data) !== 0) {
      throw new Error(`${titleOf(job)} gives other bytes on two threads`);
    }
    const speedUp = one.ms / two.ms;
    return {
      job: titleOf(job),
      'one thread ms': one.ms,
      'two threads ms': two.ms,
      'speed-up': speedUp,
      error: errorText(one),
    };
  } finally {
    await pool.close();
  }
}

export async function geometrySuite({ only }: Selection): Promise<Table[]> {
  const tableOf = async <Job extends GeometryJob>(
    title: string,
    jobs: Job[],
    measure: (job: Job) => Row | Promise<Row | Row[]>,
  ): Promise<Table> => {
    const rows: Row[] = [];
    for (const job of jobs) {
      if (only?.test(keyOf(job)) ?? true) rows.push(...[await measure(job)].flat());
    }
    return { title, rows };
  };
  const tables = [
    await basketTable(only),
    await tableOf('Turning and scaling from 1920×1080', ENTRIES, speedRows),
    await tableOf("Scaling with 'exact'", EXACT_JOBS, exactRow),
    await tableOf('Scaling on two threads', THREAD_JOBS, threadsRow),
    await tableOf('Memory for turning and scaling', MEMORY_JOBS, memoryRow),
    await tableOf('Extreme sizes', EXTREME_JOBS, extremeRow),
  ];
  const filled = tables.filter(({ rows }) => rows.length > 0);
  return filled.length > 0 ? filled : [tables[0]];
}
