// What geometry does to a clip's pixel aspect.

import type { Request } from '../../../engine/request/request.js';
import type { Ratio } from '../../../entries/y4m/types.js';
import type { Flags } from '../flags.js';

/** Other programs read each term of a ratio into a signed 32-bit integer. */
const LARGEST_TERM = 0x7fff_ffffn;

function reduced(numerator: bigint, denominator: bigint): Ratio {
  let [divisor, rest] = [numerator, denominator];
  while (rest) [divisor, rest] = [rest, divisor % rest];
  const larger = numerator > denominator ? numerator : denominator;
  if (larger / divisor > LARGEST_TERM) divisor = larger / LARGEST_TERM + 1n;
  return {
    numerator: Number(numerator / divisor) || 1,
    denominator: Number(denominator / divisor) || 1,
  };
}

/** The aspect that shows the picture in its old shape. Rounding a side does not count as stretching. */
export function pixelAspectAfter(
  aspect: Ratio | undefined,
  { transposes, fitting }: Request,
  { fit, resize }: Flags,
): Ratio | undefined {
  if (!aspect) return undefined;
  const turned = transposes
    ? { numerator: aspect.denominator, denominator: aspect.numerator }
    : aspect;
  if (!fitting || fit !== 'fill' || !resize?.width || !resize.height) return turned;
  const { window, picture } = fitting;
  return reduced(
    BigInt(turned.numerator) * BigInt(window.width * picture.height),
    BigInt(turned.denominator) * BigInt(window.height * picture.width),
  );
}
