// The ffmpeg command that reads a foreign file for us.

import { existsSync } from 'node:fs';
import { extensionOf } from '../../raw/file-names.js';
import { LumachromaError } from '../../support/errors.js';
import { numbersOf, sequenceOf } from '../paths/sequence.js';
import type { ForeignKind } from './foreign.js';
import { ffmpegOperand, pipeline } from './shell.js';

/** The user's command again, reading standard input. */
export interface Rerun {
  argv: string[];
  /** Set where the output is RGB, and no flag tells how to get there from YCbCr. */
  wantsRgb?: boolean;
}

/** ffmpeg keeps a format that is listed, and takes the nearest for one that Y4M cannot hold. */
const Y4M_PIXEL_FORMATS = [
  ...['', '10', '12'].flatMap((bits) => [420, 422, 444].map((chroma) => `yuv${chroma}p${bits}`)),
  ...['yuv444p16', 'yuva444p', 'yuvj420p', 'yuvj422p'],
].join('|');

const AS_Y4M = ['-vf', `format=${Y4M_PIXEL_FORMATS}`, '-strict', '-1', '-f', 'yuv4mpegpipe'];
const AS_PNG = '-sws_flags accurate_rnd+full_chroma_int -c:v png -f image2pipe'.split(' ');

export function ffmpegInput(path: string, kind: ForeignKind): string[] {
  const sequence = existsSync(path) ? undefined : sequenceOf(path);
  const options = extensionOf(path) === '.exr' ? ['-apply_trc', 'iec61966_2_1'] : [];
  if (sequence) options.push('-start_number', String(numbersOf(sequence)[0] ?? 0));
  else if (kind === 'still' && path.includes('%'))
    options.push('-f', 'image2', '-pattern_type', 'none');
  return ['ffmpeg', '-v', 'error', ...options, '-i', ffmpegOperand(path)];
}

/** Writes the file to standard output, as PNG or else as Y4M. */
export function ffmpegDecoder(path: string, kind: ForeignKind, asRgb: boolean): string[] {
  return [...ffmpegInput(path, kind), ...(asRgb ? AS_PNG : AS_Y4M), '-'];
}

export function cannotDecode(
  path: string,
  label: string,
  kind: ForeignKind,
  { argv, wantsRgb }: Rerun,
): LumachromaError {
  const refusal = (advice: string): LumachromaError =>
    new LumachromaError('UNSUPPORTED_FORMAT', `Cannot read the format of ${label}. ${advice}`);
  if (kind === 'other') return refusal('Export its pictures as PNG first.');
  // Only ffmpeg knows the matrix that the file states.
  const isRgb = kind === 'still' || wantsRgb === true;
  const command = pipeline(ffmpegDecoder(path, kind, isRgb), argv);
  const caveat = isRgb ? '' : " (Y4M keeps the video's samples, but not the name of its matrix)";
  return refusal(`Let ffmpeg decode it${caveat}: ${command}`);
}
