import { checkKeys } from '../checks.js';
import { createFrame } from '../engine/frames.js';
import { type ByteInput, type ByteReader, ChunkReader } from '../stream/byte-reader.js';
import { truncated } from '../stream/truncated.js';
import { readFrameLine, readHeader, warningsOf } from './parse.js';
import type { Y4mFrame, Y4mHeader, Y4mReader, Y4mReadOptions } from './types.js';

async function* framesOf(bytes: ByteReader, header: Y4mHeader): AsyncGenerator<Y4mFrame> {
  try {
    for (let index = 0; ; index++) {
      const parameters = await readFrameLine(bytes, index);
      if (!parameters) return;
      const frame = createFrame(header);
      const received = await bytes.read(frame.data);
      if (received < frame.data.length) throw truncated(index, received, frame.data.length);
      yield { ...frame, parameters };
    }
  } finally {
    await bytes.close();
  }
}

/**
 * Reads a Y4M stream's header, and then its frames as you ask for them. Each frame has a buffer of
 * its own.
 *
 * @example
 * const clip = await readY4m(file, { colorSpace: { matrix: 'bt709' } });
 * for await (const frame of clip) draw(convert(frame, 'RGBA'));
 */
export async function readY4m(input: ByteInput, options: Y4mReadOptions = {}): Promise<Y4mReader> {
  checkKeys('INVALID_OPTION', 'options', options, ['colorSpace', 'chromaLocation']);
  const bytes = new ChunkReader(input);
  try {
    const { header } = await readHeader(bytes, options);
    const frames = framesOf(bytes, { ...header });
    return {
      header,
      warnings: warningsOf(header),
      [Symbol.asyncIterator]: () => frames,
      cancel: async () => {
        await Promise.all([frames.return(undefined), bytes.close()]);
      },
    };
  } catch (error) {
    await bytes.close();
    throw error;
  }
}
