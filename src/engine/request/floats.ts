// What the options mean where a side holds floats.

import { isHdr, PQ_PEAK, SDR_WHITE } from '../../color/transfers.js';
import { unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ConvertOptions } from '../../types/options.js';
import { checkDatasheetDefines } from './conflicts.js';
import type { Request } from './request.js';

/** Within these, dividing by `white` neither overflows nor loses bits. */
const [LEAST_WHITE, MOST_WHITE] = [1e-9, 1e9];

function checkWhite({ source, mapping }: Request, white: number): number {
  if (typeof white !== 'number' || !(white >= LEAST_WHITE && white <= MOST_WHITE))
    throw unexpected('INVALID_OPTION', 'white', 'a number from 1e-9 to 1e9', white);
  const reason = !source.format.isFloat
    ? `${source.format.name} holds integers`
    : mapping &&
      isHdr(mapping.from.transfer) &&
      `the transfer ${mapping.from.transfer} has a white of its own`;
  if (white === 1 || !reason) return white;
  const message = `The option white is a float source's value for SDR white, but ${reason}. Leave white out.`;
  throw new LumachromaError('INVALID_OPTION', message);
}

/** Floats hold highlights whatever their curve: those of a source roll off, and a target keeps them. */
function rollOffPeak(
  { source, target, mapping }: Request,
  options: ConvertOptions,
): number | undefined {
  if (!mapping || target.format.isFloat) return undefined;
  if (!source.format.isFloat) return mapping.peak;
  const peak = Math.min(options.peak ?? 1000, PQ_PEAK);
  const rollsOff = options.intent === 'perceptual' && !isHdr(mapping.to.transfer);
  return rollsOff && peak > SDR_WHITE ? peak : undefined;
}

/** For a request whose mapping is resolved. */
export function resolveFloats(request: Request, options: ConvertOptions): void {
  const { source, target, mapping, precision } = request;
  for (const { format, colorSpace } of [source, target]) {
    if (!format.isFloat) continue;
    checkDatasheetDefines(precision, 'floats');
    if (colorSpace.fullRange) continue;
    const name = `fullRange of ${format.name}`;
    throw unexpected('INVALID_COLOR_SPACE', name, 'true', false, 'Floats have no limited range.');
  }
  request.white = checkWhite(request, options.white ?? 1);
  if (mapping) mapping.peak = rollOffPeak(request, options);
}
