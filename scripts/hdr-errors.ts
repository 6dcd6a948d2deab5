// Prints the table of errors in docs/colour.md: npx tsx scripts/hdr-errors.ts [film.y4m]

import { createReadStream } from 'node:fs';
import { readY4m } from '../src/entries/y4m/index.js';
import { convert, createFrame, type Frame, type PixelFormat } from '../src/index.js';
import { unpack } from '../test/oracle/formats.js';
import { oracleMapping, roundedBytes } from '../test/oracle/hdr.js';

type Labelled = Parameters<typeof oracleMapping>[0];
type Case = [name: string, source: Frame, transfer: string | undefined, size?: object];

function noise(format: PixelFormat, transfer: string): Frame {
  const colorSpace =
    format === 'RGB'
      ? { primaries: 'bt709', transfer }
      : ({ matrix: 'bt2020', primaries: 'bt2020', transfer } as const);
  const frame = createFrame({ format, width: 256, height: 256, colorSpace });
  let state = 1997;
  frame.data.forEach((_, at) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    frame.data[at] = state >>> 24;
  });
  return frame;
}

async function filmCases(path: string | undefined): Promise<Case[]> {
  if (!path) return [];
  for await (const frame of await readY4m(createReadStream(path))) {
    const film = {
      ...frame,
      colorSpace: { ...frame.colorSpace, primaries: 'smpte432', transfer: 'pq' },
    };
    return [
      ['A PQ film frame to SDR', film, undefined],
      ['The same, scaled to 320×134', film, undefined, { width: 320, height: 134 }],
    ];
  }
  return [];
}

function cellOf(
  [, source, transfer, size]: Case,
  format: PixelFormat,
  precision: 'fast' | 'exact',
): string {
  const hdr = { matrix: 'bt2020-ncl', primaries: 'bt2020', transfer };
  const colorSpace = { ...(transfer && hdr), fullRange: format.startsWith('RGB') };
  const target = { format, colorSpace, ...size } as Frame;
  const options = { intent: 'perceptual', fit: 'fill', precision } as const;
  const { width, height, data } = convert(source, target, options);
  const expected = roundedBytes(oracleMapping(source as Labelled, target as Labelled, options));
  const [ours, theirs] = [data, expected].map((bytes) =>
    Object.values(unpack(format, width, height, bytes)).flatMap(({ values }) => [...values]),
  );
  const errors = ours.map((value, at) => Math.abs(value - theirs[at]));
  const share = (100 * errors.filter((error) => error > 1).length) / errors.length;
  return `${errors.reduce((most, error) => Math.max(most, error))}${share ? `, ${share.toPrecision(2)}%` : ''}`;
}

const cases: Case[] = [
  ...(await filmCases(process.argv[2])),
  ['PQ noise to SDR', noise('P010', 'pq'), undefined],
  ['HLG noise to SDR', noise('P010', 'hlg'), undefined],
  ['HLG noise to PQ', noise('P010', 'hlg'), 'pq'],
  ['PQ noise to HLG', noise('P010', 'pq'), 'hlg'],
  ['sRGB noise to PQ', noise('RGB', 'iec61966-2-1'), 'pq'],
];
for (const precision of ['fast', 'exact'] as const) {
  console.log(
    `\n| '${precision}' | 8 bits | 10 bits | 12 bits | 16 bits |\n${'| --- '.repeat(5)}|`,
  );
  for (const each of cases) {
    const formats: PixelFormat[] = each[2]
      ? ['I444', 'I444P10', 'I444P12', 'I444P16']
      : ['RGB', 'I444P10', 'I444P12', 'RGB48'];
    console.log(
      `| ${each[0]} | ${formats.map((format) => cellOf(each, format, precision)).join(' | ')} |`,
    );
  }
}
