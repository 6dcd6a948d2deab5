import kernels from '../../build/wasm/kernels.js';
import type { Engine } from '../engine/engine.js';
import { KernelModule } from '../engine/wasm/module.js';
import { FEATURES } from './features.js';

export const ENGINE: Engine = { ...FEATURES, kernels: new KernelModule(kernels) };
