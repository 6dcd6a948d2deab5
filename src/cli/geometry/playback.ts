// What geometry does to a clip's pixel aspect and to its fields.

import { sameWeights, weightsOf } from '../../color/color-space.js';
import type { Request } from '../../engine/request/request.js';
import { warningsOf } from '../../y4m/parse.js';
import type { Interlacing, Ratio } from '../../y4m/types.js';
import type { Flags } from '../flags.js';
import type { Reporter } from '../reporter.js';
import { hasBothSides } from './framing.js';

/** Other programs read each term of a ratio into a signed 32-bit integer. */
const LARGEST_TERM = 0x7fff_ffffn;

const OTHER_ORDER: Partial<Record<Interlacing, Interlacing>> = {
  'top-first': 'bottom-first',
  'bottom-first': 'top-first',
};
const OTHER_FIELD: Record<string, string> = { It: 'Ib', IT: 'IB', Ib: 'It', IB: 'IT' };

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
  if (!fitting || fit !== 'fill' || !hasBothSides(resize)) return turned;
  const { window, picture } = fitting;
  return reduced(
    BigInt(turned.numerator) * BigInt(window.width * picture.height),
    BigInt(turned.denominator) * BigInt(window.height * picture.width),
  );
}

/**
 * The source's row boundary that lies at the top of the target, or undefined where the target's
 * rows are not whole rows of the source.
 */
function topEdge({ rect, fitting, transposes, reversesRows }: Request): number | undefined {
  if (transposes || fitting?.window.height !== fitting?.picture.height) return undefined;
  const skipped = fitting ? fitting.window.y - fitting.picture.y : 0;
  if (!Number.isInteger(skipped)) return undefined;
  return reversesRows ? rect.y + rect.height - skipped : rect.y + skipped;
}

function fateOfFields(request: Request): 'kept' | 'swapped' | 'lost' {
  const edge = topEdge(request);
  if (edge === undefined) return 'lost';
  const topRow = request.reversesRows ? edge - 1 : edge;
  return topRow & 1 ? 'swapped' : 'kept';
}

function isInterlaced(interlacing: Interlacing | undefined): interlacing is Interlacing {
  return interlacing === 'mixed' || (interlacing !== undefined && interlacing in OTHER_ORDER);
}

export function interlacingAfter(
  interlacing: Interlacing | undefined,
  request: Request,
): Interlacing | undefined {
  const fate = fateOfFields(request);
  if (!isInterlaced(interlacing) || fate === 'kept') return interlacing;
  return fate === 'lost' ? 'progressive' : (OTHER_ORDER[interlacing] ?? interlacing);
}

/** In a mixed clip, each FRAME line has an I parameter, whose first letter names the first field. */
export function frameParametersAfter(parameters: string[], request: Request): string[] {
  const fate = fateOfFields(request);
  if (fate === 'kept') return parameters;
  if (fate === 'lost') return parameters.filter((word) => word[0] !== 'I');
  return parameters.map((word) => word.replace(/^I[tTbB]/, (start) => OTHER_FIELD[start]));
}

export function reportInterlacing(
  interlacing: Interlacing | undefined,
  request: Request,
  { rotate, resize }: Flags,
  reporter: Reporter,
): void {
  if (!isInterlaced(interlacing)) return;
  const edge = topEdge(request);
  if (edge === undefined) {
    const harm = request.transposes ? 'turning it makes columns of' : 'scaling it blends';
    reporter.warn(
      `This video is interlaced, and ${harm} its two fields, so motion will look combed or doubled. Deinterlace it first, as with ffmpeg's -vf yadif.`,
    );
    return;
  }
  const after = interlacingAfter(interlacing, request);
  if (rotate || resize) {
    reporter.warn(`This video is interlaced. Its rows stay whole, and the output is ${after}.`);
  } else if (after !== interlacing) {
    reporter.note(`The two fields change places, so the output is ${after}.`);
  }
  const { source, target } = request;
  // In 4:2:0 the fields share out the chroma rows in a pattern that repeats every four rows.
  const keepsChromaRows =
    edge % 4 === 0 &&
    target.format.shiftY === source.format.shiftY &&
    target.chromaLocation === source.chromaLocation &&
    sameWeights(weightsOf(target.colorSpace), weightsOf(source.colorSpace));
  if (keepsChromaRows) return;
  const format = (source.format.shiftY ? source : target).format.name;
  for (const warning of warningsOf({ format, interlacing })) reporter.warn(warning);
}
