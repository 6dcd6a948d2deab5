import { expect, test } from 'vitest';
import { draw, fill } from '../../../src/entries/draw/index.js';
import { convert } from '../../../src/index.js';
import { FFMPEG_FORMATS, formatOf, unpack } from '../../oracle/formats.js';
import { errorOf, noiseFrame, solid } from '../../support/frames.js';

const [WIDTH, HEIGHT] = [27, 14];
const RECT = { x: 4, y: 4, width: 12, height: 8 };
const [UNDER, OVER, MIXED] = [
  [0, 80, 40],
  [255, 240, 200],
  [204, 208, 168],
];
const gridsOf = ({ format, data }) => unpack(format, WIDTH, HEIGHT, data);

/** Inside the rectangle it has the samples of `inside`, within a code, and elsewhere those of `outside`. */
function expectRect(frame, inside, outside) {
  const [inner, outer] = [inside, outside].map(gridsOf);
  for (const [letter, { width, values }] of Object.entries(gridsOf(frame))) {
    if (letter === 'X') continue;
    const { subX, subY, channels } = formatOf(frame.format);
    const [across, down] = 'UV'.includes(letter) ? [subX, subY] : [1, 1];
    const wrong = values.findIndex((value, at) => {
      const [x, y] = [(at % width) * across - RECT.x, Math.floor(at / width) * down - RECT.y];
      const isInside = x >= 0 && x < RECT.width && y >= 0 && y < RECT.height;
      if (!isInside) return value !== outer[letter].values[at];
      return Math.abs(value - inner[letter].values[at]) > +(channels[letter].bits > 1);
    });
    expect(wrong, letter).toBe(-1);
  }
}

test.each(FFMPEG_FORMATS)('%s is drawn on and filled', (format) => {
  const flat = (color) =>
    convert(solid('RGB', color, WIDTH, HEIGHT), format, { precision: 'exact' });
  const layer = solid('RGBA', [...OVER, 204], RECT.width, RECT.height);
  expectRect(
    draw(flat(UNDER), layer, { x: 4, y: 4, precision: 'exact' }),
    flat(MIXED),
    flat(UNDER),
  );

  const noisy = () => noiseFrame(format, WIDTH, HEIGHT);
  const [r, g, b] = OVER;
  expectRect(fill(noisy(), { r, g, b }, RECT), flat(OVER), noisy());
});

test('pal8 is not drawn on', () => {
  const frame = { format: 'pal8', width: 2, height: 2, data: new Uint8Array(1028) };
  expect(errorOf(() => fill(frame, { r: 1, g: 2, b: 3 })).message).toMatch(
    /pal8 can't be drawn on/,
  );
});
