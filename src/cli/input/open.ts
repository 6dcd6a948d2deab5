// Tells what kind of input a path is, from its first bytes and its name.

import { existsSync } from 'node:fs';
import { LumachromaError } from '../../errors.js';
import { quote } from '../../files/file-errors.js';
import { imageTypeOf } from '../../sharp/encode.js';
import { SIGNATURE } from '../../y4m/parse.js';
import { UsageError } from '../errors.js';
import { extensionOf, formatInName, isForeign, sizeInName } from '../file-names.js';
import type { Flags } from '../flags.js';
import type { Reporter } from '../reporter.js';
import { sequenceOf } from '../sequence.js';
import { type InputBytes, openBytes } from './bytes.js';
import type { Clip } from './clip.js';
import { imageClip, sequenceClip } from './images.js';
import { rawClip } from './raw.js';
import { y4mClip } from './y4m.js';

const IMAGE_SIGNATURE =
  /^(\x89PNG|\xff\xd8\xff|GIF8|RIFF.{4}WEBP|II\*\0|MM\0\*|.{4}ftyp(avi|hei|mif))/s;
const SIGNATURE_BYTES = 12;

function hasImageName(path: string): boolean {
  return imageTypeOf(path) !== undefined || extensionOf(path) === '.svg';
}

async function clipOf(
  path: string,
  bytes: InputBytes,
  flags: Flags,
  reporter: Reporter,
): Promise<Clip> {
  const start = Buffer.from(await bytes.peek(SIGNATURE_BYTES)).toString('latin1');
  if (start === '')
    throw new LumachromaError('READ_FAILED', `Cannot read ${bytes.label}: it is empty.`);
  if (start.startsWith(SIGNATURE) || extensionOf(path) === '.y4m') return y4mClip(bytes);
  // Raw pixels may happen to start like an image, so the user's word goes first.
  const isCalledRaw = flags.from || flags.size || (formatInName(path) && sizeInName(path));
  if (hasImageName(path) || (!isCalledRaw && IMAGE_SIGNATURE.test(start))) {
    return imageClip(bytes, reporter);
  }
  if (isForeign(path)) {
    throw new LumachromaError(
      'UNSUPPORTED_FORMAT',
      `Cannot read ${extensionOf(path)} files such as ${bytes.label}. Let ffmpeg decode it: ffmpeg -i INPUT -f yuv4mpegpipe - | lumachroma convert - OUTPUT`,
    );
  }
  return rawClip(path, bytes, flags, reporter);
}

/** A file with a header needs neither flag, and one that contradicts it shows a misunderstanding. */
function checkAgrees({ shape, label }: Clip, { from, size }: Flags): void {
  const { format, width, height } = shape;
  if (size && (size.width !== width || size.height !== height)) {
    throw new UsageError(
      `${label} is ${width}x${height}. --size describes raw input; frames are never scaled.`,
    );
  }
  if (from && from.format !== format) {
    throw new UsageError(
      `${label} holds ${format}. --from describes raw input; did you mean --to?`,
    );
  }
}

export async function openClip(path: string, flags: Flags, reporter: Reporter): Promise<Clip> {
  const sequence = existsSync(path) ? undefined : sequenceOf(path);
  if (sequence) {
    if (!hasImageName(path)) {
      throw new UsageError('Only images are read as a sequence. Join raw files with cat, into -.');
    }
    const clip = await sequenceClip(quote(path), sequence, reporter);
    checkAgrees(clip, flags);
    return clip;
  }
  const bytes = await openBytes(path);
  try {
    const clip = await clipOf(path, bytes, flags, reporter);
    checkAgrees(clip, flags);
    return clip;
  } catch (error) {
    await bytes.close();
    throw error;
  }
}
