// The ffmpeg command that writes a foreign file for us.

import { quote } from '../../files/file-errors.js';
import { formatInfo, type PixelFormat } from '../../format/formats.js';
import { imageFormat } from '../../format/image-format.js';
import { extensionOf } from '../../raw/file-names.js';
import { ffmpegName } from '../../raw/format-names.js';
import { stillOptions } from '../../sharp/options.js';
import type { FrameShape } from '../../types/frames.js';
import type { Background } from '../../types/options.js';
import { y4mFormatOf } from '../../y4m/tags.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import {
  deepened,
  isWide,
  labellingOf,
  needsDepth,
  outputMatrix,
  statesLabels,
} from '../hdr/labels.js';
import { sequenceOf } from '../paths/sequence.js';
import { type Decoding, decodingOf, ffmpegInput } from './decoding.js';
import { ffmpegFilters } from './filters.js';
import { type ForeignKind, kindToWrite } from './foreign.js';
import { setparams } from './labels.js';
import { ffmpegOperand, operand, pipeline } from './shell.js';
import { flagsBut, type Typed } from './typed.js';

export interface EncoderJob {
  /** The command up to its output, such as "lumachroma convert in.png". */
  argv: string[];
  output: string;
  flags: Flags;
  typed: Typed;
  bars?: Background;
}

/** The flags that ffmpeg's own can stand in for. */
const FFMPEG_DOES: (keyof Flags)[] = [
  'crop',
  'flip',
  'rotate',
  'mirror',
  'resize',
  'fit',
  'filter',
  'force',
  'quiet',
];

const HOLDS_ALPHA = /^\.(bmp|tga|dpx|jxl|jp2)$/;
const HOLDS_16_BITS = /^\.(dpx|jxl|jp2)$/;

function refusal(output: string, advice: string): UsageError {
  return new UsageError(
    `Cannot write ${extensionOf(output)} files such as ${quote(output)}. ${advice}`,
  );
}

function ffmpegOutput({ output, flags }: EncoderJob): string[] {
  const options = [flags.force ? '-y' : '-n'];
  if (kindToWrite(output) === 'still') {
    const start = String(flags.frames?.first ?? 0);
    options.push(
      ...(sequenceOf(output) ? ['-start_number', start] : ['-frames:v', '1', '-update', '1']),
    );
  }
  return [...options, ffmpegOperand(output)];
}

/** Raw RGB, so that no colour is lost on the way. */
function stillAdvice(job: EncoderJob, { format: source, width, height }: FrameShape): string {
  const { argv, output, flags, typed, bars } = job;
  const { depth, alpha, isRgb } = formatInfo(flags.to?.format ?? source);
  if (flags.to && !isRgb) return `Leave out --to, as they are written from RGB.`;
  const extension = extensionOf(output);
  const format = imageFormat(
    (depth > 8 || (!flags.to && needsDepth(flags.transfer))) && HOLDS_16_BITS.test(extension),
    (alpha !== undefined || (bars?.alpha ?? 1) < 1) && HOLDS_ALPHA.test(extension),
  );
  const { precision, upsample } = stillOptions({ kernel: flags.kernel });
  const quality = [
    ...(precision && !flags.precision ? ['--precision', precision] : []),
    ...(upsample && !flags.upsample && !formatInfo(source).isRgb ? ['--upsample', upsample] : []),
  ];
  const raw = `-f rawvideo -pix_fmt ${ffmpegName(format)} -s ${width}x${height} -i -`.split(' ');
  const command = pipeline(
    [...argv, '-', '--to', format, ...quality, ...flagsBut(typed, 'to', 'y4m', 'force')],
    ['ffmpeg', '-v', 'error', ...raw, ...ffmpegOutput(job)],
  );
  const scope = sequenceOf(output) ? 'them, over any files of those names' : 'one frame';
  return `Let ffmpeg encode ${scope}: ${command}`;
}

/** Encoders refuse subsampled chroma at an odd size, and ffmpeg ignores the range of grey Y4M. */
function videoFormat({ format, width, height }: FrameShape, { to }: Flags): PixelFormat {
  const info = formatInfo(to?.format ?? format);
  const kept = info.colors.length > 1 ? y4mFormatOf({ ...info, alpha: undefined }) : undefined;
  const chosen = formatInfo(kept ?? 'I420');
  const isOdd = width % (1 << chosen.shiftX) > 0 || height % (1 << chosen.shiftY) > 0;
  return (isOdd && y4mFormatOf({ ...chosen, shiftX: 0, shiftY: 0 })) || chosen.name;
}

function labelling(flags: Flags, fromRgb: boolean): string[] {
  const labelling = labellingOf(flags, fromRgb, false);
  const inherited = labelling && isWide(labelling.from) ? 'bt2020' : undefined;
  const matrix =
    flags.matrix ??
    (labelling && outputMatrix(labelling, fromRgb)) ??
    flags.inMatrix ??
    (fromRgb ? 'bt601' : inherited);
  return matrix || labelling ? ['-vf', setparams(matrix && String(matrix), labelling?.to)] : [];
}

/** Our command and the encoder's, with Y4M of `plain` between them, deepened if HDR needs it. */
function videoCommands(
  job: EncoderJob,
  plain: PixelFormat,
  fromRgb: boolean,
): [PixelFormat, string[][]] {
  const { argv, flags, typed } = job;
  const format = flags.to ? plain : deepened(plain, flags);
  const commands = [
    [...argv, '-', '--y4m', '--to', format, ...flagsBut(typed, 'to', 'y4m', 'force')],
    ['ffmpeg', '-v', 'error', '-i', '-', ...labelling(flags, fromRgb), ...ffmpegOutput(job)],
  ];
  return [format, commands];
}

function videoAdvice(job: EncoderJob, shape: FrameShape): string {
  const { isRgb } = formatInfo(shape.format);
  const [format, commands] = videoCommands(job, videoFormat(shape, job.flags), isRgb);
  return `Let ffmpeg encode it, from ${format}: ${pipeline(...commands)}`;
}

function asPng({ argv, output, typed }: EncoderJob): string[] {
  const png = operand(`${output.slice(0, -extensionOf(output).length)}.png`);
  return [...argv, png, ...flagsBut(typed)];
}

/** ffmpeg alone would not do as asked, so we stand in the middle. */
function middleAdvice(given: EncoderJob, decoding: Decoding, isStill: boolean): string {
  const { command: decoder, caveat } = decoding;
  const flags = { ...given.flags, ...decoding.flags };
  const job = { ...given, flags, argv: ['lumachroma', 'convert', ...decoding.argv, '-'] };
  // A pipe of raw RGB would need the size, which only ffmpeg knows.
  if (kindToWrite(job.output) === 'still')
    return `${caveat}Write PNG instead: ${pipeline(decoder, asPng(job))}`;
  const keepsHdr = flags.intent === 'none' && needsDepth(flags.inTransfer);
  const usual = keepsHdr ? 'I420P10' : 'I420';
  const format = videoFormat({ format: usual, width: 2, height: 2 }, flags);
  const [, commands] = videoCommands(job, format, isStill);
  return `${caveat}Let ffmpeg decode and encode it, without its sound: ${pipeline(decoder, ...commands)}`;
}

/** `shape` has the input's format and the output's size. */
export function cannotEncode(job: EncoderJob, shape: FrameShape): UsageError {
  const advise = kindToWrite(job.output) === 'still' ? stillAdvice : videoAdvice;
  return refusal(job.output, advise(job, shape));
}

/** Raw RGB on its way to ffmpeg would keep the input's pixel aspect, which a still cannot state. */
export function cannotSquare(job: EncoderJob): UsageError {
  const command = pipeline(asPng(job));
  return refusal(job.output, `The input's pixels are not square, so write PNG instead: ${command}`);
}

export function cannotTranscode(job: EncoderJob, input: string, kind: ForeignKind): UsageError {
  const toStill = kindToWrite(job.output) === 'still';
  const decoding = decodingOf(input, kind, job.flags, toStill);
  const { tags } = decoding;
  // A video keeps the tags of a video, and a still loses them.
  const losesTags =
    toStill && kind === 'video' && (!tags?.hasSquarePixels || statesLabels(decoding.flags));
  // ffmpeg can colour bars, but lays nothing on a background, so the output has to keep the alpha.
  const done = HOLDS_ALPHA.test(extensionOf(job.output))
    ? [...FFMPEG_DOES, 'background' as const]
    : FFMPEG_DOES;
  if (losesTags || flagsBut(job.typed, ...done).length > 0)
    return refusal(job.output, middleAdvice(job, decoding, kind === 'still'));
  const filters = ffmpegFilters(job.flags, !toStill, job.bars);
  const source = ffmpegInput(input, kind, tags);
  // With one stream chosen, the sound has to be asked for.
  const sound = tags?.stream === undefined || toStill ? [] : ['-map', '0:a:0?'];
  const command = pipeline([...source, ...sound, ...filters, ...ffmpegOutput(job)]);
  const scope = toStill && !sequenceOf(job.output) ? 'one frame' : 'it';
  return refusal(
    job.output,
    `Let ffmpeg both decode and encode ${scope}, with its own flags: ${command}`,
  );
}

/** Refuses the outputs that no pipe would help with. */
export function checkEncodable(output: string): void {
  if (kindToWrite(output) !== 'other') return;
  throw refusal(output, 'End its name in .png, .tif or .avif instead.');
}
