// From the light of a decoded image to that of `readImage`'s target.

import { targetLabels } from '../../../engine/request/mapping.js';
import {
  hasIntent,
  isGamma,
  relabelled,
  SRGB,
  type StatedLabels,
} from '../../../engine/request/srgb.js';
import type { FormatInfo } from '../../../format/formats.js';
import { imageFormat } from '../../../format/image-format.js';
import type { Frame } from '../../../types/frames.js';
import type { ConvertOptions } from '../../../types/options.js';
import type { Decoded } from '../decode.js';
import { primariesOfProfile } from '../display-profile.js';
import { convertInSlices } from '../pacing/convert.js';
import type { ImageLabels } from './cicp.js';
import { wideGamutOf } from './gamut.js';
import { checkConvertible, labelsUnasked } from './light.js';

type LightOptions = Pick<ConvertOptions, 'intent' | 'peak' | 'precision'>;

const WAY_OUT = 'To read its codes as they are, give intent: "none".';

/** In 16 bits, so that the target's rounding is the only one that shows. */
function mapped(
  frame: Frame,
  from: ImageLabels,
  to: ImageLabels,
  { intent, peak }: LightOptions,
): Promise<Frame> {
  const format = imageFormat(true, frame.format.startsWith('RGBA'));
  const options = { intent: intent ?? 'perceptual', peak, precision: 'exact' } as const;
  return convertInSlices(relabelled(frame, from), { format, colorSpace: to }, options);
}

/** The picture with its true labels, and converted to the target's unless its codes are to be kept. */
export async function inTargetLight(
  { frame, labels: own, metadata: { icc } }: Decoded,
  name: string,
  { format, stated }: { format: FormatInfo; stated: StatedLabels },
  options: LightOptions,
): Promise<Frame> {
  // With no profile, the file may hold the target's codes and only lack the labels.
  const labels = own ?? (icc && wideGamutOf(stated) && SRGB);
  if (!labels) return hasIntent(options) ? relabelled(frame, SRGB) : frame;
  if (hasIntent(options)) {
    return mapped(
      frame,
      checkConvertible(labels, name, WAY_OUT),
      targetLabels(format, stated),
      options,
    );
  }
  // A profile is always applied, so unless it is sRGB's the file's own codes are gone.
  const hasOwnCodes = !icc || primariesOfProfile(icc) === 'bt709';
  const keepsCodes = options.precision === 'datasheet' || (options.intent && hasOwnCodes);
  const to = keepsCodes ? labels : labelsUnasked(labels, stated, format.depth > 8);
  const keepsGreys =
    to.transfer === labels.transfer || (isGamma(to.transfer) && isGamma(labels.transfer));
  if (keepsGreys && to.primaries === labels.primaries) return relabelled(frame, to);
  const from = checkConvertible(labels, name, WAY_OUT);
  const curve = keepsGreys && isGamma(to.transfer) && { transfer: SRGB.transfer };
  return relabelled(
    await mapped(frame, { ...from, ...curve }, { ...to, ...curve }, { peak: options.peak }),
    to,
  );
}
