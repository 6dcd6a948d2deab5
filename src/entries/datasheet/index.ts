export {
  type ForwardOptions,
  type InverseOptions,
  type Rgb,
  rgb2ycrcb,
  type YCbCr,
  ycrcb2rgb,
} from './converters.js';
export type { Integers } from './inputs.js';
export { type PartialProducts, type Port, ports, tables } from './ports.js';
export { round, saturate } from './stages.js';
