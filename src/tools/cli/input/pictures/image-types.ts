// Where an image file ends, by its own structure: its data may hold anything, even another file.

import { boxAt } from '../../../containers/iso.js';
import { chunkAt, FRAMING_BYTES, PNG_SIGNATURE } from '../../../containers/png.js';
import { NETPBM_SIGNATURE } from '../../../netpbm/header.js';
import type { Extent } from './extent.js';
import { gifExtent } from './gif.js';
import { jpegExtent } from './jpeg.js';
import type { Lookahead } from './lookahead.js';
import { netpbmExtent } from './netpbm.js';
import type { ImageKind } from './signatures.js';
import { tiffEnd } from './tiff.js';

async function pngExtent(input: Lookahead): Promise<Extent> {
  let isAnimated = false;
  let at = PNG_SIGNATURE.length;
  while (await input.has(at + FRAMING_BYTES)) {
    const { type, end } = chunkAt(input.bytes, at);
    if (!/^[a-z]{4}$/i.test(type)) break;
    if (type === 'acTL') isAnimated = input.bytes.readUInt32BE(at + 8) > 1;
    if (type === 'IEND') return { length: end, isAnimated };
    at = end;
  }
  return { length: Infinity, reach: at, isAnimated };
}

async function webpExtent({ bytes }: Lookahead): Promise<Extent> {
  return { length: 8 + bytes.readUInt32LE(4), isUnchecked: true };
}

/** AVIF and HEIF have no last box, so one file ends where the next begins. */
async function boxesExtent(input: Lookahead): Promise<Extent> {
  let isAnimated = false;
  let at = 0;
  while (await input.has(at + 16)) {
    if (at > 0 && startsImage(input.text(at, SIGNATURE_BYTES))) return { length: at, isAnimated };
    const { type, size } = boxAt(input.bytes, at);
    isAnimated ||= type === 'moov';
    if (size < 8 || !/^[ -~]{4}$/.test(type)) break;
    at += size;
  }
  return { length: Infinity, reach: at, isAnimated };
}

/** A TIFF may hold data that we know no pointer to, so it is cut only where an image follows. */
async function tiffExtent(input: Lookahead): Promise<Extent> {
  const MOST_PADDING = 16;
  const end = await tiffEnd(input);
  for (let at = end; at < end + MOST_PADDING && (await input.has(at + SIGNATURE_BYTES)); at++) {
    if (startsImage(input.text(at, SIGNATURE_BYTES))) return { length: at };
  }
  return { length: Infinity, reach: end };
}

const TYPES: [
  signature: RegExp,
  kind: ImageKind,
  measure: (input: Lookahead) => Promise<Extent>,
][] = [
  [/^\xff\xd8\xff/, 'jpeg', jpegExtent],
  [/^\x89PNG/, 'png', pngExtent],
  [/^GIF8/, 'gif', gifExtent],
  [/^RIFF.{4}WEBP/s, 'webp', webpExtent],
  [/^(II\*\0|MM\0\*)/, 'tiff', tiffExtent],
  [/^.{4}ftyp(avi|hei|mif)/s, 'boxes', boxesExtent],
  [NETPBM_SIGNATURE, 'netpbm', netpbmExtent],
];

export const SIGNATURE_BYTES = 12;

export function startsImage(start: string): boolean {
  return TYPES.some(([signature]) => signature.test(start));
}

function typeOf(input: Lookahead): (typeof TYPES)[number] | undefined {
  const start = input.text(0, SIGNATURE_BYTES);
  return TYPES.find(([signature]) => signature.test(start));
}

export function kindOf(input: Lookahead): ImageKind | undefined {
  return typeOf(input)?.[1];
}

export async function extentOf(input: Lookahead): Promise<Extent> {
  await input.has(SIGNATURE_BYTES);
  return typeOf(input)?.[2](input) ?? { length: Infinity };
}
