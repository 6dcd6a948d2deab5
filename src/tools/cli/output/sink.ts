// Frames into files: raw, as Y4M or as images, in one file or one each.

import { resolveSource } from '../../../engine/request/source.js';
import type { RgbCodes } from '../../../entries/sharp/flatten.js';
import { frameLine, headerLine } from '../../../entries/y4m/lines.js';
import type { Y4mWriteOptions } from '../../../entries/y4m/types.js';
import type { Frame } from '../../../types/frames.js';
import { quote } from '../../files/file-errors.js';
import { Garbage } from '../garbage.js';
import { pathAt } from '../paths/sequence.js';
import type { Destination } from './destination.js';
import type { ByteOutput, OutputFiles } from './files.js';

interface EncodedFrame {
  frame: Frame;
  /** Its number in the input. */
  index: number;
  parameters: string[];
  bytes: Uint8Array;
}

export interface Sink {
  /** Gives the bytes to write for a frame, which may be its own. Calls may overlap. */
  encode(frame: Frame, index: number): Promise<Uint8Array>;
  /** Takes one frame at a time, in order. The frame's buffer may be reused once this resolves. */
  write(encoded: EncodedFrame): Promise<void>;
}

export function openSink(
  { path, isY4m, image, sequence }: Destination,
  files: OutputFiles,
  metadata: Y4mWriteOptions,
  background: RgbCodes,
): Sink {
  const nameOf = (index: number): string => (sequence ? pathAt(sequence, index) : path);
  const encode: Sink['encode'] = async (frame, index) =>
    image ? image.encode(frame, background, quote(nameOf(index))) : frame.data;
  const writerInto = (output: ByteOutput): Sink['write'] => {
    let needsHeader = isY4m;
    return async ({ frame, parameters, bytes }) => {
      if (needsHeader) await output.write(headerLine(resolveSource(frame), metadata));
      needsHeader = false;
      if (isY4m) await output.write(frameLine(parameters));
      await output.write(bytes);
    };
  };
  if (!sequence) return { encode, write: writerInto(files.open(path)) };
  const garbage = image && new Garbage();
  return {
    encode,
    async write(encoded) {
      const output = files.open(nameOf(encoded.index));
      await writerInto(output)(encoded);
      output.close();
      garbage?.discard(encoded.bytes);
    },
  };
}
