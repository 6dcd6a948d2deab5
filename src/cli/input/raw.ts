import { grouped } from '../../checks.js';
import { frameSize } from '../../engine/frames.js';
import { LumachromaError } from '../../errors.js';
import { formatInfo } from '../../format/formats.js';
import {
  colorsInName,
  formatInName,
  formatProblemInName,
  type NamedColors,
  rateInName,
  sizeInName,
} from '../../raw/file-names.js';
import { truncated } from '../../stream/truncated.js';
import type { FrameShape } from '../../types.js';
import { ratioOf } from '../../y4m/lines.js';
import { asUsage, UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { countOf, type Reporter } from '../reporter.js';
import type { InputBytes } from './bytes.js';
import type { Clip } from './clip.js';
import { fittingAdvice } from './fitting.js';

/** What the name says of YCbCr input, where no flag for the input says otherwise. */
function namedColors(path: string, flags: Flags): Omit<NamedColors, 'problems'> {
  const { matrix, fullRange, problems } = colorsInName(path);
  if (problems.matrix && !(flags.inMatrix ?? flags.matrix))
    throw new UsageError(`${problems.matrix} Give --in-matrix.`);
  if (problems.range && !(flags.inRange ?? flags.range))
    throw new UsageError(`${problems.range} Give --in-range.`);
  return {
    matrix: flags.inMatrix ? undefined : matrix,
    fullRange: flags.inRange || flags.from?.fullRange ? undefined : fullRange,
  };
}

function shapeOf(path: string, bytes: InputBytes, flags: Flags, reporter: Reporter): FrameShape {
  const named = flags.from ?? formatInName(path);
  const size = flags.size ?? sizeInName(path);
  const problem = named ? undefined : formatProblemInName(path);
  if (problem) throw new UsageError(`${problem} Give --from <format>.`);
  if (!named || !size) {
    const missing = [!named && '--from <format>', !size && '--size <WxH>'].filter(Boolean);
    const advice = named && bytes.size ? fittingAdvice(bytes.size, named.format) : '';
    throw new UsageError(
      `Found no Y4M or image header in ${bytes.label}. To read it as raw frames, add ${missing.join(' and ')}. ${advice}`.trimEnd(),
    );
  }
  const { matrix, fullRange } = formatInfo(named.format).isRgb ? {} : namedColors(path, flags);
  const guessed = [
    !flags.from && named.format,
    !flags.size && `${size.width}x${size.height}`,
    !flags.matrix && matrix?.replace('bt', 'BT.'),
    !flags.range && fullRange !== undefined && `${fullRange ? 'full' : 'limited'} range`,
  ];
  if (guessed.some(Boolean)) {
    reporter.note(
      `Assuming ${guessed.filter(Boolean).join(' ')} for ${bytes.label}, from its name.`,
    );
  }
  return {
    format: named.format,
    ...size,
    colorSpace: { matrix, fullRange: fullRange ?? named.fullRange },
  };
}

function checkWhole({ size, label }: InputBytes, shape: FrameShape, frameBytes: number): void {
  if (size === undefined || size % frameBytes === 0) return;
  const { format, width, height } = shape;
  const advice =
    fittingAdvice(size, format, shape) || 'No common size or format fits: is it cut off?';
  throw new LumachromaError(
    'TRUNCATED_STREAM',
    `${label} has ${grouped(size)} bytes, which is no whole number of ${format} ${width}x${height} frames: it makes ${countOf(Math.floor(size / frameBytes))} of ${grouped(frameBytes)} bytes, with ${grouped(size % frameBytes)} left over. ${advice}`,
  );
}

export function rawClip(path: string, bytes: InputBytes, flags: Flags, reporter: Reporter): Clip {
  const shape = shapeOf(path, bytes, flags, reporter);
  const frameBytes = asUsage(() => frameSize(shape));
  checkWhole(bytes, shape, frameBytes);
  const rate = rateInName(path);
  let index = 0;

  /** Counts the frames in `received` bytes, which must not end inside one. */
  const advance = (received: number): number => {
    const frames = Math.floor(received / frameBytes);
    index += frames;
    if (received % frameBytes) throw truncated(index, received % frameBytes, frameBytes);
    return frames;
  };

  return {
    kind: 'raw',
    label: bytes.label,
    shape,
    metadata: { frameRate: rate ? ratioOf(rate) : undefined },
    expectedFrames: bytes.size && bytes.size / frameBytes,
    files: [bytes.stats],
    skip: async (frames) => advance(await bytes.skip(frames * frameBytes)),
    read: async (into) => (advance(await bytes.read(into)) ? [] : undefined),
    close: () => bytes.close(),
  };
}
