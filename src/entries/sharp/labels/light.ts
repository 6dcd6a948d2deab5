// The light of an image that is not sRGB: what it becomes in a target, and colours that go with it.

import { nameIn, PRIMARIES_CODES } from '../../../color/code-points.js';
import { transferNamed } from '../../../color/transfer-names.js';
import { isHdr, TRANSFERS } from '../../../color/transfers.js';
import type { Labels } from '../../../engine/request/mapping.js';
import { isGamma, SRGB, type StatedLabels, statedLabels } from '../../../engine/request/srgb.js';
import { LumachromaError } from '../../../support/errors.js';
import type { Background } from '../../../types/options.js';
import { convert } from '../../main/api.js';
import type { RgbCodes } from '../flatten.js';
import { type ImageLabels, isConvertible } from './cicp.js';

export function areAlike(a: Labels, b: Labels): boolean {
  return a.primaries === b.primaries && TRANSFERS[a.transfer] === TRANSFERS[b.transfer];
}

/** The labels that a target gets with no intent: those that it states, the file's if it is deep, or sRGB's. */
export function labelsUnasked(
  file: ImageLabels,
  target: StatedLabels,
  isDeep: boolean,
): ImageLabels {
  const stated = statedLabels(target);
  const holdsGamut = stated.transfer ? isHdr(transferNamed(stated.transfer)) : isDeep;
  const primaries =
    nameIn(PRIMARIES_CODES, stated.primaries) ?? (holdsGamut ? file.primaries : SRGB.primaries);
  const holdsCurve = primaries === file.primaries && (isDeep || isGamma(file.transfer));
  const transfer = stated.transfer ?? (holdsCurve ? file.transfer : SRGB.transfer);
  return { primaries, transfer: String(transferNamed(transfer)) };
}

/** `wayOut` says how the caller's user keeps the codes. */
export function checkConvertible(labels: ImageLabels, name: string, wayOut: string): Labels {
  if (isConvertible(labels)) return labels;
  throw new LumachromaError(
    'INVALID_COLOR_SPACE',
    `Cannot convert the colours of ${name}, which states ${labels.primaries} primaries and the ${labels.transfer} transfer. ${wayOut}`,
  );
}

/** A CSS colour, which is sRGB, as the signal that has its light under `labels`. */
export function colorUnder(color: RgbCodes, labels: Labels | undefined): RgbCodes {
  if (!labels || areAlike(labels, SRGB)) return color;
  const { data } = convert(
    { format: 'RGB', width: 1, height: 1, data: Uint8Array.from(color), colorSpace: SRGB },
    { format: 'RGB48', colorSpace: labels },
    { intent: 'colorimetric', precision: 'exact' },
  );
  return [...new Uint16Array(data.buffer, data.byteOffset, 3)].map((value) => value / 257);
}

/** The engine takes the colour of bars as the target's own signal. */
export function barsUnder(
  bars: Background | undefined,
  labels: Labels | undefined,
): Background | undefined {
  if (!bars) return undefined;
  const [r, g, b] = colorUnder([bars.r, bars.g, bars.b], labels).map(Math.round);
  return { ...bars, r, g, b };
}
