// The labelling of a run, where the input may be an image that states its own light.

import { asShown, statedLabels } from '../../../engine/request/srgb.js';
import { type ImageLabels, isConvertible } from '../../../entries/sharp/labels/cicp.js';
import { checkConvertible } from '../../../entries/sharp/labels/light.js';
import { formatInfo, type PixelFormat } from '../../../format/formats.js';
import type { ConversionJob } from '../conversion/job.js';
import type { Clip } from '../input/clip.js';
import { checkHdrFlags, type Labelling, labellingOf, SRGB, statesLabels } from './labels.js';

const WAY_OUT =
  'Give --in-primaries and --in-transfer to read it as something else, or --intent none to keep its codes.';

export function labelsOfClip({ shape }: Clip): ImageLabels | undefined {
  const { primaries, transfer } = statedLabels(shape.colorSpace ?? {});
  return primaries && transfer ? { primaries, transfer } : undefined;
}

/** What the file states stands in for the `--in-` flags that are not given. */
export function labellingOfJob(
  { clip, destination: { image }, flags }: ConversionJob,
  output: PixelFormat,
): Labelling | undefined {
  const { isRgb, depth } = formatInfo(output);
  const [fromRgb, toRgb] = [formatInfo(clip.shape.format).isRgb, isRgb || image !== undefined];
  const { isFloat } = formatInfo(clip.shape.format);
  const file = labelsOfClip(clip);
  const labels = file && {
    primaries: flags.inPrimaries ?? file.primaries,
    transfer: flags.inTransfer ?? file.transfer,
  };
  if (!labels || (flags.intent === 'none' && !isConvertible(labels))) {
    checkHdrFlags(flags);
    const labelling = labellingOf(flags, fromRgb, toRgb);
    // Floats have highlights to roll off even between the same labels.
    const rollsOff = isFloat && (flags.intent ? flags.intent === 'perceptual' : flags.peak);
    return labelling && rollsOff
      ? { ...labelling, intent: labelling.intent ?? 'perceptual' }
      : labelling;
  }
  const from = checkConvertible(labels, clip.label, WAY_OUT);
  const filled = { ...flags, inPrimaries: from.primaries, inTransfer: from.transfer };
  checkHdrFlags(filled);
  if (statesLabels(flags) || flags.intent) return labellingOf(filled, fromRgb, toRgb);
  const keepsCodes = depth > 8 && (!image || image.holdsLabels) && flags.peak === undefined;
  if (keepsCodes) return { from, to: from, intent: undefined };
  return { from: asShown(from), to: SRGB, intent: 'perceptual', isUnasked: true };
}
