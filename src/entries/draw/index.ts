export { draw } from './draw.js';
export { fill } from './fill.js';
export type { DrawOptions, Mask } from './types.js';
