import type { PixelFormat } from '../../src/index.js';
import { formatOf, RGB8_FORMATS, YCBCR_FORMATS } from '../../test/oracle/formats.js';
import { quantile, race, type Schedule } from '../measure.js';
import { type Job, zeroCopy } from '../ours.js';
import type { Size } from '../pictures.js';
import type { Table } from '../report.js';

const SCHEDULE: Schedule = { rounds: 11, time: 6 };

type Pair = [from: string, to: string];

interface Family {
  name: string;
  pairs: Pair[];
  /** Whether the yardstick is I420 → RGBA rather than RGBA → I420. */
  isInverse: boolean;
  options?: Job['options'];
}

function ycbcrOfDepth(bits: number): string[] {
  return YCBCR_FORMATS.filter((name) => formatOf(name).channels.Y.bits === bits);
}

function crossed(sources: string[], targets: string[]): Pair[] {
  return sources.flatMap((from) => targets.map((to): Pair => [from, to]));
}

function bothWays(pairs: Pair[]): Pair[] {
  return pairs.flatMap(([a, b]): Pair[] => [
    [a, b],
    [b, a],
  ]);
}

function families(rgb: string[]): Family[] {
  const [bytes, deep] = [ycbcrOfDepth(8), ycbcrOfDepth(10)];
  const subsampled = bytes.filter((name) => formatOf(name).subX > 1);
  const repacks = bothWays([
    ...crossed(['I420'], ['NV12', 'NV21', 'YV12']),
    ...crossed(['I422'], ['NV16', 'YUY2']),
    ...crossed(['RGBA'], ['BGRA', 'ARGB', 'RGB']),
    ['YUY2', 'UYVY'],
    ['I444', 'NV24'],
    ['I420P10', 'P010'],
    ['I422P10', 'P210'],
  ]);
  return [
    { name: 'RGB → 8-bit', pairs: crossed(rgb, bytes), isInverse: false },
    { name: '8-bit → RGB', pairs: crossed(bytes, rgb), isInverse: true },
    { name: 'RGBA → 10-bit', pairs: crossed(['RGBA'], deep), isInverse: false },
    { name: '10-bit → RGBA', pairs: crossed(deep, ['RGBA']), isInverse: true },
    {
      name: 'bilinear → RGBA',
      pairs: crossed(subsampled, ['RGBA']),
      isInverse: true,
      options: { upsample: 'bilinear' },
    },
    { name: 'repack', pairs: repacks, isInverse: false },
    {
      name: 'general path',
      pairs: [
        ['I420P12', 'RGB48'],
        ['RGB48', 'I420P10'],
        ['I420', 'RGB565'],
        ['I444', 'I420'],
      ],
      isInverse: false,
    },
  ];
}

/**
 * Each pair's time over that of RGBA ↔ I420, timed beside it. The RGB formats are one of each
 * kernel path, unless `everyPair` asks for all.
 */
export async function formatsSuite(size: Size, everyPair: boolean): Promise<Table[]> {
  const yardsticks = [
    zeroCopy('yardstick', { from: 'RGBA', to: 'I420', size }),
    zeroCopy('yardstick', { from: 'I420', to: 'RGBA', size }),
  ];
  const summary: Table = {
    title: `Formats at ${size.width}×${size.height}, time over RGBA ↔ I420`,
    rows: [],
  };
  const details: Table = { title: 'Each pair', rows: [] };

  for (const { name, pairs, isInverse, options } of families(
    everyPair ? RGB8_FORMATS : ['RGBA', 'ARGB', 'BGR'],
  )) {
    const rows = [];
    for (const [from, to] of pairs as [PixelFormat, PixelFormat][]) {
      const yardstick = { ...yardsticks[+isInverse], check: undefined };
      const [base, { ms, error }] = await race(
        [yardstick, zeroCopy('pair', { from, to, size, options })],
        SCHEDULE,
      );
      rows.push({
        family: name,
        pair: `${from} → ${to}`,
        ms,
        ratio: ms / base.ms,
        'wrong %': 100 * (error?.wrong ?? 0),
      });
    }
    details.rows.push(...rows);
    const ratios = rows.map((row) => row.ratio);
    const [slowest] = rows.toSorted((a, b) => b.ratio - a.ratio);
    summary.rows.push({
      family: name,
      pairs: rows.length,
      fastest: Math.min(...ratios),
      median: quantile(ratios, 0.5),
      slowest: slowest.ratio,
      'slowest pair': slowest.pair,
      'most wrong %': Math.max(...rows.map((row) => row['wrong %'])),
    });
  }
  return everyPair ? [summary, details] : [summary];
}
