// --shrink-on-load: a clip keeps the size of its files, but its frames hold their reductions.

import { isDeepStrictEqual } from 'node:util';
import { convertBuffers } from '../../../../engine/convert.js';
import { keyOf } from '../../../../engine/request/request.js';
import { resolveRequest } from '../../../../engine/request/resolve.js';
import { convert } from '../../../../entries/main/api.js';
import { ENGINE } from '../../../../entries/main/engine.js';
import {
  allowedShrink,
  fromReduction,
  type Reduction,
} from '../../../../entries/sharp/reduction.js';
import type { Frame, TargetShape } from '../../../../types/frames.js';
import type { ConvertOptions } from '../../../../types/options.js';
import type { Size } from '../../../raw/file-names.js';
import { asUsage } from '../../errors.js';
import type { Flags } from '../../flags.js';
import { framingOf } from '../../geometry/framing.js';

/** A decoded picture, with the size of its file. If it has a reduction, `data` holds that. */
export type PictureFrame = Frame & { reduction?: Reduction };

export function shrinkUnder(flags: Flags, whole: Size): number {
  const { crop, interlaced } = flags;
  // A crop that doesn't fit is reported when the conversion is planned, if this picture is part of it.
  const { x, y } = crop?.corner ?? { x: 0, y: 0 };
  if (crop && (x + crop.width > whole.width || y + crop.height > whole.height)) return 1;
  const { visibleRect, box, options } = framingOf(whole, flags);
  return asUsage(() => allowedShrink({ ...whole, visibleRect }, box, { ...options, interlaced }));
}

const RESAMPLING = { fit: 'fill', filter: 'lanczos3' } as const;

function enlarged(frame: Frame, reduction: Reduction): Frame {
  const whole = resolveRequest(ENGINE, frame, { format: frame.format }, RESAMPLING);
  const request = fromReduction(whole, reduction);
  return convertBuffers(ENGINE, request, keyOf(request), frame, {}) as Frame;
}

/** Converts a picture into a clip's frame, which holds the reduction `wanted`, or else all of it. */
export function storeAs(
  wanted: Reduction | undefined,
  { reduction, ...frame }: PictureFrame,
  target: TargetShape & { data: Uint8Array },
  options: ConvertOptions,
): void {
  const { width, height } = wanted ?? frame;
  if (isDeepStrictEqual(reduction, wanted)) {
    convert({ ...frame, width, height }, target, options);
    return;
  }
  // Files of another kind or orientation than the clip's first are reduced differently, or not at all.
  const whole = reduction ? enlarged(frame, reduction) : frame;
  const source = { ...whole, visibleRect: wanted?.part };
  convert(source, { ...target, width, height }, { ...options, ...RESAMPLING });
}
