import type { Usable } from '../../support/disposal.js';
import type { Bytes, Frame, OwnBytes, Rect, Source } from '../../types/frames.js';
import type { ConvertOptions, Kernel } from '../../types/options.js';

/** The array that holds each type. A float16 is its bits. */
export interface TensorArrays {
  float32: Float32Array;
  float16: Uint16Array;
  uint8: Uint8Array;
  int8: Int8Array;
}

export type TensorType = keyof TensorArrays;

/** One number for all channels, or one for each in the tensor's order. */
export type PerChannel = number | ArrayLike<number>;

/** What a tensor's values mean. A float is `(code · scale − mean) / std`. */
export interface TensorEncoding<Type extends TensorType = TensorType> {
  /** Default: `'NCHW'`. */
  layout?: 'NCHW' | 'NHWC';
  /** Default: `'float32'`. `'uint8'` is the codes, and `'int8'` the codes less 128. */
  type?: Type;
  /** Default: `'RGB'`. `'gray'` is full-range BT.601 luma. */
  channels?: 'RGB' | 'BGR' | 'gray';
  /** Default: 1/255. */
  scale?: PerChannel;
  /** Default: 0. */
  mean?: PerChannel;
  /** Default: 1. */
  std?: PerChannel;
}

/** The options of `convert`, with `fit` defaulting to `'fill'`, and `intent` to `'perceptual'` for PQ, HLG and BT.2020. */
export interface TensorOptions<Type extends TensorType = TensorType>
  extends ConvertOptions,
    TensorEncoding<Type> {
  /** Default: the picture's, or what keeps its aspect ratio. */
  width?: number;
  height?: number;
  /** An array to fill, such as one slot of a batch. */
  into?: TensorArrays[Type];
}

export interface FromTensorOptions extends ConvertOptions, TensorEncoding {}

export interface Point {
  x: number;
  y: number;
}

export interface Tensor<Type extends TensorType = 'float32'> {
  type: Type;
  data: TensorArrays[Type];
  /** They start with a batch of 1. */
  dims: [number, number, number, number];
  /** The part of the tensor that the picture takes up. The bars of `'contain'` fill the rest. */
  picture: Rect;
  /** A box or a point of the tensor, in the frame's own pixels. Pixel i spans i to i + 1. */
  toSource(box: Rect): Rect;
  toSource(point: Point): Point;
}

/** A tensor to read, such as an ONNX Runtime result. */
export interface TensorLike {
  /** One of `TensorArrays`. It is typed widely, as a runtime types its results. */
  data: ArrayLike<unknown>;
  /** Channels, height and width in either layout, after any batch of 1. A mask may be `[height, width]`. */
  dims: readonly number[];
  type?: string;
  /** Reads this part alone, such as the `picture` of the model's input. */
  visibleRect?: Rect | null;
}

/** One conversion to a tensor, checked and planned once for many frames. */
export interface TensorConverter<Type extends TensorType = 'float32'> extends Usable {
  readonly kernel: Kernel;
  /** The plan as text: a line for each step. */
  describe(): string;
  /** The frame that `run` reads. */
  readonly input: Frame<OwnBytes>;
  /** The tensor that `run` writes. Each run overwrites it. */
  readonly output: Tensor<Type>;
  /** Converts `input` to `output`, and returns `output`. This is zero copy, unless `into` was given. */
  run(): Tensor<Type>;
  /** The same conversion of your frame, or of bytes laid out as `input` is, into your array or a new one. */
  convert(frame: Partial<Source> | Bytes, into?: TensorArrays[Type]): Tensor<Type>;
  dispose(): void;
}
