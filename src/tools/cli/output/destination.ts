// What an output's name and flags ask for.

import { imageTypeOf } from '../../../entries/sharp/encode.js';
import { Y4M_FORMATS, y4mFormatOf } from '../../../entries/y4m/tags.js';
import { formatInfo, type PixelFormat } from '../../../format/formats.js';
import { quote } from '../../files/file-errors.js';
import {
  colorsInName,
  extensionOf,
  formatInName,
  formatProblemInName,
  type NamedColors,
} from '../../raw/file-names.js';
import type { NamedFormat } from '../../raw/format-names.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { deepened, needsDepth } from '../hdr/labels.js';
import {
  formatForFile,
  IMAGE_FILE_EXTENSIONS,
  type ImageFile,
  imageFileOf,
} from '../paths/image-files.js';
import { type Sequence, sequenceOf } from '../paths/sequence.js';
import type { Reporter } from '../reporter.js';

export interface Destination {
  path: string;
  label: string;
  isY4m: boolean;
  image: ImageFile | undefined;
  /** Set where each frame gets a file of its own. */
  sequence: Sequence | undefined;
  /** Undefined where the format follows from the input. */
  format: NamedFormat | undefined;
  /** What only its name says of YCbCr. */
  named: Omit<NamedColors, 'problems'>;
}

function checkY4mHolds(format: PixelFormat): void {
  if (Y4M_FORMATS.includes(format)) return;
  const twin = y4mFormatOf(formatInfo(format));
  const advice = twin ? `${twin} has the same samples.` : `It holds ${Y4M_FORMATS.join(', ')}.`;
  throw new UsageError(`Y4M cannot hold ${format}. ${advice}`);
}

function checkImageHolds(format: PixelFormat, { formats }: ImageFile, label: string): void {
  if (formats.includes(format)) return;
  throw new UsageError(
    `An image such as ${label} cannot hold ${format}. Leave out --to, or use one of ${formats.join(', ')}.`,
  );
}

function rawFormat(path: string, label: string): NamedFormat {
  const named = formatInName(path);
  if (named) return named;
  const problem = formatProblemInName(path);
  if (problem) throw new UsageError(`${problem} Give --to <format>.`);
  const other =
    path === '-' ? '--y4m' : `end its name in .y4m, ${IMAGE_FILE_EXTENSIONS.join(', ')}`;
  throw new UsageError(`Say what to write to ${label}: --to <format> for raw frames, or ${other}.`);
}

/** Frames are read back by their name, so they get the matrix and range that it states. */
function namedColors(path: string, isY4m: boolean, flags: Flags): Destination['named'] {
  const { matrix, fullRange, problems } = colorsInName(path);
  // A Y4M header states its own range.
  if (isY4m) return { matrix: flags.matrix ? undefined : matrix };
  if (problems.matrix && !flags.matrix) throw new UsageError(`${problems.matrix} Give --matrix.`);
  if (problems.range && !flags.range) throw new UsageError(`${problems.range} Give --range.`);
  return {
    matrix: flags.matrix ? undefined : matrix,
    fullRange: flags.range || flags.to?.fullRange ? undefined : fullRange,
  };
}

export function checkQuality(path: string, { quality }: Flags): void {
  if (quality === undefined || imageTypeOf(path)?.takesQuality) return;
  throw new UsageError('Only JPEG, WebP and AVIF output has a quality. Leave out --quality.');
}

export function destinationOf(path: string, flags: Flags): Destination {
  const label = path === '-' ? 'standard output' : quote(path);
  if (path === '-' && process.stdout.isTTY) {
    throw new UsageError('Standard output is a terminal. Pipe it into a program, or name a file.');
  }
  checkQuality(path, flags);
  const image = imageFileOf(path, flags.quality);
  if (image && flags.y4m) throw new UsageError(`${label} names an image. Leave out --y4m.`);
  const isY4m = flags.y4m === true || extensionOf(path) === '.y4m';
  if (flags.to && isY4m) checkY4mHolds(flags.to.format);
  if (flags.to && image) checkImageHolds(flags.to.format, image, label);
  const format = isY4m || image ? flags.to : (flags.to ?? rawFormat(path, label));
  const isRgb = image || (format && formatInfo(format.format).isRgb);
  const named = isRgb ? {} : namedColors(path, isY4m, flags);
  return { path, label, isY4m, image, sequence: sequenceOf(path), format, named };
}

/** The format to write, given the input's. `addsAlpha` is set where bars are translucent. */
export function outputFormat(
  { format, image, label, named }: Destination,
  source: PixelFormat,
  flags: Flags,
  reporter: Reporter,
  addsAlpha: boolean,
): NamedFormat {
  const info = formatInfo(source);
  if (image) {
    const kept = formatForFile(image, {
      isGrey: info.colors.length === 1 && !addsAlpha,
      isDeep: info.depth > 8 || needsDepth(flags.transfer),
      hasAlpha: !flags.flatten && (info.alpha !== undefined || addsAlpha),
    });
    const chosen = format?.format ?? kept;
    return formatInfo(chosen).isRgb ? { format: chosen } : { format: chosen, fullRange: true };
  }
  const fullRange = named.fullRange ?? (flags.to || flags.range ? undefined : format?.fullRange);
  const assumed = [
    !flags.to && format?.format,
    named.matrix?.replace('bt', 'BT.'),
    fullRange !== undefined && `${fullRange ? 'full' : 'limited'} range`,
  ].filter(Boolean);
  if (assumed.length > 0)
    reporter.note(`Assuming ${assumed.join(', ')} for ${label}, from its name.`);
  if (format) return format;
  const opaque = y4mFormatOf({ ...info, alpha: undefined });
  const kept = flags.flatten ? opaque : (y4mFormatOf(info) ?? opaque);
  const chosen = deepened(kept ?? 'I420', flags);
  if (chosen !== kept) reporter.note(`Assuming ${chosen} for ${label}; --to picks another format.`);
  return { format: chosen };
}
