// Tells what kind of input a path is, from its first bytes and its name.

import { existsSync } from 'node:fs';
import { imageTypeOf } from '../../../entries/sharp/encode.js';
import { SIGNATURE } from '../../../entries/y4m/parse.js';
import { LumachromaError } from '../../../support/errors.js';
import { quote } from '../../files/file-errors.js';
import { NETPBM_NAME } from '../../netpbm/header.js';
import { extensionOf, formatInName, sizeInName } from '../../raw/file-names.js';
import { cannotDecode } from '../advice/decoding.js';
import { paddingFlags } from '../advice/file-length.js';
import { type ForeignKind, kindByContent, kindToRead } from '../advice/foreign.js';
import { UsageError } from '../errors.js';
import type { Flags } from '../flags.js';
import { sequenceOf } from '../paths/sequence.js';
import type { Reporter } from '../reporter.js';
import { type InputBytes, openBytes, startOf } from './bytes.js';
import type { Clip } from './clip.js';
import { imageClip } from './image-stream.js';
import { sequenceClip } from './images.js';
import { SIGNATURE_BYTES, startsImage } from './pictures/image-types.js';
import { rawClip } from './raw.js';
import { withNamedMatrix, y4mClip } from './y4m.js';

/** What the command means to do with its input. */
export interface Use {
  /** The error for input that only another program reads. `problem` is a sentence. */
  refuse(problem: string, kind: ForeignKind): Error;
  wantsOnlyFirst?: boolean;
  writesOne?: boolean;
  /** Set where the flags for raw input may be meant for another input, so that a header goes first. */
  sharesFlags?: boolean;
}

const MULTIPART_HEADER_BYTES = 160;
const MISNOMERS = /\.(png|jpe?g|bmp|p[abgnp]m)$/i;

/** MJPEG as cameras serve it over HTTP. */
async function startsMultipart(bytes: InputBytes, start: string): Promise<boolean> {
  if (!/^\s*--/.test(start)) return false;
  return /^content-type: *image\//im.test(await startOf(bytes, MULTIPART_HEADER_BYTES));
}

function hasImageName(path: string): boolean {
  return imageTypeOf(path) !== undefined || NETPBM_NAME.test(path) || extensionOf(path) === '.svg';
}

async function clipOf(
  path: string,
  bytes: InputBytes,
  flags: Flags,
  reporter: Reporter,
  { refuse, wantsOnlyFirst, writesOne, sharesFlags }: Use,
): Promise<Clip> {
  const start = await startOf(bytes, SIGNATURE_BYTES);
  if (start === '')
    throw new LumachromaError('READ_FAILED', `Cannot read ${bytes.label}: it is empty.`);
  // An offset says that the header, whatever it is, isn't ours to read.
  if (flags.offset && flags.from && flags.size && !sharesFlags)
    return rawClip(path, bytes, flags, reporter);
  if (start.startsWith(SIGNATURE) || extensionOf(path) === '.y4m') {
    return withNamedMatrix(await y4mClip(bytes), path, flags, reporter);
  }
  // Raw pixels may happen to start like an image, so the user's word goes first.
  const isCalledRaw = flags.from || flags.size || (formatInName(path) && sizeInName(path));
  const isMjpeg =
    (!flags.from && /^\.mjpe?g$/.test(extensionOf(path))) ||
    (!isCalledRaw && (await startsMultipart(bytes, start)));
  const hasHeader = startsImage(start) || kindByContent(start) !== undefined;
  // Dumps are often misnamed so that a phone or a mail program will pass them on.
  const isMisnamed = !hasHeader && (flags.from && flags.size ? MISNOMERS : NETPBM_NAME).test(path);
  if (isMisnamed) return rawClip(path, bytes, flags, reporter);
  if (!isCalledRaw && start.endsWith('ftypavis')) {
    throw refuse(`${bytes.label} is an animated AVIF, which sharp cannot read.`, 'video');
  }
  if (hasImageName(path) || isMjpeg || (!isCalledRaw && startsImage(start))) {
    return imageClip(bytes, flags, reporter, {
      wantsOnlyFirst,
      writesOne,
      mayStartLate: isMjpeg,
      refuseAnimation: (problem) => refuse(problem, 'video'),
    });
  }
  const foreign = kindToRead(path) ?? (isCalledRaw ? undefined : kindByContent(start));
  if (foreign) throw refuse(`Cannot read the format of ${bytes.label}.`, foreign);
  return rawClip(path, bytes, flags, reporter);
}

/** A file with a header needs no flags, and one that contradicts it shows a misunderstanding. */
export function checkAgrees({ kind, shape, label, skipsDamaged }: Clip, flags: Flags): void {
  const { format, width, height } = shape;
  const { from, size } = flags;
  const [padding] = paddingFlags(flags);
  if (padding && kind !== 'raw') {
    throw new UsageError(`${label} states its own layout. ${padding} describes raw input.`);
  }
  if (flags.skipDamaged && !skipsDamaged) {
    throw new UsageError(
      `--skip-damaged is for a stream of images, such as MJPEG. ${label} is none.`,
    );
  }
  if (size && (size.width !== width || size.height !== height)) {
    throw new UsageError(
      `${label} is ${width}x${height}. --size describes raw input; to scale, give --resize ${size.width}x${size.height}.`,
    );
  }
  if (from && from.format !== format) {
    throw new UsageError(
      `${label} holds ${format}. --from describes raw input; did you mean --to?`,
    );
  }
}

function forInfo(path: string, { json }: Flags): Use {
  const argv = ['lumachroma', 'info', '-', ...(json ? ['--json'] : [])];
  return { refuse: (problem, kind) => cannotDecode(path, problem, kind, { argv }) };
}

export async function openClip(
  path: string,
  flags: Flags,
  reporter: Reporter,
  use: Use = forInfo(path, flags),
): Promise<Clip> {
  const sequence = existsSync(path) ? undefined : sequenceOf(path);
  if (sequence) {
    if (kindToRead(path) === 'still')
      throw use.refuse(`Cannot read the format of ${quote(path)}.`, 'still');
    if (!hasImageName(path)) {
      throw new UsageError('Only images are read as a sequence. Join raw files with cat, into -.');
    }
    const clip = await sequenceClip(quote(path), sequence, flags, reporter);
    if (!use.sharesFlags) checkAgrees(clip, flags);
    return clip;
  }
  const bytes = await openBytes(path);
  try {
    const clip = await clipOf(path, bytes, flags, reporter, use);
    if (!use.sharesFlags) checkAgrees(clip, flags);
    return clip;
  } catch (error) {
    await bytes.close();
    throw error;
  }
}
