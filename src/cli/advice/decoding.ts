// The ffmpeg command that reads a foreign file for us.

import { existsSync } from 'node:fs';
import { transferNamed } from '../../color/transfer-names.js';
import { extensionOf } from '../../raw/file-names.js';
import { LumachromaError } from '../../support/errors.js';
import type { Flags } from '../flags.js';
import { greyKeepingTransfer, statesLabels } from '../hdr/labels.js';
import { numbersOf, sequenceOf } from '../paths/sequence.js';
import type { ForeignKind } from './foreign.js';
import { tagsCommand, tagsOf, type VideoTags } from './probe.js';
import { ffmpegOperand, pipeline } from './shell.js';

/** The user's command again, reading standard input. */
export interface Rerun {
  argv: string[];
  /** Left out where the command makes no picture. */
  flags?: Flags;
  /** Whether the output is RGB, so that --matrix describes the input. */
  isRgb?: boolean;
}

/** ffmpeg's half of a pipe, and what our half must be told. */
export interface Decoding {
  command: string[];
  /** The input's tags that the user's flags don't overrule, as flags and as they are typed. */
  flags: Flags;
  argv: string[];
  /** Sentences, each with a space after it. */
  caveat: string;
  tags?: VideoTags;
}

/** ffmpeg keeps a format that is listed, and takes the nearest for one that Y4M cannot hold. */
const Y4M_PIXEL_FORMATS = [
  ...['', '10', '12'].flatMap((bits) => [420, 422, 444].map((chroma) => `yuv${chroma}p${bits}`)),
  ...['yuv444p16', 'yuva444p', 'yuvj420p', 'yuvj422p', 'yuvj444p'],
].join('|');

const AS_Y4M = ['-vf', `format=${Y4M_PIXEL_FORMATS}`, '-strict', '-1', '-f', 'yuv4mpegpipe'];
const AS_PNG = '-sws_flags accurate_rnd+full_chroma_int -c:v png -f image2pipe'.split(' ');

/** Players show these as they are, so their light is left alone. */
const ORDINARY = /^(bt709|bt470m|bt470bg|smpte170m|smpte240m|bt2020-1[02]|iec61966-2-1)$/;

export function ffmpegInput(path: string, kind: ForeignKind, tags?: VideoTags): string[] {
  const sequence = existsSync(path) ? undefined : sequenceOf(path);
  const options = extensionOf(path) === '.exr' ? ['-apply_trc', 'iec61966_2_1'] : [];
  if (sequence) options.push('-start_number', String(numbersOf(sequence)[0] ?? 0));
  else if (kind === 'still' && path.includes('%'))
    options.push('-f', 'image2', '-pattern_type', 'none');
  if (tags?.decoder) options.push(`-c:${tags.stream ?? 'v'}`, tags.decoder);
  const map = tags?.stream === undefined ? [] : ['-map', `0:${tags.stream}`];
  return ['ffmpeg', '-v', 'error', ...options, '-i', ffmpegOperand(path), ...map];
}

function unknownTags(path: string, isRgb: boolean): string {
  const alpha = /^\.(webm|mkv)$/.test(extensionOf(path))
    ? 'Transparent VP9 needs -c:v libvpx-vp9 before -i, and VP8 -c:v libvpx. '
    : '';
  return `A pipe drops a video's colour tags, and they are not known here. Print them with "${pipeline(tagsCommand(path))}". Add its color_space as --in-matrix. For HDR (smpte2084, arib-std-b67), add the others as --in-transfer and --in-primaries. For SDR in bt2020 or smpte432, add those --in-primaries and --in-transfer ${greyKeepingTransfer(isRgb)}. ${alpha}`;
}

function videoDecoding(path: string, flags: Flags, isRgb: boolean): Decoding {
  const tags = tagsOf(path);
  const hasMatrix = Boolean(flags.inMatrix ?? (isRgb && flags.matrix));
  const asRgb = tags?.isRgb && tags.hasSquarePixels && isRgb && !hasMatrix;
  const command = [...ffmpegInput(path, 'video', tags), ...(asRgb ? AS_PNG : AS_Y4M), '-'];
  if (!tags) return { command, flags: {}, argv: [], caveat: unknownTags(path, isRgb) };

  const unusual = (tag?: string): string | undefined =>
    tag && !ORDINARY.test(tag) ? tag : undefined;
  // ffmpeg turns RGB into Y4M with BT.601.
  const matrix = hasMatrix || asRgb ? undefined : tags.isRgb ? 'bt601' : tags.matrix;
  const isUnasked = !flags.intent && !statesLabels(flags);
  const sdr = isUnasked && unusual(tags.primaries) ? greyKeepingTransfer(isRgb) : undefined;
  const transfer = flags.inTransfer ? undefined : (unusual(tags.transfer) ?? sdr);
  // HDR is taken for BT.2020 unless told.
  const primaries = flags.inPrimaries
    ? undefined
    : (unusual(tags.primaries) ?? (transfer && tags.primaries));
  const stated = Object.entries({ matrix, transfer, primaries }).filter(([, tag]) => tag);
  const caveats = [
    !(hasMatrix || asRgb || matrix) &&
      'It states no matrix, so BT.601 is assumed. Most HD video needs --in-matrix bt709. ',
    (transfer ?? unusual(primaries)) &&
      !(flags.intent ?? flags.transfer ?? flags.primaries) &&
      'Its colours are converted for an ordinary screen, unless you add --intent none. ',
  ];
  return {
    command,
    flags: {
      inMatrix: matrix ?? flags.inMatrix,
      inTransfer: transfer ? transferNamed(transfer) : flags.inTransfer,
      inPrimaries: primaries ?? flags.inPrimaries,
    } as Flags,
    argv: stated.flatMap(([name, tag]) => [`--in-${name}`, String(tag)]),
    caveat: caveats.filter(Boolean).join(''),
    tags,
  };
}

/** Stills come through the pipe as PNG, and most video as Y4M. */
export function decodingOf(path: string, kind: ForeignKind, flags: Flags, isRgb = false): Decoding {
  if (kind === 'video') return videoDecoding(path, flags, isRgb);
  return { command: [...ffmpegInput(path, kind), ...AS_PNG, '-'], flags: {}, argv: [], caveat: '' };
}

/** `problem` is a sentence. */
export function cannotDecode(
  path: string,
  problem: string,
  kind: ForeignKind,
  { argv, flags, isRgb }: Rerun,
): LumachromaError {
  const refusal = (advice: string): LumachromaError =>
    new LumachromaError('UNSUPPORTED_FORMAT', `${problem} ${advice}`);
  if (kind === 'other') return refusal('Export its pictures as PNG first.');
  const decoding = decodingOf(path, kind, flags ?? {}, isRgb);
  const [caveat, tags] = flags ? [decoding.caveat, decoding.argv] : ['', []];
  const command = pipeline(decoding.command, [...argv, ...tags]);
  return refusal(`${caveat}Let ffmpeg decode it: ${command}`);
}
