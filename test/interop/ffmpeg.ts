import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { delimiter, join } from 'node:path';
import { afterAll, beforeAll, describe, vi } from 'vitest';

const CACHE = process.env.XDG_CACHE_HOME || join(homedir(), '.cache');
/** The folder of the ffmpeg and ffprobe that .ci/run takes from conda-forge. It has no zscale. */
const NEWEST = process.env.NEWEST_FFMPEG ?? join(CACHE, 'lumachroma-ci/ffmpeg/bin');

/** Declares the tests twice: for the ffmpeg on PATH, and with the newest put before it. */
export function withEachFfmpeg(declareTests) {
  describe("the system's ffmpeg", declareTests);
  describe('the newest ffmpeg', () => {
    beforeAll(() => {
      if (!existsSync(join(NEWEST, 'ffmpeg')))
        throw new Error(`No ffmpeg is in ${NEWEST}. Run .ci/run, or set NEWEST_FFMPEG.`);
      vi.stubEnv('PATH', NEWEST + delimiter + process.env.PATH);
    });
    afterAll(() => vi.unstubAllEnvs());
    declareTests();
  });
}

/** Runs ffmpeg or ffprobe, which must be installed, and returns its standard output. */
function runTool(program, command, input?, cwd?) {
  const words = ['-v', 'error', ...command.split(' ').filter(Boolean)];
  const { error, status, stdout, stderr } = spawnSync(program, words, {
    input,
    cwd,
    maxBuffer: 2 ** 28,
  });
  if (error?.code === 'ENOENT') throw new Error(`These tests need ${program}. Install ffmpeg.`);
  if (status !== 0) throw new Error(`${program} ${command}: ${error ?? stderr}`);
  return new Uint8Array(stdout);
}

export function ffmpeg(command, input?, cwd?) {
  return runTool('ffmpeg', command, input, cwd);
}

export function newestFfmpeg(command, input?) {
  return runTool(join(NEWEST, 'ffmpeg'), command, input);
}

export function probe(bytes) {
  const json = runTool('ffprobe', '-show_streams -of json -', bytes);
  return JSON.parse(Buffer.from(json).toString()).streams[0];
}

export function rawInput(pixelFormat, width, height) {
  return `-f rawvideo -pix_fmt ${pixelFormat} -s ${width}x${height} -i -`;
}
