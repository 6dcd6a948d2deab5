export { fromTensor } from './from-tensor.js';
export { createTensorConverter, toTensor } from './to-tensor.js';
export type {
  FromTensorOptions,
  Point,
  Tensor,
  TensorConverter,
  TensorLike,
  TensorOptions,
  TensorType,
} from './types.js';
