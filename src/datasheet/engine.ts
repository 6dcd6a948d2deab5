import kernels from '../../build/wasm/kernels-datasheet.js';
import type { Engine } from '../engine/engine.js';
import { KernelModule } from '../engine/wasm/module.js';

/** Frames are only repacked here, which takes no feature and no arithmetic. */
export const DATASHEET_ENGINE: Engine = {
  features: [],
  routes: { fused: [], channel: [] },
  kernels: /* @__PURE__ */ new KernelModule(kernels),
};
