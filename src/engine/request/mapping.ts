// What `intent` and `peak` ask of the two sides' primaries and transfers.

import { ifStated } from '../../color/color-space.js';
import { PRIMARIES, type PrimariesName } from '../../color/primaries.js';
import { transferNamed } from '../../color/transfer-names.js';
import { isHdr, PQ_PEAK, SDR_WHITE, TRANSFERS, type TransferName } from '../../color/transfers.js';
import type { Side } from './side.js';
import type { FormatInfo } from '../../format/formats.js';
import { checkChoice, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ColorSpaceInit } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { INTENTS } from '../../types/options.js';

export interface Labels {
  primaries: PrimariesName;
  transfer: TransferName;
}

export interface ColorMapping {
  from: Labels;
  to: Labels;
  /** In cd/m², if highlights roll off from it. */
  peak: number | undefined;
}

function checkLabels(role: string, primaries: unknown, transfer: unknown): Labels {
  const check = (key: string, label: unknown, known: object): never => {
    if (Object.hasOwn(known, label as string)) return label as never;
    const expected = `one of ${Object.keys(known).join(', ')}, as there is an intent`;
    throw unexpected('INVALID_COLOR_SPACE', `the ${role}'s colorSpace.${key}`, expected, label);
  };
  return {
    primaries: check('primaries', primaries, PRIMARIES),
    transfer: check('transfer', transferNamed(transfer), TRANSFERS),
  };
}

/** The labels that an intent converts to. */
export function targetLabels({ isRgb }: FormatInfo, stated: ColorSpaceInit): Labels {
  return checkLabels(
    'target',
    ifStated(stated.primaries) ?? 'bt709',
    ifStated(stated.transfer) ?? (isRgb ? 'iec61966-2-1' : 'bt709'),
  );
}

/** Undefined unless there is an intent. */
export function resolveMapping(
  { colorSpace }: Side,
  format: FormatInfo,
  stated: ColorSpaceInit | null | undefined,
  options: ConvertOptions,
): ColorMapping | undefined {
  const intent = checkChoice('INVALID_OPTION', 'intent', options.intent, INTENTS, undefined);
  const peak = options.peak ?? undefined;
  if (peak !== undefined && !(Number.isFinite(peak) && peak > 0 && intent)) {
    throw unexpected(
      'INVALID_OPTION',
      'peak',
      'a positive number of cd/m2, given with an intent',
      peak,
    );
  }
  if (!intent || intent === 'none') return undefined;
  if (options.precision === 'datasheet') {
    throw new LumachromaError(
      'UNSUPPORTED_PRECISION',
      'The data sheet does not define an intent. Use precision "exact" or "fast".',
    );
  }
  const from = checkLabels('source', colorSpace.primaries, colorSpace.transfer);
  const to = targetLabels(format, stated ?? {});
  const brightest = Math.min(peak ?? 1000, PQ_PEAK);
  const rollsOff =
    intent === 'perceptual' && isHdr(from.transfer) && !isHdr(to.transfer) && brightest > SDR_WHITE;
  return { from, to, peak: rollsOff ? brightest : undefined };
}

/** Whether the plain conversion would give other colours. Only full-range RGB is sure to be clipped by it. */
export function changesColors({ from, to }: ColorMapping, sides: Side[]): boolean {
  const clips = sides.some(({ format, colorSpace }) => format.isRgb && colorSpace.fullRange);
  return (
    !clips || from.primaries !== to.primaries || TRANSFERS[from.transfer] !== TRANSFERS[to.transfer]
  );
}
