// Each of ffmpeg's integer formats to and from RGBA and I420, timed in plain conversions.

import { ffmpegRows, impliesFullRange } from '../../src/format/ffmpeg-rows.js';
import { formatInfo, type PixelFormat } from '../../src/format/formats.js';
import { ALL_FORMATS, FFMPEG_FORMATS } from '../../test/oracle/formats.js';
import { keyOf, type Task } from '../job.js';
import { quantile } from '../measure.js';
import type { Selection, Table } from '../report.js';
import { rowsOf, slowestFirst } from './relative.js';

/** The summary counts the pairs that take more plain conversions than this. */
const SLOW = 4;

/** Under our name where a format has one. */
function integerFormats(): PixelFormat[] {
  const named = new Set<string>([...ffmpegRows().keys()].map((name) => formatInfo(name).name));
  const formats = [...ALL_FORMATS, ...FFMPEG_FORMATS] as PixelFormat[];
  return formats.filter((format) => named.has(format) && !/f(16|32)/i.test(format));
}

const FULL = { colorSpace: { matrix: 'smpte170m', fullRange: true } } as const;

/** The oracle must be told the range that a name implies. */
function taskOf(from: PixelFormat, to: PixelFormat): Task {
  if (!impliesFullRange(from) && !impliesFullRange(to)) return { from, to };
  const [source, target] = [from, to].map((format) => (format === 'RGBA' ? undefined : FULL));
  return { from, to, source, target };
}

export async function ffmpegFormatsSuite({ size, only }: Selection): Promise<Table[]> {
  const tasks = integerFormats()
    .flatMap((format) =>
      (['RGBA', 'I420'] as const).flatMap((common): Task[] => [
        taskOf(format, common),
        taskOf(common, format),
      ]),
    )
    .filter((task) => only?.test(keyOf(task)) ?? true);
  const rows = slowestFirst(await rowsOf(tasks, size));
  const ratios = rows.map((row) => Number(row['× plain']));
  const summary = {
    pairs: ratios.length,
    'median, × plain': quantile(ratios, 0.5),
    [`over ${SLOW}`]: ratios.filter((ratio) => ratio > SLOW).length,
  };
  const dimensions = `${size.width}×${size.height}`;
  return [
    { title: `ffmpeg's formats, ${dimensions}`, rows: [summary] },
    { title: `ffmpeg's formats by pair, ${dimensions}`, rows },
  ];
}
