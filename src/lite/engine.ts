import kernels from '../../build/wasm/kernels-lite.js';
import { realFormulas } from '../color/matrix.js';
import type { Engine, Feature } from '../engine/engine.js';
import { PLAIN_PACKING } from '../ops/pack/packing.js';
import { packed } from '../ops/color/routes.js';
import { forwardSimd } from '../ops/color/stages/forward.js';
import { halvedInverseStage } from '../ops/color/stages/inverse.js';
import type { ColorPlan } from '../ops/color/plan/color-plan.js';
import { OPTION_KEYS } from '../engine/request/option-table.js';
import { KernelModule } from '../engine/wasm/module.js';
import { show } from '../support/checks.js';
import type { ErrorCode } from '../support/errors.js';
import { LumachromaError } from '../support/errors.js';
import type { ConvertOptions } from '../types/options.js';

const FORMATS = 'I420 YV12 NV12 NV21 RGBA RGBX BGRA BGRX RGB BGR'.split(' ');

/** Options may be stated, as long as they ask for nothing. */
const IDLE_OPTIONS: ConvertOptions = {
  precision: 'fast',
  kernel: 'auto',
  upsample: 'nearest',
  downsample: 'average',
  dither: 'none',
  interlaced: false,
  linearLight: false,
  flip: false,
  rotate: 0,
  mirror: false,
  intent: 'none',
};

function refuse(code: ErrorCode, reason: string): never {
  throw new LumachromaError(code, `lumachroma/lite ${reason}. For that, import from 'lumachroma'.`);
}

/** Refuses what the features that are left out would do. */
const limits: Feature = {
  phase: 'output',
  resolve({ source, target }, options, stated) {
    for (const { format, alphaMode } of [source, target]) {
      if (alphaMode) refuse('INVALID_OPTION', 'has no alphaMode');
      if (!FORMATS.includes(format.name))
        refuse('UNSUPPORTED_FORMAT', `converts ${FORMATS.join(', ')}, but not ${format.name}`);
    }
    for (const key of OPTION_KEYS) {
      if ((options[key] ?? IDLE_OPTIONS[key]) !== IDLE_OPTIONS[key])
        refuse('INVALID_OPTION', `has no ${key}: ${show(options[key])}`);
    }
    const [width, height] = [stated.width ?? target.width, stated.height ?? target.height];
    if (width !== target.width || height !== target.height)
      refuse(
        'FRAME_MISMATCH',
        `does not scale ${target.width}×${target.height} to ${width}×${height}`,
      );
  },
};

function isPlainForward({ forward, request }: ColorPlan): boolean {
  return forward?.limbs === 1 && request.target.chromaLocation === 'center';
}

function isPlainInverse({ inverse, request }: ColorPlan): boolean {
  return !!inverse && !inverse.isExact && request.sitings.every(({ lead }) => !lead);
}

/** What these routes leave, such as a custom matrix, runs on the tables. */
export const LITE_ENGINE: Engine = {
  features: [limits],
  routes: {
    fused: [
      [isPlainInverse, halvedInverseStage],
      [isPlainForward, packed(forwardSimd)],
    ],
    channel: [],
  },
  packing: PLAIN_PACKING,
  formulasOf: ({ source, target }) => realFormulas(source, target),
  kernels: new KernelModule(kernels),
};
