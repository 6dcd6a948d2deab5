// The frames of an animated GIF or WebP, or the pages of a TIFF, as a clip.

import type { Metadata } from 'sharp';
import { loadSharp } from '../../../../entries/sharp/load.js';
import type { Ratio } from '../../../../entries/y4m/types.js';
import { isNetpbm } from '../../../netpbm/header.js';
import type { Flags } from '../../flags.js';
import type { InputBytes } from '../bytes.js';
import { type Clip, firstAsked, indexedFrames, shapeLike } from '../clip.js';
import type { PictureReader } from '../pictures/reader.js';
import type { EncodedPicture } from '../pictures/splitter.js';
import { pageSource } from './sources.js';

export type Pages = Metadata & { pages: number };

/** Undefined for a single picture, and for a file whose fault the decoder will name. */
export async function pagesOf({ bytes }: EncodedPicture): Promise<Pages | undefined> {
  if (isNetpbm(bytes)) return undefined;
  const image = loadSharp()(bytes, { limitInputPixels: false });
  const metadata = await image.metadata().catch(() => undefined);
  return metadata?.pages && metadata.pages > 1 ? { ...metadata, pages: metadata.pages } : undefined;
}

/** The milliseconds for which browsers show each frame. */
function delaysOf({ delay = [] }: Pages): number[] {
  return delay.map((time) => (time > 10 ? time : 100));
}

function meanRate(delays: number[]): Ratio | undefined {
  if (delays.length === 0) return undefined;
  const [frames, time] = [1000 * delays.length, delays.reduce((sum, delay) => sum + delay)];
  let [divisor, rest] = [frames, time];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  return { numerator: frames / divisor, denominator: time / divisor };
}

export async function pagesClip(
  bytes: InputBytes,
  picture: EncodedPicture,
  file: Pages,
  reader: PictureReader,
  flags: Flags,
): Promise<Clip> {
  const { label, stats } = bytes;
  const start = firstAsked(flags, file.pages);
  const end = Math.min(file.pages, (flags.frames?.last ?? Infinity) + 1);
  const run = { page: start, pages: end - start };
  const { hasAlpha, frameAt } = await pageSource(picture.bytes, file, run, (bytes, name, pages) =>
    reader.decode({ bytes }, name, pages),
  );
  const first = await frameAt(start, label);
  const shape = shapeLike(first, hasAlpha);
  const delays = delaysOf(file).slice(start, end);
  if (new Set(delays).size > 1) {
    const message = `The frames of ${label} last for different times. Each is read once, at their mean rate.`;
    reader.once('delays', 'note', message);
  }

  return {
    kind: 'sequence',
    label,
    shape,
    metadata: { frameRate: meanRate(delays) },
    files: [stats],
    ...indexedFrames(file.pages, async (page, into) => {
      const name = `frame ${page} of ${label}`;
      const frame = page === start ? first : await frameAt(page, name);
      reader.store(frame, name, shape, into);
    }),
    close: () => bytes.close(),
  };
}
