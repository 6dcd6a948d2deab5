// An image file, or many of them one after another.

import { statedLabels } from '../../features/hdr/srgb.js';
import { formatInfo } from '../../format/formats.js';
import { imageFormat } from '../../format/image-format.js';
import { LumachromaError } from '../../support/errors.js';
import type { Frame } from '../../types/frames.js';
import type { Flags } from '../flags.js';
import type { Reporter } from '../reporter.js';
import type { InputBytes } from './bytes.js';
import type { Clip } from './clip.js';
import { garbageCollector } from './garbage.js';
import { hasSizeOf, PictureReader } from './pictures/reader.js';
import { type EncodedPicture, Splitter } from './pictures/splitter.js';

export interface ImageReading {
  /** Spares the wait for a second picture. */
  wantsOnlyFirst?: boolean;
  /** Set where headers, or the end of a missed picture, may come first. */
  mayStartLate?: boolean;
}

export async function imageClip(
  bytes: InputBytes,
  flags: Flags,
  reporter: Reporter,
  { wantsOnlyFirst, mayStartLate }: ImageReading,
): Promise<Clip> {
  const { label, stats } = bytes;
  const splitter = new Splitter(bytes.whole(), !mayStartLate);
  const reader = new PictureReader(reporter, flags);
  const opening = await reader.next(splitter, label);
  if (!opening)
    throw new LumachromaError('READ_FAILED', `Cannot read ${label}: it has no picture.`);
  const first = await reader.decode(opening, label);

  /** What follows a photo is often its thumbnail or its video, which makes it no stream. */
  const findSecond = async (): Promise<EncodedPicture | undefined> => {
    const picture = await reader.next(splitter, label);
    if (!picture) return undefined;
    const frame = await reader.decode(picture, label).catch(() => undefined);
    if (!frame) return splitter.passedData ? undefined : picture;
    if (hasSizeOf(frame, first)) return picture;
    reporter.warn(
      `${label} has pictures of different sizes (${first.width}x${first.height}, then ${frame.width}x${frame.height}), and only the first is read.`,
    );
    return undefined;
  };
  let second = wantsOnlyFirst ? undefined : findSecond();
  const isStream = (await second) !== undefined;
  // As in a sequence, any picture may have alpha, unless they are JPEG, PGM or PPM.
  const mayGainAlpha = isStream && !/^(\xff|P[1-6])/.test(opening.bytes.toString('latin1', 0, 2));
  const format = mayGainAlpha
    ? imageFormat(formatInfo(first.format).depth > 8, true)
    : first.format;
  const shape = {
    format,
    width: first.width,
    height: first.height,
    colorSpace: statedLabels(first.colorSpace),
  };

  const discard = isStream ? garbageCollector() : undefined;
  let count = 0;
  const next = async (): Promise<EncodedPicture | undefined> => {
    if (count === 1) second ??= findSecond();
    const picture =
      count === 0 ? opening : await (count === 1 ? second : reader.next(splitter, label));
    if (picture) count++;
    discard?.(picture?.bytes.length ?? 0);
    return picture;
  };

  return {
    kind: isStream ? 'sequence' : 'image',
    label,
    shape,
    metadata: {},
    expectedFrames: isStream ? undefined : 1,
    files: [stats],
    async skip(frames) {
      let skipped = 0;
      while (skipped < frames && (await next())) skipped++;
      return skipped;
    },
    async read(into) {
      const picture = await next();
      if (!picture) return undefined;
      const name = `frame ${count - 1} of ${label}`;
      const frame: Frame = picture === opening ? first : await reader.decode(picture, name);
      reader.store(frame, name, shape, into);
      discard?.(frame.data.length);
      return [];
    },
    close: () => bytes.close(),
  };
}
