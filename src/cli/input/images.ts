import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { convert } from '../../engine/convert.js';
import { LumachromaError } from '../../errors.js';
import { quote, readFailed } from '../../files/file-errors.js';
import { formatInfo } from '../../format/formats.js';
import { decodeImage, imageFormat } from '../../sharp/decode.js';
import { loadSharp } from '../../sharp/load.js';
import type { Frame } from '../../types.js';
import type { Reporter } from '../reporter.js';
import { numbersOf, pathAt, type Sequence } from '../sequence.js';
import { type InputBytes, readToEnd } from './bytes.js';
import { type Clip, indexedFrames } from './clip.js';
import { garbageCollector } from './garbage.js';

export async function imageClip(bytes: InputBytes, reporter: Reporter): Promise<Clip> {
  const { label, stats } = bytes;
  const { frame, metadata } = await decodeImage(await readToEnd(bytes), label);
  await bytes.close();
  if ((metadata.pages ?? 1) > 1) {
    reporter.note(`${label} has ${metadata.pages} pictures, and only the first is read.`);
  }
  const { format, width, height } = frame;
  return {
    kind: 'image',
    label,
    shape: { format, width, height },
    metadata: {},
    files: [stats],
    ...indexedFrames(1, (_, into) => into.set(frame.data)),
  };
}

async function decodeFile(path: string): Promise<Frame> {
  const bytes = await readFile(path).catch((cause) =>
    Promise.reject(readFailed(quote(path), cause)),
  );
  return (await decodeImage(bytes, quote(path))).frame;
}

export async function sequenceClip(
  label: string,
  sequence: Sequence,
  reporter: Reporter,
): Promise<Clip> {
  const numbers = numbersOf(sequence);
  if (numbers.length === 0) {
    const example = quote(pathAt(sequence, 0));
    throw new LumachromaError('READ_FAILED', `No file matches ${label}, as ${example} would.`);
  }
  const gap = numbers.findIndex((number, index) => number !== numbers[0] + index);
  if (gap > 0) {
    const missing = quote(pathAt(sequence, numbers[0] + gap));
    reporter.warn(`The sequence has gaps, the first at ${missing}. They are passed over.`);
  }
  // Each picture is read once, so sharp's cache would only hold memory.
  loadSharp().cache(false);
  const paths = numbers.map((number) => pathAt(sequence, number));
  const { width, height, format: firstFormat } = await decodeFile(paths[0]);
  // Optimisers drop the alpha of opaque pictures, so any picture may have it though the first has not.
  const format = imageFormat(formatInfo(firstFormat).depth > 8, true);

  const discard = garbageCollector();
  const readAt = async (index: number, data: Uint8Array): Promise<void> => {
    const frame = await decodeFile(paths[index]);
    if (frame.width !== width || frame.height !== height) {
      throw new LumachromaError(
        'FRAME_MISMATCH',
        `${quote(paths[index])} is ${frame.width}x${frame.height}, but the sequence began at ${width}x${height}. Frames are never scaled.`,
      );
    }
    convert(frame, { format, data }, { precision: 'exact' });
    discard(frame.data.length);
  };

  return {
    kind: 'sequence',
    label,
    shape: { format, width, height },
    metadata: {},
    files: paths.flatMap((path) => statSync(path, { bigint: true, throwIfNoEntry: false }) ?? []),
    ...indexedFrames(paths.length, readAt),
  };
}
