import { LumachromaError } from '../../errors.js';
import type { Kernel } from '../../types.js';
import { type ColorPlan, type ColorRequest, planColor } from './color-plan.js';
import { orientedSource } from './orientation.js';
import type { Request } from './request.js';
import { planScaling, type Scaling, scaledRequest } from './scaling.js';

/** What to compute and on which kernels. It holds no memory. */
export interface Plan {
  request: Request;
  kernel: Kernel;
  /** Set unless the turned source has the size of the target's picture. */
  scaling: Scaling | undefined;
  color: ColorPlan;
}

export function makePlan(request: Request): Plan {
  const { fitting, precision, kernel, upsample } = request;
  const { width, height } = fitting?.picture ?? request.target;
  const turned: ColorRequest = {
    ...orientedSource(request),
    target: { ...(request.finish?.from ?? request.target), width, height },
    precision,
    kernel,
    upsample,
  };
  const scales = fitting && (turned.source.width !== width || turned.source.height !== height);
  if (scales && precision === 'datasheet') {
    throw new LumachromaError(
      'UNSUPPORTED_PRECISION',
      'The data sheet does not define scaling. Use precision "exact" or "fast".',
    );
  }
  const scaling = scales ? planScaling(turned, fitting) : undefined;
  const color = planColor(scaling ? scaledRequest(turned, scaling) : turned);
  return { request, kernel: color.kernel, scaling, color };
}
