// The pipe in which ffmpeg writes BT.709 H.264 in MP4 for us.

import { quote } from '../../files/file-errors.js';
import { extensionOf } from '../../raw/file-names.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { kindToWrite, SEE_MANUAL } from './foreign.js';
import { ffmpegOperand, pipeline } from './shell.js';
import { flagsBut, type Typed } from './typed.js';

const AS_BT709 = '- --y4m --to I420 --matrix bt709 --range limited --chroma-location left';
/** H.264 has no odd sizes in 4:2:0. setparams only labels, where -colorspace may convert again. */
const ENCODER =
  'ffmpeg -v error -i - -vf crop=trunc(iw/2)*2:trunc(ih/2)*2:0:0,setparams=colorspace=bt709:color_primaries=bt709:color_trc=bt709 -c:v libx264';

function asksForBt709({ to, matrix, range, transfer, primaries, intent }: Flags): boolean {
  const isI420 = !to || (to.format === 'I420' && !to.fullRange);
  const isBt709 = [matrix, transfer, primaries].every((name) => !name || name === 'bt709');
  return isI420 && isBt709 && range !== 'full' && intent !== 'none';
}

/** `start` is our command up to its output. It is left out if we cannot read the input either. */
export function cannotEncode(output: string, flags: Flags, typed: Typed, start?: string[]): Error {
  const refusal = (advice: string): Error =>
    new UsageError(`Cannot write ${extensionOf(output)} files such as ${quote(output)}. ${advice}`);
  if (kindToWrite(output) === 'still') return refusal(`Write .png instead. ${SEE_MANUAL}`);
  if (!start || extensionOf(output) !== '.mp4' || !asksForBt709(flags))
    return refusal(`Write Y4M, and let ffmpeg encode that. ${SEE_MANUAL}`);
  const command = pipeline(
    [...start, ...AS_BT709.split(' '), ...flagsBut(typed, 'y4m', 'to', 'matrix', 'range', 'force')],
    [...ENCODER.split(' '), flags.force ? '-y' : '-n', ffmpegOperand(output)],
  );
  return refusal(`Let ffmpeg encode it as BT.709 H.264, cropped to an even size: ${command}`);
}
