import { frameSize } from '../../../engine/frames.js';
import { formatInfo } from '../../../format/formats.js';
import { hasSubsampledChroma } from '../../../format/size.js';
import { grouped } from '../../../support/checks.js';
import type { Flags } from '../flags.js';
import type { Clip } from '../input/clip.js';
import { openClip } from '../input/open.js';
import { Reporter } from '../reporter.js';
import { printLines, printTable } from './table.js';

/** Every key is always there, and null where the file does not say. */
function jsonOf(clip: Clip, frames: number): string {
  const { kind, shape, metadata, frameBytes = frameSize(shape) } = clip;
  const facts = {
    kind,
    format: shape.format,
    width: shape.width,
    height: shape.height,
    frames,
    frameBytes,
    matrix: shape.colorSpace?.matrix ?? null,
    fullRange: shape.colorSpace?.fullRange ?? (formatInfo(shape.format).isRgb || null),
    primaries: shape.colorSpace?.primaries ?? null,
    transfer: shape.colorSpace?.transfer ?? null,
    chromaLocation: (hasSubsampledChroma(formatInfo(shape.format)) && shape.chromaLocation) || null,
    frameRate: metadata.frameRate ?? null,
    pixelAspect: metadata.pixelAspect ?? null,
    interlacing: metadata.interlacing ?? null,
    parameters: metadata.parameters ?? [],
  };
  return JSON.stringify(facts, undefined, 2);
}

function rowsOf(clip: Clip, frames: number): string[][] {
  const { kind, shape, metadata, frameBytes = frameSize(shape) } = clip;
  const { frameRate, pixelAspect, interlacing, parameters } = metadata;
  const format = formatInfo(shape.format);
  const { isRgb } = format;
  const fullRange = shape.colorSpace?.fullRange;
  const statedRange = fullRange ? 'full' : 'limited';
  const rate = frameRate && frameRate.numerator / frameRate.denominator;
  const isPadded = frameBytes > frameSize(shape.format, shape.width, shape.height);
  const rows = [
    ['kind', kind],
    ['format', shape.format],
    ['size', `${shape.width}x${shape.height}`],
    ['frames', `${grouped(frames)}, of ${grouped(frameBytes)} bytes each`],
    ['strides', isPadded && shape.layout?.map(({ stride }) => stride).join(', ')],
    ['frame rate', rate && `${Number(rate.toFixed(3))} fps`],
    ['duration', rate && `${Number((frames / rate).toFixed(3))} s`],
    ['matrix', !isRgb && (shape.colorSpace?.matrix ?? 'not stated (bt601 is assumed)')],
    [
      'range',
      !isRgb && (fullRange === undefined ? 'not stated (limited is assumed)' : statedRange),
    ],
    ['primaries', shape.colorSpace?.primaries],
    ['transfer', shape.colorSpace?.transfer],
    [
      'chroma location',
      hasSubsampledChroma(format) && (shape.chromaLocation ?? 'not stated (center is assumed)'),
    ],
    ['interlacing', interlacing],
    ['pixel aspect', pixelAspect && `${pixelAspect.numerator}:${pixelAspect.denominator}`],
    ['parameters', parameters?.join(' ')],
  ];
  return rows.filter((row): row is string[] => Boolean(row[1]));
}

export async function infoCommand(path: string, flags: Flags): Promise<void> {
  const reporter = new Reporter(flags.quiet);
  const clip = await openClip(path, flags, reporter);
  const frames = await clip.skip(Infinity).finally(() => clip.close());
  for (const warning of clip.warnings ?? []) reporter.warn(warning);
  await (flags.json
    ? printLines(jsonOf(clip, frames).split('\n'))
    : printTable(rowsOf(clip, frames)));
}
