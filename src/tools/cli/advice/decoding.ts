// The pipe in which ffmpeg decodes a video for us.

import { CHROMA_DERIVED } from '../../../color/color-space.js';
import { LumachromaError } from '../../../support/errors.js';
import { type Flags, flagName, takesValue } from '../flags.js';
import { greyKeepingTransfer, statesLabels } from '../hdr/labels.js';
import { type ForeignKind, SEE_MANUAL } from './foreign.js';
import { probeVideo, type VideoStream } from './probe.js';
import { ffmpegOperand, pipeline } from './shell.js';

/** The user's command again, reading standard input. `flags` is left out if it makes no picture. */
interface Rerun {
  argv: string[];
  flags?: Flags;
  isRgb?: boolean;
}

/** ffmpeg keeps a format that is listed, and takes the nearest for one that Y4M cannot hold. */
const Y4M_PIXEL_FORMATS = [
  ...['', '10', '12'].flatMap((bits) => [420, 422, 444].map((chroma) => `yuv${chroma}p${bits}`)),
  ...['yuv444p16', 'yuva444p', 'yuvj420p', 'yuvj422p', 'yuvj444p'],
].join('|');
const AS_Y4M = `-vf format=${Y4M_PIXEL_FORMATS} -strict -1 -f yuv4mpegpipe -`.split(' ');
/** VP8 and VP9 keep alpha in a second stream, which only libvpx reads. */
const ALPHA_DECODERS: Record<string, string> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };
/** Players show these transfers and primaries as they are, so their light is left alone. */
const ORDINARY = /^(bt709|bt470(m|bg)|smpte(170|240)m|bt2020-1[02]|iec61966-2-[14])$/;

function decoder(path: string, video: VideoStream | undefined): string[] {
  const hasAlpha = (video?.tags?.alpha_mode ?? video?.tags?.ALPHA_MODE) === '1';
  const codec = hasAlpha && ALPHA_DECODERS[video?.codec_name ?? ''];
  const input = [...(codec ? ['-c:v', codec] : []), '-i', ffmpegOperand(path)];
  return ['ffmpeg', '-v', 'error', ...input, '-map', `0:${video?.index ?? 'V:0'}`, ...AS_Y4M];
}

/** The tags that Y4M drops and that the user's flags don't overrule, each with its flag. */
function droppedTags(video: VideoStream, flags: Flags, toRgb: boolean): [keyof Flags, string][] {
  const { pix_fmt = '', color_space, color_transfer, color_primaries, chroma_location } = video;
  const [transfer, primaries] = [color_transfer, color_primaries].map((tag) =>
    ORDINARY.test(tag ?? '') ? undefined : tag,
  );
  const keepsGreys = primaries && !flags.intent && !statesLabels(flags);
  const hasMatrix = flags.inMatrix ?? (toRgb && flags.matrix);
  const hasLocation = flags.inChromaLocation ?? (toRgb && flags.chromaLocation);
  const tags = {
    // ffmpeg turns RGB into Y4M with BT.601.
    inMatrix: /rgb|bgr|gbr|pal8/.test(pix_fmt) ? 'bt601' : !hasMatrix && color_space,
    inTransfer: !flags.inTransfer && (transfer ?? (keepsGreys && greyKeepingTransfer(toRgb))),
    // HDR is taken for BT.2020 unless told, and a chroma-derived matrix is made from the primaries.
    inPrimaries:
      !flags.inPrimaries &&
      (transfer || color_space === CHROMA_DERIVED ? color_primaries : primaries),
    inChromaLocation: !hasLocation && /42[02]/.test(pix_fmt) && chroma_location,
  };
  return Object.entries(tags).filter(([, tag]) => tag) as [keyof Flags, string][];
}

function decodingAdvice(path: string, { argv, flags, isRgb = false }: Rerun): string {
  const video = probeVideo(path);
  const tags = video && flags ? droppedTags(video, flags, isRgb) : [];
  const [name, tag] = tags.find((each) => !takesValue(...each)) ?? [];
  if (name) return `It is tagged ${tag}, for which ${flagName(name)} has no value. ${SEE_MANUAL}`;
  const added = tags.flatMap(([name, tag]) => [flagName(name), tag]);
  const caveat =
    flags && !video
      ? `ffprobe is missing or cannot read its colour tags, so add them yourself. ${SEE_MANUAL} `
      : '';
  return `${caveat}Let ffmpeg decode it: ${pipeline(decoder(path, video), [...argv, ...added])}`;
}

/** `problem` is a sentence. */
export function cannotDecode(
  path: string,
  problem: string,
  kind: ForeignKind,
  rerun: Rerun,
): Error {
  const advice = kind === 'video' ? decodingAdvice(path, rerun) : `Make it a PNG. ${SEE_MANUAL}`;
  return new LumachromaError('UNSUPPORTED_FORMAT', `${problem} ${advice}`);
}
