import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { rgb2ycrcb } from '../../../src/entries/datasheet/index.js';
import { writeY4m } from '../../../src/entries/y4m/index.js';
import { convertStream } from '../../../src/index.js';
import { solid } from '../../support/frames.js';

const premultiplied = (format, pixel) =>
  ({ ...solid(format, pixel), alphaMode: 'premultiplied' }) as const;

test('a stream straightens premultiplied frames', async () => {
  const { data, ...shape } = premultiplied('RGBA', [128, 64, 0, 128]);
  const stream = Readable.toWeb(Readable.from([data])).pipeThrough(convertStream(shape, 'RGBA'));
  expect([...(await buffer(stream))]).toEqual([255, 128, 0, 128]);
});

test('Y4M is written straight', async () => {
  // A fifth of the way from black (16, 128, 128) to (116, 178, 78).
  const bytes = await buffer(writeY4m([premultiplied('I444A', [36, 138, 118, 51])]));
  expect([...bytes.subarray(-4)]).toEqual([116, 178, 78, 51]);
});

test("the data sheet's core sees a premultiplied frame over black", () => {
  const frame = premultiplied('RGBA', [128, 64, 0, 128]);
  expect(rgb2ycrcb(frame)).toEqual(rgb2ycrcb({ r: 128, g: 64, b: 0 }));
});
