// Canvases, tensors and image files hold sRGB. This is what that means for `intent`.

import { labelIn, nameIn, PRIMARIES_CODES, TRANSFER_CODES } from '../../color/code-points.js';
import { PRIMARIES } from '../../color/primaries.js';
import { defaultTransfer, isBt2020Transfer, transferNamed } from '../../color/transfer-names.js';
import { isHdr, TRANSFERS } from '../../color/transfers.js';
import type { ColorSpace, ColorSpaceInit, FrameShape } from '../../types/frames.js';
import type { ConvertOptions, Intent } from '../../types/options.js';
import { resolveSource } from './source.js';

export type StatedLabels = Pick<ColorSpaceInit, 'primaries' | 'transfer'>;

/** The same, with no numbers, and undefined for what is unstated. */
export type NamedLabels = Pick<ColorSpace, 'primaries' | 'transfer'>;

export const SRGB = { primaries: 'bt709', transfer: 'iec61966-2-1' } as const;

export function hasIntent({ intent }: ConvertOptions): boolean {
  return (intent ?? 'none') !== 'none';
}

export function statedLabels({ primaries, transfer }: StatedLabels): NamedLabels {
  return {
    primaries: labelIn(PRIMARIES_CODES, primaries),
    transfer: labelIn(TRANSFER_CODES, transfer),
  };
}

/** Whether primaries are SD or HD video's. Browsers and viewers show them all as sRGB's. */
export function isNarrowGamut(primaries: unknown): boolean {
  const name = nameIn(PRIMARIES_CODES, primaries) as string;
  return ['bt709', 'bt470bg', 'smpte170m', 'smpte240m', 'ebu3213'].includes(name);
}

/** Whether a transfer is sRGB's or SDR video's. Browsers and viewers show both with sRGB's curve. */
export function isGamma(transfer: unknown): boolean {
  const name = transferNamed(transfer) as string;
  return ['bt709', 'smpte170m', 'smpte240m', 'iec61966-2-4', SRGB.transfer].includes(name);
}

/** The labels that a conversion goes by when no intent asks for it: an SDR grey keeps its code. */
export function asShown<Given extends StatedLabels>(labels: Given): Given {
  return isGamma(labels.transfer) ? { ...labels, transfer: SRGB.transfer } : labels;
}

/** Both labels of a PQ, HLG or BT.2020 frame, with a missing one filled in. Undefined for any other frame. */
export function wideLabels(stated: StatedLabels): NamedLabels | undefined {
  const { primaries, transfer } = statedLabels(stated);
  const isWide =
    primaries === 'bt2020' ||
    isHdr(transferNamed(transfer)) ||
    (!primaries && isBt2020Transfer(transfer));
  return isWide
    ? { primaries: primaries ?? 'bt2020', transfer: transfer ?? defaultTransfer(false) }
    : undefined;
}

/** Whether a frame with these labels is converted though the options state no intent. */
export function convertsUnasked(
  stated: StatedLabels,
  { intent, precision }: ConvertOptions,
): boolean {
  const labels = wideLabels(stated);
  if (!labels || (intent ?? undefined) !== undefined || precision === 'datasheet') return false;
  return (
    Object.hasOwn(PRIMARIES, nameIn(PRIMARIES_CODES, labels.primaries) as string) &&
    Object.hasOwn(TRANSFERS, transferNamed(labels.transfer) as string)
  );
}

/** The intent of such a conversion. Floats with an SDR curve keep their white, unless a peak is stated. */
export function unaskedIntent({ transfer }: StatedLabels, { peak }: ConvertOptions): Intent {
  return isHdr(transferNamed(transfer)) || peak ? 'perceptual' : 'colorimetric';
}

/** The frame with other labels. Its keys are read by name, as they may be getters of a class. */
export function relabelled<Shape extends Partial<FrameShape>>(
  frame: Shape,
  labels: StatedLabels,
): Shape {
  const keys =
    'format width height data planes stride layout visibleRect chromaLocation alphaMode'.split(' ');
  const own = keys.filter((key) => key in frame).map((key) => [key, Reflect.get(frame, key)]);
  const { matrix, fullRange } = frame.colorSpace ?? {};
  return { ...frame, ...Object.fromEntries(own), colorSpace: { matrix, fullRange, ...labels } };
}

/** A caller may give one peak for every picture, HDR or not. */
export function allowingPeak(options: ConvertOptions): ConvertOptions {
  const hasPeak = (options.peak ?? undefined) !== undefined;
  return hasPeak ? { ...options, intent: options.intent ?? 'none' } : options;
}

/** The labels to convert a PQ, HLG or BT.2020 frame by. Undefined for any other frame. */
export function sourceLabels(stated: StatedLabels, given: ConvertOptions): NamedLabels | undefined {
  const labels = wideLabels(stated);
  return labels && !hasIntent(given) ? asShown(labels) : labels;
}

/** The frame and options to convert with, where the result is taken for sRGB whatever its labels. */
export function forSrgb<Shape extends FrameShape>(
  frame: Shape,
  given: ConvertOptions,
): [Shape, ConvertOptions] {
  const { colorSpace } = resolveSource(frame);
  const options: ConvertOptions = convertsUnasked(colorSpace, given)
    ? { ...given, intent: unaskedIntent(colorSpace, given) }
    : allowingPeak(given);
  const labels = hasIntent(options) && sourceLabels(colorSpace, given);
  return [labels ? relabelled(frame, labels) : frame, options];
}
