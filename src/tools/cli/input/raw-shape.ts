// What the flags and the name of a raw input say that it holds.

import { formatInfo } from '../../../format/formats.js';
import type { ColorSpaceInit } from '../../../types/frames.js';
import {
  colorsInName,
  extensionOf,
  formatInName,
  formatProblemInName,
  type NamedColors,
  paddingInName,
  sizeInName,
  sizeText,
} from '../../raw/file-names.js';
import type { RawShape } from '../../raw/layout.js';
import { termsOf } from '../../raw/name-terms.js';
import { doubtedSubsampling } from '../../raw/stated-format.js';
import { framesThatFit } from '../../raw/whole-frames.js';
import { fileLengthAdvice, guessAdvice } from '../advice/file-length.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import type { Reporter } from '../reporter.js';
import type { InputBytes } from './bytes.js';

/** What the name says of YCbCr input, where no flag for the input says otherwise. */
function namedColors(path: string, flags: Flags): Omit<NamedColors, 'problems'> {
  const { matrix, fullRange, problems } = colorsInName(path);
  if (problems.matrix && !(flags.inMatrix ?? flags.matrix))
    throw new UsageError(`${problems.matrix} Give --in-matrix.`);
  if (problems.range && !(flags.inRange ?? flags.range))
    throw new UsageError(`${problems.range} Give --in-range.`);
  return {
    matrix: flags.inMatrix ? undefined : matrix,
    fullRange: flags.inRange || flags.from?.fullRange ? undefined : fullRange,
  };
}

/** Tools that strip a dump's padding often keep its name. */
function withNamedPadding(
  shape: RawShape,
  path: string,
  { size, label }: InputBytes,
  reporter: Reporter,
): RawShape {
  const named = paddingInName(path, shape);
  const { stride = named.stride, storedHeight = named.storedHeight } = shape;
  const padded = { ...shape, stride, storedHeight };
  if (!size || framesThatFit(size, padded) || !framesThatFit(size, shape)) return padded;
  reporter.warn(`${label} is read without the padding in its name, which its length rules out.`);
  return shape;
}

export function rawShapeOf(
  path: string,
  bytes: InputBytes,
  flags: Flags,
  reporter: Reporter,
): { shape: RawShape; colorSpace: ColorSpaceInit } {
  const named = flags.from ?? formatInName(path);
  const size = flags.size ?? sizeInName(path);
  const problem = named ? undefined : formatProblemInName(path);
  if (problem) throw new UsageError(`${problem} Give --from <format>.`);
  const { stride, storedHeight, offset, frameBytes } = flags;
  const padding = { stride, storedHeight, offset, frameBytes };
  if (!named || !size) {
    const missing = [!named && '--from <format>', !size && '--size <WxH>'].filter(Boolean);
    const sentences = [
      `Found no Y4M or image header in ${bytes.label}. To read it as raw frames, add ${missing.join(' and ')}.`,
      named && bytes.size && fileLengthAdvice(bytes.size, { format: named.format, ...padding }),
      bytes.size && guessAdvice(path, offset),
    ];
    throw new UsageError(sentences.filter(Boolean).join(' '));
  }
  const { matrix, fullRange } = formatInfo(named.format).isRgb ? {} : namedColors(path, flags);
  const flagged = { format: named.format, ...size, ...padding };
  const shape = withNamedPadding(flagged, path, bytes, reporter);
  const assumed = [
    !flags.from && named.format,
    !flags.size && sizeText(size),
    !stride && shape.stride && `stride ${shape.stride}`,
    !storedHeight && shape.storedHeight && `stored height ${shape.storedHeight}`,
    !flags.matrix && matrix?.replace('bt', 'BT.'),
    !flags.range && fullRange !== undefined && `${fullRange ? 'full' : 'limited'} range`,
  ].filter(Boolean);
  if (assumed.length > 0) {
    reporter.note(`Assuming ${assumed.join(' ')} for ${bytes.label}, from its name.`);
  }
  const doubted = !flags.from && extensionOf(path) === '.yuv' && doubtedSubsampling(termsOf(path));
  if (doubted) {
    reporter.warn(
      `The ${doubted} in ${bytes.label} is taken for a frame's number. If it is the subsampling, give --from I${doubted}.`,
    );
  }
  return {
    shape,
    colorSpace: { matrix, fullRange: fullRange ?? named.fullRange },
  };
}
