// The built command line on whole clips: its time beside ffmpeg's, and its peak memory.

import { spawn, spawnSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { devNull, tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { fileURLToPath } from 'node:url';
import { colorBars } from '../../src/cli/commands/test-patterns.js';
import { convert, type Frame, frameSize } from '../../src/index.js';
import { writeY4m } from '../../src/y4m/index.js';
import { builtEntry } from '../built.js';
import { DEFINE_PEAK } from '../fresh-process.js';
import { quantile } from '../measure.js';
import type { Table } from '../report.js';

interface FileRow {
  task: string;
  tool: 'lumachroma' | 'ffmpeg -threads 1';
  /** Null where `note` says why nothing was measured. */
  value: number | null;
  unit: 'ms' | 'MB';
  note?: string;
}

const CLI = fileURLToPath(builtEntry('cli'));
const [WIDTH, HEIGHT] = [1920, 1080];
const TIMED_FRAMES = 300;
const ROUNDS = 7;

const PRINT_PEAK = `data:text/javascript,${encodeURIComponent(`${DEFINE_PEAK}
  import { writeSync } from 'node:fs';
  process.on('exit', () => writeSync(1, String(peakKiB())));
`)}`;

const pictures: Frame[] = [];

/** Seven pictures in turn, so that a lost or repeated frame shows. */
function frameAt(index: number): Frame {
  const turn = index % 7;
  pictures[turn] ??= convert(colorBars(WIDTH, HEIGHT, { index: 100 * turn }), 'I420');
  return pictures[turn];
}

function clipOf(frames: number): AsyncIterable<Uint8Array> {
  return writeY4m(Array.from({ length: frames }, (_, index) => frameAt(index)));
}

/** Runs a program to its end, and returns what it printed. */
async function run(command: string[], input: AsyncIterable<Uint8Array> | [] = []): Promise<string> {
  const child = spawn(command[0], command.slice(1), { stdio: ['pipe', 'pipe', 'inherit'] });
  const ended = new Promise((resolve, reject) => child.on('close', resolve).on('error', reject));
  const [code, output] = await Promise.all([
    ended,
    text(child.stdout),
    pipeline(input, child.stdin),
  ]);
  if (code !== 0) throw new Error(`${command.join(' ')} ended with ${code}`);
  return output;
}

function lumachroma(input: string, output: string, ...nodeFlags: string[]): string[] {
  return [process.execPath, ...nodeFlags, CLI, 'convert', input, output, '--to', 'RGBA', '--quiet'];
}

function ffmpeg(input: string, output: string): string[] {
  const flags = '-v error -y -threads 1 -filter_threads 1'.split(' ');
  return [
    'ffmpeg',
    ...flags,
    '-i',
    input,
    ...'-threads 1 -f rawvideo -pix_fmt rgba'.split(' '),
    output,
  ];
}

/** Both tools must have made the whole clip, and the same pictures but for rounding. */
async function checkOutput(path: string): Promise<void> {
  const data = new Uint8Array(frameSize('RGBA', WIDTH, HEIGHT));
  const file = await open(path);
  try {
    if ((await file.stat()).size !== TIMED_FRAMES * data.length) {
      throw new Error(`${path} does not hold ${TIMED_FRAMES} frames`);
    }
    for (const index of [0, TIMED_FRAMES / 2, TIMED_FRAMES - 1]) {
      await file.read(data, 0, data.length, index * data.length);
      const expected = convert(frameAt(index), 'RGBA', { precision: 'exact' }).data;
      const error = data.reduce((sum, value, at) => sum + Math.abs(value - expected[at]), 0);
      if (error > 2 * data.length) throw new Error(`Frame ${index} of ${path} is wrong`);
    }
  } finally {
    await file.close();
  }
}

async function timeRows(folder: string, rounds: number): Promise<FileRow[]> {
  const [input, file] = [join(folder, 'clip.y4m'), join(folder, 'clip.rgba')];
  await pipeline(clipOf(TIMED_FRAMES), createWriteStream(input));
  const hasFfmpeg = spawnSync('ffmpeg', ['-version']).status === 0;
  const rows: FileRow[] = [];
  // A disk's own speed can hide the difference, so the output is also thrown away.
  for (const output of [file, devNull]) {
    const commands = [lumachroma(input, output), ...(hasFfmpeg ? [ffmpeg(input, output)] : [])];
    const times = commands.map((): number[] => []);
    for (let round = 0; round < rounds; round++) {
      // Whoever runs first meets a colder page cache, so the order alternates.
      const turns = [...commands.entries()];
      for (const [index, command] of round % 2 ? turns.reverse() : turns) {
        const start = performance.now();
        await run(command);
        times[index].push(performance.now() - start);
        if (output === file) await checkOutput(file);
        rmSync(file, { force: true });
      }
    }
    const [ours, theirs] = times.map((each) => Math.round(quantile(each, 0.5)));
    const task = `${TIMED_FRAMES} frames of 1080p Y4M → raw RGBA, ${output === file ? 'to a file' : 'discarded'}`;
    const peer = hasFfmpeg ? { value: theirs } : { value: null, note: 'ffmpeg is not installed' };
    rows.push(
      { task, tool: 'lumachroma', value: ours, unit: 'ms' },
      { task, tool: 'ffmpeg -threads 1', ...peer, unit: 'ms' },
    );
  }
  rmSync(input);
  return rows;
}

async function memoryRows(folder: string): Promise<FileRow[]> {
  // A sparse file: memory does not depend on the pixels, and this takes no room on the disk.
  const raw = join(folder, `clip_${WIDTH}x${HEIGHT}.yuv`);
  const rows: FileRow[] = [];
  for (const input of [raw, '-']) {
    for (const frames of [100, 1000]) {
      const file = await open(raw, 'w');
      await file.truncate(frames * frameSize('I420', WIDTH, HEIGHT)).finally(() => file.close());
      const command = lumachroma(input, devNull, '--import', PRINT_PEAK);
      const kibibytes = Number(await run(command, input === '-' ? clipOf(frames) : []));
      const source = input === '-' ? 'Y4M from a pipe' : 'I420 from a file';
      const task = `peak memory, ${frames} frames of 1080p ${source} → raw RGBA`;
      rows.push({ task, tool: 'lumachroma', value: Math.round(kibibytes * 1.024e-3), unit: 'MB' });
    }
  }
  return rows;
}

/**
 * Times are medians of interleaved rounds, start-up included. Needs `npm run build` first, and
 * 3.5 GB in the temporary folder.
 */
export async function filesSuite(): Promise<Table> {
  const folder = mkdtempSync(join(tmpdir(), 'lumachroma-bench-'));
  const cleanUp = (): void => rmSync(folder, { recursive: true, force: true });
  const interrupt = (): void => {
    cleanUp();
    process.kill(process.pid, 'SIGINT');
  };
  process.once('SIGINT', interrupt);
  try {
    const rows = [...(await timeRows(folder, ROUNDS)), ...(await memoryRows(folder))];
    return {
      title: 'The command line',
      rows: rows.map((row) => ({ ...row, value: row.value ?? undefined })),
    };
  } finally {
    process.off('SIGINT', interrupt);
    cleanUp();
  }
}
