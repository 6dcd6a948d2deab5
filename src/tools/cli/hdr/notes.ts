// What is assumed about light, and what the output cannot say of it.

import { isHdr } from '../../../color/transfers.js';
import type { Labels } from '../../../engine/request/mapping.js';
import type { Request } from '../../../engine/request/request.js';
import { labelsToWrite } from '../../../entries/sharp/labels/cicp.js';
import { areAlike } from '../../../entries/sharp/labels/light.js';
import { transferInName } from '../../raw/file-names.js';
import { matrixName } from '../color/sides.js';
import type { ConversionJob } from '../conversion/job.js';
import { labelsOfClip } from './image-labels.js';
import { type Labelling, needsDepth, SRGB, statesLabels } from './labels.js';

const TITLES: Record<string, string> = {
  bt709: 'BT.709',
  bt2020: 'BT.2020',
  smpte431: 'DCI-P3',
  smpte432: 'Display P3',
  'iec61966-2-1': 'sRGB',
  pq: 'PQ',
  hlg: 'HLG',
};

function titleOf(name: string): string {
  return TITLES[name] ?? name;
}

function describeLabels(labels: Labels): string {
  if (areAlike(labels, SRGB)) return 'sRGB';
  return `${titleOf(labels.primaries)} primaries with the ${titleOf(labels.transfer)} transfer`;
}

function readingFlags({ primaries, transfer }: Labels): string {
  return `--in-transfer ${transfer.replace(SRGB.transfer, 'srgb')} --in-primaries ${primaries}`;
}

function noteConversion(
  { clip, flags, reporter }: ConversionJob,
  { source, target }: Request,
  { from, to, intent }: Labelling,
): void {
  const own = labelsOfClip(clip);
  // Only a PNG that was converted by its gAMA or cHRM is labelled sRGB, and that has been noted.
  if (own?.primaries === SRGB.primaries && own.transfer === SRGB.transfer && !intent) return;
  const assumed = [
    !flags.inPrimaries && `${titleOf(from.primaries)} primaries (--in-primaries)`,
    !flags.inTransfer && `the ${titleOf(from.transfer)} transfer (--in-transfer)`,
  ].filter(Boolean);
  if (own) reporter.note(`Reading ${clip.label} as ${describeLabels(from)}.`);
  else if (assumed.length > 0 && clip.kind !== 'pattern')
    reporter.note(`Assuming ${assumed.join(' and ')} for the input.`);
  const keepsAll = target.format.isFloat && !isHdr(to.transfer);
  const mapsHighlights =
    (isHdr(from.transfer) || source.format.isFloat) && !isHdr(to.transfer) && !keepsAll;
  const rollsOff = mapsHighlights && intent === 'perceptual';
  if (flags.intent === 'none') {
    reporter.note('With --intent none, transfer and primaries are labels, and are not converted.');
  } else if (!intent) {
    reporter.note(`Both sides are ${describeLabels(to)}, so the colours are left alone.`);
  } else if (rollsOff) {
    reporter.note(
      `Mapping to ${describeLabels(to)}: perceptual (--intent), from a peak of ${flags.peak ?? 1000} cd/m2 (--peak).`,
    );
  } else {
    reporter.note(
      `Converting to ${describeLabels(to)}${keepsAll ? '' : '; what does not fit is clipped'}.`,
    );
  }
  if (flags.peak !== undefined && !rollsOff) {
    reporter.warn('--peak has no effect: only a perceptual mapping from HDR to SDR uses it.');
  }
}

function reportLostLabels(
  job: ConversionJob,
  { target }: Request,
  { to, isUnasked }: Labelling,
): void {
  const { destination, flags, reporter } = job;
  const { isRgb } = target.format;
  if ((isRgb || destination.image || isUnasked) && areAlike(to, SRGB)) return;
  if (destination.image) {
    const isMistaken = !flags.inTransfer && !labelsOfClip(job.clip) && isHdr(flags.transfer);
    const hint = isMistaken ? ' --transfer describes the output, and --in-transfer the input.' : '';
    if (destination.image.holdsLabels && labelsToWrite(to)) {
      reporter.note(
        `${destination.label} states ${describeLabels(to)} in a cICP chunk, which older viewers ignore.${hint}`,
      );
      return;
    }
    reporter.warn(
      `${destination.label} holds ${describeLabels(to)}, but has no label to say so, and viewers will show it as sRGB. Read it back with ${readingFlags(to)}.${hint}`,
    );
    return;
  }
  const matrix = isRgb ? undefined : matrixName(target.colorSpace).replace('-ncl', '');
  reporter.note(
    `${destination.isY4m ? 'Y4M' : 'A raw file'} cannot state primaries or transfer. Read it back with ${readingFlags(to)}${matrix ? ` --in-matrix ${matrix}` : ''}.`,
  );
}

/** A name may only tell where a file came from, so light is never converted by it. */
export function warnOfNamedTransfer(
  input: string,
  { clip, destination, flags, reporter }: ConversionJob,
): void {
  const [from, to] = [
    clip.kind === 'raw' || clip.kind === 'y4m' ? input : '',
    destination.path,
  ].map(transferInName);
  const keepsSignal = from === to || !(destination.image || statesLabels(flags));
  if (from && !flags.inTransfer && !keepsSignal) {
    reporter.warn(
      `The name ${clip.label} says ${titleOf(from)}, but it is read as SDR, which makes HDR look washed out. To convert its colours, give --in-transfer ${from}.`,
    );
  }
  if (
    to &&
    to !== (from ?? labelsOfClip(clip)?.transfer) &&
    !flags.transfer &&
    flags.intent !== 'none'
  ) {
    reporter.warn(
      `The name ${destination.label} says ${titleOf(to)}, but the colours are not converted to that. To do so, give --transfer ${to}.`,
    );
  }
}

export function reportLabelling(job: ConversionJob, request: Request, labelling: Labelling): void {
  noteConversion(job, request, labelling);
  const { name, depth } = request.target.format;
  if (labelling.intent && depth <= 8 && needsDepth(labelling.to.transfer)) {
    job.reporter.warn(
      `${name} has too few bits for the ${titleOf(labelling.to.transfer)} transfer, so gradients will show bands. Write 10 bits or more.`,
    );
  }
  reportLostLabels(job, request, labelling);
}
