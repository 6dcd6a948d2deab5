// Primaries and transfer, between a picture and the frame that it is drawn on.

import { defaultTransfer, transferNamed } from '../../color/transfer-names.js';
import { isHdr } from '../../color/transfers.js';
import type { Side } from '../../engine/request/side.js';
import { resolveSource } from '../../engine/request/source.js';
import { hasIntent, relabelled, statedLabels, wideLabels } from '../../engine/request/srgb.js';
import type { ColorSpace, Source } from '../../types/frames.js';
import type { ConvertOptions, RgbColor } from '../../types/options.js';
import { convert } from '../main/api.js';

/** With what is unstated filled in: as BT.2020 beside PQ or HLG, and otherwise as sRGB or BT.709. */
function labelsOf({ format, colorSpace }: Side): Pick<ColorSpace, 'primaries' | 'transfer'> {
  const { primaries, transfer } = statedLabels(colorSpace);
  return {
    primaries: wideLabels(colorSpace)?.primaries ?? primaries ?? 'bt709',
    transfer: transfer ?? defaultTransfer(format.isRgb),
  };
}

/** The source, the target's colour space and the options to convert with. */
export function withIntent(
  frame: Source,
  target: Side,
  given: ConvertOptions,
): [Source, ColorSpace, ConvertOptions] {
  const source = resolveSource(frame);
  const [from, to] = [source, target].map((side) => isHdr(transferNamed(side.colorSpace.transfer)));
  const options = { ...given };
  if (from !== to) options.intent ??= 'perceptual';
  // A caller may give one peak for every clip, HDR or not.
  else if ((given.peak ?? undefined) !== undefined) options.intent ??= 'none';
  if (!hasIntent(options)) return [frame, target.colorSpace, options];
  const colorSpace = { ...target.colorSpace, ...labelsOf(target) };
  return [relabelled(frame, labelsOf(source)), colorSpace, options];
}

/** An sRGB colour in the target's primaries and transfer, as `fill` has it, and still from 0 to 255. */
export function inSignalOf(target: Side, color: RgbColor): RgbColor {
  const data = Uint8Array.of(color.r, color.g, color.b);
  const given: Source = { format: 'RGB', width: 1, height: 1, data };
  const [source, { primaries, transfer }, options] = withIntent(given, target, {
    precision: 'exact',
  });
  const words = new Uint16Array(3);
  convert(source, { format: 'RGB48', colorSpace: { primaries, transfer }, data: words }, options);
  const [r, g, b] = Array.from(words, (word) => word / 257);
  return { r, g, b };
}
