// The caller's frame that `fromVideoFrame` fills. Only its bytes change, so a converter's input
// stays as it was planned.

import { sameWeights, weightsOf } from '../../color/color-space.js';
import { transferNamed } from '../../color/transfer-names.js';
import { copyLayout } from '../../engine/frames.js';
import type { Side } from '../../engine/request/side.js';
import { resolveSource } from '../../engine/request/source.js';
import { isGamma, isNarrowGamut, statedLabels, wideLabels } from '../../engine/request/srgb.js';
import { toBytes } from '../../format/containers.js';
import { checkDisjoint } from '../../format/overlap.js';
import { layoutOf, viewsOf } from '../../format/planes.js';
import { tightLayout } from '../../format/size.js';
import type { PlaneView } from '../../format/view.js';
import { isObject, show, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ColorSpace, Frame, Source, Target } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { convert } from '../main/api.js';

/** The caller's frame, checked, and with the defaults by which it will be read. */
export interface Destination extends Side {
  storage: Pick<Source, 'data' | 'layout' | 'planes'>;
  views: PlaneView[];
}

/** Ordinary SDR, which a frame with no label is taken for. */
const IS_ORDINARY = { primaries: isNarrowGamut, transfer: isGamma };

export function resolveDestination(into: Source): Destination {
  if (!isObject(into) || !('format' in into)) {
    const advice = "Pass a converter's input, or a frame from createFrame().";
    throw unexpected('INVALID_OPTION', 'into', 'a frame', into, advice);
  }
  const side = resolveSource(into);
  const views = viewsOf(side, into, 'target');
  checkDisjoint(views, side.format);
  const { data, planes } = into;
  return { ...side, views, storage: { data, layout: copyLayout(layoutOf(side, into)), planes } };
}

export function checkPictureSize(into: Destination, width: number, height: number): void {
  if (into.width === width && into.height === height) return;
  throw new LumachromaError(
    'FRAME_MISMATCH',
    `This VideoFrame's picture is ${width}×${height}, but into is ${into.width}×${into.height}. Make a frame or a converter of the picture's size.`,
  );
}

/** Other primaries or another transfer would take an intent, which is the caller's to choose. */
export function checkLabels(into: Destination, picture: ColorSpace): void {
  const stated = statedLabels(into.colorSpace);
  const labels = { ...stated, primaries: wideLabels(stated)?.primaries ?? stated.primaries };
  for (const key of ['primaries', 'transfer'] as const) {
    const [label, own] = [picture[key], labels[key]];
    const isAccepted = own ? [own, transferNamed(own)].includes(label) : IS_ORDINARY[key](label);
    if (!label || isAccepted) continue;
    throw new LumachromaError(
      'FRAME_MISMATCH',
      `This VideoFrame's picture has ${key} ${show(label)}, but into has ${own ? show(own) : 'none, which means ordinary SDR'}. Make the frame or the converter with ${key}: ${show(label)} in its colorSpace.`,
    );
  }
}

/** Whether the same bytes mean the same colours in both. */
export function codesAlike(
  into: Destination,
  picture: Pick<Side, 'format' | 'colorSpace'>,
): boolean {
  return (
    into.format === picture.format &&
    into.colorSpace.fullRange === picture.colorSpace.fullRange &&
    sameWeights(weightsOf(into.colorSpace), weightsOf(picture.colorSpace))
  );
}

/** The frame, if it is straight and `copyTo` can write it: that wants planes apart, and even a last row's padding. */
export function asCopyTarget(into: Destination): Frame | undefined {
  const { format, width, height, colorSpace, chromaLocation, storage, views } = into;
  if (storage.planes || into.alphaMode) return undefined;
  const bytes = toBytes(storage.data, "into's data");
  const layout = copyLayout(storage.layout) ?? tightLayout(into);
  let end = 0;
  for (const [plane, { offset, stride }] of layout.entries()) {
    if (offset < end) return undefined;
    end = offset + views[plane].rows * stride;
  }
  // Alpha is straightened in tight rows.
  if (end > bytes.length || (format.isRgb && end !== 4 * width * height)) return undefined;
  const data = bytes.subarray(0, end);
  return { format: format.name, width, height, data, layout, colorSpace, chromaLocation };
}

/** WebCodecs states no chroma location, so the destination's is taken for the picture's too. */
export function convertInto(into: Destination, picture: Frame, options?: ConvertOptions): void {
  const { format, width, height, colorSpace, chromaLocation, alphaMode, storage } = into;
  const shape = { format: format.name, width, height, colorSpace, chromaLocation, alphaMode };
  convert({ ...picture, chromaLocation }, { ...shape, ...storage } as Target, options);
}
