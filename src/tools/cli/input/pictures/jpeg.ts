import { tagValue } from '../../../containers/tiff.js';
import type { Extent } from './extent.js';
import type { Lookahead } from './lookahead.js';

const [START, END, SCAN, APP1, APP2, APP15] = [0xd8, 0xd9, 0xda, 0xe1, 0xe2, 0xef];
const NUMBER_OF_IMAGES = 0xb001;

/** Stuffed zeros, fill bytes and restart markers have no segment. */
function isBare(code: number): boolean {
  return code < 0xc0 || code === 0xff || (code >= 0xd0 && code <= 0xd7);
}

/** The place of the next marker, or else the place from which to search when there is more. */
function nextMarker(bytes: Buffer, from: number): number {
  let at = bytes.indexOf(0xff, from);
  while (at >= 0 && at + 1 < bytes.length && isBare(bytes[at + 1])) {
    at = bytes.indexOf(0xff, at + 1);
  }
  return at < 0 ? bytes.length : at;
}

/** Cameras list a photo's pictures in a multi-picture index (MPF), or in XMP. */
function picturesListed(code: number, segment: Buffer): number {
  if (code === APP1)
    return segment.toString('latin1').match(/Item:Mime(="|>)image\//g)?.length ?? 0;
  if (code !== APP2 || segment.toString('latin1', 0, 4) !== 'MPF\0') return 0;
  return tagValue(segment.subarray(4), NUMBER_OF_IMAGES);
}

/** Where the next picture starts inside a segment that was cut off. */
async function cutIn(input: Lookahead, at: number, end: number): Promise<number | undefined> {
  const mayHoldThumbnail = input.bytes[at + 1] >= APP1 && input.bytes[at + 1] <= APP15;
  if (mayHoldThumbnail) return undefined;
  const cut = input.bytes.subarray(0, end + 2).indexOf('\xff\xd8\xff', at + 2, 'latin1');
  if (cut < 0 || !(await input.has(cut + 5))) return undefined;
  // A whole quantisation table may hold those bytes, but no zero, and a marker follows it.
  return input.bytes[cut + 4] === 0 || input.bytes[end] !== 0xff ? cut : undefined;
}

export async function jpegExtent(input: Lookahead): Promise<Extent> {
  let attached = 0;
  let isSound = true;
  for (let at = 2; await input.has(at + 2); ) {
    at = nextMarker(input.bytes, at);
    if (at + 2 > input.bytes.length) continue;
    const code = input.bytes[at + 1];
    if (code === END) return { length: at + 2, attached, isSound };
    // This picture was cut off, and must not swallow the next.
    if (code === START) return { length: at, attached, isSound, isCut: true };
    if (!(await input.has(at + 4))) break;
    const end = at + 2 + input.bytes.readUInt16BE(at + 2);
    await input.has(end + 2);
    const cut = await cutIn(input, at, end);
    if (cut) return { length: cut, attached, isSound, isCut: true };
    isSound &&= code === SCAN || (input.bytes[end] === 0xff && !isBare(input.bytes[end + 1]));
    attached = Math.max(attached, picturesListed(code, input.bytes.subarray(at + 4, end)) - 1);
    at = end;
  }
  return { length: Infinity, attached };
}
