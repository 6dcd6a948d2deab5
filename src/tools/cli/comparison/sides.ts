// Makes sure that two clips compare, and says how to make them alike if they don't.

import { createFrame } from '../../../engine/frames.js';
import { mismatchesOf } from '../../../entries/compare/alike.js';
import { type Operand, operandOf } from '../../../entries/compare/operand.js';
import { formatInfo } from '../../../format/formats.js';
import { LumachromaError } from '../../../support/errors.js';
import type { FrameShape } from '../../../types/frames.js';
import { sizeText } from '../../raw/file-names.js';
import { PADDING_KEYS } from '../../raw/layout.js';
import { paddingFlags } from '../advice/file-length.js';
import { operand, pipeline } from '../advice/shell.js';
import { flagsBut, type Typed } from '../advice/typed.js';
import { describe, matrixName } from '../color/sides.js';
import type { Flags } from '../flags.js';
import type { Clip } from '../input/clip.js';
import type { Reporter } from '../reporter.js';

export interface Input {
  path: string;
  clip: Clip;
}

/** An input, and the frame that it is read into. */
export interface ComparedClip extends Input, Operand {
  data: Uint8Array;
}

/** Files state few labels, so one that a clip leaves out is taken from the other. */
function sharingLabels(shape: FrameShape, other: FrameShape): FrameShape {
  if (formatInfo(shape.format).isRgb || formatInfo(other.format).isRgb) return shape;
  const [own, theirs] = [shape.colorSpace ?? {}, other.colorSpace ?? {}];
  return {
    ...shape,
    colorSpace: {
      ...own,
      matrix: own.matrix ?? theirs.matrix,
      fullRange: own.fullRange ?? theirs.fullRange,
    },
    chromaLocation: shape.chromaLocation ?? other.chromaLocation,
  };
}

/** The pipe that converts one clip to the other's samples, and compares those. */
function pipeAdvice(
  [a, b]: ComparedClip[],
  mismatches: string[],
  flags: Flags,
  typed: Typed,
): string {
  // What comes down the pipe has no padding, so a padded clip must be the one to be converted.
  const isPadded = a.clip.kind === 'raw' && paddingFlags(flags).length > 0;
  const [kept, changed] = b.path !== '-' && (a.path === '-' || isPadded) ? [b, a] : [a, b];
  const { source } = kept.request;
  const { format, colorSpace } = source;
  const ifDiffers = (what: string, ...argv: string[]): string[] =>
    mismatches.includes(what) ? argv : [];
  const stated = format.isRgb ? undefined : kept.clip.shape.colorSpace;
  const convert = [
    ...['lumachroma', 'convert', operand(changed.path), '-', '--to', format.name],
    ...(changed.clip.kind === 'raw' ? flagsBut(typed, 'frames', 'json') : []),
    ...(flags.frames ? ['--frames', '0-'] : []),
    ...ifDiffers('size', '--resize', sizeText(source), '--fit', 'fill'),
    ...(stated?.matrix ? ['--matrix', matrixName(colorSpace)] : []),
    ...(typeof stated?.fullRange === 'boolean'
      ? ['--range', stated.fullRange ? 'full' : 'limited']
      : []),
    ...ifDiffers('primaries', '--primaries', String(colorSpace.primaries)),
    ...ifDiffers('transfer', '--transfer', String(colorSpace.transfer)),
  ];
  const compare = [
    ...['lumachroma', 'compare', operand(kept.path), '-'],
    ...['--from', format.name, '--size', sizeText(source)],
    ...flagsBut(typed, 'from', 'size', ...PADDING_KEYS),
  ];
  return pipeline(convert, compare);
}

/** Unlike `compare`, this lets alpha and chroma location differ, as files often do in passing. */
export function comparedClips(
  inputs: Input[],
  flags: Flags,
  typed: Typed,
  reporter: Reporter,
): ComparedClip[] {
  const sides = inputs.map((input, index) => {
    const { label, shape } = input.clip;
    if (formatInfo(shape.format).isFloat) {
      const message = `${label} holds floats, which have no top code to measure against. Convert it to an integer format first, as with --to RGBA64.`;
      throw new LumachromaError('UNSUPPORTED_FORMAT', message);
    }
    const frame = createFrame(sharingLabels(shape, inputs[1 - index].clip.shape));
    return { ...input, ...operandOf(frame), data: frame.data };
  });
  const [a, b] = sides;
  const found = mismatchesOf(a, b);
  const mismatches = found.filter((what) => what !== 'alpha' && what !== 'chroma location');
  if (mismatches.length > 0) {
    const [first, second] = sides.map(
      ({ clip, request }) => `${clip.label} is ${describe(request.source)}`,
    );
    const message = `The inputs differ in ${mismatches.join(', ')}: ${first}, and ${second}. Make them alike: ${pipeAdvice(sides, mismatches, flags, typed)}`;
    throw new LumachromaError('FRAME_MISMATCH', message);
  }
  if (found.includes('chroma location')) {
    const places = sides.map(({ request }) => request.source.chromaLocation).join(' and ');
    reporter.warn(`The chroma locations are ${places}. The samples are compared as they are.`);
  }
  return sides;
}
