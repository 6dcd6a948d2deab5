// `downsample: 'sharp'`. The later phases make the picture with colour at every pixel, and this subsamples it.

import type { Feature, Planning, Step } from '../../engine/engine.js';
import type { Graph } from '../../engine/pipeline/graph.js';
import type { Samples } from '../../engine/pipeline/line.js';
import { tightSamples } from '../../engine/pipeline/line.js';
import { packPlanes } from '../pack/pack.js';
import type { ColorRequest } from '../../engine/plan/step.js';
import { isRgb8 } from '../color/plan/rule.js';
import { ON_PIXELS } from '../../engine/plan/siting.js';
import type { Request } from '../../engine/request/request.js';
import type { Side } from '../../engine/request/side.js';
import { formatInfo, planarRgb } from '../../format/formats.js';
import { checkChoice } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { ConvertOptions } from '../../types/options.js';
import { changesColors } from '../../engine/request/mapping.js';
import { fadeNearTransparency } from './alpha.js';
import { sharpSamples } from './stages.js';

declare module '../../engine/request/request.js' {
  interface Request {
    /** Set where `downsample` is `'sharp'` and the target has subsampled chroma. */
    sharpensChroma?: boolean;
  }
}

const DOWNSAMPLERS = ['average', 'sharp'] as const;

function resolve(request: Request, { downsample, interlaced }: ConvertOptions): void {
  const choice = checkChoice('INVALID_OPTION', 'downsample', downsample, DOWNSAMPLERS, 'average');
  if (choice === 'average' || !request.target.format.shiftX) return;
  if (interlaced) {
    const message =
      'downsample "sharp" is for progressive pictures, as it would mix the two fields. Leave it out with interlaced.';
    throw new LumachromaError('INVALID_OPTION', message);
  }
  request.sharpensChroma = true;
}

/** Whether the target's chroma is made from finer chroma, or from RGB. */
function subsamples({ source, sitings, target }: ColorRequest, { mapping }: Request): boolean {
  if (source.format.colors.length === 1) return false;
  if (mapping && changesColors(mapping, [source, target])) return true;
  return sitings[0].shift < target.format.shiftX || sitings[1].shift < target.format.shiftY;
}

/** The picture before it is subsampled: bytes of RGB where those lose too little, or else 4:4:4 words. */
function fullPicture({ source, target, precision }: ColorRequest, isUntouched: boolean): Side {
  const hasAlpha = source.format.alpha && target.format.alpha;
  const mayRound = precision === 'fast' && target.format.depth === 8;
  const side = { ...target, fractionBits: undefined };
  if (isRgb8(source) && (isUntouched || mayRound)) {
    const colorSpace = { ...target.colorSpace, matrix: 'rgb', fullRange: true } as const;
    return { ...side, format: formatInfo(hasAlpha ? 'RGBA' : 'RGBX'), colorSpace };
  }
  const bits = mayRound ? 10 : 16;
  const planar = planarRgb(bits, hasAlpha && bits);
  return { ...side, format: { ...planar, name: `I444P${bits}`, isRgb: false } };
}

function sharpStep(job: ColorRequest, { next, recolor }: Planning): Step {
  // Whether the later phases would do nothing but change colour.
  const isUntouched = next(job).color.request.source === job.source;
  const picture = fullPicture(job, isUntouched);
  const { colors, alpha, sampleBytes } = picture.format;
  const inner = next({ ...job, target: picture, upsample: 'bilinear' });
  const plain = recolor({ ...job, source: picture, sitings: [ON_PIXELS, ON_PIXELS] });

  const pixelsOf = (graph: Graph, channels: Samples[]): Samples[] => {
    const wanted = alpha ? [...colors, alpha] : colors;
    if (isUntouched && picture.format.isRgb) return channels.slice(0, wanted.length);
    const lines = inner.stage(graph, channels);
    return wanted.map(({ plane, offset, step }) => ({
      line: lines[plane],
      offset,
      step,
      bytes: sampleBytes,
    }));
  };
  return {
    ...plain,
    movesRows: inner.movesRows,
    stage(outer, channels) {
      const graph = outer.under(plain.color);
      const pixels = pixelsOf(outer, channels);
      const sharp = sharpSamples(graph, pixels, job.source);
      const tight = (lines: typeof sharp): Samples[] =>
        lines.map((line) => tightSamples(line, job.target.format.sampleBytes));
      if (!pixels[3]) return packPlanes(graph, tight(sharp), undefined);
      // Subsampled formats with alpha all have a plane for each channel.
      const planes = plain.stage(graph, pixels);
      return [...fadeNearTransparency(graph, sharp, planes, pixels[3]), planes[3]];
    },
  };
}

export const sharpChroma: Feature = {
  phase: 'subsample',
  resolve,
  plan(job, planning) {
    const { request } = planning;
    if (!request.sharpensChroma || !subsamples(job, request)) return undefined;
    if (job.precision !== 'datasheet') return sharpStep(job, planning);
    const message =
      'The data sheet does not define downsample "sharp". Use precision "exact" or "fast".';
    throw new LumachromaError('UNSUPPORTED_PRECISION', message);
  },
};
