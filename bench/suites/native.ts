import { keyOf, titleOf } from '../job.js';
import { HOW_TO_GET_LIBYUV, type Libyuv, loadLibyuv } from '../libyuv/binding.js';
import { libyuvContenders } from '../libyuv/contender.js';
import { ROUTINES, type Routine } from '../libyuv/routines.js';
import { geometricMean, race, type Schedule } from '../measure.js';
import { zeroCopy } from '../ours.js';
import type { Size } from '../pictures.js';
import { errorText, type Row, type Selection, type Table } from '../report.js';

export const OVER_128 = '× 128-bit';
export const OVER_NATIVE = '× native';

const COMMON_PAIRS = `RGBA I420, BGRA NV12, RGB I420, I420 RGBA, NV12 RGBA, NV21 RGB, YUY2 BGRA,
  I420P10 RGBA, I420 RGB565, YUY2 I420, UYVY NV12, I420 UYVY, I420 NV12, NV12 I420, I422 I420,
  I444 I420, I420P10 I420, BGRA RGBA, BGRA RGB, RGB565 BGRA`.split(/,\s+/);

export const COMMON_ROUTINES: Routine[] = COMMON_PAIRS.flatMap((key) =>
  ROUTINES.filter((routine) => keyOf(routine) === key),
);

/** Pairs that are slower than this share of 128-bit libyuv's speed are listed. */
const FLOOR = 0.5;
const NEAR_FLOOR = 0.6;
const CAREFUL: Schedule = { rounds: 11, time: 8 };
const QUICK: Schedule = { rounds: 5, time: 2 };

async function rowOf(
  libyuv: Libyuv,
  routine: Routine,
  size: Size,
  schedule: Schedule,
): Promise<Row> {
  const [ours, narrow, native] = await race(
    [zeroCopy('ours', { ...routine, size }), ...libyuvContenders(libyuv, routine, size)],
    schedule,
  );
  return {
    pair: titleOf(routine),
    ms: ours.ms,
    '128-bit ms': narrow.ms,
    'native ms': native.ms,
    [OVER_128]: narrow.ms / ours.ms,
    [OVER_NATIVE]: native.ms / ours.ms,
    'our error': errorText(ours),
    "libyuv's error": [...new Set([narrow, native].map(errorText))].join(' / '),
  };
}

function meanOf(rows: Row[]): Row {
  const mean = (column: string): number => geometricMean(rows.map((row) => Number(row[column])));
  return { pair: 'geometric mean', [OVER_128]: mean(OVER_128), [OVER_NATIVE]: mean(OVER_NATIVE) };
}

function summaryOf(rows: Row[], size: string): Table[] {
  const ranked = rows.toSorted((a, b) => Number(a[OVER_128]) - Number(b[OVER_128]));
  const slow = ranked.filter((row) => Number(row[OVER_128]) < FLOOR);
  const summary = {
    pairs: rows.length,
    [`under ${FLOOR}×`]: slow.length,
    [`mean ${OVER_128}`]: meanOf(rows)[OVER_128],
    [`mean ${OVER_NATIVE}`]: meanOf(rows)[OVER_NATIVE],
    [`least ${OVER_128}`]: ranked[0][OVER_128],
    'slowest pair': ranked[0].pair,
  };
  return [
    {
      title: `Pairs under ${FLOOR}× of 128-bit libyuv, ${size}`,
      rows: slow,
    },
    { title: `All of libyuv's pairs, ${size}`, rows: [summary] },
  ];
}

/** Zero-copy 'fast' beside libyuv on the same work. The first table has a row for each pair. */
export async function nativeSuite({ size, everyPair, only }: Selection): Promise<Table[]> {
  const libyuv = loadLibyuv();
  if (!libyuv) {
    console.error(`Skipping the native suite. ${HOW_TO_GET_LIBYUV}\n`);
    return [];
  }
  const isCommon = !everyPair && !only;
  const wanted = isCommon
    ? COMMON_ROUTINES
    : ROUTINES.filter((routine) => only?.test(keyOf(routine)) ?? true);
  const missing = wanted.filter(({ symbol }) => !libyuv.has(symbol));
  if (missing.length > 0) console.error(`This libyuv lacks ${missing.map(titleOf).join('; ')}\n`);

  const rows: Row[] = [];
  for (const routine of wanted.filter((each) => !missing.includes(each))) {
    const quick = everyPair ? await rowOf(libyuv, routine, size, QUICK) : undefined;
    // A short round of a slow pair is mostly its first call, from a cold cache.
    const isSettled = quick && Number(quick[OVER_128]) >= NEAR_FLOOR;
    rows.push(isSettled ? quick : await rowOf(libyuv, routine, size, CAREFUL));
  }
  const dimensions = `${size.width}×${size.height}`;
  const title = `${isCommon ? 'Common pairs' : 'Pairs'} beside libyuv, ${dimensions}`;
  if (rows.length === 0) return [{ title, rows }];
  if (everyPair) return [{ title, rows }, ...summaryOf(rows, dimensions)];
  return [{ title, rows: [...rows, meanOf(rows)] }];
}
