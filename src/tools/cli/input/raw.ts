// Raw frames, with any padding, as a clip.

import { truncated } from '../../../entries/stream/truncated.js';
import { ratioOf } from '../../../entries/y4m/lines.js';
import { grouped } from '../../../support/checks.js';
import { LumachromaError } from '../../../support/errors.js';
import { bytesToJudge, doubtAbout } from '../../raw/depth-check.js';
import { rateInName } from '../../raw/file-names.js';
import { framesIn, type RawLayout, type RawShape, rawLayout } from '../../raw/layout.js';
import { fileLengthAdvice, guessAdvice } from '../advice/file-length.js';
import { asUsage } from '../errors.js';
import type { Flags } from '../flags.js';
import { countOf, type Reporter } from '../reporter.js';
import type { InputBytes } from './bytes.js';
import type { Clip } from './clip.js';
import { rawShapeOf } from './raw-shape.js';

async function skipHeader(bytes: InputBytes, offset: number): Promise<void> {
  const skipped = await bytes.skip(offset);
  if ((await bytes.peek(1)).length > 0) return;
  throw new LumachromaError(
    'TRUNCATED_STREAM',
    `${bytes.label} has ${grouped(skipped)} bytes, so --offset ${offset} leaves no frame.`,
  );
}

async function warnOfDepth(
  bytes: InputBytes,
  { format, height }: RawShape,
  stored: RawLayout,
  reporter: Reporter,
): Promise<void> {
  const start = await bytes.peek(bytesToJudge(stored, height));
  const doubt = doubtAbout(format, start);
  if (doubt)
    reporter.warn(
      `${bytes.label} is read as ${format}, but ${doubt}. --from gives another format.`,
    );
}

/** The frames in a file, which must be a whole number. */
function countFrames(
  path: string,
  label: string,
  size: number,
  shape: RawShape,
  stored: RawLayout,
): number {
  const { offset, frameBytes } = stored;
  const { count, rest } = framesIn(size - offset, stored);
  if (rest === 0) return count;
  const { format, width, height } = shape;
  const advice = fileLengthAdvice(size, shape) || 'No common size or format fits: is it cut off?';
  throw new LumachromaError(
    'TRUNCATED_STREAM',
    `${label} has ${grouped(size - offset)} bytes${offset ? ' after the offset' : ''}, which is no whole number of ${format} ${width}x${height} frames: it makes ${countOf(count)} of ${grouped(frameBytes)} bytes, with ${grouped(rest)} left over. ${advice} ${guessAdvice(path, offset)}`,
  );
}

export async function rawClip(
  path: string,
  bytes: InputBytes,
  flags: Flags,
  reporter: Reporter,
): Promise<Clip> {
  const { shape, colorSpace } = rawShapeOf(path, bytes, flags, reporter);
  const stored = asUsage(() => rawLayout(shape));
  const { layout, offset, frameBytes } = stored;
  const { label, size } = bytes;
  await skipHeader(bytes, offset);
  await warnOfDepth(bytes, shape, stored, reporter);
  const expectedFrames = size && countFrames(path, label, size, shape, stored);
  const rate = rateInName(path);
  let index = 0;

  /** Counts the frames in `received` bytes, which must not end inside one. */
  const advance = (received: number): number => {
    const { count, rest } = framesIn(received, stored);
    index += count;
    if (rest === 0) return count;
    const advice = fileLengthAdvice(offset + index * frameBytes + rest, shape);
    const cause = `It was cut off, or its size, format or padding is wrong. ${advice}`.trimEnd();
    throw truncated(index, rest, frameBytes, cause);
  };

  const { format, width, height } = shape;
  return {
    kind: 'raw',
    label,
    shape: { format, width, height, layout, colorSpace },
    frameBytes,
    metadata: { frameRate: rate ? ratioOf(rate) : undefined },
    expectedFrames,
    files: [bytes.stats],
    skip: async (frames) => advance(await bytes.skip(frames * frameBytes)),
    async read(into) {
      const received = await bytes.read(into.subarray(0, frameBytes));
      const padding = await bytes.skip(Math.max(0, frameBytes - into.length));
      return advance(received + padding) ? [] : undefined;
    },
    close: () => bytes.close(),
  };
}
