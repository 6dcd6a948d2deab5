import { barsUnder } from '../../../entries/sharp/labels/light.js';
import type { FrameShape, TargetShape } from '../../../types/frames.js';
import type { ConvertOptions } from '../../../types/options.js';
import { barsOf, flattenOf } from '../color/background.js';
import { labelled, type Sides } from '../color/sides.js';
import type { Flags } from '../flags.js';
import type { Framing } from '../geometry/framing.js';
import type { Labelling } from '../hdr/labels.js';

/** What to pass to `createConverter` for these flags. `losesAlpha` is as for `flattenOf`. */
export function argumentsOf(
  sides: Sides,
  labelling: Labelling | undefined,
  framing: Framing,
  flags: Flags,
  losesAlpha = false,
): [FrameShape, TargetShape, ConvertOptions] {
  const { source, target } = labelled(sides, labelling);
  const { precision, kernel, upsample, downsample, dither, interlaced, peak, white } = flags;
  const options = {
    ...{ precision, kernel, upsample, downsample, dither, interlaced, white },
    ...framing.options,
    ...(labelling?.intent && { intent: labelling.intent, peak }),
    background: framing.options.fit && barsUnder(barsOf(flags), labelling?.to),
    flatten: barsUnder(flattenOf(flags, losesAlpha), labelling?.to),
  };
  return [{ ...source, visibleRect: framing.visibleRect }, { ...target, ...framing.box }, options];
}
