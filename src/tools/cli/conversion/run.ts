// One run from an open clip to its destination.

import { converterOf } from '../../../engine/converter.js';
import type { Request } from '../../../engine/request/request.js';
import { resolveRequest } from '../../../engine/request/resolve.js';
import { ENGINE } from '../../../entries/main/engine.js';
import { backgroundOf, flatten } from '../../../entries/sharp/flatten.js';
import { colorUnder } from '../../../entries/sharp/labels/light.js';
import { stillOptions } from '../../../entries/sharp/options.js';
import { fromReduction } from '../../../entries/sharp/reduction.js';
import { lengthWarnings, statedLength, withLength } from '../../../entries/y4m/length.js';
import { DEFAULT_FRAME_RATE } from '../../../entries/y4m/lines.js';
import type { Y4mWriteOptions } from '../../../entries/y4m/types.js';
import { formatInfo } from '../../../format/formats.js';
import { imageFormat } from '../../../format/image-format.js';
import { LumachromaError } from '../../../support/errors.js';
import { barsOf } from '../color/background.js';
import {
  describe,
  noteColors,
  reportY4mLosses,
  sharingNamedColors,
  sidesOf,
} from '../color/sides.js';
import { asUsage } from '../errors.js';
import type { Flags } from '../flags.js';
import {
  frameParametersAfter,
  headerCallsForFields,
  interlacingAfter,
  reportInterlacing,
} from '../geometry/fields.js';
import { framingOf } from '../geometry/framing.js';
import { checkNamedSize } from '../geometry/named-size.js';
import { pixelAspectAfter } from '../geometry/playback.js';
import { warnOfPixelAspect } from '../geometry/square-pixels.js';
import { labellingOfJob } from '../hdr/image-labels.js';
import type { Labelling } from '../hdr/labels.js';
import { reportLabelling } from '../hdr/notes.js';
import type { Clip } from '../input/clip.js';
import { outputFormat } from '../output/destination.js';
import { OutputFiles } from '../output/files.js';
import { openSink } from '../output/sink.js';
import { countOf } from '../reporter.js';
import { checkLastFrame, noteUnwritten } from './after-last-frame.js';
import { argumentsOf } from './arguments.js';
import type { ConversionJob } from './job.js';
import { letterboxer } from './letterbox.js';
import { overlapOf } from './overlap.js';
import { type FrameConverter, type Pump, pump } from './pump.js';

const ALL_FRAMES = { first: 0, last: Infinity };

function isVideo({ kind }: Clip): boolean {
  return kind === 'raw' || kind === 'y4m';
}

/** With the defaults for a still picture, unless both sides are video. */
function flagsOf({ clip, destination, flags }: ConversionJob): Flags {
  if (isVideo(clip) && !destination.image) return flags;
  const asked = { precision: flags.precision, upsample: flags.upsample, kernel: flags.kernel };
  const { precision, upsample } = stillOptions(asked);
  return { ...flags, precision, upsample };
}

function noteOddSize({ flags, reporter }: ConversionJob, { target }: Request): void {
  const { format, width, height } = target;
  const isOdd = (format.shiftX && width % 2) || (format.shiftY && height % 2);
  if (!flags.resize || !isOdd || (flags.resize.width === width && flags.resize.height === height))
    return;
  const even = width & 1 ? `-2x${height + (height & 1)}` : `${width}x-2`;
  reporter.note(
    `Most encoders refuse ${format.name} of ${width}x${height}. For even sides, give --resize ${even}.`,
  );
}

function plan(job: ConversionJob): {
  request: Request;
  converters: Pump['converters'];
  labelling: Labelling | undefined;
} {
  const { clip, destination, flags, reporter } = job;
  const addsAlpha = (barsOf(flags)?.alpha ?? 1) < 1;
  const output = outputFormat(destination, clip.shape.format, flags, reporter, addsAlpha);
  const stated = sidesOf(clip.shape, output, destination, flags);
  const sides = sharingNamedColors(stated, destination, flags, reporter);
  const labelling = labellingOfJob(job, output.format);
  const aspect = destination.image && clip.metadata.pixelAspect;
  const framing = framingOf(clip.shape, flags, aspect);
  const { picture } = framing;
  // RGB is blended before it is converted, by flattensInput.
  const { alpha, isRgb } = formatInfo(sides.source.format);
  const losesAlpha =
    !!alpha && !isRgb && !formatInfo(output.format).alpha && flags.precision !== 'datasheet';
  const conversion = argumentsOf(sides, labelling, framing, flagsOf(job), losesAlpha);
  conversion[2].interlaced ||=
    !picture && headerCallsForFields(clip.metadata.interlacing, ...conversion);
  const request = resolveRequest(ENGINE, ...conversion);
  checkNamedSize(job, request.target);
  const running = clip.reduction ? fromReduction(request, clip.reduction) : request;
  const converter = (): FrameConverter =>
    picture ? letterboxer(picture, ...conversion) : converterOf(ENGINE, running, ...conversion);
  const converters = Array.from({ length: overlapOf(job, request) + 1 }, converter);
  noteColors(sides, request, reporter);
  if (labelling) reportLabelling(job, request, labelling);
  reportInterlacing(clip.metadata.interlacing, request, flags, reporter);
  noteOddSize(job, request);
  if (!flags.resize) warnOfPixelAspect(request.rect, aspect, reporter);
  if (destination.isY4m) reportY4mLosses(sides, request.target, destination, reporter);
  return { request, converters, labelling };
}

/** The alpha byte of raw RGB is often junk, so it is blended only when the user asks. */
function flattensInput(
  { clip, flags, reporter }: ConversionJob,
  { source, target, flatten }: Request,
): boolean {
  if (!source.format.alpha || target.format.alpha || flatten) return false;
  if (!isVideo(clip) || (source.format.isRgb && flags.background !== undefined)) return true;
  reporter.note(
    `${target.format.name} has no alpha, so the input's is dropped. --flatten blends it.`,
  );
  return false;
}

function noteFrameRate({ clip, destination, flags, reporter }: ConversionJob): void {
  if (!destination.isY4m) {
    if (flags.fps) reporter.note('Only Y4M has a frame rate, so --fps has no effect.');
  } else if (!flags.fps && clip.expectedFrames !== 1) {
    const { frameRate } = clip.metadata;
    const rate = frameRate ? frameRate.numerator / frameRate.denominator : DEFAULT_FRAME_RATE;
    if (!frameRate || clip.kind === 'raw')
      reporter.note(`Assuming ${rate} frames a second (--fps).`);
  }
}

/** The input's metadata, with the frame count of one output file where that can be foreseen. */
function metadataOf(
  { clip, destination, flags }: ConversionJob,
  request: Request,
): Y4mWriteOptions {
  const { frameRate, pixelAspect, interlacing, parameters = [] } = clip.metadata;
  const { first, last } = flags.frames ?? ALL_FRAMES;
  const stated = statedLength(parameters) ?? 0;
  const isCredible = stated > first && (clip.expectedFrames ?? stated) === stated;
  const length = isCredible ? Math.min(stated, last + 1) - first : undefined;
  return {
    pixelAspect: pixelAspectAfter(pixelAspect, request, flags),
    interlacing: interlacingAfter(interlacing, request),
    frameRate: flags.fps ?? frameRate,
    parameters: withLength(parameters, destination.sequence ? 1 : length),
  };
}

/** Writes the frames that were asked for, and returns how many there were. */
async function writeFrames(
  { clip, destination, flags, reporter }: ConversionJob,
  parts: Pick<Pump, 'converters' | 'prepare' | 'sink'>,
): Promise<number> {
  const { first, last } = flags.frames ?? ALL_FRAMES;
  const asked = last - first + 1;
  const holdsOne = destination.image !== undefined && !destination.sequence;
  const most = holdsOne ? 1 : asked;
  const total = clip.expectedFrames && Math.min(most, clip.expectedFrames - first);

  const skipped = await clip.skip(first);
  reporter.startProgress();
  const onFrame = (done: number): void => reporter.progress(done, total);
  const written = await pump({ ...parts, clip, first, most, onFrame });
  if (written === 0) {
    const reason = skipped
      ? `${countOf(skipped)}, counted from 0, so no frame ${first}`
      : 'no frames';
    throw new LumachromaError('READ_FAILED', `Cannot read ${clip.label}: it has ${reason}.`);
  }
  if (written === most)
    await checkLastFrame(clip, first + written - 1, written === asked, reporter);
  if (holdsOne && asked > 1) {
    await noteUnwritten(clip, first, reporter);
  } else if (Number.isFinite(asked) && written < asked) {
    reporter.note(`The input ends with frame ${first + written - 1}, before frame ${last}.`);
  }
  return written;
}

export async function runConversion(job: ConversionJob): Promise<void> {
  const { clip, destination, flags, reporter } = job;
  const files = new OutputFiles(clip.files, flags.force ?? false, () => reporter.eraseProgress());
  try {
    const { request, converters, labelling } = asUsage(() => plan(job));
    const background = backgroundOf(flags.background);
    const behindInput = colorUnder(background, labelling?.from);
    const prepare: Pump['prepare'] = flattensInput(job, request)
      ? (frame) => flatten(frame, behindInput)
      : undefined;
    noteFrameRate(job);
    const metadata = metadataOf(job, request);
    const { encode, write } = openSink(
      destination,
      files,
      metadata,
      colorUnder(background, labelling?.to),
    );
    const sink: Pump['sink'] = {
      encode,
      write: (encoded) =>
        write({ ...encoded, parameters: frameParametersAfter(encoded.parameters, request) }),
    };
    const written = await writeFrames(job, { converters, prepare, sink });
    const hasOneHeader = destination.isY4m && !destination.sequence;
    const miscounts = hasOneHeader
      ? lengthWarnings(statedLength(metadata.parameters), written)
      : [];
    for (const warning of [...(clip.warnings ?? []), ...miscounts]) reporter.warn(warning);
    files.commit();
    const { alpha, depth } = request.target.format;
    const isFlattened = alpha && destination.image?.isOpaque;
    const format = isFlattened ? formatInfo(imageFormat(depth > 8, false)) : request.target.format;
    reporter.finish(written, describe({ ...request.target, format }), destination.label);
  } finally {
    files.discard();
    reporter.eraseProgress();
    await clip.close();
  }
}
