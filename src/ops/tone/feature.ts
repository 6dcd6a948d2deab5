// `intent` and `peak`: changes of primaries and transfer.

import { ifStated } from '../../color/color-space.js';
import type { Feature, Planning, Step } from '../../engine/engine.js';
import { tightSamples } from '../../engine/pipeline/line.js';
import { splitMacropixels } from '../pack/repack.js';
import type { ColorRequest } from '../../engine/plan/step.js';
import { channelWidth, ON_PIXELS } from '../../engine/plan/siting.js';
import type { Side } from '../../engine/request/side.js';
import { planarRgb } from '../../format/formats.js';
import { keptRecolor, scaleStep, scalingOf } from '../scale/feature.js';
import type { Scaling } from '../scale/scaling.js';
import { upsampling } from '../scale/scaling.js';
import { SCALED_BITS } from '../scale/weights.js';
import type { ColorMapping } from '../../engine/request/mapping.js';
import { changesColors, resolveMapping } from '../../engine/request/mapping.js';
import { magnifiesRounding } from './rounding.js';
import { mapInReals, mapSignals } from './stages.js';

declare module '../../engine/request/request.js' {
  interface Request {
    /** Set where `intent` is. */
    mapping?: ColorMapping;
  }
}

/** Signals in 14 bits are fine enough for targets of up to this depth. */
const MOST_ROUGH_BITS = 10;

/** R′G′B′ on the way to a target, a plane each, with alpha as that has it, if it `keepsAlpha`. */
function signalSide(target: Side, bits: number, keepsAlpha = true): Side {
  const alpha = keepsAlpha ? target.format.alpha : undefined;
  const format = planarRgb(bits, alpha?.bits);
  return { ...target, fractionBits: 0, format, colorSpace: { matrix: 'rgb', fullRange: true } };
}

/** The scaling in floats, unless its precision, the mapping or the target needs doubles. */
function inReals(scaling: Scaling, mapping: ColorMapping, target: Side): Scaling {
  // Floats would round a grey's R, G and B apart. Its chroma lies mid-way between two roundings.
  const takesFloats =
    scaling.method !== 'doubles' && !target.format.isRgb && !magnifiesRounding(mapping, scaling);
  return { ...scaling, method: takesFloats ? 'floats' : 'doubles' };
}

/** The picture is scaled first, so a thumbnail's colours are mapped at its own size. */
function mappingStep(job: ColorRequest, mapping: ColorMapping, planning: Planning): Step {
  const { target } = job;
  const { depth } = target.format;
  const toPixels = { ...job, target: signalSide(target, 8), isRough: true };
  const resizing = scalingOf(toPixels, planning.request);
  const isFine = job.precision === 'exact' || depth - (target.fractionBits ?? 0) > MOST_ROUGH_BITS;
  const scaling = isFine ? inReals(resizing ?? upsampling(toPixels), mapping, target) : resizing;
  const source = signalSide(target, depth > 8 ? SCALED_BITS : 8);
  const encode = keptRecolor({ ...job, source, sitings: [ON_PIXELS, ON_PIXELS] }, planning);
  if (scaling && (isFine || scaling.method === 'doubles')) {
    return {
      ...encode,
      movesRows: true,
      stage: (graph, stored) =>
        mapInReals(
          graph.under(encode.color),
          mapping,
          scaling,
          splitMacropixels(graph, stored, channelWidth(scaling, 1)),
        ),
    };
  }
  const signals = signalSide(target, SCALED_BITS, job.source.format.alpha !== undefined);
  const toSignals = { ...job, target: signals, isRough: true };
  const decode = scaling ? scaleStep(toSignals, scaling, planning) : planning.recolor(toSignals);
  return {
    ...decode,
    color: encode.color,
    stage(graph, stored) {
      const [red, green, blue, alpha] = decode.stage(graph, stored);
      const mapped = mapSignals(graph.under(encode.color), mapping, [red, green, blue]);
      if (alpha) mapped[3] = tightSamples(alpha, 2);
      return encode.stage(graph, mapped);
    },
  };
}

export const hdr: Feature = {
  phase: 'tone',
  resolve(request, options, stated) {
    const { format, colorSpace } = request.target;
    const mapping = resolveMapping(request.source, format, stated.colorSpace, options);
    if (!mapping) return;
    Object.assign(request, { mapping, heedsLabels: true });
    Object.assign(colorSpace, mapping.to);
    if (!format.isRgb && !ifStated(stated.colorSpace?.matrix)) colorSpace.matrix = 'bt709';
  },
  plan(job, planning) {
    const { mapping } = planning.request;
    if (!mapping || !changesColors(mapping, [job.source, job.target])) return undefined;
    return mappingStep(job, mapping, planning);
  },
};
