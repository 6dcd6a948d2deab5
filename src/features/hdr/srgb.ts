// Canvases, tensors and image files hold sRGB. This is what that means for `intent`.

import { PRIMARIES } from '../../color/primaries.js';
import { transferNamed } from '../../color/transfer-names.js';
import { isHdr, TRANSFERS } from '../../color/transfers.js';
import { resolveSource } from '../../engine/request/source.js';
import type { ColorSpaceInit, FrameShape } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';

type StatedLabels = Pick<ColorSpaceInit, 'primaries' | 'transfer'>;

export const SRGB = { primaries: 'bt709', transfer: 'iec61966-2-1' } as const;

/** How ffprobe and others say that a label is missing. */
const UNSTATED: unknown[] = ['', 'unknown', 'unspecified'];

export function hasIntent({ intent }: ConvertOptions): boolean {
  return (intent ?? 'none') !== 'none';
}

/** Both labels of a PQ, HLG or BT.2020 frame, with a missing one filled in. Undefined for any other frame. */
export function wideLabels(stated: StatedLabels): StatedLabels | undefined {
  const [primaries, transfer] = [stated.primaries, stated.transfer].map((label) =>
    UNSTATED.includes(label) ? undefined : label,
  );
  const isWide =
    primaries === 'bt2020' ||
    isHdr(transferNamed(transfer)) ||
    (!primaries && /^bt2020-1[02]$/.test(transfer ?? ''));
  return isWide ? { primaries: primaries ?? 'bt2020', transfer: transfer ?? 'bt709' } : undefined;
}

/** Whether a frame with these labels is converted though the options state no intent. */
export function convertsUnasked(
  stated: StatedLabels,
  { intent, precision }: ConvertOptions,
): boolean {
  const labels = wideLabels(stated);
  if (!labels || (intent ?? undefined) !== undefined || precision === 'datasheet') return false;
  return (
    Object.hasOwn(PRIMARIES, labels.primaries as string) &&
    Object.hasOwn(TRANSFERS, transferNamed(labels.transfer) as string)
  );
}

/** The frame with other labels. Its keys are read by name, as they may be getters of a class. */
export function relabelled<Shape extends Partial<FrameShape>>(
  frame: Shape,
  labels: StatedLabels,
): Shape {
  const keys = 'format width height data planes layout visibleRect chromaLocation'.split(' ');
  const own = keys.filter((key) => key in frame).map((key) => [key, Reflect.get(frame, key)]);
  const { matrix, fullRange } = frame.colorSpace ?? {};
  return { ...frame, ...Object.fromEntries(own), colorSpace: { matrix, fullRange, ...labels } };
}

/** The frame and options to convert with, where the result is taken for sRGB whatever its labels. */
export function forSrgb<Shape extends FrameShape>(
  frame: Shape,
  given: ConvertOptions,
): [Shape, ConvertOptions] {
  const { colorSpace } = resolveSource(frame);
  const options = { ...given };
  if (convertsUnasked(colorSpace, given)) options.intent = 'perceptual';
  // A caller may give one peak for every clip, HDR or not.
  else if ((given.peak ?? undefined) !== undefined) options.intent ??= 'none';
  const labels = hasIntent(options) && wideLabels(colorSpace);
  return [labels ? relabelled(frame, labels) : frame, options];
}
