// What a video states that a pipe from ffmpeg would drop, as ffprobe reads it.

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { ffmpegOperand } from './shell.js';

/** In ffprobe's words. What the file leaves unstated is missing. */
export interface VideoTags {
  matrix?: string;
  transfer?: string;
  primaries?: string;
  isRgb: boolean;
  hasSquarePixels: boolean;
  /** Set where ffmpeg's default decoder would drop the alpha. */
  decoder?: string;
  /** The stream that they describe, where there are several. */
  stream?: number;
}

const TIMEOUT_MS = 10_000;
const TAGS = 'color_space,color_transfer,color_primaries';
/** VP8 and VP9 keep alpha in a second stream, which only libvpx reads. */
const ALPHA_DECODERS: Record<string, string> = { vp8: 'libvpx', vp9: 'libvpx-vp9' };

type Stream = Record<string, string | undefined> & { tags?: Record<string, string> };

function probeCommand(path: string, entries: string): string[] {
  const options = `-v error -select_streams V -show_entries stream=${entries}`.split(' ');
  return ['ffprobe', ...options, ffmpegOperand(path)];
}

/** The command with which users can see the tags for themselves. */
export function tagsCommand(path: string): string[] {
  return probeCommand(path, TAGS);
}

function streamsOf(path: string): Stream[] {
  try {
    // A look into a pipe would use it up.
    if (path === '-' || !statSync(path).isFile()) return [];
    const entries = `${TAGS},pix_fmt,sample_aspect_ratio,nb_frames,index,codec_name:stream_tags=alpha_mode`;
    const [program, ...options] = probeCommand(path, entries);
    const { stdout } = spawnSync(program, ['-of', 'json', ...options], { timeout: TIMEOUT_MS });
    return JSON.parse(String(stdout)).streams ?? [];
  } catch {
    return [];
  }
}

/** Undefined if ffprobe is not installed, or cannot tell. */
export function tagsOf(path: string): VideoTags | undefined {
  const streams = streamsOf(path);
  // An animated AVIF may list its still picture first.
  const stream = streams.find(({ nb_frames }) => Number(nb_frames) !== 1) ?? streams[0];
  if (!stream?.pix_fmt) return undefined;
  const stated = (tag?: string): string | undefined =>
    tag === 'unknown' || tag === 'reserved' ? undefined : tag;
  const hasSideAlpha = Object.values(stream.tags ?? {}).includes('1');
  return {
    matrix: stated(stream.color_space),
    transfer: stated(stream.color_transfer),
    primaries: stated(stream.color_primaries),
    isRgb: /rgb|bgr|gbr|pal8/.test(stream.pix_fmt),
    hasSquarePixels: /^[01]:1$/.test(stream.sample_aspect_ratio ?? '1:1'),
    decoder: hasSideAlpha ? ALPHA_DECODERS[stream.codec_name ?? ''] : undefined,
    stream: streams.length > 1 ? Number(stream.index) : undefined,
  };
}
