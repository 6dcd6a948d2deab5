// The steps of a conversion, in order, and every way in which two options bear on each other.

import { alphaOperation, operateOnBytesStep, operateOnRealsStep } from '../../ops/alpha/steps.js';
import { barsStep } from '../../ops/bars/step.js';
import { keepsChroma } from '../../ops/color/plan/resampling.js';
import { recolorStep } from '../../ops/color/recolor.js';
import { repeatChromaStep } from '../../ops/color/repeat-chroma.js';
import { ditherStep, fusedDitherStep, unroundedJob } from '../../ops/dither/steps.js';
import { fieldJob, fieldsStep, fieldWindow } from '../../ops/fields/step.js';
import { readFloatsStep, writeFloatsStep } from '../../ops/floats/steps.js';
import { wrapSteps } from '../../ops/pack/wrap.js';
import { roundStep, toRgbStep } from '../../ops/reals/steps.js';
import { planScaling } from '../../ops/scale/cuts.js';
import { type Filtering, type Scaling, upsampling } from '../../ops/scale/scaling.js';
import {
  scaleAndRoundStep,
  scaleInFixedPointStep,
  scaleInRealsStep,
} from '../../ops/scale/steps.js';
import { sharpChromaStep, unsharpened } from '../../ops/sharp-chroma/step.js';
import { fromLightStep, toLightStep } from '../../ops/tone/light.js';
import { magnifiesRounding, needsReals } from '../../ops/tone/rounding.js';
import { mapRealsStep, mapSignalsStep, SIGNAL_BITS } from '../../ops/tone/steps.js';
import { turnStep } from '../../ops/turn/step.js';
import type { RgbColor } from '../../types/options.js';
import { checkDatasheetDefines } from '../request/conflicts.js';
import { type ColorMapping, changesColors } from '../request/mapping.js';
import type { Request } from '../request/request.js';
import type { RealVariant } from '../wasm/kernels.js';
import { type Job, wholeJob } from './job.js';
import { Path } from './path.js';
import { asRgb, isRgb8, isSubsampled, type Picture, shiftX, shiftY } from './picture.js';
import type { Step } from './step.js';

/** Floats, and signals of 14 bits, are fine enough for targets of up to this depth. */
const MOST_ROUGH_BITS = 10;

/** From the source to the target. Drawing and tensors bring a `job` that ends in a picture of their own. */
export function planSteps(request: Request, job = wholeJob(request)): Step[] {
  const { fitting, interlaced, dithers } = request;
  const { target } = job;
  const path = new Path(job);

  // A turn comes first, so that all else works on an upright picture.
  if (request.reversesRows || request.reversesColumns || request.transposes)
    path.add(turnStep(job, request));

  // The picture is finished at its own size. Any bars go around it last, so they are never dithered.
  const { x, y, width, height } = fitting?.picture ?? { ...target, x: 0, y: 0 };
  const inset = path.toward({ ...target, width, height });
  const { source } = inset;
  const isScaled = fitting?.cuts || width !== source.width || height !== source.height;
  const filtering = isScaled ? fitting : undefined;
  const byField = interlaced && height > 1 && (filtering || shiftY(source) || shiftY(target));

  // Some kernels dither as they change colour, which serves only where nothing else is done.
  const isPlain = dithers && !source.isFloat && !byField && !filtering && !sharpens(inset, request);
  const fused = isPlain && !changesPixels(inset, request) && fusedDitherStep(inset, { x, y });
  if (fused) path.add(fused);
  else {
    const goal = dithers ? unroundedJob(inset) : inset;
    if (byField) {
      const branches = [0, 1].map((field) => {
        const own = filtering && {
          ...filtering,
          window: fieldWindow(filtering.window, field, height),
        };
        return progressiveSteps(fieldJob(goal, field), request, own);
      });
      path.add(fieldsStep(goal, branches));
    } else path.add(...progressiveSteps(goal, request, filtering));
    if (dithers) path.add(ditherStep(path.toward(inset.target), { x, y }));
  }

  if (fitting && (width < target.width || height < target.height))
    path.add(barsStep(path.toward(target), fitting));
  return [...path.steps, ...wrapSteps(path.toward(target))];
}

/** For an upright, progressive picture, or for one field. There is `filtering` if it is scaled. */
function progressiveSteps(job: Job, request: Request, filtering: Filtering | undefined): Step[] {
  const { source, target, precision } = job;
  const { flatten, linearLight } = request;

  // Sharp chroma is the last step, and starts from a smooth picture with colour at every pixel.
  const isSharp = sharpens(job, request);
  if (isSharp) checkDatasheetDefines(precision, 'downsample "sharp"');
  if (isSharp && isRgb8(source) && !filtering && !changesPixels(job, request))
    return [sharpChromaStep(job, source)];
  const goal = isSharp ? unsharpened(job) : target;
  const path = new Path(isSharp ? { ...job, upsample: 'bilinear' } : job);

  // Floats are read as reals, which all the steps below take.
  if (source.isFloat) readFloats(path, goal, request, filtering);

  // Alpha is applied before scaling. But curves need straight colour, so with those a premultiplied
  // source is straightened first, and the result is premultiplied or flattened afterwards.
  const staysStraight = needsStraightColor({ ...job, target: goal }, request);
  const appliesAlphaLast = staysStraight && (flatten || goal.isPremultiplied);
  const colored = appliesAlphaLast ? straightColors(goal) : goal;
  if (!staysStraight) applyAlpha(path, goal, flatten, !!filtering);
  else if (source.isPremultiplied) {
    const straight = goal.isFloat ? straightColors(goal) : straightWords(source);
    applyAlpha(path, straight);
    if (!source.isFloat && !goal.isFloat) convert(path, path.toward(straight));
  }

  // Light is scaled here. Signals are scaled below, together with their change of colour.
  if (filtering) checkDatasheetDefines(precision, 'scaling');
  if (filtering && linearLight) {
    const isRough = !isFine(path.toward(colored)) && !request.mapping;
    const reals = path.picture.reals ?? (isRough ? 'Floats' : 'Doubles');
    upsampleInReals(path, reals);
    path.add(toLightStep(path.toward(colored), linearLight, reals));
    const light = path.toward(colored);
    path.add(scaleInRealsStep(light, planScaling(light, filtering)));
    path.add(fromLightStep(path.toward(colored), linearLight));
  }
  const unscaled = linearLight ? undefined : filtering;

  const mapping = mappingOf(path.toward(colored), request);
  if (mapping) mapColors(path, colored, mapping, unscaled);
  else convert(path, path.toward(colored), unscaled && planScaling(path.toward(colored), unscaled));

  if (appliesAlphaLast) {
    applyAlpha(path, goal, flatten);
    convert(path, path.toward(goal));
  }
  if (isSharp) path.add(sharpChromaStep({ ...job, source: path.picture }, source));
  return path.steps;
}

/** Values past 0 and 1 are clipped at once, unless a float target keeps them or a mapping takes them. */
function readFloats(path: Path, goal: Picture, request: Request, filtering?: Filtering): void {
  const job = path.toward(goal);
  const { mapping, linearLight, white = 1 } = request;
  const isMapped = mapping && (filtering || mappingOf(job, request));
  // Arithmetic in floats would lose a single's last bits, which a float target shows.
  const keepsSingles = job.source.depth === 32 && goal.isFloat;
  const hasFineCurve = isFine(job) && (isMapped || linearLight);
  path.add(
    readFloatsStep(job, {
      reals: keepsSingles || hasFineCurve ? 'Doubles' : realsFor(job),
      white,
      keepsColors: Boolean(goal.isFloat || isMapped),
      keepsAlpha: Boolean(goal.isFloat && !filtering && !changesPixels(job, request)),
    }),
  );
}

/** Scales and writes floats. An unbounded goal is only a stop on the way to those, and stays in reals. */
function convertToFloats(path: Path, job: Job, given?: Scaling): void {
  const method = realsFor(job);
  const scaling = given ?? (isSubsampled(job.source) && upsampling(job, method));
  if (scaling) path.add(scaleInRealsStep(job, { ...scaling, method }));
  if (job.target.isFloat) path.add(writeFloatsStep(path.toward(job.target), method));
}

/** Scales, if there is a scaling, and then changes colour. Reals are rounded once, at the end. */
function convert(path: Path, job: Job, given?: Scaling): void {
  if (leadsToFloats(job.target)) {
    convertToFloats(path, job, given);
    return;
  }
  const scaling = given ?? (job.source.reals && upsampling(job));
  if (!scaling) {
    const repeat = repeatChromaStep(job);
    if (repeat) path.add(repeat);
    path.add(recolorStep({ ...job, source: path.picture }));
  } else if (scaling.method !== 'fixed') path.add(scaleAndRoundStep(job, scaling));
  else {
    path.add(scaleInFixedPointStep(job, scaling));
    path.add(recolorStep({ ...job, source: path.picture, isPlaced: !job.source.isRgb }));
  }
}

/** Premultiplies, straightens or flattens, if the way to `goal` asks for that. */
function applyAlpha(path: Path, goal: Picture, flatten?: RgbColor, scalesNext = false): void {
  const job = path.toward(goal);
  const { source, precision } = job;
  const operation = alphaOperation(job, flatten);
  if (!operation) return;
  checkDatasheetDefines(precision, 'alphaMode or flatten');
  // Bytes round the result, which is no loss at the end, and within the promise of 'fast'.
  const isLast = isRgb8(goal) && !scalesNext;
  if (isRgb8(source) && (isLast || (precision === 'fast' && goal.depth <= 8))) {
    path.add(operateOnBytesStep(job, operation));
    return;
  }
  const reals = realsFor(job);
  // Subsampled chroma was premultiplied by the mean alpha of its pixels, and is straightened by that.
  if (operation.name !== 'straighten' && !keepsChroma(job)) {
    upsampleInReals(path, reals);
    // A canvas clips colours to RGB before it lays them on anything.
    if (goal.isRgb && !source.isRgb) path.add(toRgbStep(path.toward(goal), reals));
  }
  path.add(operateOnRealsStep(path.toward(goal), operation, reals));
}

/** Changes primaries and transfer. Scaling comes first, so a thumbnail is mapped at its own size. */
function mapColors(path: Path, goal: Picture, mapping: ColorMapping, filtering?: Filtering): void {
  const { reals, isUnbounded, alphaBits } = path.picture;
  const toPixels = { ...path.toward(asRgb(goal, 8, goal.alphaBits)), isRough: true };
  const resizing = filtering ? planScaling(toPixels, filtering) : reals && upsampling(toPixels);
  if (isFine(path.toward(goal)) || needsReals(mapping) || resizing?.method === 'Doubles') {
    const scaling = resizing ?? upsampling(toPixels);
    // Floats would round a grey's R, G and B apart. Its chroma lies mid-way between two roundings.
    const takesFloats =
      scaling.method !== 'Doubles' &&
      !goal.isRgb &&
      !goal.isFloat &&
      !magnifiesRounding(mapping, scaling);
    const method = reals ?? (takesFloats ? 'Floats' : 'Doubles');
    path.add(scaleInRealsStep(toPixels, { ...scaling, method }));
    path.add(mapRealsStep(path.toward(goal), mapping));
    if (leadsToFloats(goal)) convertToFloats(path, path.toward(goal));
    else path.add(roundStep(path.toward(goal)));
  } else {
    // Signals are rounded to index a table. Unbounded ones can't be, and stay reals.
    const signals = asRgb(goal, SIGNAL_BITS, alphaBits && goal.alphaBits);
    if (!isUnbounded) convert(path, { ...toPixels, target: signals }, resizing);
    else if (filtering && resizing) path.add(scaleInRealsStep(toPixels, resizing));
    path.add(mapSignalsStep(path.toward(goal), mapping));
    path.add(recolorStep(path.toward(goal)));
  }
}

/** Gives subsampled chroma to every pixel. */
function upsampleInReals(path: Path, reals: RealVariant): void {
  if (!isSubsampled(path.picture)) return;
  const job = path.toward(asRgb(path.picture, 16, path.picture.alphaBits));
  path.add(scaleInRealsStep(job, upsampling(job, reals)));
}

function straightWords(picture: Picture): Picture {
  return { ...asRgb(picture, 16, 16), isPremultiplied: false };
}

/** What holds a goal's colours until its alpha is applied. For floats they must not be clipped. */
function straightColors(goal: Picture): Picture {
  if (!goal.isFloat) return straightWords(goal);
  return { ...straightWords(goal), depth: goal.depth, isUnbounded: true };
}

function leadsToFloats({ isFloat, isUnbounded }: Picture): boolean {
  return Boolean(isFloat || isUnbounded);
}

/** The reals that the source is in already, or the quickest that are fine enough. */
function realsFor({ source, target, precision }: Job): RealVariant {
  return source.reals ?? (precision === 'fast' && target.depth < 32 ? 'Floats' : 'Doubles');
}

function isFine({ precision, target }: Job): boolean {
  return precision !== 'fast' || target.depth - target.fractionBits > MOST_ROUGH_BITS;
}

function mappingOf({ source, target }: Job, { mapping }: Request): ColorMapping | undefined {
  if (!mapping) return undefined;
  const clipsLast = source.isUnbounded && !leadsToFloats(target);
  return mapping.peak || clipsLast || changesColors(mapping, [source, target])
    ? mapping
    : undefined;
}

/** Whether colour that is, or will be, weighted by alpha would otherwise go through a curve. */
function needsStraightColor({ source, target }: Job, request: Request): boolean {
  const { flatten, linearLight, mapping } = request;
  if (!source.alphaBits) return false;
  if (flatten) return mapping !== undefined;
  if (target.isPremultiplied) return mapping !== undefined || linearLight !== undefined;
  return mapping !== undefined && source.isPremultiplied && target.alphaBits > 0;
}

/** Whether alpha or a curve changes the pixels. */
function changesPixels(job: Job, request: Request): boolean {
  const change = alphaOperation(job, request.flatten) ?? mappingOf(job, request);
  return change !== undefined || needsStraightColor(job, request);
}

/** Sharp chroma has work only where the target's chroma is made from finer chroma, or from RGB. */
function sharpens(job: Job, request: Request): boolean {
  const { source, target } = job;
  if (!request.sharpensChroma || source.bits.length === 1) return false;
  const isCoarser = shiftX(source) < shiftX(target) || shiftY(source) < shiftY(target);
  return isCoarser || mappingOf(job, request) !== undefined;
}
