// Holds the output to what its name states.

import type { Side } from '../../../engine/request/side.js';
import { DEFAULT_FRAME_RATE } from '../../../entries/y4m/lines.js';
import { Y4M_FORMATS } from '../../../entries/y4m/tags.js';
import {
  colorsInName,
  formatInName,
  paddingInName,
  rateInName,
  type Size,
  sizeInName,
  sizeText,
} from '../../raw/file-names.js';
import { isAboutFormat, termsOf } from '../../raw/name-terms.js';
import type { ConversionJob } from '../conversion/job.js';
import { UsageError } from '../errors.js';

/** "720p" is a fair name for 960x720, 1280x536 and 720x1280 too. */
function fillsBox({ width, height }: Size, box: Size): boolean {
  const [long, short] = [Math.max(width, height), Math.min(width, height)];
  return short === box.height || (long === box.width && short < box.height);
}

/** Raw frames are read back by their name. A file with a header is only mislabelled. */
function checkSize({ clip, destination, flags, reporter }: ConversionJob, size: Size): void {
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

/** A Y4M header is believed before the name, which may only be the input's with a new ending. */
function warnOfY4mName({ clip, destination, flags, reporter }: ConversionJob, target: Side): void {
  const { path, label } = destination;
  const warn = (said: string, fact: string, flag: string): void =>
    reporter.warn(
      `The name ${label} says ${said}, but the file is ${fact}. Rename it, or give ${flag}.`,
    );
  const asRaw = path.replace(/\.y4m$/i, '.yuv');
  const named = formatInName(asRaw);
  if (termsOf(path).some(isAboutFormat) && !flags.to && named?.format !== target.format.name) {
    if (named && Y4M_FORMATS.includes(named.format))
      warn(named.format, target.format.name, `--to ${named.format}`);
    else reporter.warn(`${label} holds ${target.format.name}, whatever its name says.`);
  }
  const { fullRange } = colorsInName(path);
  if (!flags.range && fullRange !== undefined && fullRange !== target.colorSpace.fullRange) {
    const [said, fact] = fullRange ? ['full', 'limited'] : ['limited', 'full'];
    warn(`${said} range`, `${fact} range`, `--range ${said}`);
  }
  const { frameRate } = clip.metadata;
  const rate = frameRate ? frameRate.numerator / frameRate.denominator : DEFAULT_FRAME_RATE;
  const namedRate = rateInName(path);
  if (!flags.fps && namedRate && Math.round(namedRate) !== Math.round(rate)) {
    warn(`${namedRate} frames a second`, `at ${Number(rate.toFixed(3))}`, `--fps ${namedRate}`);
  }
}

function warnOfNamedPadding({ destination, reporter }: ConversionJob, target: Side): void {
  const named = paddingInName(destination.path, { ...target, format: target.format.name });
  if (!named.stride && !named.storedHeight) return;
  reporter.warn(`The name ${destination.label} states padding, but frames are written with none.`);
}

export function checkNamedSize(job: ConversionJob, target: Side): void {
  checkSize(job, target);
  if (!job.destination.isY4m && !job.destination.image) warnOfNamedPadding(job, target);
  if (job.destination.isY4m) warnOfY4mName(job, target);
}
