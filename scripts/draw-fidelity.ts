// Draws docs/fidelity.png. Run after a build: npx tsx scripts/draw-fidelity.ts

import sharp, { type OverlayOptions } from 'sharp';
import { readImage, toSharp } from '../src/entries/sharp/index.js';
import { type ConvertOptions, convert, type Frame, type PixelFormat } from '../src/index.js';
import { caption, svg } from './svg.js';

const [WIDTH, HEIGHT, ZOOM] = [88, 40, 3];
const [GAP, LABEL] = [12, 26];

const text = svg(
  WIDTH,
  HEIGHT,
  `<rect width="100%" height="100%" fill="#202020"/>
   <rect y="20" width="100%" height="20" fill="#1030c0"/>
   <g font-family="monospace" font-size="11">
     <text x="4" y="14" fill="#ff3030">throw error;</text>
     <text x="4" y="34" fill="#ff6020">Red on blue</text>
   </g>`,
);
const sky = svg(
  WIDTH,
  HEIGHT,
  `<linearGradient id="sky"><stop stop-color="#28385c"/><stop offset="1" stop-color="#4a5670"/></linearGradient>
   <rect width="100%" height="100%" fill="url(#sky)"/>`,
);

function through(source: Frame, format: PixelFormat, options: ConvertOptions): Frame {
  return convert(convert(source, format, options), 'RGB', { upsample: 'bilinear' });
}

const [letters, gradient] = await Promise.all([text, sky].map((image) => readImage(image, 'RGB')));
const tiles: [string, Frame][] = [
  ['source', letters],
  ['I420', through(letters, 'I420', {})],
  ["I420, downsample: 'sharp'", through(letters, 'I420', { downsample: 'sharp' })],
  ['source', gradient],
  ['RGB565', through(gradient, 'RGB565', {})],
  ["RGB565, dither: 'ordered'", through(gradient, 'RGB565', { dither: 'ordered' })],
];

const [width, height] = [ZOOM * WIDTH, ZOOM * HEIGHT];
const layers: OverlayOptions[] = [];
let sheet = '<rect width="100%" height="100%" fill="white"/>';
for (const [index, [name, frame]] of tiles.entries()) {
  const left = GAP + (index % 3) * (width + GAP);
  const top = GAP + Math.floor(index / 3) * (height + LABEL + GAP);
  const input = await toSharp(frame, { fit: 'fill', filter: 'nearest', width, height })
    .png()
    .toBuffer();
  layers.push({ input, left, top });
  sheet += caption(name, left + width / 2, top + height + LABEL - 6);
}
await sharp(svg(GAP + 3 * (width + GAP), GAP + 2 * (height + LABEL + GAP / 2), sheet))
  .composite(layers)
  .png({ compressionLevel: 9 })
  .toFile('docs/fidelity.png');
