// Builds what `src/` imports from `build/wasm/`, which is all that tests of the source need.

import { buildKernels } from './build-kernels.js';
import { buildWorker } from './build-worker.js';

await buildKernels();
await buildWorker();
