// Dirty rectangles, beside converting the whole frame into the same buffer.

import type { ConvertOptions } from '../../src/index.js';
import { difference } from '../../test/oracle/convert.js';
import { convert, update } from '../built.js';
import { race, type Schedule } from '../measure.js';
import { picture } from '../pictures.js';
import { errorText, type Row, type Table } from '../report.js';
import { FULL_HD } from './scaling.js';

const SCHEDULE: Schedule = { rounds: 9, time: 25 };
const SIZE = { width: 200, height: 80 };

const JOBS: [name: string, ConvertOptions][] = [
  ['defaults', {}],
  ['dither', { dither: 'ordered' }],
  ['sharp chroma', { downsample: 'sharp' }],
];

export async function updateSuite(): Promise<Table> {
  const { data } = picture({ format: 'BGRX' }, FULL_HD);
  const screen = { format: 'BGRX', ...FULL_HD, data } as const;
  const rows: Row[] = [];
  for (const [name, options] of JOBS) {
    const expected = convert(screen, 'I420', options);
    const [whole, kept] = [0, 1].map(() => ({ ...expected, data: expected.data.slice() }));
    let frame = 0;
    const move = (): unknown => {
      frame++;
      return update(
        kept,
        screen,
        { x: (frame * 7) % 1700, y: (frame * 3) % 1000, ...SIZE },
        options,
      );
    };
    const checkOf =
      ({ data }: typeof expected) =>
      () =>
        difference(expected, data, expected.data);
    const [all, part] = await race(
      [
        { name: 'convert()', run: () => convert(screen, whole, options), check: checkOf(whole) },
        { name: 'update()', run: move, check: checkOf(kept) },
      ],
      SCHEDULE,
    );
    rows.push({
      options: name,
      ms: part.ms,
      'convert() ms': all.ms,
      '× convert()': all.ms / part.ms,
      'off by': errorText(part),
    });
  }
  return { title: 'A moving 200×80 rectangle of 1080p BGRX to I420', rows };
}
