import sharp from 'sharp';
import { expect, test } from 'vitest';
import { readImage } from '../../../src/entries/sharp/index.js';
import { box, shorts, words } from './heic.js';
import { expectNear } from './near.js';

/** From ffmpeg's libaom: 16×16 of 10-bit luma 450, with BT.2020 and PQ in its sequence header. */
const AV1 = Buffer.from('0a0d000000019ff9fff3a122012080320b100080000014b9bac5c980', 'hex');

const iloc = (version, ...entry) => box('iloc', words(version << 24), ...entry);
const infe = (id, type) => box('infe', words(2 << 24), shorts(id, 0), type, [0]);

function avif(locate, { property = box('free'), primary = 1, items = [], more = [] } = {}) {
  const properties = [box('av1C', [0x81, 0, 0x4c, 0]), box('ispe', words(0, 16, 16)), property];
  const head = (at) => [
    box('ftyp', 'avif', words(0), 'mif1avif'),
    box(
      'meta',
      words(0),
      box('hdlr', words(0, 0), 'pict', words(0, 0, 0), [0]),
      box('pitm', words(0), shorts(primary)),
      locate(at),
      box('iinf', words(0), shorts(1 + items.length), infe(1, 'av01'), ...items),
      box(
        'iprp',
        box('ipco', ...properties),
        box('ipma', words(0, primary), [0, 1, 3, 0x81, 2, 3], primary > 1 ? [0, 2, 1, 2] : []),
      ),
      ...more,
    ),
  ];
  return Buffer.concat([...head(Buffer.concat(head(0)).length + 8), box('mdat', AV1)]);
}

const whole = (at) => iloc(0, shorts(0x4400, 1, 1, 0, 1), words(at, AV1.length));

test.each([
  ['in one piece', avif(whole)],
  [
    'in two pieces after a base offset',
    avif((at) =>
      iloc(0, shorts(0x4440, 1, 1, 0), words(at), shorts(2), words(0, 5, 5, AV1.length - 5)),
    ),
  ],
  [
    'in an idat box',
    avif(() => iloc(1, shorts(0x4400, 1, 1, 1, 0, 1), words(0, AV1.length)), {
      more: [box('idat', AV1)],
    }),
  ],
  [
    'as the tile of a grid',
    avif(
      (at) =>
        iloc(
          1,
          shorts(0x4400, 2, 2, 1, 0, 1),
          words(0, 8),
          shorts(1, 0, 0, 1),
          words(at, AV1.length),
        ),
      {
        primary: 2,
        items: [infe(2, 'grid')],
        more: [
          box('idat', shorts(0, 0, 16, 16)),
          box('iref', words(0), box('dimg', shorts(2, 1, 1))),
        ],
      },
    ),
  ],
])('an AVIF with no colr box has the labels of its AV1 data, stored %s', async (_, file) => {
  const { colorSpace } = await readImage(file, 'RGB48');
  expect(colorSpace).toMatchObject({ primaries: 'bt2020', transfer: 'pq' });
  for (const input of [file, sharp(file)]) {
    expectNear((await readImage(input, 'RGB')).data.subarray(0, 3), [136, 136, 136], 1);
  }
});

test('a colr box comes before the AV1 data', async () => {
  const file = avif(whole, { property: box('colr', 'nclx', shorts(9, 18, 9), [0]) });
  expect((await readImage(file, 'RGB48')).colorSpace.transfer).toBe('hlg');
});
