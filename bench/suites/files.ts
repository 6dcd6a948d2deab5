// The built command line on whole clips: its time beside ffmpeg's, and its peak memory.

import { createWriteStream, rmSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { devNull } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { writeY4m } from '../../src/entries/y4m/index.js';
import { convert, type Frame, frameSize } from '../../src/index.js';
import { colorBars } from '../../src/tools/cli/commands/test-patterns.js';
import { CLI, hasFfmpeg, inTemporaryFolder, medianTimes, peakOf } from '../programs.js';
import type { Table } from '../report.js';

interface FileRow {
  task: string;
  tool: 'lumachroma' | 'ffmpeg -threads 1';
  /** Null where `note` says why nothing was measured. */
  value: number | null;
  unit: 'ms' | 'MB';
  note?: string;
}

const [WIDTH, HEIGHT] = [1920, 1080];
const TIMED_FRAMES = 300;
const ROUNDS = 7;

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

function lumachroma(input: string, output: string): string[] {
  return [process.execPath, CLI, 'convert', input, output, '--to', 'RGBA', '--quiet'];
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
  const rows: FileRow[] = [];
  // A disk's own speed can hide the difference, so the output is also thrown away.
  for (const output of [file, devNull]) {
    const commands = [lumachroma(input, output), ...(hasFfmpeg() ? [ffmpeg(input, output)] : [])];
    const [ours, theirs] = await medianTimes(commands, rounds, async () => {
      if (output === file) await checkOutput(file);
      rmSync(file, { force: true });
    });
    const task = `${TIMED_FRAMES} frames of 1080p Y4M → raw RGBA, ${output === file ? 'to a file' : 'discarded'}`;
    const peer = hasFfmpeg() ? { value: theirs } : { value: null, note: 'ffmpeg is not installed' };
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
      const value = await peakOf(lumachroma(input, devNull), input === '-' ? clipOf(frames) : []);
      const source = input === '-' ? 'Y4M from a pipe' : 'I420 from a file';
      const task = `peak memory, ${frames} frames of 1080p ${source} → raw RGBA`;
      rows.push({ task, tool: 'lumachroma', value, unit: 'MB' });
    }
  }
  return rows;
}

/**
 * Times are medians of interleaved rounds, start-up included. Needs `npm run build` first, and
 * 3.5 GB in the temporary folder.
 */
export function filesSuite(): Promise<Table> {
  return inTemporaryFolder(async (folder) => {
    const rows = [...(await timeRows(folder, ROUNDS)), ...(await memoryRows(folder))];
    return {
      title: 'The command line',
      rows: rows.map((row) => ({ ...row, value: row.value ?? undefined })),
    };
  });
}
