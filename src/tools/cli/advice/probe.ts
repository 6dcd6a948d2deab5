// What a video states of itself, as ffprobe reads it.

import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { ffmpegOperand } from './shell.js';

/** In ffprobe's words. What the file leaves unstated is missing. */
export type VideoStream = Record<string, string | undefined> & { tags?: Record<string, string> };

const OPTIONS = '-v error -of json -select_streams V -show_streams'.split(' ');

/** Undefined if ffprobe is not installed, or cannot tell. */
export function probeVideo(path: string): VideoStream | undefined {
  try {
    // A look into a pipe would use it up.
    if (path === '-' || !statSync(path).isFile()) return undefined;
    const { stdout } = spawnSync('ffprobe', [...OPTIONS, ffmpegOperand(path)], { timeout: 10_000 });
    const { streams }: { streams: VideoStream[] } = JSON.parse(String(stdout), (_, value) =>
      /^(unknown|unspecified|reserved)$/.test(value) ? undefined : value,
    );
    // An animated AVIF may list its still picture first.
    return streams.find(({ nb_frames }) => nb_frames !== '1') ?? streams[0];
  } catch {
    return undefined;
  }
}
