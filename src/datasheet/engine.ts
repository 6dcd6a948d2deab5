import kernels from '../../build/wasm/kernels-datasheet.js';
import type { Engine } from '../engine/engine.js';
import { ANY_PACKING } from '../ops/pack/packing.js';
import { formulasOf } from '../ops/color/plan/formulas.js';
import { KernelModule } from '../engine/wasm/module.js';

/** Frames are only repacked here, which takes no feature and no arithmetic. */
export const DATASHEET_ENGINE: Engine = {
  features: [],
  routes: { fused: [], channel: [] },
  packing: ANY_PACKING,
  formulasOf,
  kernels: /* @__PURE__ */ new KernelModule(kernels),
};
