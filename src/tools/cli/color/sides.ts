// Which side each colour flag describes, and what is assumed where none does.

import { CHROMA_DERIVED, matrixLabel } from '../../../color/color-space.js';
import type { Request } from '../../../engine/request/request.js';
import type { Side } from '../../../engine/request/side.js';
import { lossesOf } from '../../../entries/y4m/losses.js';
import { colorTagOf } from '../../../entries/y4m/tags.js';
import { formatInfo } from '../../../format/formats.js';
import { hasSubsampledChroma } from '../../../format/size.js';
import type { ChromaLocation, ColorSpace, FrameShape, TargetShape } from '../../../types/frames.js';
import type { NamedFormat } from '../../raw/format-names.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { isWide, type Labelling, outputMatrix, statesLabels } from '../hdr/labels.js';
import type { Destination } from '../output/destination.js';
import type { Reporter } from '../reporter.js';
import { checkAlphaModes, checkStraightOutput } from './alpha-modes.js';

export interface Sides {
  source: FrameShape;
  target: TargetShape;
}

function isFull(range: Flags['range']): boolean | undefined {
  return range && range === 'full';
}

export function sidesOf(
  shape: FrameShape,
  output: NamedFormat,
  { isY4m, image, named }: Pick<Destination, 'isY4m' | 'image' | 'named'>,
  flags: Flags,
): Sides {
  const [from, to] = [formatInfo(shape.format), formatInfo(output.format)];
  if (from.isRgb && (flags.inMatrix || flags.inChromaLocation)) {
    throw new UsageError(`The input is ${from.name}, which has no matrix and no chroma location.`);
  }
  if (from.isRgb && to.isRgb && (flags.matrix || flags.range || flags.chromaLocation)) {
    throw new UsageError(
      `--matrix, --range and --chroma-location describe YCbCr, but this is ${from.name} to ${to.name}.`,
    );
  }
  if (from.isRgb && image && flags.range) {
    throw new UsageError('--range describes YCbCr, but an image always has the full range.');
  }
  if (image || isY4m) checkStraightOutput(flags);
  checkAlphaModes(from, to, flags);
  // A grey image is no more YCbCr to its user than a coloured one is.
  const describeInput = to.isRgb || (image && !from.isRgb);
  const [ofInput, ofOutput]: Flags[] = describeInput ? [flags, {}] : [{}, flags];
  const [inLocation, outLocation] = hasSubsampledChroma(to)
    ? [undefined, flags.chromaLocation]
    : [flags.chromaLocation];
  const source = {
    ...shape,
    colorSpace: {
      matrix: flags.inMatrix ?? ofInput.matrix ?? shape.colorSpace?.matrix,
      fullRange: isFull(flags.inRange ?? ofInput.range) ?? shape.colorSpace?.fullRange,
    },
    chromaLocation: flags.inChromaLocation ?? inLocation ?? shape.chromaLocation,
    alphaMode: flags.inAlphaMode,
  };
  // Chroma that has to be resampled anyway goes where the Y4M header will say that it is.
  const isResampled =
    from.shiftX !== to.shiftX ||
    from.shiftY !== to.shiftY ||
    flags.resize !== undefined ||
    (flags.rotate ?? 0) % 180 !== 0;
  const tag =
    isY4m && isResampled
      ? colorTagOf(to.name, source.chromaLocation as ChromaLocation | undefined)
      : undefined;
  const target = {
    format: to.name,
    colorSpace: {
      matrix: ofOutput.matrix ?? named.matrix,
      fullRange: isFull(ofOutput.range) ?? named.fullRange ?? output.fullRange,
    },
    chromaLocation: outLocation ?? tag?.chromaLocation,
    alphaMode: flags.alphaMode,
  };
  return { source, target };
}

/** An output's name is no reason to convert YCbCr that states nothing: it may well describe both. */
export function sharingNamedColors(
  { source, target }: Sides,
  { named, label }: Destination,
  flags: Flags,
  reporter: Reporter,
): Sides {
  if (formatInfo(source.format).isRgb || statesLabels(flags)) return { source, target };
  const { matrix = named.matrix, fullRange = named.fullRange } = source.colorSpace ?? {};
  const [takesMatrix, takesRange] = [
    !source.colorSpace?.matrix && matrix && matrix !== 'bt601',
    source.colorSpace?.fullRange === undefined && fullRange,
  ];
  if (takesMatrix || takesRange) {
    const advice = [takesMatrix && '--in-matrix bt601', takesRange && '--in-range limited'];
    reporter.warn(
      `The input is taken to have the colours that the name ${label} states, and keeps its samples. To convert them, say what it has, as in ${advice.filter(Boolean).join(' ')}.`,
    );
  }
  return { source: { ...source, colorSpace: { matrix, fullRange } }, target };
}

function checkNoDerivedMatrix({ colorSpace }: Pick<TargetShape, 'colorSpace'>, flag: string): void {
  if (colorSpace?.matrix !== CHROMA_DERIVED) return;
  throw new UsageError(`The matrix ${CHROMA_DERIVED} is made from the primaries. Add ${flag}.`);
}

/** The sides with their labels, and with the matrices that go with those. */
export function labelled({ source, target }: Sides, labelling: Labelling | undefined): Sides {
  if (!labelling) {
    checkNoDerivedMatrix(source, '--in-primaries');
    checkNoDerivedMatrix(target, '--primaries');
    return { source, target };
  }
  const [fromRgb, toRgb] = [source, target].map(({ format }) => formatInfo(format).isRgb);
  const inMatrix =
    source.colorSpace?.matrix ?? (!fromRgb && isWide(labelling.from) ? 'bt2020' : undefined);
  const matrix =
    target.colorSpace?.matrix ?? (toRgb ? undefined : outputMatrix(labelling, fromRgb));
  return {
    source: {
      ...source,
      colorSpace: { ...source.colorSpace, ...labelling.from, matrix: inMatrix },
    },
    target: { ...target, colorSpace: { ...target.colorSpace, ...labelling.to, matrix } },
  };
}

/** Says which of the defaults decide the result. */
export function noteColors({ source, target }: Sides, request: Request, reporter: Reporter): void {
  const [from, to] = [request.source.format, request.target.format];
  if (from.isRgb && to.isRgb) return;
  const areBothYcbcr = !from.isRgb && !to.isRgb;
  const [stated, role] = from.isRgb ? [target, 'output'] : [source, 'input'];
  const { matrix, fullRange } = stated.colorSpace ?? {};
  const changesMatrix = !areBothYcbcr || target.colorSpace?.matrix !== undefined || request.mapping;
  const usual = matrixName((from.isRgb ? request.target : request.source).colorSpace);
  const changesRange = changesMatrix || target.colorSpace?.fullRange !== undefined;
  const prefix = areBothYcbcr ? '--in-' : '--';
  const assumed = [
    changesMatrix && !matrix && `${usual.replace(/^bt(\d+).*/, 'BT.$1')} (${prefix}matrix)`,
    changesRange && fullRange === undefined && `limited range (${prefix}range)`,
  ].filter(Boolean);
  if (assumed.length > 0) reporter.note(`Assuming ${assumed.join(' and ')} for the ${role}.`);
}

export function matrixName(colorSpace: ColorSpace): string {
  return matrixLabel(colorSpace).replace('smpte170m', 'bt601');
}

/** Says what a reader of the Y4M output will get wrong, and how to set it right. */
export function reportY4mLosses(
  { source, target }: Sides,
  side: Side,
  { named }: Destination,
  reporter: Reporter,
): void {
  for (const { kind, message } of lossesOf(side)) {
    // The note on primaries and transfer gives the matrix too, and so may the name.
    if (kind === 'matrix' && (side.colorSpace.transfer || named.matrix)) continue;
    if (kind === 'greyRange') {
      reporter.warn(`${message} For ffmpeg, write it with --range full.`);
    } else if (kind === 'rareTag') {
      reporter.warn(`${message} For ffmpeg, pick another format with --to, or write raw frames.`);
    } else if (kind === 'matrix') {
      const name = matrixName(side.colorSpace).replace('-ncl', '');
      reporter.note(`${message} Read it back with --in-matrix ${name}.`);
    } else {
      const isStated = target.chromaLocation ?? source.chromaLocation;
      const advice = `Read it back with --in-chroma-location ${side.chromaLocation}.`;
      if (isStated) reporter.warn(`${message} ${advice}`);
      else reporter.note(`${message} The input states none, so its samples are not moved.`);
    }
  }
}

export function describe({ format, width, height, colorSpace }: Side): string {
  const range = colorSpace.fullRange ? 'full' : 'limited';
  const matrix = matrixName(colorSpace);
  return `${format.name} ${width}x${height}${format.isRgb ? '' : ` (${matrix}, ${range} range)`}`;
}
