import { createFrame } from '../../engine/frames.js';
import { checkKeys } from '../../support/checks.js';
import { type ByteInput, type ByteReader, ChunkReader } from '../stream/byte-reader.js';
import { FrameCursor } from './cursor.js';
import { readHeader, warningsOf } from './parse.js';
import type { Y4mFrame, Y4mReader, Y4mReadOptions } from './types.js';

async function* framesOf(bytes: ByteReader, cursor: FrameCursor): AsyncGenerator<Y4mFrame> {
  try {
    for (let parameters = await cursor.ahead(); parameters; parameters = await cursor.ahead()) {
      const frame = createFrame(cursor.header);
      await cursor.advance(frame.data);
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
    const first = await readHeader(bytes, options);
    const cursor = new FrameCursor(bytes, first, options);
    const advice = 'To prevent that, convert its frames with interlaced: true.';
    cursor.warnings.unshift(...warningsOf(first.header).map((warning) => `${warning} ${advice}`));
    const frames = framesOf(bytes, cursor);
    return {
      header: first.header,
      warnings: cursor.warnings,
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
