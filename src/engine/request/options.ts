// What the options mean for a request.

import { ifStated } from '../../color/code-points.js';
import { hasSubsampledChroma } from '../../format/size.js';
import { checkFlag, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { TargetShape } from '../../types/frames.js';
import { type ConvertOptions, FITS, type RgbColor } from '../../types/options.js';
import { checkConflicts, checkDatasheetDefines } from './conflicts.js';
import { checkColor, type Fitting, resolveFitting } from './fitting.js';
import { resolveFloats } from './floats.js';
import { lightCurveOf, resolveMapping } from './mapping.js';
import { choiceOf } from './option-table.js';
import type { Request, Turn } from './request.js';

function resolveTurn(options: ConvertOptions): Turn {
  const flip = checkFlag('INVALID_OPTION', 'flip', options.flip);
  const mirror = checkFlag('INVALID_OPTION', 'mirror', options.mirror);
  const degrees = options.rotate ?? 0;
  if (typeof degrees !== 'number' || degrees % 90 !== 0)
    throw unexpected('INVALID_OPTION', 'rotate', 'a multiple of 90', degrees);
  const turns = ((degrees % 360) / 90) & 3;
  const transposes = turns % 2 === 1;
  return {
    reversesRows: (flip !== (turns === 1 || turns === 2)) !== (mirror && transposes),
    reversesColumns: turns > 1 !== (mirror && !transposes),
    transposes,
  };
}

/** The options that need `fit`, each with any value that is let through without it. */
const NEEDING_FIT = Object.entries({
  filter: undefined,
  antialias: undefined,
  background: undefined,
  position: undefined,
  linearLight: false,
  multipleOf: 1,
  withoutEnlargement: false,
} satisfies ConvertOptions);

function checkNoNeedOfFit(options: ConvertOptions): void {
  for (const [key, idle] of NEEDING_FIT) {
    if ((Reflect.get(options, key) ?? idle) === idle) continue;
    const advice =
      key === 'background' ? ' To lay a translucent picture over a colour, use flatten.' : '';
    const message = `The option ${key} has no effect without fit. Add one of ${FITS.join(', ')}.${advice}`;
    throw new LumachromaError('INVALID_OPTION', message);
  }
}

/** Bars must not change the field that a row is in. */
function alignToFields({ picture }: Fitting, { target }: Request): void {
  if (picture.height === target.height) return;
  picture.y &= target.format.shiftY ? ~3 : ~1;
  if (target.format.shiftY && picture.height > 4) picture.height &= ~3;
}

function flattenBars({ background }: Fitting, behind: RgbColor): void {
  for (const key of ['r', 'g', 'b'] as const)
    background[key] = Math.round(behind[key] + background.alpha * (background[key] - behind[key]));
  background.alpha = 1;
}

export function resolveOptions(
  request: Request,
  options: ConvertOptions,
  stated: TargetShape,
): void {
  const { source, target, rect } = request;
  const { transposes } = Object.assign(request, resolveTurn(options));
  const turned = transposes ? [rect.height, rect.width] : [rect.width, rect.height];
  const linearLight = checkFlag('INVALID_OPTION', 'linearLight', options.linearLight);
  if (!choiceOf(options, 'fit')) checkNoNeedOfFit(options);
  const [size, fitting] = resolveFitting(target.format, stated, turned, options);
  Object.assign(target, size);
  request.fitting = fitting;
  if (linearLight) request.linearLight = lightCurveOf(source);

  request.dithers = choiceOf(options, 'dither') !== 'none';
  request.sharpensChroma =
    choiceOf(options, 'downsample') === 'sharp' && hasSubsampledChroma(target.format);
  request.interlaced = checkFlag('INVALID_OPTION', 'interlaced', options.interlaced);
  if (request.interlaced && fitting) alignToFields(fitting, request);
  if (options.flatten !== undefined && options.flatten !== null) {
    request.flatten = checkColor('flatten', options.flatten);
    if (fitting) flattenBars(fitting, request.flatten);
  }
  const hasIntent = choiceOf(options, 'intent') !== 'none';
  if (hasIntent && !target.format.isRgb && !ifStated(stated.colorSpace?.matrix))
    target.colorSpace.matrix = 'bt709';
  checkConflicts(request);

  if (hasIntent) checkDatasheetDefines(request.precision, 'an intent');
  request.mapping = resolveMapping(source, target.format, stated.colorSpace, options);
  resolveFloats(request, options);
  Object.assign(target.colorSpace, request.mapping?.to);
}
