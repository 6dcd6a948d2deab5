// Import maps do not reach workers.
import { convert } from './node_modules/lumachroma/build/dist/index.js';

const red = { format: 'RGB', width: 1, height: 1, data: Uint8Array.of(255, 0, 0) };
postMessage([...convert(red, 'I420').data]);
