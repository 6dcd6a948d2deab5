import { spawnSync } from 'node:child_process';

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

export function probe(bytes) {
  const json = runTool('ffprobe', '-show_streams -of json -', bytes);
  return JSON.parse(Buffer.from(json).toString()).streams[0];
}

export function rawInput(pixelFormat, width, height) {
  return `-f rawvideo -pix_fmt ${pixelFormat} -s ${width}x${height} -i -`;
}
