// A look at what follows the last frame that a run takes.

import { invalid } from '../../../entries/y4m/parse.js';
import type { Clip } from '../input/clip.js';
import { unlessSilent } from '../input/silence.js';
import type { Reporter } from '../reporter.js';

/** A header with the wrong size or format shows only where its frame should end. */
export async function checkLastFrame(
  clip: Clip,
  index: number,
  wasAskedFor: boolean,
  reporter: Reporter,
): Promise<void> {
  if (!clip.isAligned || (await unlessSilent(clip.files, clip.isAligned())) !== false) return;
  const doubt = `No FRAME line follows frame ${index}, so its picture may be wrong: the stream is damaged, or its header has the wrong size or format.`;
  if (!wasAskedFor) throw invalid(`${doubt} To take it anyway, give --frames ${index}.`);
  reporter.warn(doubt);
}

/** Says so if an image holds only the first of several frames. */
export async function noteUnwritten(clip: Clip, index: number, reporter: Reporter): Promise<void> {
  // A damaged later frame does not spoil the one that was wanted, but raw frames that don't fit may.
  const onDamage = ({ message }: Error): boolean => {
    if (clip.kind === 'raw') reporter.warn(`The picture may be wrong. ${message}`);
    return clip.kind !== 'raw';
  };
  const hasMore = await unlessSilent(clip.files, clip.skip(1).then(Boolean, onDamage));
  if (hasMore === false) return;
  reporter.note(
    `One image holds one frame, so only the first (frame ${index}) is written. For ${hasMore ? 'all of them' : 'any that follow'}, name the output like frame-%04d.png.`,
  );
}
