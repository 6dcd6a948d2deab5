// `downsample: 'sharp'` beside libwebp's sharp YUV. It was tuned on Kodak's picture 3 and on lines of
// text in primary colours, so neither is scored here.

import { basename } from 'node:path';
import { fileURLToPath } from 'node:url';
import sharp from 'sharp';
import { type Psnr, psnrOf } from '../../test/oracle/psnr.js';
import { convert, createConverter } from '../built.js';
import { HOW_TO_GET_LIBWEBP, loadSharpYuv, type SharpYuv } from '../libwebp/sharp-yuv.js';
import { race, type Schedule } from '../measure.js';
import type { Size } from '../pictures.js';
import type { Row, Selection, Table } from '../report.js';

type Picture = Size & { format: 'RGBA'; data: Uint8Array };
type Peer = (rgba: Picture) => SharpYuv;

const SCHEDULE: Schedule = { rounds: 5, time: 50 };
const SHARP = { downsample: 'sharp' } as const;

/** What libwebp makes. */
const I420 = {
  format: 'I420',
  colorSpace: { matrix: 'smpte170m', fullRange: false },
  chromaLocation: 'center',
} as const;

function textPage(font: string, paper: string, inks: string[]): Buffer {
  const lines = Array.from({ length: 24 }, (_, line) => {
    const style = `font-family="${font}" font-size="${12 + (line % 5)}" fill="${inks[line % inks.length]}"`;
    return `<text x="8" y="${18 + 19 * line}" ${style}>${line}: const [width, height] = sizeOf("Sphinx of black quartz");</text>`;
  });
  return Buffer.from(
    `<svg width="640" height="480"><rect width="640" height="480" fill="${paper}"/>${lines.join('')}</svg>`,
  );
}

const OWN_PICTURES: Record<string, Buffer | string> = {
  'code on a dark page': textPage('monospace', '#272822', [
    '#f92672',
    '#a6e22e',
    '#66d9ef',
    '#fd971f',
    '#ae81ff',
  ]),
  'text on a light page': textPage('serif', '#fdf6e3', [
    '#dc322f',
    '#268bd2',
    '#859900',
    '#d33682',
    '#1a0dab',
  ]),
  'a screenshot': fileURLToPath(new URL('../../docs/page.png', import.meta.url)),
};

async function read(image: Buffer | string): Promise<Picture> {
  const { data, info } = await sharp(image)
    .flatten()
    .toColourspace('srgb')
    .ensureAlpha()
    .raw()
    .toBuffer({ resolveWithObject: true });
  return { format: 'RGBA', width: info.width, height: info.height, data };
}

/** Repeated, not scaled, which would smooth it. */
function tiled(tile: Picture, { width, height }: Size): Picture {
  const pixels = new Uint32Array(new Uint8Array(tile.data).buffer);
  const { buffer } = new Uint32Array(width * height).map(
    (_, at) =>
      pixels[(Math.floor(at / width) % tile.height) * tile.width + ((at % width) % tile.width)],
  );
  return { format: 'RGBA', width, height, data: new Uint8Array(buffer) };
}

function scoreOf(picture: Picture, data: Uint8Array, upsample: 'bilinear' | 'nearest'): Psnr {
  const shown = convert({ ...picture, ...I420, data }, 'RGBA', { upsample, precision: 'exact' });
  return psnrOf(picture.data, shown.data);
}

function scoreRow(picture: Picture, peer: Peer, upsample: 'bilinear' | 'nearest'): Row {
  const libwebp = peer(picture);
  libwebp.run();
  const results = [
    convert(picture, I420).data,
    libwebp.finish(),
    convert(picture, I420, SHARP).data,
  ];
  const [average, theirs, ours] = results.map((data) => scoreOf(picture, data, upsample));
  const text = ({ rgb, luminance }: Psnr): string => `${rgb.toFixed(1)} / ${luminance.toFixed(1)}`;
  return { average: text(average), libwebp: text(theirs), sharp: text(ours) };
}

async function timeRow(picture: Picture, peer: Peer): Promise<Row> {
  const libwebp = peer(picture);
  const converter = createConverter(picture, I420, SHARP);
  converter.input.data.set(picture.data);
  const [theirs, ours] = await race(
    [
      { name: 'libwebp', run: libwebp.run },
      { name: 'sharp', run: () => converter.run() },
    ],
    SCHEDULE,
  );
  const [theirScore, ourScore] = [libwebp.finish(), converter.output.data].map((data) =>
    scoreOf(picture, data, 'bilinear'),
  );
  converter.dispose();
  const ratio = theirs.ms / ours.ms;
  return {
    ms: ours.ms,
    'libwebp ms': theirs.ms,
    '× libwebp': ratio,
    'luminance over libwebp, dB': ourScore.luminance - theirScore.luminance,
  };
}

export async function sharpChromaSuite({
  size,
  pictures = [],
}: Selection & { pictures?: string[] }): Promise<Table[]> {
  const peer = loadSharpYuv();
  if (!peer) return [{ title: 'Sharp chroma', rows: [{ skipped: HOW_TO_GET_LIBWEBP }] }];
  const images = [
    ...Object.entries(OWN_PICTURES),
    ...pictures.map((path) => [basename(path), path] as const),
  ];
  const [bilinear, nearest, times]: Row[][] = [[], [], []];
  for (const [name, image] of images) {
    const picture = await read(image);
    bilinear.push({ picture: name, ...scoreRow(picture, peer, 'bilinear') });
    nearest.push({ picture: name, ...scoreRow(picture, peer, 'nearest') });
    times.push({ picture: name, ...(await timeRow(tiled(picture, size), peer)) });
  }
  return [
    { title: 'Sharp chroma, decoded bilinearly: RGB / luminance PSNR in dB', rows: bilinear },
    {
      title: 'Sharp chroma, decoded by nearest neighbour: RGB / luminance PSNR in dB',
      rows: nearest,
    },
    { title: `Sharp chroma beside libwebp, ${size.width}×${size.height}`, rows: times },
  ];
}
