// Numbered image files as a clip.

import { statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { LumachromaError } from '../../../support/errors.js';
import { quote, readFailed } from '../../files/file-errors.js';
import type { Flags } from '../flags.js';
import { Garbage } from '../garbage.js';
import { createQueue } from '../ordering.js';
import { numbersOf, pathAt, type Sequence } from '../paths/sequence.js';
import type { Reporter } from '../reporter.js';
import { type Clip, firstAsked, indexedFrames, shapeLike } from './clip.js';
import { PictureReader } from './pictures/reader.js';
import type { PictureFrame } from './pictures/shrinking.js';
import { Splitter } from './pictures/splitter.js';

function bytesOf(path: string): Promise<Buffer> {
  return readFile(path).catch((cause) => Promise.reject(readFailed(quote(path), cause)));
}

async function decodeFile(
  path: string,
  bytes: Buffer,
  reader: PictureReader,
): Promise<PictureFrame> {
  const label = quote(path);
  const splitter = new Splitter([bytes].values());
  const frame = await reader.decode((await splitter.next()) ?? { bytes }, label);
  if (await reader.next(splitter, label)) {
    reader.once('pages', 'note', `${label} has several pictures, and only the first is read.`);
  }
  return frame;
}

export async function sequenceClip(
  label: string,
  sequence: Sequence,
  flags: Flags,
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
  const paths = numbers.map((number) => pathAt(sequence, number));
  const reader = new PictureReader(reporter, flags);
  const garbage = new Garbage();
  const inOrder = createQueue();
  const decodeAt = async (index: number): Promise<PictureFrame> => {
    const bytes = await inOrder(() => bytesOf(paths[index]));
    garbage.add(bytes.length);
    return decodeFile(paths[index], bytes, reader);
  };
  const firstIndex = firstAsked(flags, paths.length);
  const first = await decodeAt(firstIndex);
  // Optimisers drop the alpha of opaque pictures, so any picture may have it though the first has not.
  const shape = shapeLike(first, true);

  const readAt = async (index: number, data: Uint8Array): Promise<void> => {
    const frame = index === firstIndex ? first : await decodeAt(index);
    reader.store(frame, quote(paths[index]), shape, data, first.reduction);
    garbage.discard(frame.data);
  };

  return {
    kind: 'sequence',
    label,
    shape,
    reduction: first.reduction,
    reservesAlpha: shape.format !== first.format,
    metadata: {},
    files: paths.flatMap((path) => statSync(path, { bigint: true, throwIfNoEntry: false }) ?? []),
    readsOverlap: true,
    ...indexedFrames(paths.length, readAt),
  };
}
