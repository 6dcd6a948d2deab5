// Frames into files: raw, as Y4M or as images, in one file or one each.

import { resolveSource } from '../../engine/request/source.js';
import { quote } from '../../files/file-errors.js';
import type { RgbCodes } from '../../sharp/flatten.js';
import type { Frame } from '../../types/frames.js';
import { frameLine, headerLine } from '../../y4m/lines.js';
import type { Y4mWriteOptions } from '../../y4m/types.js';
import { pathAt } from '../paths/sequence.js';
import type { Destination } from './destination.js';
import type { ByteOutput, OutputFiles } from './files.js';

/** Writes frame `index` of the input. Its buffer may be reused once this resolves. */
export type Sink = (frame: Frame, index: number, parameters: string[]) => Promise<void>;

export function openSink(
  { path, isY4m, image, sequence }: Destination,
  files: OutputFiles,
  metadata: Y4mWriteOptions,
  background: RgbCodes,
): Sink {
  const sinkInto = (output: ByteOutput, name: string): Sink => {
    let needsHeader = isY4m;
    return async (frame, _, parameters) => {
      if (needsHeader) await output.write(headerLine(resolveSource(frame), metadata));
      needsHeader = false;
      if (isY4m) await output.write(frameLine(parameters));
      await output.write(image ? await image.encode(frame, background, quote(name)) : frame.data);
    };
  };
  if (!sequence) return sinkInto(files.open(path), path);
  return async (frame, index, parameters) => {
    const name = pathAt(sequence, index);
    const output = files.open(name);
    await sinkInto(output, name)(frame, index, parameters);
    output.close();
  };
}
