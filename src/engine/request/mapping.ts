// What `intent` and `peak` ask of the two sides' primaries and transfers.

import { ifStated, nameIn, PRIMARIES_CODES } from '../../color/code-points.js';
import type { Coding } from '../../color/matrix.js';
import { PRIMARIES, type PrimariesName } from '../../color/primaries.js';
import { defaultTransfer, transferNamed } from '../../color/transfer-names.js';
import { isHdr, PQ_PEAK, SDR_WHITE, TRANSFERS, type TransferName } from '../../color/transfers.js';
import type { FormatInfo } from '../../format/formats.js';
import { unexpected } from '../../support/checks.js';
import type { ColorSpaceInit } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import { choiceOf } from './option-table.js';
import type { Side } from './side.js';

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

function checkLabel<Name extends string>(
  name: string,
  label: unknown,
  known: Record<Name, unknown>,
  cause: string,
): Name {
  if (Object.hasOwn(known, label as string)) return label as Name;
  const expected = `one of ${Object.keys(known).join(', ')}, as there is ${cause}`;
  throw unexpected('INVALID_COLOR_SPACE', name, expected, label);
}

function checkLabels(role: string, primaries: unknown, transfer: unknown): Labels {
  const name = `the ${role}'s colorSpace`;
  return {
    primaries: checkLabel(
      `${name}.primaries`,
      nameIn(PRIMARIES_CODES, primaries),
      PRIMARIES,
      'an intent',
    ),
    transfer: checkLabel(`${name}.transfer`, transferNamed(transfer), TRANSFERS, 'an intent'),
  };
}

/** The curve by which `linearLight` turns a source into light. */
export function lightCurveOf({ format, colorSpace }: Side): TransferName {
  const transfer = transferNamed(colorSpace.transfer ?? defaultTransfer(format.isRgb));
  return checkLabel("the source's colorSpace.transfer", transfer, TRANSFERS, 'linearLight');
}

/** The labels that an intent converts to. */
export function targetLabels({ isRgb }: FormatInfo, stated: ColorSpaceInit): Labels {
  return checkLabels(
    'target',
    ifStated(stated.primaries) ?? 'bt709',
    ifStated(stated.transfer) ?? defaultTransfer(isRgb),
  );
}

/** Undefined unless there is an intent. */
export function resolveMapping(
  { colorSpace }: Side,
  format: FormatInfo,
  stated: ColorSpaceInit | null | undefined,
  options: ConvertOptions,
): ColorMapping | undefined {
  const intent = choiceOf(options, 'intent');
  const peak = options.peak ?? undefined;
  if (peak !== undefined && !(Number.isFinite(peak) && peak > 0 && options.intent)) {
    throw unexpected(
      'INVALID_OPTION',
      'peak',
      'a positive number of cd/m2, given with an intent',
      peak,
    );
  }
  if (intent === 'none') return undefined;
  const from = checkLabels('source', colorSpace.primaries, colorSpace.transfer);
  const to = targetLabels(format, stated ?? {});
  const brightest = Math.min(peak ?? 1000, PQ_PEAK);
  const rollsOff =
    intent === 'perceptual' && isHdr(from.transfer) && !isHdr(to.transfer) && brightest > SDR_WHITE;
  return { from, to, peak: rollsOff ? brightest : undefined };
}

/** Whether the plain conversion would give other colours. Only full-range RGB is sure to be clipped by it. */
export function changesColors({ from, to }: ColorMapping, sides: Coding[]): boolean {
  const clips = sides.some(({ isRgb, colorSpace }) => isRgb && colorSpace.fullRange);
  return (
    !clips || from.primaries !== to.primaries || TRANSFERS[from.transfer] !== TRANSFERS[to.transfer]
  );
}
