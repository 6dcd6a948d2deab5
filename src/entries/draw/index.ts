export { type BlurOptions, blur } from './blur/blur.js';
export { draw } from './draw.js';
export { fill } from './fill.js';
export type { DrawOptions, Mask, UpdateOptions } from './types.js';
export { update } from './update.js';
