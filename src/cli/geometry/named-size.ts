// Holds the output to the size in its name.

import { type Size, sizeInName, sizeText } from '../../raw/file-names.js';
import { UsageError } from '../errors.js';
import type { Transfer } from '../transfer.js';

/** "720p" is a fair name for 960x720, 1280x536 and 720x1280 too. */
function fillsBox({ width, height }: Size, box: Size): boolean {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  return short === box.height || (long === box.width && short < box.height);
}

/** Raw frames are read back by their name. A file with a header is only mislabelled. */
export function checkNamedSize({ clip, destination, flags, reporter }: Transfer, size: Size): void {
  const { path, label, image, isY4m } = destination;
  const named = sizeInName(path);
  if (!named || sizeText(named) === sizeText(size)) return;
  const remedy =
    clip.kind === 'pattern'
      ? 'leave out --size'
      : `give --resize ${sizeText(named)} with --fit ${flags.fit && flags.fit !== 'inside' ? flags.fit : 'cover, contain or fill'}`;
  const message = `The name ${label} says ${sizeText(named)}, but the frames are ${sizeText(size)}. Put ${sizeText(size)} in the name, or ${remedy}.`;
  if (!image && !isY4m) throw new UsageError(message);
  if (path.includes(sizeText(named)) || !fillsBox(size, named)) reporter.warn(message);
}
