// The primaries and transfer of each side, from the flags and from what is usual.

import { defaultTransfer } from '../../../color/transfer-names.js';
import { isHdr } from '../../../color/transfers.js';
import type { Labels } from '../../../engine/request/mapping.js';
import { areAlike } from '../../../entries/sharp/labels/light.js';
import { y4mFormatOf } from '../../../entries/y4m/tags.js';
import { formatInfo, type PixelFormat } from '../../../format/formats.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';

export interface Labelling {
  from: Labels;
  to: Labels;
  /** Undefined where the light is left alone. */
  intent: 'colorimetric' | 'perceptual' | undefined;
  /** Set where an image is converted to sRGB though no flag asks. */
  isUnasked?: boolean;
}

export const SRGB: Labels = { primaries: 'bt709', transfer: 'iec61966-2-1' };

function labelsOf(isRgb: boolean, { primaries, transfer }: Partial<Labels>): Labels {
  return {
    primaries: primaries ?? (isHdr(transfer) ? 'bt2020' : 'bt709'),
    transfer: transfer ?? defaultTransfer(isRgb),
  };
}

/** To give SDR input the output's usual transfer keeps its greys, as a conversion that runs unasked must. */
export function greyKeepingTransfer(toRgb: boolean): Labels['transfer'] {
  return labelsOf(toRgb, {}).transfer;
}

export function inputLabels({ inPrimaries, inTransfer }: Flags, isRgb: boolean): Labels {
  return labelsOf(isRgb, { primaries: inPrimaries, transfer: inTransfer });
}

export function statesLabels({ inPrimaries, inTransfer, primaries, transfer }: Flags): boolean {
  return (inPrimaries ?? inTransfer ?? primaries ?? transfer) !== undefined;
}

/** Refuses the flags that have nothing to act on, whatever the files hold. */
export function checkHdrFlags(flags: Flags): void {
  // Linear floats hold highlights too.
  if (flags.peak !== undefined && !isHdr(flags.inTransfer) && flags.inTransfer !== 'linear') {
    throw new UsageError('--peak describes HDR input. Add --in-transfer pq or --in-transfer hlg.');
  }
  if (flags.intent && flags.intent !== 'none' && !statesLabels(flags)) {
    throw new UsageError(
      "--intent needs a transfer or primaries to convert. Give the input's, as in --in-transfer hlg, or the output's, as in --transfer pq.",
    );
  }
}

/** Undefined unless a flag names a transfer or primaries. */
export function labellingOf(flags: Flags, fromRgb: boolean, toRgb: boolean): Labelling | undefined {
  if (!statesLabels(flags)) return undefined;
  const { intent = 'perceptual', primaries, transfer } = flags;
  const from = inputLabels(flags, fromRgb);
  if (intent === 'none') {
    const to = labelsOf(toRgb, {
      primaries: primaries ?? flags.inPrimaries,
      transfer: transfer ?? from.transfer,
    });
    return { from, to, intent: undefined };
  }
  const to = labelsOf(toRgb, flags);
  return { from, to, intent: areAlike(from, to) ? undefined : intent };
}

export function isWide({ primaries, transfer }: Labels): boolean {
  return primaries === 'bt2020' || isHdr(transfer);
}

/** The matrix of YCbCr output that no flag gives one. Undefined where it keeps the input's. */
export function outputMatrix(
  { to, intent, isUnasked }: Labelling,
  fromRgb: boolean,
): 'bt2020' | 'bt709' | 'bt601' | undefined {
  if (isUnasked) return 'bt601';
  if (!intent && !fromRgb) return undefined;
  return isWide(to) ? 'bt2020' : 'bt709';
}

/** Whether 8 bits would show bands. */
export function needsDepth(transfer: Flags['transfer']): boolean {
  return isHdr(transfer) || transfer === 'linear';
}

/** A Y4M format, with the bits that `--transfer` calls for. */
export function deepened(format: PixelFormat, { transfer }: Flags): PixelFormat {
  const info = formatInfo(format);
  if (info.depth > 8 || !needsDepth(transfer)) return format;
  // Y4M holds alpha, 4:1:1 and 4:1:0 only at 8 bits.
  const [shiftX, shiftY] = [Math.min(info.shiftX, 1), Math.min(info.shiftY, 1)];
  return y4mFormatOf({ ...info, depth: 10, shiftX, shiftY }) ?? format;
}
