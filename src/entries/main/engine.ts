import kernels from '../../../build/wasm/kernels.js';
import type { Engine } from '../../engine/engine.js';
import { KernelModule } from '../../engine/wasm/module.js';
import { PLANNER } from './planner.js';

export const ENGINE: Engine = { ...PLANNER, kernels: new KernelModule(kernels) };
