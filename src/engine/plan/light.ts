// What `intent` and `peak` ask of the two sides' primaries and transfers.

import { checkChoice, unexpected } from '../../checks.js';
import { PRIMARIES, type PrimariesName } from '../../color/primaries.js';
import { isHdr, PQ_PEAK, SDR_WHITE, TRANSFERS, type TransferName } from '../../color/transfers.js';
import { LumachromaError } from '../../errors.js';
import type { FormatInfo } from '../../format/formats.js';
import type { ColorSpaceInit, ConvertOptions } from '../../types.js';
import type { Side } from './request.js';

export const INTENTS = ['none', 'colorimetric', 'perceptual'] as const;

/** ffmpeg's names, where they differ. */
const ALIASES = new Map<unknown, string>([
  ['smpte2084', 'pq'],
  ['arib-std-b67', 'hlg'],
  ['iec61966_2_1', 'iec61966-2-1'],
  ['bt2020-10', 'bt709'],
  ['bt2020-12', 'bt709'],
]);

export interface Labels {
  primaries: PrimariesName;
  transfer: TransferName;
}

export interface Light {
  from: Labels;
  to: Labels;
  /** In cd/m², if highlights roll off from it. */
  peak: number | undefined;
}

export function transferNamed(label: unknown): unknown {
  return ALIASES.get(label) ?? label;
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

/** Undefined unless there is an intent. */
export function resolveLight(
  { colorSpace }: Side,
  { isRgb }: FormatInfo,
  stated: ColorSpaceInit | null | undefined,
  options: ConvertOptions,
): Light | undefined {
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
  const to = checkLabels(
    'target',
    stated?.primaries ?? 'bt709',
    stated?.transfer ?? (isRgb ? 'iec61966-2-1' : 'bt709'),
  );
  const brightest = Math.min(peak ?? 1000, PQ_PEAK);
  const rollsOff =
    intent === 'perceptual' && isHdr(from.transfer) && !isHdr(to.transfer) && brightest > SDR_WHITE;
  return { from, to, peak: rollsOff ? brightest : undefined };
}

/** Whether the plain conversion would give other light. Only full-range RGB is sure to be clipped by it. */
export function changesLight({ from, to }: Light, sides: Side[]): boolean {
  const clips = sides.some(({ format, colorSpace }) => format.isRgb && colorSpace.fullRange);
  return (
    !clips || from.primaries !== to.primaries || TRANSFERS[from.transfer] !== TRANSFERS[to.transfer]
  );
}
