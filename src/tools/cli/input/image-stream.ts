// An image file, or many of them one after another.

import { LumachromaError } from '../../../support/errors.js';
import type { Flags } from '../flags.js';
import { Garbage } from '../garbage.js';
import { createQueue } from '../ordering.js';
import type { Reporter } from '../reporter.js';
import type { InputBytes } from './bytes.js';
import { type Clip, shapeLike } from './clip.js';
import { pagesClip, pagesOf } from './pages/clip.js';
import { DamageFilter, isDamage, type Picture, withSkipAdvice } from './pictures/damage.js';
import { hasSizeOf, PictureReader } from './pictures/reader.js';
import type { PictureFrame } from './pictures/shrinking.js';
import { Splitter } from './pictures/splitter.js';
import { unlessSilent } from './silence.js';

export interface ImageReading {
  /** Spares the wait for a second picture. */
  wantsOnlyFirst?: boolean;
  /** Whether the output has room for only one frame. Undefined where there is no output. */
  writesOne?: boolean;
  /** Set where headers, or the end of a missed picture, may come first. */
  mayStartLate?: boolean;
  /** The error for an animation whose frames sharp cannot give. */
  refuseAnimation(problem: string): Error;
}

type NamedPicture = Picture & { name: string };

export async function imageClip(
  bytes: InputBytes,
  flags: Flags,
  reporter: Reporter,
  { wantsOnlyFirst, writesOne, mayStartLate, refuseAnimation }: ImageReading,
): Promise<Clip> {
  const { label, stats } = bytes;
  const splitter = new Splitter(bytes.whole(), !mayStartLate);
  const reader = new PictureReader(reporter, flags);
  const filter = flags.skipDamaged ? new DamageFilter(reader) : undefined;
  const take = (): Promise<Picture | undefined> => (filter ?? reader).next(splitter, label);
  const decode = async (picture: Picture, name = label): Promise<PictureFrame> =>
    picture.frame ?? reader.decode(picture, name);

  const opening = await take();
  if (!opening) {
    const what = filter ? 'undamaged picture' : 'picture';
    throw new LumachromaError('READ_FAILED', `Cannot read ${label}: it has no ${what}.`);
  }
  if (opening.isAnimated && flags.frames?.last) {
    throw refuseAnimation(`Of an animated PNG or AVIF such as ${label}, sharp reads one picture.`);
  }
  const file = await pagesOf(opening);
  // A cut may leave one page of many, and the file then runs to the input's end.
  if (flags.frames && (file || splitter.isSpent)) {
    await reader.checkWhole(opening.bytes, label, flags.frames.last);
  }
  if (file && flags.frames) {
    if (!wantsOnlyFirst && (await reader.next(splitter, label))) {
      reporter.warn(`${label} holds several files, and only the frames of the first are read.`);
    }
    return pagesClip(bytes, opening, file, reader, flags);
  }
  if (file) {
    const naming = writesOne ? ' and name the output like frame-%04d.png' : '';
    const message = `${label} has ${file.pages} pictures, and only the first is read. To convert them all, give --frames 0-${naming}.`;
    reader.once('pages', 'note', message);
  }
  const first = await decode(opening).catch(async (error) => {
    if (!isDamage(error)) throw error;
    await splitter.resynchronise();
    throw (await splitter.next()) ? withSkipAdvice(error) : error;
  });

  /** What follows a photo is often its thumbnail or its video, which makes it no stream. */
  const findSecond = async (): Promise<Picture | undefined> => {
    const picture = await take();
    if (!picture) return undefined;
    const frame = await decode(picture).catch(() => undefined);
    if (!frame) return splitter.passedData && !mayStartLate ? undefined : picture;
    if (hasSizeOf(frame, first)) return { ...picture, frame };
    reporter.warn(
      `${label} has pictures of different sizes (${first.width}x${first.height}, then ${frame.width}x${frame.height}), and only the first is read.`,
    );
    return undefined;
  };
  let second = wantsOnlyFirst ? undefined : findSecond();
  // As in a sequence, any picture may have alpha, unless they are JPEG, PGM or PPM.
  const mayGainAlpha = !/^(\xff|P[1-6])/.test(opening.bytes.toString('latin1', 0, 2));
  const withAlpha = shapeLike(first, true);
  const streamFormat = mayGainAlpha ? withAlpha.format : first.format;
  const hasSecond = Promise.resolve(second).then(Boolean);
  // The first frame of a live stream waits for the second only if its format depends on that.
  const mayGoAhead = writesOne === false && streamFormat === first.format;
  const isStream = (await (mayGoAhead ? unlessSilent([stats], hasSecond) : hasSecond)) ?? true;
  const shape = { ...withAlpha, format: isStream ? streamFormat : first.format };

  const garbage = isStream ? new Garbage() : undefined;
  let count = 0;
  const inOrder = createQueue();
  const next = (): Promise<NamedPicture | undefined> =>
    inOrder(async () => {
      if (count === 1) second ??= findSecond();
      const picture =
        count === 0 ? { ...opening, frame: first } : await (count === 1 ? second : take());
      if (!picture) return undefined;
      garbage?.add(picture.bytes.length);
      return { ...picture, name: `frame ${count++} of ${label}` };
    });

  return {
    kind: isStream ? 'sequence' : 'image',
    label,
    shape,
    reduction: first.reduction,
    reservesAlpha: shape.format !== first.format,
    metadata: {},
    expectedFrames: isStream ? undefined : 1,
    files: [stats],
    warnings: filter?.warnings,
    skipsDamaged: filter !== undefined,
    readsOverlap: isStream,
    async skip(frames) {
      let skipped = 0;
      while (skipped < frames && (await next())) skipped++;
      return skipped;
    },
    async read(into) {
      const picture = await next();
      if (!picture) return undefined;
      const { name } = picture;
      const frame = await decode(picture, name).catch((error) =>
        Promise.reject(withSkipAdvice(error)),
      );
      reader.store(frame, name, shape, into, first.reduction);
      garbage?.discard(frame.data);
      return [];
    },
    close: () => bytes.close(),
  };
}
