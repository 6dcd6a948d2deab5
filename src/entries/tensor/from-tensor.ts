import { createFrame } from '../../engine/frames.js';
import { targetObject } from '../../engine/request/resolve.js';
import { convertOptionsOf } from '../../engine/request/sized-options.js';
import { hasIntent, SRGB } from '../../engine/request/srgb.js';
import { sharedWorkspace } from '../../engine/run/shared-pipelines.js';
import { StagedRows } from '../../engine/run/staging.js';
import { ValueType } from '../../engine/wasm/kernels.js';
import { type Workspace, withScratch } from '../../engine/wasm/workspace.js';
import { toBytes } from '../../format/containers.js';
import { checkChoice, grouped, isObject, show, unexpected } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type {
  Frame,
  NewTarget,
  OwnBytes,
  PlanarFrame,
  PlanarTarget,
  Target,
} from '../../types/frames.js';
import { convert } from '../main/api.js';
import { ENGINE } from '../main/engine.js';
import {
  ARRAYS,
  CHANNELS,
  ENCODING_KEYS,
  type Encoding,
  LAYOUTS,
  resolveEncoding,
  typeOfArray,
} from './encoding.js';
import type { FromTensorOptions, TensorLike, TensorType } from './types.js';

const VALUE_TYPES = {
  float32: ValueType.Float32,
  float16: ValueType.Float16,
  uint8: ValueType.Uint8,
  int8: ValueType.Int8,
};

/** The pixels that pass through wasm memory at a time. */
const CHUNK_PIXELS = 16_384;

function checkType({ data, type: own }: TensorLike, options: FromTensorOptions): TensorType {
  const type = typeOfArray(data);
  if (!type) {
    throw unexpected(
      'INVALID_ARGUMENT',
      "the tensor's data",
      'a Float32Array, a Uint16Array of float16 bits, a Uint8Array or an Int8Array',
      data,
    );
  }
  const other = [own, options.type].find((stated) => (stated ?? type) !== type);
  if (other)
    throw new LumachromaError(
      'INVALID_ARGUMENT',
      `The tensor's data holds ${type}, but its type is given as ${show(other)}.`,
    );
  return type;
}

/** What the options leave unstated is read off the dims. Where both layouts fit, NCHW is taken. */
function shapeOf(
  { data, dims }: TensorLike,
  options: FromTensorOptions,
): Pick<Encoding, 'layout' | 'channels'> & { width: number; height: number } {
  const isList = Array.isArray(dims) && dims.every((each) => Number.isInteger(each) && each > 0);
  if (!isList || dims.length < 2 || dims.length > 4)
    throw unexpected('INVALID_ARGUMENT', 'dims', '2 to 4 whole numbers from 1 up', dims);
  const refuse = (reason: string): never => {
    throw new LumachromaError('INVALID_ARGUMENT', `The dims [${dims.join(', ')}] ${reason}`);
  };
  const [values, { length }] = [dims.reduce((product, each) => product * each), data as Uint8Array];
  if (values !== length)
    refuse(`need ${grouped(values)} values, but the data has ${grouped(length)}.`);
  if (dims.length === 4 && dims[0] > 1)
    refuse('are a batch. Pass one slot at a time, with data.subarray().');

  checkChoice('INVALID_OPTION', 'layout', options.layout, LAYOUTS, 'NCHW');
  checkChoice('INVALID_OPTION', 'channels', options.channels, CHANNELS, 'RGB');
  const [a, b, c] = [1, ...dims].slice(-3);
  const counts = options.channels ? [options.channels === 'gray' ? 1 : 3] : [3, 1];
  const layouts = options.layout ? [options.layout] : LAYOUTS;
  const isMask = counts.includes(1) && a === 1 && dims.length < 4;
  const layout =
    layouts.find((each) => dims.length > 2 && counts.includes(each === 'NHWC' ? c : a)) ??
    // One channel lies the same way in both layouts.
    (isMask
      ? 'NCHW'
      : refuse(`don't have ${counts.join(' or ')} channels as ${layouts.join(' or ')}.`));
  const [count, height, width] = layout === 'NHWC' ? [c, a, b] : [a, b, c];
  return { layout, channels: options.channels ?? (count === 1 ? 'gray' : 'RGB'), width, height };
}

/** Room for a chunk of an array, which is staged as a plane with one pixel in each row. */
function stagedPixels(workspace: Workspace, array: Uint8Array, bytes: number): StagedRows {
  const { buffer, byteOffset: offset, length } = array;
  const row = { stride: bytes, pixelStride: bytes, elementBytes: bytes, columns: 1 };
  return new StagedRows(workspace, { buffer, offset, rows: length / bytes, ...row }, CHUNK_PIXELS);
}

function fillCodes(
  workspace: Workspace,
  codes: Uint8Array,
  values: Uint8Array,
  { type, layout, terms }: Encoding,
): void {
  const size = ARRAYS[type].BYTES_PER_ELEMENT;
  const count = terms.length;
  const pixels = codes.length / count;
  const isPlanar = layout === 'NCHW';
  const source = stagedPixels(workspace, values, isPlanar ? size : count * size);
  const target = stagedPixels(workspace, codes, count);
  for (let start = 0; start < pixels; start += CHUNK_PIXELS) {
    const end = Math.min(start + CHUNK_PIXELS, pixels);
    if (!isPlanar) source.copyIn(start, end);
    terms.forEach(({ scale, mean, std }, channel) => {
      if (isPlanar) source.copyIn(channel * pixels + start, channel * pixels + end);
      workspace.kernels.fromValues(
        target.address + channel,
        count,
        end - start,
        source.address + (isPlanar ? 0 : channel * size),
        source.stride,
        VALUE_TYPES[type],
        std / scale,
        mean / scale + 0.5,
      );
    });
    target.copyOut(start, end);
  }
}

/**
 * A frame from a model's output. Values are rounded and saturated, and NaN becomes 0.
 *
 * @example
 * const rgba = fromTensor(result.output, 'RGBA', { mean: 0.5, std: 0.5 });
 * @example
 * // A mask, out of its letterbox and at the frame's size.
 * const mask = fromTensor(
 *   { data, dims, visibleRect: input.picture },
 *   { format: 'I400', width, height, colorSpace: { fullRange: true } },
 *   { fit: 'fill' },
 * );
 */
export function fromTensor(
  tensor: TensorLike,
  target: PlanarTarget,
  options?: FromTensorOptions,
): PlanarFrame;
export function fromTensor(
  tensor: TensorLike,
  target: NewTarget,
  options?: FromTensorOptions,
): Frame<OwnBytes>;
export function fromTensor(tensor: TensorLike, target: Target, options?: FromTensorOptions): Frame;
export function fromTensor(
  tensor: TensorLike,
  target: Target | PlanarTarget,
  options: FromTensorOptions = {},
): Frame | PlanarFrame {
  if (!isObject(tensor) || ArrayBuffer.isView(tensor))
    throw unexpected('INVALID_ARGUMENT', 'the tensor', '{ data, dims }', tensor);
  const convertOptions = convertOptionsOf(options, ENCODING_KEYS);
  const type = checkType(tensor, options);
  const { layout, channels, width, height } = shapeOf(tensor, options);
  const encoding = resolveEncoding({ ...options, type, layout, channels });
  const isGray = channels === 'gray';
  const codes = createFrame({
    format: isGray ? 'I400' : channels,
    width,
    height,
    colorSpace: { fullRange: true, ...(hasIntent(convertOptions) && SRGB) },
  });
  const [workspace, values] = [sharedWorkspace(ENGINE), toBytes(tensor.data, 'data')];
  withScratch(workspace, () => fillCodes(workspace, codes.data, values, encoding));
  // As grey RGB, so that a YCbCr target has the same defaults whatever the channels.
  const rgb = isGray && targetObject(target).format ? convert(codes, 'RGB') : codes;
  return convert({ ...rgb, visibleRect: tensor.visibleRect }, target as Target, convertOptions);
}
