// The ffmpeg command that writes a foreign file for us.

import { quote } from '../../files/file-errors.js';
import { formatInfo, type PixelFormat } from '../../format/formats.js';
import { imageFormat } from '../../sharp/decode.js';
import { stillOptions } from '../../sharp/options.js';
import type { Background, FrameShape } from '../../types.js';
import { y4mFormatOf } from '../../y4m/tags.js';
import { UsageError } from '../errors.js';
import { extensionOf } from '../file-names.js';
import type { Flags } from '../flags.js';
import { ffmpegName } from '../format-names.js';
import { sequenceOf } from '../sequence.js';
import { ffmpegInput } from './decoding.js';
import { ffmpegFilters } from './filters.js';
import { type ForeignKind, kindToWrite } from './foreign.js';
import { ffmpegOperand, pipeline } from './shell.js';
import { flagsBut, type Typed } from './typed.js';

export interface Encoding {
  /** The command up to its output, such as "lumachroma convert in.png". */
  words: string[];
  output: string;
  flags: Flags;
  typed: Typed;
  bars?: Background;
}

const HOLDS_ALPHA = /^\.(bmp|pam|tga|dpx|jxl|jp2)$/;
const HOLDS_16_BITS = /^\.(p[agnp]m|dpx|jxl|jp2)$/;

const FFMPEG_MATRICES: Record<string, string> = {
  bt601: 'smpte170m',
  bt2020: 'bt2020nc',
  'bt2020-ncl': 'bt2020nc',
};

function refusal(output: string, advice: string): UsageError {
  return new UsageError(
    `Cannot write ${extensionOf(output)} files such as ${quote(output)}. ${advice}`,
  );
}

function ffmpegOutput({ output, flags }: Encoding): string[] {
  const options = [flags.force ? '-y' : '-n'];
  if (extensionOf(output) === '.pnm') options.push('-f', 'image2', '-c:v', 'ppm');
  if (kindToWrite(output) === 'still') {
    const start = String(flags.frames?.first ?? 0);
    options.push(
      ...(sequenceOf(output) ? ['-start_number', start] : ['-frames:v', '1', '-update', '1']),
    );
  }
  return [...options, ffmpegOperand(output)];
}

/** Raw RGB, so that no colour is lost on the way. */
function stillAdvice(job: Encoding, { format: source, width, height }: FrameShape): string {
  const { words, output, flags, typed, bars } = job;
  const { depth, alpha } = formatInfo(flags.to?.format ?? source);
  const extension = extensionOf(output);
  const format = imageFormat(
    depth > 8 && HOLDS_16_BITS.test(extension),
    (alpha !== undefined || (bars?.alpha ?? 1) < 1) && HOLDS_ALPHA.test(extension),
  );
  const { precision, upsample } = stillOptions({ kernel: flags.kernel });
  const quality = [
    ...(precision && !flags.precision ? ['--precision', precision] : []),
    ...(upsample && !flags.upsample && !formatInfo(source).isRgb ? ['--upsample', upsample] : []),
  ];
  const raw = `-f rawvideo -pix_fmt ${ffmpegName(format)} -s ${width}x${height} -i -`.split(' ');
  const command = pipeline(
    [...words, '-', '--to', format, ...quality, ...flagsBut(typed, 'to', 'y4m', 'force')],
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

function videoAdvice(job: Encoding, shape: FrameShape): string {
  const { words, flags, typed } = job;
  const format = videoFormat(shape, flags);
  const matrix = flags.matrix ?? flags.inMatrix ?? (formatInfo(shape.format).isRgb && 'bt601');
  // setparams only labels. As an output option, -colorspace makes recent ffmpeg convert again.
  const label = matrix
    ? ['-vf', `setparams=colorspace=${FFMPEG_MATRICES[String(matrix)] ?? matrix}`]
    : [];
  const command = pipeline(
    [...words, '-', '--y4m', '--to', format, ...flagsBut(typed, 'to', 'y4m', 'force')],
    ['ffmpeg', '-v', 'error', '-i', '-', ...label, ...ffmpegOutput(job)],
  );
  return `Let ffmpeg encode it, from ${format}: ${command}`;
}

/** `shape` has the input's format and the output's size. */
export function cannotEncode(job: Encoding, shape: FrameShape): UsageError {
  const advise = kindToWrite(job.output) === 'still' ? stillAdvice : videoAdvice;
  return refusal(job.output, advise(job, shape));
}

export function cannotTranscode(job: Encoding, input: string, kind: ForeignKind): UsageError {
  const filters = ffmpegFilters(job.flags, kindToWrite(job.output) === 'video', job.bars);
  const command = pipeline([...ffmpegInput(input, kind), ...filters, ...ffmpegOutput(job)]);
  const scope = kindToWrite(job.output) === 'still' && !sequenceOf(job.output) ? 'one frame' : 'it';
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
