// Long animations are built from their layers. libvips, which builds short ones, is the reference.

import sharp from 'sharp';
import { expect, test } from 'vitest';
import { decodeImage } from '../../../src/entries/sharp/decode.js';
import { convert } from '../../../src/index.js';
import { gifLayers, webpLayers } from '../../../src/tools/cli/input/pages/layers.js';
import { fromLayers } from '../../../src/tools/cli/input/pages/sources.js';
import { expectBytes } from '../../support/frames.js';

const [WIDTH, HEIGHT, PAGES] = [24, 16, 6];

/** A square that moves over stripes, which encoders store as patches. */
function movingSquare(backdropAlpha) {
  const data = Buffer.alloc(4 * WIDTH * HEIGHT * PAGES);
  for (let at = 0; at < data.length / 4; at++) {
    const [x, y, page] = [
      at % WIDTH,
      Math.floor(at / WIDTH) % HEIGHT,
      Math.floor(at / WIDTH / HEIGHT),
    ];
    const isSquare = (x - 3 * page) >> 2 === 0 && (y - 2 * page) >> 2 === 0;
    data.set(
      isSquare ? [250, 40 * page, 0, 255] : [0, 10 * x, 90, y < 4 ? 255 : backdropAlpha],
      4 * at,
    );
  }
  return sharp(data, {
    raw: { width: WIDTH, height: HEIGHT * PAGES, channels: 4, pageHeight: HEIGHT },
  });
}

/** Opaque white stands behind both, as colours under transparency may differ. */
const shown = (frame) =>
  convert(frame, { format: 'RGB' }, { flatten: { r: 255, g: 255, b: 255 } }).data;

async function expectAsLibvips(bytes) {
  const file = await sharp(bytes).metadata();
  const layers = file.format === 'gif' ? await gifLayers(bytes) : webpLayers(bytes);
  expect(layers).toHaveLength(PAGES);
  const decode = async (part, label, run) => (await decodeImage(part, label, { run })).frame;
  const frameAt = fromLayers(layers, file, decode);
  for (const page of [1, 2, 3, 5]) {
    const expected = await decode(bytes, 'whole', { page, pages: 1 });
    const frame = await frameAt(page, 'layer');
    expect(frame.width).toBe(expected.width);
    expectBytes(shown(frame), shown(expected));
  }
}

test.each([0, 255])('a GIF with a backdrop of alpha %i, under each disposal', async (alpha) => {
  const gif = await movingSquare(alpha).gif({ interFrameMaxError: 1 }).toBuffer();
  const controls = [...gif.toString('latin1').matchAll(/!\xf9.{5}\0,/gs)].map(
    ({ index }) => index + 3,
  );
  expect(controls).toHaveLength(PAGES);
  for (const disposals of ['111111', '222222', '133333', '312032']) {
    for (const [page, at] of controls.entries()) gif[at] = (gif[at] & 1) | (+disposals[page] << 2);
    await expectAsLibvips(gif);
  }
});

test.each([
  [0, { lossless: true }],
  [255, { lossless: true, minSize: true }],
  [0, { quality: 80 }],
  [255, { quality: 80 }],
])('a WebP with a backdrop of alpha %i, as %j', async (alpha, options) => {
  await expectAsLibvips(await movingSquare(alpha).webp(options).toBuffer());
});

test.each([2, 3, 4, 5, 6, 7, 8])(
  'a WebP with a profile and orientation %i',
  async (orientation) => {
    const image = movingSquare(255).withMetadata({ orientation }).withIccProfile('p3');
    await expectAsLibvips(await image.webp({ lossless: true }).toBuffer());
  },
);
