import { convertBuffers } from '../../engine/convert.js';
import { converterOf, withRectOf } from '../../engine/converter.js';
import type { Fitting } from '../../engine/request/fitting.js';
import { keyOf, type Request } from '../../engine/request/request.js';
import { handleOf } from '../../engine/run/handle.js';
import { inputIsFixed } from '../../engine/run/run-checks.js';
import { toBytes } from '../../format/containers.js';
import type { Bytes, Frame, FrameShape, OwnBytes, Source } from '../../types/frames.js';
import { ARRAYS, checkInto } from './encoding.js';
import { TENSOR_ENGINE } from './engine.js';
import { checkLabels } from './labels.js';
import { resolveTensorRequest, type TensorRequest } from './request.js';
import { sourceMapper } from './to-source.js';
import type { Tensor, TensorConverter, TensorOptions, TensorType } from './types.js';

/** The bytes of the user's array, if there is one. */
function bytesOf({ encoding, dims }: TensorRequest, into: unknown): Uint8Array | undefined {
  return into === undefined || into === null
    ? undefined
    : toBytes(checkInto(into, encoding.type, dims), 'into');
}

function tensorOf<Type extends TensorType>(
  { encoding: { type }, dims }: TensorRequest,
  request: Request,
  { data: bytes }: Frame,
  into: unknown,
): Tensor<Type> {
  const Values = ARRAYS[type];
  const data =
    into ??
    new Values(
      bytes.buffer as ArrayBuffer,
      bytes.byteOffset,
      bytes.length / Values.BYTES_PER_ELEMENT,
    );
  const picture = { ...(request.fitting as Fitting).picture };
  return { type, data, dims: [...dims], picture, toSource: sourceMapper(request) } as Tensor<Type>;
}

/**
 * A model's input from any frame: cropped, turned, scaled and normalised in one pass.
 *
 * @example
 * const input = toTensor(frame, { width: 640, height: 640, fit: 'contain' });
 * const result = await session.run({ images: new ort.Tensor(input.type, input.data, input.dims) });
 */
export function toTensor<Type extends TensorType = 'float32'>(
  frame: Source,
  options: TensorOptions<Type> = {},
): Tensor<Type> {
  const planned = resolveTensorRequest(frame, options);
  const { request } = planned;
  const result = convertBuffers(TENSOR_ENGINE, request, keyOf(request), frame, {
    data: bytesOf(planned, options.into),
  });
  return tensorOf(planned, request, result as Frame, options.into);
}

/**
 * Plans `toTensor` for many frames of one shape. With `into`, that array is the converter's output.
 *
 * @example
 * const converter = createTensorConverter({ format: 'NV12', width, height }, { width: 224, height: 224 });
 * await fromVideoFrame(videoFrame, { into: converter.input });
 * const { data, dims } = converter.run();
 */
export function createTensorConverter<Type extends TensorType = 'float32'>(
  shape: FrameShape,
  options: TensorOptions<Type> = {},
): TensorConverter<Type> {
  const planned = resolveTensorRequest(shape, options);
  const { request } = planned;
  const { into: ownInto } = options;
  const ownBytes = bytesOf(planned, ownInto);
  const converter = converterOf(
    TENSOR_ENGINE,
    request,
    shape,
    { format: request.target.format.name },
    planned.convertOptions,
  );
  const run: (first: unknown, second: unknown) => Frame = converter.run;

  let made: { input: Frame<OwnBytes>; output: Tensor<Type>; data: unknown } | undefined;
  const open = (): NonNullable<typeof made> => {
    if (made) return made;
    const output = tensorOf<Type>(planned, request, converter.output, ownInto);
    made = { input: converter.input, output, data: output.data };
    return made;
  };
  return handleOf(open, () => made, {
    kernel: converter.kernel,
    describe: converter.describe,
    run(first?: unknown, second?: unknown) {
      const { input, output, data: ownData } = open();
      if (output.data !== ownData) inputIsFixed();
      checkLabels(input, planned);
      // Handing its buffer to another thread leaves the array empty.
      if (ownBytes?.length === 0) bytesOf(planned, ownInto);
      const { data } = run(first === output ? undefined : first, second);
      ownBytes?.set(data);
      return output;
    },
    convert(frame: Partial<Source> | Bytes, into = ownInto) {
      const result = converter.convert(checkLabels(frame, planned), bytesOf(planned, into));
      return tensorOf<Type>(planned, withRectOf(frame, request), result, into);
    },
    dispose() {
      made = undefined;
      converter.dispose();
    },
  });
}
