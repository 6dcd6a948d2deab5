// A picture that was cut off claims the start of those that follow. This finds them.

import type { Extent } from './extent.js';
import { extentOf, kindOf, SIGNATURE_BYTES, startsImage } from './image-types.js';
import type { Lookahead } from './lookahead.js';
import { IMAGE_KINDS, type ImageKind, placesOf, SIGNATURES, signatureOf } from './signatures.js';

const ANY_PICTURE = signatureOf(IMAGE_KINDS);
const PADDING = [0x00, 0x0a, 0x0d, 0xff];
const MULTIPART_BOUNDARY = /^--[ -~]*(\r?\n|$)/;

/** A whole picture may hold a thumbnail, which is a JPEG, and EXIF data, which is a TIFF. */
function isEmbeddable(kind: ImageKind | undefined): boolean {
  return kind === 'jpeg' || kind === 'tiff';
}

function reachOf({ length, reach = length }: Extent): number {
  return reach;
}

/** Whether only padding lies between `at` and a picture, a multipart boundary or the input's end. */
export async function isBetweenPictures(input: Lookahead, at: number): Promise<boolean> {
  if (!(await input.has(at))) return false;
  for (; await input.has(at + 1); at++) {
    await input.has(at + SIGNATURE_BYTES);
    const text = input.text(at, SIGNATURE_BYTES);
    if (startsImage(text) || MULTIPART_BOUNDARY.test(text)) return true;
    if (!PADDING.includes(input.bytes[at])) return false;
  }
  return true;
}

/** The first picture before `end` that is no part of the damaged one at the input's start. */
export async function pictureInside(input: Lookahead, end: number): Promise<number | undefined> {
  for await (const at of placesOf(ANY_PICTURE, input, end)) {
    const rest = input.from(at);
    const extent = await extentOf(rest);
    if (!isEmbeddable(kindOf(rest))) return at;
    const reach = at + reachOf(extent);
    if (extent.isCut || reach === Infinity) continue;
    if (kindOf(rest) === kindOf(input) && reach > end) return at;
    if (await isBetweenPictures(input, reach)) return at;
  }
  return undefined;
}

/**
 * The length of the picture at the input's start. Most kinds decode even with another's bytes for
 * an end, so the sign of a cut is a picture of the same kind that starts inside and lasts as long.
 */
export async function ownLength(input: Lookahead, extent: Extent): Promise<number> {
  const [kind, reach] = [kindOf(input), reachOf(extent)];
  if (!kind || extent.isSound || reach === Infinity) return extent.length;
  await input.has(reach);
  for await (const at of placesOf(SIGNATURES[kind], input, extent.length)) {
    const end = at + reachOf(await extentOf(input.from(at)));
    if (at > reach) {
      if (end < Infinity && (await isBetweenPictures(input, end))) return at;
    } else if (end < Infinity && (end > reach || (end === reach && kind !== 'tiff'))) {
      return (await pictureInside(input, at)) ?? at;
    }
  }
  return extent.length;
}
