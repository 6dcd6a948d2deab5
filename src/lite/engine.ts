import kernels from '../../build/wasm/kernels-lite.js';
import type { Engine, Feature } from '../engine/engine.js';
import { packed } from '../engine/pipeline/routes.js';
import { forwardSimd } from '../engine/pipeline/stages/forward.js';
import { inverseStage } from '../engine/pipeline/stages/inverse.js';
import { KernelModule } from '../engine/wasm/module.js';
import { show } from '../support/checks.js';
import type { ErrorCode } from '../support/errors.js';
import { LumachromaError } from '../support/errors.js';
import type { ConvertOptions } from '../types/options.js';
import { OPTION_KEYS } from '../types/options.js';

const FORMATS = 'I420 YV12 NV12 NV21 RGBA RGBX BGRA BGRX RGB BGR'.split(' ');

/** Options may be stated, as long as they ask for nothing. */
const IDLE_OPTIONS: ConvertOptions = {
  precision: 'fast',
  kernel: 'auto',
  upsample: 'nearest',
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
    for (const { format } of [source, target]) {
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

export const LITE_ENGINE: Engine = {
  features: [limits],
  routes: {
    fused: [
      [(plan) => plan.inverse && plan.request.sitings.every(({ lead }) => !lead), inverseStage],
      [(plan) => plan.forward, packed(forwardSimd)],
    ],
    channel: [],
  },
  kernels: new KernelModule(kernels),
};
