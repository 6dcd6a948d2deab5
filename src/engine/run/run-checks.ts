// `run()` reads only a converter's own input. These checks catch calls that expect more of it.

import { isBytes, toBytes } from '../../format/containers.js';
import { isObject, tagOf } from '../../support/checks.js';
import { LumachromaError } from '../../support/errors.js';
import type { Frame, Source } from '../../types/frames.js';
import type { ConvertOptions } from '../../types/options.js';
import type { Request } from '../request/request.js';
import { checkNoOptions } from '../request/stray-options.js';

const COPY_IN = 'Copy pixels in with converter.input.data.set(bytes), or use convert().';

export function inputIsFixed(): never {
  const message = `A converter's input and output can't be replaced or reshaped. ${COPY_IN}`;
  throw new LumachromaError('INVALID_ARGUMENT', message);
}

export function disposed(): never {
  throw new LumachromaError('DISPOSED', 'The converter has been disposed of. Make a new one.');
}

/** All that says how a frame's bytes are read. */
function factsOf(frame: Source): unknown[] {
  const { format, width, height, colorSpace, visibleRect: rect, layout } = frame;
  const matrix = colorSpace?.matrix;
  const facts: unknown[] = [
    format,
    width,
    height,
    frame.chromaLocation,
    frame.alphaMode,
    frame.planes,
  ];
  facts.push(colorSpace?.fullRange, isObject(matrix) ? matrix.kr + matrix.kb / 3 : matrix);
  facts.push(rect?.x ?? 0, rect?.y ?? 0, rect?.width ?? width, rect?.height ?? height);
  for (const { offset, stride } of layout ?? []) facts.push(offset, stride);
  return facts;
}

function isSameView(data: unknown, own: Uint8Array): boolean {
  const view = data as Uint8Array | undefined;
  return view?.buffer === own.buffer && view.byteOffset === own.byteOffset;
}

/** Whether an argument brings pixels that `own` doesn't hold. A callback's arguments bring none. */
function bringsPixels(given: unknown, own: Uint8Array): boolean {
  if (!isObject(given)) return false;
  const frame = given as Partial<Source> & { copyTo?: unknown };
  const isFrame = frame.width !== undefined || tagOf(given) === 'Object';
  const data = isBytes(given) ? given : isFrame ? frame.data : undefined;
  if (!isBytes(data)) return (isFrame && Array.isArray(frame.planes)) || 'codedWidth' in given;
  const bytes = toBytes(data, 'data');
  if (bytes.buffer === own.buffer) return false;
  return bytes.length !== own.length || bytes.some((byte, index) => byte !== own[index]);
}

function isFrameLike(given: unknown): boolean {
  return (given as Source).format !== undefined;
}

/** Returns the check of each call to `run`. */
export function runChecker(
  { source }: Request,
  options: ConvertOptions | undefined,
  input: Frame,
  output: Frame,
): (first: unknown, second: unknown) => void {
  const [inputBytes, outputBytes, facts] = [input.data, output.data, factsOf(input)];
  return (first, second) => {
    const isIntact =
      isSameView(input.data, inputBytes) &&
      isSameView(output.data, outputBytes) &&
      factsOf(input).every((fact, index) => fact === facts[index]);
    if (!isIntact) inputIsFixed();
    const bringsTarget = isBytes(second) && !isSameView(second, outputBytes);
    if (bringsPixels(first, inputBytes) || bringsTarget) {
      const message = `run() takes no frame: it converts the converter's own input to its output. ${COPY_IN}`;
      throw new LumachromaError('INVALID_ARGUMENT', message);
    }
    for (const given of [first, second]) {
      if (tagOf(given) === 'Object')
        checkNoOptions(given as object, isFrameLike(given) ? 'frame' : 'argument', source, options);
    }
  };
}
