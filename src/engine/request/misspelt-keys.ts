// Refuses a frame's misplaced or misspelt keys, if ignoring them would change the result.

import { matrixNamed, sameWeights } from '../../color/color-space.js';
import { isBytes } from '../../format/containers.js';
import { hasSubsampledChroma } from '../../format/size.js';
import { checkStrayKeys, isNear } from '../../format/stray-keys.js';
import { isObject } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ColorSpaceInit, Rect, Source } from '../../types/frames.js';
import type { Side } from './side.js';
import type { Vocabulary } from './vocabulary.js';

const OWN_KEYS =
  'format width height data stride layout planes colorSpace chromaLocation alphaMode visibleRect';
export const FRAME_KEYS = OWN_KEYS.split(' ');

const HOMES = Object.entries({
  matrix: 'its colorSpace',
  fullRange: 'its colorSpace',
  precision: 'the options, the third argument',
});

/** Refuses the keys in `HOMES`, whatever their value, and says where each belongs. */
export function checkHomes(frame: object, role: string): void {
  for (const [key, home] of HOMES) {
    if ((frame as Record<string, unknown>)[key] !== undefined) {
      const message = `The ${role} has "${key}", which goes in ${home}.`;
      throw new LumachromaError('INVALID_ARGUMENT', message);
    }
  }
}

/** Refuses a key such as `pixFmt` on a target with no `format`, which would otherwise get the source's. */
export function checkNoOtherFormatKey(target: object): void {
  checkStrayKeys(target, 'target', FRAME_KEYS, (letters, value) => {
    const namesFormat = isNear(letters, 'format') || /(fmt|format)$|^(to|fourcc)$/.test(letters);
    return namesFormat && typeof value === 'string' && 'Call it format.';
  });
}

function isFull(range: unknown): boolean | undefined {
  if (typeof range === 'boolean') return range;
  if (typeof range !== 'string') return undefined;
  return /^(full|pc|jpeg)$/.test(range) || (/^(limited|tv|mpeg)$/.test(range) ? false : undefined);
}

function colorAdvice(
  { labelName, weightsOf }: Vocabulary,
  letters: string,
  value: unknown,
  frame: Source,
  side: Side,
): string | false {
  let meant: ColorSpaceInit = {};
  if (isNear(letters, 'colorspace') || /^(color|yuv)?matrix$/.test(letters)) {
    meant = isObject(value) && !('kr' in value) ? value : ({ matrix: value } as ColorSpaceInit);
  } else if (
    /^(is)?fullrange$/.test(letters) ||
    (/^(color)?range$/.test(letters) && value !== !!value)
  ) {
    meant = { fullRange: isFull(value) };
  }
  const { matrix, fullRange } = frame.colorSpace ?? {};
  // A number under another key is the user's own.
  const isIdle = matrix || side.format.isRgb || typeof meant.matrix === 'number';
  const weights = isIdle ? undefined : matrixNamed(labelName('matrix', meant.matrix));
  const changes =
    (weights !== undefined && !sameWeights(weights, weightsOf(side.colorSpace))) ||
    (typeof fullRange !== 'boolean' && meant.fullRange === !side.colorSpace.fullRange);
  return changes && 'State it as colorSpace: { matrix, fullRange }.';
}

function isOtherRect(value: unknown, { width, height }: Side): boolean {
  const rect = value as Partial<Rect>;
  if (!isObject(value) || !Number.isInteger(rect.width) || !Number.isInteger(rect.height)) {
    return false;
  }
  return rect.width !== width || rect.height !== height;
}

/** Refuses misspellings of a frame's keys. With `heedsLabels`, a stray `primaries` or `transfer` counts too. */
export function checkNearMisses(
  vocabulary: Vocabulary,
  frame: Source,
  role: string,
  side: Side,
  heedsLabels = false,
): void {
  checkStrayKeys(frame, role, FRAME_KEYS, (letters, value) => {
    if (heedsLabels && (letters === 'primaries' || letters === 'transfer')) {
      return (
        !frame.colorSpace?.[letters] &&
        typeof value === 'string' &&
        value !== side.colorSpace[letters] &&
        'It goes in its colorSpace.'
      );
    }
    if (isNear(letters, 'chromalocation') || /^chroma(loc|siting|position)$/.test(letters)) {
      const isOther = /^(center|left|topleft)$/.test(`${value}`) && value !== side.chromaLocation;
      return (
        isOther &&
        !frame.chromaLocation &&
        hasSubsampledChroma(side.format) &&
        'Call it chromaLocation.'
      );
    }
    if (isNear(letters, 'alphamode') || /^alpha(type)?$/.test(letters)) {
      const isOther = value === 'premultiplied' && !side.alphaMode;
      return isOther && !frame.alphaMode && !!side.format.alpha && 'Call it alphaMode.';
    }
    if (isNear(letters, 'visiblerect')) {
      return !frame.visibleRect && isOtherRect(value, side) && 'Call it visibleRect.';
    }
    if (/^(wi[dth]{3}|h[ei]+g[ht]+)$/.test(letters)) {
      const key = letters[0] === 'w' ? 'width' : 'height';
      return !frame[key] && Number.isInteger(value) && value !== side[key] && `Call it ${key}.`;
    }
    if (role === 'target' && (isNear(letters, 'data') || isNear(letters, 'planes'))) {
      const isStorage = isBytes(value) || (Array.isArray(value) && isBytes(value[0]?.data));
      return isStorage && !frame.data && !frame.planes && 'Call it data, or planes.';
    }
    return colorAdvice(vocabulary, letters, value, frame, side);
  });
}
