import kernels from '../../../build/wasm/kernels-datasheet.js';
import { sharedWorkspace } from '../../engine/run/shared-pipelines.js';
import { KernelModule } from '../../engine/wasm/module.js';
import type { Workspace } from '../../engine/wasm/workspace.js';

const KERNELS = /* @__PURE__ */ new KernelModule(kernels);

export function datasheetWorkspace(): Workspace {
  return sharedWorkspace({ kernels: KERNELS });
}
