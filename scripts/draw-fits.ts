// Draws docs/fits.png. Run after a build: npx tsx scripts/draw-fits.ts

import sharp, { type OverlayOptions } from 'sharp';
import { readImage, toSharp } from '../src/entries/sharp/index.js';
import { FITS } from '../src/types/options.js';
import { caption, svg } from './svg.js';

const [BOX, GAP, LABEL] = [120, 16, 24];
const [WIDTH, HEIGHT] = [2 * BOX, BOX];

const pattern = svg(
  WIDTH,
  HEIGHT,
  `<rect width="240" height="120" fill="#cfe6f7"/>
   <rect y="96" width="240" height="24" fill="#5b9a5b"/>
   <rect x="12" y="60" width="36" height="36" fill="#c8443c"/>
   <path d="M188 96h44l-22-44z" fill="#3558a8"/>
   <circle cx="120" cy="52" r="34" fill="#f2b632"/>`,
);

const leftOf = (index: number): number => WIDTH + 2 * GAP + index * (BOX + GAP);
const label = (text: string, centre: number): string =>
  caption(text, centre, GAP + BOX + LABEL - 4);

const frame = await readImage(pattern, 'I420');
const layers: OverlayOptions[] = [{ input: pattern, left: GAP, top: GAP }];
let sheet = `<rect width="100%" height="100%" fill="white"/>${label('source', GAP + WIDTH / 2)}`;
for (const [index, fit] of FITS.entries()) {
  const input = await toSharp(frame, { fit, width: BOX, height: BOX }).png().toBuffer();
  const left = leftOf(index);
  layers.push({ input, left, top: GAP });
  sheet += `<rect x="${left - 1.5}" y="${GAP - 1.5}" width="${BOX + 3}" height="${BOX + 3}" fill="none" stroke="#888" stroke-dasharray="3"/>`;
  sheet += label(fit, left + BOX / 2);
}
await sharp(svg(leftOf(FITS.length), BOX + LABEL + 1.5 * GAP, sheet))
  .composite(layers)
  .png({ palette: true })
  .toFile('docs/fits.png');
