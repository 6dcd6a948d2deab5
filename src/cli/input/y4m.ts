import { frameSize } from '../../engine/frames.js';
import { truncated } from '../../stream/truncated.js';
import { frameLine } from '../../y4m/lines.js';
import { readFrameLine, readHeader } from '../../y4m/parse.js';
import type { InputBytes } from './bytes.js';
import type { Clip } from './clip.js';

export async function y4mClip(bytes: InputBytes): Promise<Clip> {
  const { header, statesRange } = await readHeader(bytes, {});
  const { format, width, height, colorSpace, chromaLocation, ...metadata } = header;
  const frameBytes = frameSize(header);
  let index = 0;

  /** Frames may have parameters of any length, so even a seek reads each FRAME line. */
  const advance = async (into?: Uint8Array): Promise<string[] | undefined> => {
    const parameters = await readFrameLine(bytes, index);
    if (!parameters) return undefined;
    const received = await (into ? bytes.read(into) : bytes.skip(frameBytes));
    if (received < frameBytes) throw truncated(index, received, frameBytes);
    index++;
    return parameters;
  };

  const fullRange = statesRange ? colorSpace.fullRange : undefined;
  return {
    kind: 'y4m',
    label: bytes.label,
    shape: { format, width, height, colorSpace: { fullRange }, chromaLocation },
    metadata,
    expectedFrames: bytes.size && Math.floor(bytes.size / (frameLine().length + frameBytes)),
    files: [bytes.stats],
    async skip(frames) {
      let skipped = 0;
      while (skipped < frames && (await advance())) skipped++;
      return skipped;
    },
    read: advance,
    close: () => bytes.close(),
  };
}
