import { LumachromaError } from '../../errors.js';
import { formatInfo } from '../../format/formats.js';
import type { Kernel } from '../../types.js';
import { type ColorPlan, type ColorRequest, planColor } from './color-plan.js';
import { changesLight, type Light } from './light.js';
import { ON_PIXELS, orientedSource, type Sitings } from './orientation.js';
import type { Request, Side } from './request.js';
import { planScaling, SCALED_BITS, type Scaling, scaledRequest } from './scaling.js';

/** What to compute and on which kernels. It holds no memory. */
export interface Plan {
  request: Request;
  kernel: Kernel;
  /** Set unless the turned source has the size of the target's picture, and for light in doubles. */
  scaling?: Scaling;
  /** Set where the light changes. */
  light?: Light;
  /** From the source to 14-bit R′G′B′, where the light changes in floats. */
  decode?: ColorPlan;
  /** The last change of colour, which ends in the target. */
  color: ColorPlan;
}

/** Light in floats is fine enough for targets of up to this depth. */
const MOST_FLOAT_BITS = 10;

/** R′G′B′ on the way to a target, with alpha as that has it. */
function signalSide(target: Side, bits: number): Side {
  const rgba = formatInfo('RGBA');
  const colors = rgba.colors.map((channel) => ({ ...channel, bits }));
  return {
    ...target,
    format: { ...rgba, depth: bits, colors, alpha: target.format.alpha },
    colorSpace: { matrix: 'rgb', fullRange: true },
  };
}

/** Scaling at a ratio of 1 that only brings chroma to the pixels, as `upsample` does. */
function upsampling(request: ColorRequest): Scaling {
  const { source, upsample } = request;
  const sitings = request.sitings.map((siting) =>
    upsample === 'nearest' ? { ...siting, site: siting.shift } : siting,
  ) as Sitings;
  const window = { x: 0, y: 0, width: source.width, height: source.height };
  return {
    ...planScaling({ ...request, sitings }, { filter: upsample, antialias: false, window }),
    isWeighted: false,
  };
}

function planLight(
  turned: ColorRequest,
  light: Light,
  fitting: Request['fitting'],
): Omit<Plan, 'request' | 'kernel'> {
  const { target } = turned;
  const { depth } = target.format;
  const precision = depth > MOST_FLOAT_BITS ? 'exact' : turned.precision;
  const toPixels = { ...turned, precision, target: signalSide(target, 8) };
  let scaling = fitting && planScaling(toPixels, fitting);
  if (precision === 'exact') scaling ??= upsampling(toPixels);
  const source = signalSide(target, depth > 8 ? SCALED_BITS : 8);
  const color = planColor({ ...turned, source, sitings: [ON_PIXELS, ON_PIXELS] });
  if (scaling?.method === 'doubles') return { scaling, light, color };
  const toSignals = { ...turned, target: signalSide(target, SCALED_BITS), isRough: true };
  return {
    scaling,
    light,
    color,
    decode: planColor(scaling ? scaledRequest(toSignals, scaling) : toSignals),
  };
}

/** The target as the stages make it, before any wrapping or last stage. */
export function pictureSide({ target, finish }: Request): Side {
  return finish?.from ?? { ...target, format: target.format.inner ?? target.format };
}

export function makePlan(request: Request): Plan {
  const { light, precision, kernel, upsample } = request;
  const { width, height } = request.fitting?.picture ?? request.target;
  const target = { ...pictureSide(request), width, height };
  const turned: ColorRequest = { ...orientedSource(request), target, precision, kernel, upsample };
  const { source } = turned;
  const fitting = source.width !== width || source.height !== height ? request.fitting : undefined;
  if (fitting && precision === 'datasheet') {
    throw new LumachromaError(
      'UNSUPPORTED_PRECISION',
      'The data sheet does not define scaling. Use precision "exact" or "fast".',
    );
  }
  if (light && changesLight(light, [source, target])) {
    const planned = planLight(turned, light, fitting);
    return { request, kernel: (planned.decode ?? planned.color).kernel, ...planned };
  }
  const scaling = fitting && planScaling(turned, fitting);
  const color = planColor(scaling ? scaledRequest(turned, scaling) : turned);
  return { request, kernel: color.kernel, scaling, color };
}
